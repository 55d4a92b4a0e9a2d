#include "emu/rig_file/document.h"

#include <string.h>

#include "emu/cli/console.h"
#include "io/json/read.h"
#include "io/panel/file.h"

enum { MOST_EXTENSIONS = 8 };

const Option rig_options[] = {
    {"board", "NAME|FILE", "The controller board (default " DEFAULT_BOARD ")", 0},
    {"panel", "NAME|FILE", "A catalogue name, panel JSON, EDID, device tree or modeline", 0},
    {"jumper", "NAME=POSITION", "Set a jumper or switch: JA3=5V, SW4.4=off; may repeat", 0},
    {"supply", "VOLTS", "The board's DC supply (default 12)", 0},
    {"input", "PORT=SOURCE[@MODE]", "Plug in a picture, video or pattern:NAME; may repeat", 0},
    {"send", "BYTES", "Serial bytes to send once settled: \"81 '4B'\"; may repeat", 0},
    {"nvram", "FILE", "Keep the board's settings in this file", 0},
    {"set", "PATH=VALUE", "Any other rig key: panel.mapping=jeida; may repeat", 0},
    {0},
};

static bool load_with_base(Json *json, const char *path, int depth, Error *error) {
    Json own = {0};
    if (!json_load(&own, path, error)) {
        json_free(&own);
        return false;
    }
    json_check_version(&own, json_map(&own, own.root), RIG_VERSION);
    const cJSON *extends = json_get(own.root, "extends");
    Path base = extends ? json_path(&own, extends) : (Path){""};
    if (extends && depth == MOST_EXTENSIONS)
        json_fail(&own, extends, "the files extend each other in a circle, or more than %d deep",
                  MOST_EXTENSIONS);
    else if (extends && !own.failed && !file_exists(base.text))
        json_fail(&own, extends, "there is no file %s", base.text);
    bool loaded =
        json_ok(&own, error) && (!extends || load_with_base(json, base.text, depth + 1, error));
    if (loaded)
        json_merge(json, &own);
    json_free(&own);
    return loaded;
}

bool rig_document_load(Json *json, const char *path, Error *error) {
    return load_with_base(json, path, 0, error);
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
    cJSON *wrapper = cJSON_CreateObject();
    wrapper->string = memory_copy_text(source->string);
    cJSON_AddItemToObject(wrapper, "source", cJSON_DetachItemViaPointer(inputs, source));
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
        json_put(json, parent, key, child = cJSON_CreateObject(), origin);
    return child;
}

/* Text stands for numbers and booleans too, so only lists, objects and null are read as JSON. */
static cJSON *parse_value(const char *text, const char *origin, Error *error) {
    if (*text != '[' && *text != '{' && strcmp(text, "null") != 0)
        return cJSON_CreateString(text);
    Json json = {0};
    cJSON *value = json_parse(&json, origin, text, strlen(text), error)
                       ? cJSON_Duplicate(json.root, true)
                       : NULL;
    json_free(&json);
    return value;
}

static bool put_value(Json *json, const char *path, cJSON *value, const char *origin,
                      Error *error) {
    if (!json->root)
        json_adopt(json, "the rig", cJSON_CreateObject());
    cJSON *parent = json->root;
    for (int depth = 0; !json->failed; depth++) {
        /* The dot in SW4.4 belongs to the name. */
        size_t length =
            parent == json_get(json->root, "jumpers") ? strlen(path) : strcspn(path, ".");
        char key[128];
        TEXT_FORMAT(key, "%.*s", (int)length, path);
        if (length == 0 || depth == JSON_MAX_DEPTH) {
            cJSON_Delete(value);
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
    cJSON_Delete(value);
    return json_ok(json, error);
}

bool rig_document_set(Json *json, const char *path, const char *value, const char *origin,
                      Error *error) {
    cJSON *parsed = parse_value(value, origin, error);
    return parsed && put_value(json, path, parsed, origin, error);
}

static bool apply_option(Json *json, const Given *given, Error *error) {
    const char *name = given->option->name;
    char origin[32];
    TEXT_FORMAT(origin, "--%s", name);
    if (!strchr(given->option->value, '='))
        return put_value(json, name, cJSON_CreateString(given->value), origin, error);
    const char *equals = strchr(given->value, '=');
    if (!equals)
        return error_set(error, "%s takes %s, and '%.200s' has no '='", origin,
                         given->option->value, given->value);
    bool any_key = strcmp(name, "set") == 0;
    char path[256];
    TEXT_FORMAT(path, "%s%s%.*s", any_key ? "" : name, any_key ? "" : "s.",
                (int)(equals - given->value), given->value);
    return any_key ? rig_document_set(json, path, equals + 1, origin, error)
                   : put_value(json, path, cJSON_CreateString(equals + 1), origin, error);
}

bool rig_document_apply(Json *json, const Arguments *arguments, Error *error) {
    /* In this order, so that --set refines whatever the others name. */
    static const char *const order[] = {"board",  "panel", "supply", "nvram",
                                        "jumper", "input", "set"};
    for (int pass = 0; pass < COUNT_OF(order); pass++) {
        for (int i = 0; i < arguments->given_count; i++) {
            const Given *given = &arguments->given[i];
            if (strcmp(given->option->name, order[pass]) == 0 && !apply_option(json, given, error))
                return false;
        }
    }
    return true;
}

bool rig_may_write_outputs(const Rig *rig, const Arguments *arguments, Error *error) {
    for (int i = 0; i < arguments->given_count; i++) {
        const Given *given = &arguments->given[i];
        if (name_find(JSON_KEYS("output", "record", "log"), given->option->name) != NONE &&
            !rig_config_may_write(&rig->config, given->value, error))
            return error_prefix(error, "--%s", given->option->name);
    }
    return true;
}

Rig *rig_from_arguments(const Arguments *arguments, const char *file, Error *error) {
    Json json = {0};
    bool built = (!file || rig_document_load(&json, file, error)) &&
                 rig_document_apply(&json, arguments, error);
    Rig *rig = built ? rig_new(&json, error) : NULL;
    json_free(&json);
    if (!rig || rig_may_write_outputs(rig, arguments, error))
        return rig;
    rig_free(rig);
    return NULL;
}

bool rig_send_arguments(Rig *rig, const Arguments *arguments, Error *error) {
    /* The first pass only parses, so that a mistake in the last one leaves saved settings alone. */
    for (int sending = 0; sending < 2; sending++) {
        int cursor = 0;
        if (sending)
            rig_settle(rig);
        for (const char *notation; (notation = option_next(arguments, "send", &cursor));) {
            Bytes bytes = {0};
            bool parsed = bytes_parse(&bytes, notation, error);
            if (parsed && sending) {
                rig_serial_write(rig, rig_default_serial_port(rig), bytes.data, bytes.length);
                rig_settle(rig);
            }
            bytes_free(&bytes);
            if (!parsed)
                return error_prefix(error, "--send");
        }
    }
    return true;
}

static void print_trouble(void *context, const LogEntry *entry) {
    (void)context;
    char bytes[256];
    Text text = TEXT_IN(bytes);
    bytes_describe(&text, entry->bytes, entry->length);
    if (entry->kind == LOG_WARNING)
        print_message("warning: %s", entry->meaning);
    else if (entry->kind == LOG_DROPPED)
        print_message("warning: %s %s", bytes, entry->meaning);
}

Rig *rig_settled_from_arguments(const Arguments *arguments, Error *error) {
    Rig *rig = rig_from_arguments(arguments, first_operand(arguments), error);
    if (!rig)
        return NULL;
    RigListener listener = {.logged = print_trouble};
    rig_listen(rig, &listener);
    bool sent = rig_send_arguments(rig, arguments, error);
    rig_unlisten(rig, &listener);
    if (sent)
        return rig;
    rig_free(rig);
    return NULL;
}
