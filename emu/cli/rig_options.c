#include "emu/cli/rig_options.h"

#include <string.h>

#include "emu/cli/console.h"
#include "emu/cli/sends.h"
#include "emu/rig_file/document.h"
#include "emu/rig_file/read.h"
#include "io/base/guessed_names.h"
#include "io/json/read.h"
#include "io/media/disk.h"

const Option rig_options[] = {
    {"board", "NAME|FILE", "The controller board (default " DEFAULT_BOARD ")", 0},
    {"panel", "NAME|FILE", "A catalogue name, panel JSON, EDID, device tree or modeline", 0},
    {"jumper", "NAME=POSITION", "Set a jumper or switch: JA3=5V, SW4.4=off; may repeat", 0},
    {"supply", "VOLTS", "The board's DC supply (default 12)", 0},
    {"input", "PORT=SOURCE[@MODE]", "Plug in a picture, video or pattern:NAME; may repeat", 0},
    {"send", "COMMAND", "Send once settled: brightness=75, or \"81 '4B'\"; may repeat", 0},
    {"nvram", "FILE", "Keep the board's settings in this file", 0},
    {"set", "PATH=VALUE", "Any other rig key: panel.mapping=jeida; may repeat", 0},
    {0},
};

static bool apply_option(Json *json, const Given *given, Error *error) {
    const char *name = given->option->name;
    char origin[32];
    TEXT_FORMAT(origin, "--%s", name);
    if (!strchr(given->option->value, '='))
        return rig_document_put(json, name, json_new_text(given->value), origin, error);
    const char *equals = strchr(given->value, '=');
    if (!equals)
        return error_set(error, "%s takes %s, and '%.200s' has no '='", origin,
                         given->option->value, given->value);
    bool any_key = strcmp(name, "set") == 0;
    char path[256];
    TEXT_FORMAT(path, "%s%s%.*s", any_key ? "" : name, any_key ? "" : "s.",
                (int)(equals - given->value), given->value);
    return any_key ? rig_document_set(json, path, equals + 1, origin, error)
                   : rig_document_put(json, path, json_new_text(equals + 1), origin, error);
}

bool rig_document_from_arguments(Json *json, const Arguments *arguments, const char *file,
                                 Error *error) {
    json->loader = &disk_loader;
    return (!file || rig_document_load(json, file, error)) &&
           rig_document_apply_arguments(json, arguments, NULL, error);
}

bool rig_document_apply_arguments(Json *json, const Arguments *arguments, const char *except,
                                  Error *error) {
    /* In this order, so that --set refines whatever the others name. */
    static const char *const order[] = {"board",  "panel", "supply", "nvram",
                                        "jumper", "input", "set"};
    for (int pass = 0; pass < COUNT_OF(order); pass++) {
        if (except && strcmp(order[pass], except) == 0)
            continue;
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

void warn_of_guessed_names(const Json *json) {
    for (int i = 0; i < json->files.count; i++) {
        Error warning;
        if (find_guessed_name(json->loader, json->files.paths[i], &warning))
            print_message("warning: %s", warning.message);
    }
}

Rig *rig_from_arguments(const Arguments *arguments, const char *file, Error *error) {
    Json json = {0};
    bool built = rig_document_from_arguments(&json, arguments, file, error);
    Rig *rig = built ? rig_open(&json, error) : NULL;
    warn_of_guessed_names(&json);
    json_free(&json);
    if (!rig || rig_may_write_outputs(rig, arguments, error))
        return rig;
    rig_free(rig);
    return NULL;
}

bool rig_send_arguments(Rig *rig, const Arguments *arguments, Error *error) {
    /* All are read first, so that a mistake in the last one leaves saved settings alone. */
    BytesList sends = {0};
    bool read = sends_from_arguments(rig->config.spec, arguments, &sends, error);
    if (read)
        rig_settle(rig);
    for (int i = 0; read && i < sends.count; i++)
        rig_send_and_settle(rig, &sends.of[i]);
    bytes_list_free(&sends);
    return read;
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
