/* Changes that no step can make: another board, another panel, or a whole rig from a file. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "emu/app/app.h"
#include "emu/app/workbench.h"
#include "emu/rig_file/document.h"
#include "emu/rig_file/open.h"
#include "emu/rig_file/write.h"
#include "io/board/file.h"
#include "io/json/read.h"
#include "io/media/disk.h"
#include "io/panel/file.h"

#define BUILT_HERE "the app's rig"

static bool find_settings(const BoardSpec *board, Path *path, Error *error) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    Path folder;
    if (state && state[0] == '/')
        TEXT_FORMAT(folder.text, "%s/dvemu", state);
    else if (home && home[0])
        TEXT_FORMAT(folder.text, "%s/.local/state/dvemu", home);
    else
        return error_set(error, "neither XDG_STATE_HOME nor HOME is set");
    TEXT_FORMAT(path->text, "%s/%s.json", folder.text, board->name);
    /* A board file of the user's own may have any name. */
    for (char *at = path->text + strlen(folder.text) + 1; (at = strchr(at, '/'));)
        *at = '_';
    return folder_make(folder.text, error);
}

Rig *app_rig_new(Json *json, Error *warning, Error *error) {
    warning->message[0] = '\0';
    if (json_get(json->root, "nvram"))
        return rig_open(json, error);
    Rig *rig = rig_read(json, error);
    if (!rig)
        return NULL;
    Path path;
    if (!find_settings(rig->config.spec, &path, warning) ||
        !rig_keep_settings(rig, path.text, warning))
        error_prefix(warning, "the board's settings will not be kept");
    rig_start(rig);
    return rig;
}

/* Frees the document. `news` is told if all goes well, and may be NULL. */
static void start_rig(App *app, Json *json, const char *news) {
    Error warning, error;
    Rig *rig = app_rig_new(json, &warning, &error);
    json_free(json);
    if (!rig)
        drop_place(&error, BUILT_HERE);
    if (!app_report(app, rig != NULL, &error))
        return;
    rig_free(app->next_rig);
    app->next_rig = rig;
    if (*warning.message)
        app_complain(app, warning.message);
    else if (news)
        app_say(app, "%s", news);
}

static void start_described(App *app, cJSON *description, const char *news) {
    Json json = {.loader = &disk_loader};
    json_adopt(&json, BUILT_HERE, description);
    start_rig(app, &json, news);
}

/* A settings file brings back all but the rig's starting values, which may have changed since. */
static void carry_settings(cJSON *description, const Rig *rig) {
    if (!rig->config.nvram) {
        write_out_settings(description, rig);
        return;
    }
    cJSON_DeleteItemFromObject(description, "settings");
    json_add(description, "settings", rig_settings_to_json(rig, SETTINGS_NAMED));
}

/* The present rig as a document, without these keys. Inputs that follow the EDID still do. */
static cJSON *describe_without(App *app, const char *const *keys) {
    const Rig *rig = session_hold(app->session)->rig;
    const RigConfig *config = &rig->config;
    cJSON *description = rig_config_to_json(config);
    carry_settings(description, rig);
    const cJSON *inputs = json_get(description, "inputs");
    for (int port = 0; port < config->spec->port_count; port++)
        if (!config->inputs[port].mode_named)
            cJSON_DeleteItemFromObject(json_get(inputs, config->spec->ports[port].name), "mode");
    session_release(app->session);
    for (; *keys; keys++)
        cJSON_DeleteItemFromObject(description, *keys);
    return description;
}

void app_replace_damaged(App *app) {
    start_described(app, describe_without(app, (const char *const[]){NULL}),
                    "A new panel is fitted.");
}

void app_use_datasheet(App *app, cJSON *panel, bool custom_timing) {
    cJSON *description = describe_without(
        app, JSON_KEYS("panel", "jumpers", "accessories", "cable", "custom_timing"));
    json_add(description, "panel", panel);
    json_add_bool(description, "custom_timing", custom_timing);
    start_described(app, description, "The jumpers now stand as advised for this panel.");
}

void app_use_panel(App *app, const char *name) {
    app_use_datasheet(app, json_new_text(name), false);
}

/* A panel of the user's choosing stays, and so does the picture. */
void app_use_board(App *app, const char *name) {
    Error error;
    BoardSpec *board = board_load(&disk_loader, name, &error);
    if (!app_report(app, board != NULL, &error))
        return;
    const Glance *glance = &app->glance;
    cJSON *description = object_of("board", json_new_text(name));
    if (!name_equal(app_setup(app)->datasheet.name, glance->spec->default_panel)) {
        cJSON *present = describe_without(app, JSON_KEYS("board"));
        json_add(description, "panel", cJSON_DetachItemFromObject(present, "panel"));
        json_delete(present);
    }
    int shown = glance->scene.selected_port;
    int input = spec_role(board, ROLE_INPUT);
    if (shown != NONE && *glance->ports[shown].source.text && input != NONE) {
        int port = setting_meaning(&board->settings[input], board->settings[input].factory_value);
        json_add(
            description, "inputs",
            object_of(board->ports[port].name, json_new_text(glance->ports[shown].source.text)));
    }
    board_spec_free(board);
    start_described(app, description, NULL);
}

static bool has_any_key(const cJSON *object, const char *const *keys) {
    for (; *keys; keys++)
        if (json_get(object, *keys))
            return true;
    return false;
}

static void open_json(App *app, const char *path) {
    Error error;
    Json json = {0};
    bool loaded = json_load(&json, &disk_loader, path, &error);
    bool is_board = loaded && has_any_key(json.root, JSON_KEYS("ports", "title", "commands"));
    bool is_panel =
        loaded && has_any_key(json.root, JSON_KEYS("width", "height", "link", "channels", "bits",
                                                   "mapping", "backlight"));
    json_free(&json);
    if (!app_report(app, loaded, &error))
        return;
    if (is_board)
        app_use_board(app, path);
    else if (is_panel)
        app_use_panel(app, path);
    else if (app_report(app, rig_document_load(&json, path, &error), &error))
        start_rig(app, &json, NULL);
    json_free(&json);
}

static bool holds_a_panel(const char *path) {
    Error ignored;
    PanelSpec panel;
    Bytes contents = {0};
    bool holds = file_read(path, PANEL_FILE_MAX_BYTES, &contents, &ignored) &&
                 panel_parse(&disk_loader, path, contents.data, contents.length, &panel, &ignored);
    bytes_free(&contents);
    return holds;
}

/* Contents decide where they can. The ending only says whose complaint a bad file gets. */
void app_open_file(App *app, const char *path) {
    static const char *const panel_endings[] = {".bin",  ".edid", ".hex",  ".dts",
                                                ".dtsi", ".txt",  ".conf", NULL};
    const char *ending = strrchr(path, '.');
    struct stat status;
    bool regular = stat(path, &status) == 0 && S_ISREG(status.st_mode);
    int port = max_int(app->glance.scene.selected_port, 0);
    if (regular && ending && name_equal(ending, ".json"))
        open_json(app, path);
    else if (regular &&
             ((ending && name_find(panel_endings, ending) != NONE) || holds_a_panel(path)))
        app_use_panel(app, path);
    else
        app_set_input(app, port, "source", path);
}

/* The board's saved settings may select a port that this rig leaves empty. */
static void select_a_source(App *app) {
    const Glance *glance = &app->glance;
    int selected = glance->scene.selected_port;
    if (selected != NONE && *glance->ports[selected].source.text)
        return;
    for (int port = 0; port < glance->spec->port_count; port++)
        if (*glance->ports[port].source.text) {
            app_select_port(app, port);
            return;
        }
}

void app_adopt_next_rig(App *app) {

    dialog_close(&app->dialog, &app->ui);
    live_rig_swap_rig(session_hold(app->session), app->next_rig);
    session_release(app->session);
    session_glance(app->session, &app->glance);
    select_a_source(app);
    app->next_rig = NULL;
    app->undo_count = 0;
    app->keys_down = 0;
    app->picture.zoom = 0;
    for (int port = 0; port < MAX_PORTS; port++) {
        json_delete(app->unplugged[port]);
        app->unplugged[port] = NULL;
    }
}
