#include "io/json/read.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

cJSON *json_get(const cJSON *object, const char *key) {
    for (cJSON *member = cJSON_IsObject(object) ? object->child : NULL; member;
         member = member->next) {
        if (name_equal(member->string, key))
            return cJSON_IsNull(member) ? NULL : member;
    }
    return NULL;
}

cJSON *json_need(Json *json, const cJSON *object, const char *key) {
    cJSON *member = json_get(object, key);
    if (!member && object)
        json_fail(json, object, "\"%s\" is missing", key);
    return member;
}

const cJSON *json_array(Json *json, const cJSON *node) {
    if (!node || cJSON_IsArray(node))
        return node;
    json_fail(json, node, "this must be a list, in [ ]");
    return NULL;
}

const cJSON *json_map(Json *json, const cJSON *node) {
    if (!node || cJSON_IsObject(node))
        return node;
    json_fail(json, node, "this must be an object, in { }");
    return NULL;
}

const cJSON *json_object(Json *json, const cJSON *node, const char *const *keys) {
    const cJSON *object = json_map(json, node);
    for (const cJSON *member = object ? object->child : NULL; member; member = member->next) {
        Error error;
        int index;
        if (name_find(JSON_KEYS("comment", "$schema"), member->string) == NONE &&
            !name_parse(keys, member->string, "key", &index, &error))
            json_fail(json, member, "%s", error.message);
    }
    return object;
}

const char *json_text(Json *json, const cJSON *node, const char *fallback) {
    if (!node)
        return fallback;
    if (cJSON_IsString(node))
        return node->valuestring;
    if (cJSON_IsBool(node))
        return cJSON_IsTrue(node) ? "true" : "false";
    if (cJSON_IsNumber(node)) {
        char number[32];
        TEXT_FORMAT(number, "%.15g", node->valuedouble);
        return arena_copy_text(&json->arena, number);
    }
    json_fail(json, node, "this must be text, in quotes");
    return fallback;
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

static bool parse_milli(const char *text, const char *unit, int64_t *value) {
    const char *rest = text_read_milli(skip_blanks(text), value);
    if (!rest)
        return false;
    rest = skip_blanks(rest);
    if (unit && strncasecmp(rest, unit, strlen(unit)) == 0) {
        rest += strlen(unit);
        /* In "3V3" the unit stands where the point would. */
        if (isdigit((unsigned char)*rest) && *value % 1000 == 0)
            *value += (*rest++ - '0') * 100;
    }
    return !*skip_blanks(rest);
}

static bool read_milli(const cJSON *node, const char *unit, int64_t *value) {
    if (cJSON_IsString(node))
        return parse_milli(node->valuestring, unit, value);
    if (!cJSON_IsNumber(node) || !(fabs(node->valuedouble) < 1e15))
        return false;
    *value = llround(node->valuedouble * 1000);
    return true;
}

int64_t json_milli(Json *json, const cJSON *node, const char *unit, int64_t min, int64_t max,
                   int64_t fallback) {
    if (!node)
        return fallback;
    int64_t value;
    if (read_milli(node, unit, &value) && value >= min && value <= max)
        return value;
    char range[96];
    Text text = TEXT_IN(range);
    text_add_milli(&text, min);
    text_add(&text, " to ");
    text_add_milli(&text, max);
    if (unit)
        text_add(&text, " %s", unit);
    bool comma = cJSON_IsString(node) && strchr(node->valuestring, ',');
    json_fail(json, node, "this must be a number from %s%s", range,
              comma ? ", with a decimal point and no comma" : "");
    return fallback;
}

int json_int(Json *json, const cJSON *node, int min, int max, int fallback) {
    if (!node)
        return fallback;
    int64_t value;
    if (read_milli(node, NULL, &value) && value % 1000 == 0 && value / 1000 >= min &&
        value / 1000 <= max)
        return (int)(value / 1000);
    json_fail(json, node, "this must be a whole number from %d to %d", min, max);
    return fallback;
}

bool json_bool(Json *json, const cJSON *node, bool fallback) {
    bool value = fallback;
    if (node && !name_parse_switch(json_text(json, node, ""), &value))
        json_fail(json, node, "this must be true or false");
    return value;
}

int json_enum(Json *json, const cJSON *node, const char *const *names, const char *what,
              int fallback) {
    Error error;
    int index = fallback;
    if (node && !name_parse(names, json_text(json, node, ""), what, &index, &error))
        json_fail(json, node, "%s", error.message);
    return index;
}

unsigned json_flags(Json *json, const cJSON *node, const char *const *names, const char *what,
                    unsigned fallback) {
    unsigned flags = 0;
    JSON_EACH (item, node)
        flags |= 1U << json_enum(json, item, names, what, 0);
    return node ? flags : fallback;
}

void json_bytes(Json *json, const cJSON *node, Bytes *bytes) {
    Error error;
    if (!bytes_parse(bytes, json_text(json, node, ""), &error))
        json_fail(json, node, "%s", error.message);
}

Path json_resolve_path(const Json *json, const cJSON *node, const char *path) {
    JsonOrigin origin = json_origin(json, node);
    Path folder = path_folder(origin.line ? origin.file : "");
    Path as_written = path_join(folder.text, path);
    if (!strchr(path, '\\') || json_look(json, as_written.text) != PATH_ABSENT)
        return as_written;
    Path forward;
    TEXT_FORMAT(forward.text, "%s", path);
    for (char *at = forward.text; (at = strchr(at, '\\'));)
        *at = '/';
    return path_join(folder.text, forward.text);
}

Path json_path(Json *json, const cJSON *node) {
    const char *path = json_text(json, node, "");
    if (node && !*path)
        json_fail(json, node, "this must name a file");
    /* JSON reads the "\n" of "pictures\new.png" as a line feed. */
    if (path[strcspn(path, "\b\f\n\r\t")])
        json_fail(json, node,
                  "this path holds a control character; write \\\\ or / between folders");
    return json_resolve_path(json, node, path);
}

void json_check_version(Json *json, const cJSON *object, int newest) {
    const cJSON *node = json_get(object, "version");
    int version = json_int(json, node, 1, 1000000, newest);
    if (version > newest)
        json_fail(json, node,
                  "this file has version %d, and this dvemu reads up to %d; use a newer "
                  "dvemu",
                  version, newest);
}
