#include "io/json/json.h"

#include <ctype.h>
#include <string.h>

#include "io/base/encoding.h"

enum { MAX_KEYS = 4096 };

static void note_origin(Json *json, JsonOrigin origin) {
    if (json->origin_count == json->origin_capacity) {
        json->origin_capacity = 2 * json->origin_capacity + 64;
        json->origins = memory_resize(json->origins, json->origin_capacity, sizeof origin);
    }
    json->origins[json->origin_count++] = origin;
}

JsonOrigin json_origin(const Json *json, const cJSON *node) {
    /* Newest first, because a deleted node's address can come back. */
    for (size_t i = json->origin_count; i-- > 0;) {
        if (json->origins[i].node == node)
            return json->origins[i];
    }
    return (JsonOrigin){node, "", 0};
}

static bool add_path(Text *text, const cJSON *from, const cJSON *node) {
    if (from == node)
        return true;
    Text before = *text;
    int index = 0;
    for (const cJSON *child = from->child; child; child = child->next, index++) {
        if (cJSON_IsArray(from))
            text_add(text, "[%d]", index);
        else
            text_add(text, "%s%.60s", text->length ? "." : "", child->string);
        if (add_path(text, child, node))
            return true;
        *text = before;
        text->buffer[text->length] = '\0';
    }
    return false;
}

bool json_fail(Json *json, const cJSON *node, const char *format, ...) {
    if (json->failed)
        return false;
    json->failed = true;
    JsonOrigin origin = json_origin(json, node);
    char path[256];
    Text path_text = TEXT_IN(path);
    /* An option's name already says which value is meant. */
    if (json->root && origin.file[0] != '-')
        add_path(&path_text, json->root, node);

    Text text = TEXT_IN(json->error.message);
    if (origin.line)
        text_add(&text, "%s:%d: ", origin.file, origin.line);
    else if (origin.file[0])
        text_add(&text, "%s: ", origin.file);
    if (path[0])
        text_add(&text, "%s: ", path);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    return false;
}

bool json_ok(Json *json, Error *error) {
    if (!json->failed)
        return true;
    *error = json->error;
    json->failed = false;
    return false;
}

static char *past_string(char *at) {
    for (at++; *at && *at != '"'; at++) {
        if (*at == '\\' && at[1])
            at++;
    }
    return *at ? at + 1 : at;
}

static char *blank_comment(char *at) {
    char *end = at[1] == '/' ? at + strcspn(at, "\n") : strstr(at + 2, "*/");
    if (!end)
        return at + strlen(at); /* Left for the parser to refuse. */
    for (end += at[1] == '*' ? 2 : 0; at < end; at++)
        *at = *at == '\n' ? '\n' : ' ';
    return end;
}

/* Blanks out comments and trailing commas in place, so that lines keep their numbers.
 * Returns where the nesting passes its limit, or NULL. */
static const char *make_strict(char *text) {
    char *comma = NULL;
    int depth = 0;
    for (char *at = text; *at;) {
        if (at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
            at = blank_comment(at);
            continue;
        }
        if (at[0] == '\xC2' && at[1] == '\xA0') /* Web pages indent with no-break spaces. */
            at[0] = at[1] = ' ';
        if (*at == '}' || *at == ']') {
            depth--;
            if (comma)
                *comma = ' ';
        } else if ((*at == '{' || *at == '[') && ++depth > JSON_MAX_DEPTH) {
            return at;
        }
        if (!isspace((unsigned char)*at))
            comma = *at == ',' ? at : NULL;
        at = *at == '"' ? past_string(at) : at + 1;
    }
    return NULL;
}

/* Walks the text beside the tree that cJSON made of it, which keeps no positions. */
typedef struct {
    Json *json;
    const char *file;
    char *at;
    int line;
} Locator;

static void skip_between_tokens(Locator *locator) {
    for (; *locator->at && ((unsigned char)*locator->at <= ' ' || strchr(",:]}", *locator->at));
         locator->at++)
        locator->line += *locator->at == '\n';
}

static void skip_token(Locator *locator) {
    char *at = locator->at;
    char *end = at + strcspn(at, ",]} \t\n");
    if (*at == '"')
        end = past_string(at);
    else if (*at == '{' || *at == '[')
        end = at + 1;
    for (; locator->at < end; locator->at++)
        locator->line += *locator->at == '\n';
    skip_between_tokens(locator);
}

static void refuse_repeated_keys(Json *json, const cJSON *object) {
    if (cJSON_GetArraySize(object) > MAX_KEYS) {
        json_fail(json, object, "this has more than the limit of %d keys", MAX_KEYS);
        return;
    }
    for (const cJSON *later = object->child; later && !json->failed; later = later->next) {
        for (const cJSON *earlier = object->child; earlier != later; earlier = earlier->next) {
            if (name_equal(earlier->string, later->string))
                json_fail(json, later, "this key is given twice, first on line %d; keep one",
                          json_origin(json, earlier).line);
        }
    }
}

static void locate(Locator *locator, const cJSON *node) {
    note_origin(locator->json, (JsonOrigin){node, locator->file, locator->line});
    if (node->string)
        skip_token(locator);
    skip_token(locator);
    for (const cJSON *child = node->child; child; child = child->next)
        locate(locator, child);
    if (cJSON_IsObject(node))
        refuse_repeated_keys(locator->json, node);
}

static int line_of(const char *text, const char *at) {
    int line = 1;
    for (; text < at; text++)
        line += *text == '\n';
    return line;
}

static bool fail_on_syntax(const char *name, const char *text, const char *at, Error *error) {
    if (!text[strspn(text, " \t\n")])
        return error_set(error, "%s: it is empty, where JSON was expected", name);
    int line = line_of(text, at);
    if (!at[strspn(at, " \t\n")])
        return error_set(error, "%s:%d: the JSON ends early; a closing bracket or quote is missing",
                         name, line);
    /* cJSON stops one byte into a key that lacks its quotes. */
    while (at > text && !isspace((unsigned char)at[-1]) && !strchr("{[,:\"", at[-1]))
        at--;
    const char *advice = "look for a missing comma, quote or bracket";
    if (*at == '\\')
        advice = "write a backslash as \\\\, or use / in a path";
    else if (strncmp(at, "```", 3) == 0)
        advice = "take away the Markdown fence around it";
    else if (*at == '\'' || strncmp(at, "\xE2\x80", 2) == 0)
        advice = "JSON needs straight double quotes";
    return error_set(error, "%s:%d: this is not valid JSON near `%.*s`; %s", name, line,
                     min_int((int)strcspn(at, "\n"), 24), at, advice);
}

static bool parse_text(Json *json, const char *name, char *text, Error *error) {
    const char *at = make_strict(text);
    if (at)
        return error_set(error, "%s:%d: the nesting is deeper than the limit of %d", name,
                         line_of(text, at), JSON_MAX_DEPTH);
    json->root = json_tree_of(text, &at);
    if (!json->root)
        return fail_on_syntax(name, text, at, error);
    Locator locator = {json, arena_copy_text(&json->arena, name), text, 1};
    skip_between_tokens(&locator);
    locate(&locator, json->root);
    return json_ok(json, error);
}

bool json_parse(Json *json, const char *name, const void *data, size_t size, Error *error) {
    Bytes text = {0};
    bool ok = encoding_to_utf8(data, size, &text, error)
                  ? parse_text(json, name, (char *)text.data, error)
                  : error_prefix(error, "%s", name);
    bytes_free(&text);
    return ok;
}

PathKind json_look(const Json *json, const char *path) {
    return json->loader ? json->loader->look(json->loader, path) : PATH_ABSENT;
}

bool json_read_file(Json *json, const char *path, size_t limit, Bytes *contents, Error *error) {
    if (!json->loader)
        return error_set(error, "%s: no file is within reach", path);
    path_list_add(&json->files, path);
    return json->loader->read(json->loader, path, limit, contents, error);
}

bool json_load(Json *json, const Loader *loader, const char *path, Error *error) {
    Bytes contents = {0};
    json->loader = loader;
    bool ok = json_read_file(json, path, JSON_MAX_BYTES, &contents, error) &&
              json_parse(json, path, contents.data, contents.length, error);
    bytes_free(&contents);
    return ok;
}

bool json_save(cJSON *tree, const Loader *loader, const char *path, Error *error) {
    char *text = json_print(tree);
    size_t length = strlen(text);
    text[length] = '\n';
    bool saved = loader->replace(loader, path, text, length + 1, error);
    memory_free(text);
    json_delete(tree);
    return saved;
}

static void note_tree(Json *json, const cJSON *node, const char *name) {
    note_origin(json, (JsonOrigin){node, name, 0});
    for (const cJSON *child = node->child; child; child = child->next)
        note_tree(json, child, name);
}

void json_adopt(Json *json, const char *name, cJSON *root) {
    json->root = root;
    note_tree(json, root, arena_copy_text(&json->arena, name));
}

void json_free(Json *json) {
    json_delete(json->root);
    memory_free(json->origins);
    path_list_free(&json->files);
    arena_free(&json->arena);
    *json = (Json){.loader = json->loader};
}

static cJSON *find_member(const cJSON *object, const char *key) {
    cJSON *member = object->child;
    while (member && !name_equal(member->string, key))
        member = member->next;
    return member;
}

void json_put(Json *json, cJSON *object, const char *key, cJSON *value, const char *option) {
    cJSON *old = find_member(object, key);
    json_add(object, key, value);
    json_delete(json_detach(object, old));
    note_tree(json, value, arena_copy_text(&json->arena, option));
}

static void merge_objects(cJSON *base, cJSON *overlay) {
    while (overlay->child) {
        cJSON *member = json_detach(overlay, overlay->child);
        cJSON *old = find_member(base, member->string);
        if (cJSON_IsObject(old) && cJSON_IsObject(member)) {
            merge_objects(old, member);
            json_delete(member);
        } else if (cJSON_IsNull(member)) {
            json_delete(json_detach(base, old));
            json_delete(member);
        } else if (old) {
            json_replace(base, old, member);
        } else {
            json_append(base, member); /* It keeps the key that it has. */
        }
    }
}

void json_merge(Json *json, Json *overlay) {
    const char *file = NULL;
    const char *copy = NULL;
    for (size_t i = 0; i < overlay->origin_count; i++) {
        JsonOrigin origin = overlay->origins[i];
        if (origin.file != file) {
            file = origin.file;
            copy = arena_copy_text(&json->arena, file);
        }
        note_origin(json, (JsonOrigin){origin.node, copy, origin.line});
    }
    path_list_add_all(&json->files, &overlay->files);
    if (cJSON_IsObject(json->root) && cJSON_IsObject(overlay->root)) {
        merge_objects(json->root, overlay->root);
    } else {
        json_delete(json->root);
        json->root = overlay->root;
        overlay->root = NULL;
    }
    json_free(overlay);
}
