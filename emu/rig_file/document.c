#include "emu/rig_file/document.h"

#include <string.h>

#include "emu/rig_file/read.h"
#include "io/json/read.h"
#include "io/panel/file.h"

enum { MOST_EXTENSIONS = 8 };

/* Merges `own` into the document, over whatever it extends, and frees it. */
static bool add_with_base(Json *json, Json *own, int depth, Error *error) {
    json_check_version(own, json_map(own, own->root), RIG_VERSION);
    const cJSON *extends = json_get(own->root, "extends");
    Path path = extends ? json_path(own, extends) : (Path){""};
    if (extends && depth == MOST_EXTENSIONS)
        json_fail(own, extends, "the files extend each other in a circle, or more than %d deep",
                  MOST_EXTENSIONS);
    else if (extends && !own->failed && json_look(own, path.text) == PATH_ABSENT)
        json_fail(own, extends, "there is no file %s", path.text);
    Json base = {0};
    bool loaded =
        json_ok(own, error) && (!extends || (json_load(&base, own->loader, path.text, error) &&
                                             add_with_base(json, &base, depth + 1, error)));
    if (loaded)
        json_merge(json, own);
    json_free(&base);
    json_free(own);
    return loaded;
}

bool rig_document_load(Json *json, const char *path, Error *error) {
    Json own = {0};
    bool loaded = json_load(&own, json->loader, path, error) && add_with_base(json, &own, 0, error);
    json_free(&own);
    return loaded;
}

bool rig_document_parse(Json *json, const char *name, const char *text, Error *error) {
    Json own = {.loader = json->loader};
    bool parsed =
        json_parse(&own, name, text, strlen(text), error) && add_with_base(json, &own, 0, error);
    json_free(&own);
    return parsed;
}

/* A panel that is given by name is written out, so that one of its figures can change. */
static void write_out_panel(Json *json, const char *origin) {
    BoardSpec *spec = rig_read_board(json, NULL);
    PanelSpec panel;
    if (spec)
        rig_read_panel(json, spec, &panel);
    if (!json->failed)
        json_put(json, json->root, "panel", panel_to_json(&panel), origin);
    board_spec_free(spec);
}

/* Turns "hdmi1": "photo.png" into an object, in the same place and with the same origin. */
static cJSON *wrap_source(cJSON *inputs, cJSON *source) {
    int place = 0;
    for (const cJSON *item = inputs->child; item != source; item = item->next)
        place++;
    cJSON *wrapper = json_new_object();
    wrapper->string = memory_copy_text(source->string);
    json_add(wrapper, "source", json_detach(inputs, source));
    cJSON_InsertItemInArray(inputs, place, wrapper);
    return wrapper;
}

/* The key under which "inputs" has this port already. */
static const char *input_key(const cJSON *inputs, const char *key) {
    const cJSON *member;
    cJSON_ArrayForEach (member, inputs) {
        if (port_names_equal(member->string, key))
            return member->string;
    }
    return key;
}

static cJSON *object_at(Json *json, cJSON *parent, const char *key, const char *origin) {
    if (parent == json->root && name_equal(key, "panel") && !cJSON_IsObject(json_get(parent, key)))
        write_out_panel(json, origin);
    cJSON *child = json_get(parent, key);
    if (cJSON_IsString(child) && parent == json_get(json->root, "inputs"))
        return wrap_source(parent, child);
    if (!cJSON_IsObject(child))
        json_put(json, parent, key, child = json_new_object(), origin);
    return child;
}

/* Text stands for numbers and booleans too, so only lists, objects and null are read as JSON. */
static cJSON *parse_value(const char *text, const char *origin, Error *error) {
    if (*text != '[' && *text != '{' && strcmp(text, "null") != 0)
        return json_new_text(text);
    Json json = {0};
    cJSON *value =
        json_parse(&json, origin, text, strlen(text), error) ? json_copy(json.root) : NULL;
    json_free(&json);
    return value;
}

bool rig_document_put(Json *json, const char *path, cJSON *value, const char *origin,
                      Error *error) {
    if (!json->root)
        json_adopt(json, "the rig", json_new_object());
    cJSON *parent = json->root;
    for (int depth = 0; !json->failed; depth++) {
        /* The dot in SW4.4 belongs to the name. */
        size_t length =
            parent == json_get(json->root, "jumpers") ? strlen(path) : strcspn(path, ".");
        char key[128];
        TEXT_FORMAT(key, "%.*s", (int)length, path);
        if (length == 0 || depth == JSON_MAX_DEPTH) {
            json_delete(value);
            return error_set(error, "%s: a key's name is missing, or the path is too long", origin);
        }
        if (parent == json_get(json->root, "inputs"))
            TEXT_FORMAT(key, "%s", arena_copy_text(&json->arena, input_key(parent, key)));
        if (!path[length]) {
            json_put(json, parent, key, value, origin);
            return true;
        }
        parent = object_at(json, parent, key, origin);
        path += length + 1;
    }
    json_delete(value);
    return json_ok(json, error);
}

bool rig_document_set(Json *json, const char *path, const char *value, const char *origin,
                      Error *error) {
    cJSON *parsed = parse_value(value, origin, error);
    return parsed && rig_document_put(json, path, parsed, origin, error);
}
