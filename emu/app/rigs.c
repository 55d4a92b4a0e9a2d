/* Changes that no step can make: another board, another panel, or a whole rig from a file. */
#include <stdlib.h>
#include <string.h>

#include "emu/app/app.h"
#include "emu/app/workbench.h"
#include "emu/rig_file/document.h"
#include "emu/rig_file/open.h"
#include "emu/rig_file/write.h"
#include "io/board/file.h"
#include "io/json/read.h"
#include "io/media/disk.h"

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

cJSON *describe_rig(const Rig *rig) {
    const RigConfig *config = &rig->config;
    cJSON *description = rig_config_to_json(config);
    const cJSON *inputs = json_get(description, "inputs");
    for (int port = 0; port < config->spec->port_count; port++)
        if (!config->inputs[port].mode_named)
            cJSON_DeleteItemFromObject(json_get(inputs, config->spec->ports[port].name), "mode");
    /* A settings file brings back all but the starting values, which may have changed since. */
    if (config->nvram) {
        cJSON_DeleteItemFromObject(description, "settings");
        json_add(description, "settings", rig_settings_to_json(rig, SETTINGS_NAMED));
    } else {
        write_out_settings(description, rig);
    }
    return description;
}

cJSON *app_describe_without(App *app, const char *const *keys) {
    cJSON *description = describe_rig(session_hold(app->session)->rig);
    session_release(app->session);
    for (; *keys; keys++)
        cJSON_DeleteItemFromObject(description, *keys);
    return description;
}

/* The next rig may save the settings for its own panel over this one's, so these are named. */
static cJSON *change_to_present(App *app) {
    cJSON *description = app_describe_without(app, (const char *const[]){NULL});
    cJSON *named = json_get(description, "settings");
    cJSON *wiring = settings_to_json(app->glance.spec, &app_setup(app)->settings);
    for (const cJSON *setting = wiring->child; setting; setting = setting->next)
        if (!json_get(named, setting->string))
            json_add(named, setting->string, json_copy(setting));
    json_delete(wiring);
    return object_of("rig", description);
}

bool app_may_replace_rig(App *app) {
    if (app->recording)
        app_complain(app, "A scenario has one board and one panel. Stop the recording first.");
    return !app->recording;
}

/* Frees the document. Gives the way back, or NULL. */
static cJSON *start_rig(App *app, Json *json, Start start) {
    if (!app_may_replace_rig(app)) {
        json_free(json);
        return NULL;
    }
    Error warning, error;
    Rig *rig = app_rig_new(json, &warning, &error);
    json_free(json);
    if (!rig)
        drop_place(&error, BUILT_HERE);
    if (!app_report(app, rig != NULL, &error))
        return NULL;
    rig_free(app->next_rig);
    app->next_rig = rig;
    app->next_start = start;
    if (*warning.message)
        app_complain(app, warning.message);
    return change_to_present(app);
}

/* `news` is told if all goes well, and may be NULL. */
static bool replace_rig(App *app, Json *json, Start start, const char *news) {
    cJSON *way_back = start_rig(app, json, start);
    if (!way_back)
        return false;
    app_remember(app, way_back);
    if (news && !app->message.bad)
        app_say(app, "%s", news);
    return true;
}

static Json document_of(cJSON *description) {
    Json json = {.loader = &disk_loader};
    json_adopt(&json, BUILT_HERE, description);
    return json;
}

cJSON *app_return_to(App *app, const cJSON *description) {
    Json json = document_of(json_copy(description));
    return start_rig(app, &json, START_AS_DESCRIBED);
}

bool app_restart(App *app, const char *news) {
    Json json = document_of(app_describe_without(app, (const char *const[]){NULL}));
    cJSON *way_back = start_rig(app, &json, START_AS_DESCRIBED);
    json_delete(way_back);
    if (app->next_rig && !app->message.bad)
        app_say(app, "%s", news);
    return app->next_rig != NULL;
}

bool app_use_datasheet(App *app, cJSON *panel, int custom_timing) {
    Json json = document_of(app_describe_without(
        app, JSON_KEYS("panel", "jumpers", "accessories", "cable", "harness", "custom_timing")));
    json_add(json.root, "panel", panel);
    if (custom_timing != NONE)
        json_add_bool(json.root, "custom_timing", custom_timing);
    return replace_rig(app, &json, START_AS_ADVISED, NULL);
}

void app_fit_accessories(App *app, unsigned accessories) {
    Json json = document_of(app_describe_without(app, JSON_KEYS("accessories")));
    json_add(json.root, "accessories", rig_accessories_to_json(accessories));
    replace_rig(app, &json, START_AS_DESCRIBED, NULL);
}

void app_use_panel(App *app, const char *name) {
    app_use_datasheet(app, json_new_text(name), NONE);
}

static bool has_default_panel(const App *app) {
    return name_equal(app_setup(app)->datasheet.name, app->glance.spec->default_panel);
}

/* A rig on that board, with the picture that is on show. */
static cJSON *describe_on(App *app, const char *name, const BoardSpec *board, bool keeps_panel) {
    const Glance *glance = &app->glance;
    cJSON *description = object_of("board", json_new_text(name));
    cJSON *present = app_describe_without(app, JSON_KEYS("board"));
    if (keeps_panel)
        json_add(description, "panel", json_copy(json_get(present, "panel")));
    if (name_equal(board->name, glance->spec->name))
        json_add(description, "nvram", json_copy(json_get(present, "nvram")));
    json_delete(present);
    int shown = glance->scene.selected_port;
    int input = spec_role(board, ROLE_INPUT);
    if (shown != NONE && *glance->ports[shown].source.text && input != NONE) {
        int port = setting_meaning(&board->settings[input], board->settings[input].factory_value);
        json_add(
            description, "inputs",
            object_of(board->ports[port].name, json_new_text(glance->ports[shown].source.text)));
    }
    return description;
}

void app_use_board_file(App *app, const char *path) {
    Error error;
    BoardSpec *board = board_load(&disk_loader, path, &error);
    if (!app_report(app, board != NULL, &error))
        return;
    Json json = document_of(describe_on(app, path, board, !has_default_panel(app)));
    board_spec_free(board);
    replace_rig(app, &json, START_AS_ADVISED, NULL);
}

/* A panel that the user never chose gives way, where the board cannot drive it. */
void app_take_board(App *app, const BoardChoice *choice) {
    const BoardSpec *board = choice->board;
    bool keeps_panel = findings_pass(&choice->advice) || !has_default_panel(app);
    Json json = document_of(describe_on(app, board->name, board, keeps_panel));
    if (keeps_panel)
        advice_put_in_rig(&choice->advice, json.root);
    replace_rig(app, &json, START_AS_ADVISED,
                keeps_panel ? NULL
                            : "This board cannot drive that panel, so it has its usual one.");
}

void app_open_rig(App *app, const char *path) {
    Error error;
    Json json = {.loader = &disk_loader};
    if (app_report(app, rig_document_load(&json, path, &error), &error))
        replace_rig(app, &json, START_FROM_FILE, NULL);
    json_free(&json);
}

/* The board's saved settings may select a port that this rig leaves empty. */
static void select_a_source(App *app) {
    const Glance *glance = &app->glance;
    int selected = glance->scene.selected_port;
    if (selected != NONE && *glance->ports[selected].source.text)
        return;
    for (int port = 0; port < glance->spec->port_count; port++)
        if (*glance->ports[port].source.text) {
            app_change_for_good(app, change_to_port(app, port));
            return;
        }
}

void app_adopt_next_rig(App *app) {
    dialog_close(&app->dialog, &app->ui);
    board_choices_free(&app->boards);
    live_rig_swap_rig(session_hold(app->session), app->next_rig);
    session_release(app->session);
    session_glance(app->session, &app->glance);
    if (app->next_start == START_AS_ADVISED)
        app_change_for_good(app, change_to_advice(app));
    if (app->next_start == START_FROM_FILE)
        app_mark_saved(app);
    select_a_source(app);
    session_glance(app->session, &app->glance);
    app->next_rig = NULL;
    if (!app->dock_dragged)
        app->dock_height = 0;
    app->dock_scrolls[DOCK_FINDINGS].offset = 0;
    app->keys_down = 0;
    app->picture.zoom = 0;
    for (int port = 0; port < MAX_PORTS; port++) {
        json_delete(app->unplugged[port]);
        app->unplugged[port] = NULL;
    }
}
