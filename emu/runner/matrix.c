#include "emu/runner/matrix.h"

#include <string.h>

#include "emu/rig/config.h"
#include "emu/rig_file/read.h"
#include "io/json/read.h"

enum { MAX_VARIABLES = 16 };

typedef struct {
    const char *name, *text;
    cJSON *value, *holder;
    bool used;
} Variable;

typedef struct {
    Json *json;
    const cJSON *matrix;
    Variable variables[MAX_VARIABLES];
    int count;
} Variant;

static bool is_comment(const cJSON *member) {
    return name_equal(member->string, "comment");
}

int matrix_count(Json *json) {
    const cJSON *matrix = json_get(json->root, "matrix"), *member;
    int count = cJSON_IsArray(matrix) ? cJSON_GetArraySize(matrix) : 1;
    const cJSON *lists = cJSON_IsArray(matrix) ? NULL : json_map(json, matrix);
    cJSON_ArrayForEach (member, lists) {
        if (!is_comment(member) && json_array(json, member) && count <= MAX_VARIANTS)
            count *= min_int(cJSON_GetArraySize(member), MAX_VARIANTS + 1);
    }
    if (count == 0)
        json_fail(json, matrix, "an empty list leaves nothing to run");
    if (count > MAX_VARIANTS)
        json_fail(json, matrix, "this makes more than the limit of %d variants", MAX_VARIANTS);
    return json->failed ? 1 : count;
}

/* The last name's value changes fastest. */
static void choose_values(Variant *variant, int number) {
    Json *json = variant->json;
    bool listed = cJSON_IsArray(variant->matrix);
    cJSON *set =
        listed ? cJSON_GetArrayItem(variant->matrix, number) : json_get(json->root, "matrix");
    int later = matrix_count(json);
    for (cJSON *member = json_map(json, set) ? set->child : NULL; member && !json->failed;
         member = member->next) {
        if (is_comment(member))
            continue;
        if (variant->count == MAX_VARIABLES) {
            json_fail(json, set, "this has more than the limit of %d names", MAX_VARIABLES);
            return;
        }
        cJSON *value = member;
        if (!listed) {
            int size = max_int(cJSON_GetArraySize(member), 1);
            later = max_int(later / size, 1);
            value = cJSON_GetArrayItem(member, number / later % size);
        }
        /* A panel that is written out goes by its name. */
        const cJSON *shown = cJSON_IsObject(value) ? json_need(json, value, "name") : value;
        variant->variables[variant->count++] =
            (Variable){arena_copy_text(&json->arena, member->string), json_text(json, shown, ""),
                       value, listed ? set : member, false};
    }
}

/* The variable that `at` begins by naming, in braces; or NULL. */
static Variable *variable_at(Variant *variant, const char *at) {
    char name[64];
    const char *end = *at == '{' ? memchr(at, '}', strnlen(at, sizeof name)) : NULL;
    if (!end)
        return NULL;
    TEXT_FORMAT(name, "%.*s", (int)(end - at - 1), at + 1);
    for (int i = 0; i < variant->count; i++) {
        if (name_equal(variant->variables[i].name, name))
            return &variant->variables[i];
    }
    return NULL;
}

static void fill_in(Variant *variant, const cJSON *node, char **text) {
    if (!*text || !strchr(*text, '{'))
        return;
    Bytes filled = {0};
    for (const char *at = *text; *at && filled.length <= JSON_MAX_BYTES; at++) {
        Variable *variable = variable_at(variant, at);
        if (variable) {
            variable->used = true;
            bytes_add(&filled, variable->text, strlen(variable->text));
            at = strchr(at, '}');
        } else {
            bytes_add_byte(&filled, (uint8_t)*at);
        }
    }
    if (filled.length > JSON_MAX_BYTES)
        json_fail(variant->json, node, "this grows past the limit of %d MB", JSON_MAX_BYTES >> 20);
    bytes_add_byte(&filled, 0);
    memory_free(*text);
    *text = (char *)filled.data; /* cJSON frees with free(), as it is given no hooks. */
}

static void fill_in_tree(Variant *variant, cJSON *node) {
    if (node == variant->matrix || variant->json->failed)
        return;
    fill_in(variant, node, &node->string);
    fill_in(variant, node, &node->valuestring);
    if (node->valuestring && node->string && name_equal(node->string, "golden") &&
        strchr(node->valuestring, '{'))
        json_fail(variant->json, node, "the matrix does not have the name that is in braces here");
    for (cJSON *child = node->child; child; child = child->next)
        fill_in_tree(variant, child);
}

/* The value itself moves, so that messages and relative paths still go by its place in the file. */
static void set_rig_key(Json *json, const Variable *variable) {
    json_delete(json_detach(json->root, json_get(json->root, variable->name)));
    json_add(json->root, variable->name, json_detach(variable->holder, variable->value));
}

static bool is_settable(const char *name) {
    return name_find(rig_keys, name) != NONE &&
           name_find(JSON_KEYS("name", "description", "matrix", "steps", "extends"), name) == NONE;
}

void matrix_apply(Json *json, int number, Text *label) {
    Variant variant = {.json = json, .matrix = json_get(json->root, "matrix")};
    if (!variant.matrix)
        return;
    choose_values(&variant, number);
    fill_in_tree(&variant, json->root);
    for (int i = 0; i < variant.count && !json->failed; i++) {
        const Variable *variable = &variant.variables[i];
        text_add(label, "%s%s=%s", i ? ", " : "", variable->name, variable->text);
        if (is_settable(variable->name))
            set_rig_key(json, variable);
        else if (!variable->used)
            json_fail(json, variable->holder,
                      "'%s' is not a rig key, and nothing uses it; write {%s} where its value goes",
                      variable->name, variable->name);
    }
}
