/* What the user does to the rig. Each change is a step, so it is recorded like any other. */
#include <string.h>

#include "emu/app/wires.h"
#include "emu/rig_file/write.h"

enum { MESSAGE_MS = 5000 };

void app_say(App *app, const char *format, ...) {
    app->message = (Message){.until_ms = sdl.GetTicks64() + MESSAGE_MS};
    Text text = TEXT_IN(app->message.text);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
}

void app_complain(App *app, const char *message) {
    app_say(app, "%s", message);
    app->message.bad = true;
}

cJSON *object_of(const char *key, cJSON *value) {
    cJSON *object = json_new_object();
    json_add(object, key, value);
    return object;
}

void drop_place(Error *error, const char *document) {
    size_t length = strlen(document);
    bool there = strncmp(error->message, document, length) == 0 && error->message[length] == ':';
    const char *cause = there ? strstr(error->message + length + 1, ": ") : NULL;
    if (cause)
        memmove(error->message, cause + 2, strlen(cause + 2) + 1);
}

bool app_apply(App *app, LiveRig *live_rig, const char *name, cJSON *argument) {
    Error error;
    bool ok = live_rig_apply(live_rig, object_of(name, argument), &error);
    if (!ok)
        drop_place(&error, "step");
    return app_report(app, ok, &error);
}

bool app_step(App *app, const char *name, cJSON *argument) {
    bool ok = app_apply(app, session_hold(app->session), name, argument);
    session_release(app->session);
    return ok;
}

bool app_step_at_once(App *app, const char *name, cJSON *argument) {
    LiveRig *live_rig = session_hold(app->session);
    bool ok = app_apply(app, live_rig, name, argument);
    if (ok)
        live_rig_skip_until_settled(live_rig);
    session_release(app->session);
    return ok;
}

static cJSON *change_to(const App *app, const JumperSet *jumpers, const SettingList *settings) {
    const BoardSpec *spec = app->glance.spec;
    const JumperSet *present = &app_setup(app)->wiring.jumpers;
    cJSON *change = json_new_object();
    if (jumpers && memcmp(jumpers, present, sizeof *present) != 0)
        json_add(change, "jumpers", jumper_changes(spec, present, jumpers));
    if (settings && settings->count)
        json_add(change, "settings", settings_to_json(spec, settings));
    return change;
}

void app_set_jumper(App *app, int jumper, int state) {
    JumperSet jumpers = app_setup(app)->wiring.jumpers;
    jumpers.state[jumper] = state;
    app_change(app, change_to(app, &jumpers, NULL), AT_ONCE);
}

/* The wire whose move is the finding's cause, or NULL. */
static const Wire *moved_wire_of(const Harness *harness, const Finding *finding) {
    for (int k = 0; k < finding->key_count; k++)
        if (strcmp(finding->keys[k], "harness") == 0)
            return wire_of_finding(harness, finding);
    return NULL;
}

bool app_can_fix(const App *app, const Finding *finding) {
    Harness harness = harness_as_made(app_setup(app));
    return finding->fixable || moved_wire_of(&harness, finding);
}

void app_apply_fix(App *app, const Finding *finding) {
    Harness harness = harness_as_made(app_setup(app));
    const Wire *wire = moved_wire_of(&harness, finding);
    if (wire)
        app_put_wire_back(app, wire);
    else
        app_change(app, change_to(app, &finding->fix, &finding->fix_settings), AT_ONCE);
}

cJSON *change_to_advice(const App *app) {
    const Setup *advised = &app->glance.advice.setup;
    SettingList settings = {.count = 0};
    for (int i = 0; i < advised->settings.count; i++) {
        Assignment wanted = advised->settings.of[i];
        bool counts = advised->board->settings[wanted.setting].role != ROLE_TIMING ||
                      setup_uses_stored_timing(advised);
        if (counts && wanted.value != app_setup(app)->settings.of[i].value)
            settings.of[settings.count++] = wanted;
    }
    return change_to(app, &advised->wiring.jumpers, &settings);
}

void app_follow_advice(App *app) {
    app_change(app, change_to_advice(app), AT_ONCE);
}

static void change_input(App *app, int port, cJSON *input, Pace pace) {
    app_change(app, object_of("inputs", object_of(app->glance.spec->ports[port].name, input)),
               pace);
}

void app_set_input(App *app, int port, const char *key, const char *value) {
    const PortGlance *present = &app->glance.ports[port];
    cJSON *input = object_of(key, json_new_text(value));
    if (strcmp(key, "source") == 0 && present->mode_named)
        json_add_text(input, "mode", present->mode.name);
    change_input(app, port, input, AT_ONCE);
}

/* Plugging and unplugging take the board's own time, so that its search can be watched. */
void app_toggle_plug(App *app, int port) {
    const char *name = app->glance.spec->ports[port].name;
    cJSON *input;
    if (*app->glance.ports[port].source.text) {
        cJSON *all = rig_inputs_to_json(&session_hold(app->session)->rig->config);
        session_release(app->session);
        json_delete(app->unplugged[port]);
        app->unplugged[port] = cJSON_DetachItemFromObject(all, name);
        json_delete(all);
        input = json_new_text("none");
    } else {
        input = app->unplugged[port] ? app->unplugged[port] : json_new_object();
        app->unplugged[port] = NULL;
    }
    change_input(app, port, input, IN_ITS_OWN_TIME);
}

cJSON *change_to_port(const App *app, int port) {
    const BoardSpec *spec = app->glance.spec;
    Assignment choice = {spec_role(spec, ROLE_INPUT), spec_input_choice(spec, port)};
    return change_to(app, NULL,
                     &(SettingList){{choice}, choice.setting != NONE && choice.value != NONE});
}

void app_hold_keys(App *app, unsigned keys) {
    for (int key = 0; key < KEY_COUNT; key++)
        if ((keys ^ app->keys_down) >> key & 1)
            app_step(app, keys >> key & 1 ? "key_down" : "key_up", json_new_text(key_names[key]));
    app->keys_down = keys;
}

void app_toggle_pause(App *app) {
    LiveRig *live_rig = session_hold(app->session);
    live_rig_pause(live_rig, !live_rig->paused);
    session_release(app->session);
}

void app_next_frame(App *app) {
    LiveRig *live_rig = session_hold(app->session);
    live_rig_pause(live_rig, true);
    live_rig_skip_frame(live_rig);
    session_release(app->session);
}
