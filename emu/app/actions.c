/* What the user does to the rig. Each change is a step, so it is recorded like any other. */
#include <string.h>

#include "core/firmware/settings.h"
#include "emu/app/workbench.h"
#include "emu/diagnosis/check.h"
#include "emu/rig_file/write.h"

enum { MESSAGE_MS = 5000 };

void app_say(App *app, const char *format, ...) {
    app->message = (Message){.until_ms = SDL_GetTicks64() + MESSAGE_MS};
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

static bool apply(App *app, LiveRig *live_rig, const char *name, cJSON *argument) {
    Error error;
    bool ok = live_rig_apply(live_rig, object_of(name, argument), &error);
    if (!ok)
        drop_place(&error, "step");
    return app_report(app, ok, &error);
}

bool app_step(App *app, const char *name, cJSON *argument) {
    bool ok = apply(app, session_hold(app->session), name, argument);
    session_release(app->session);
    return ok;
}

bool app_step_at_once(App *app, const char *name, cJSON *argument) {
    LiveRig *live_rig = session_hold(app->session);
    bool ok = apply(app, live_rig, name, argument);
    if (ok)
        live_rig_skip_until_settled(live_rig);
    session_release(app->session);
    return ok;
}

static bool needs_restart(const Rig *rig, const JumperSet *before) {
    const BoardSpec *spec = rig->config.spec;
    bool needed = false;
    for (int j = 0; j < spec->jumper_count; j++)
        needed |= spec->jumpers[j].switch_count &&
                  before->state[j] != rig->config.wiring.jumpers.state[j];
    Findings findings = check_rig(rig);
    for (int i = 0; i < findings.count; i++)
        needed |= strcmp(findings.of[i].concern->code, "restart-needed") == 0;
    findings_free(&findings);
    return needed && rig->board.power.supplied;
}

/* Gives the change that would reverse it. */
static JumperChange make_change(App *app, const JumperChange *change) {
    LiveRig *live_rig = session_hold(app->session);
    const Rig *rig = live_rig->rig;
    const BoardSpec *spec = rig->config.spec;
    JumperChange reverse = {rig->config.wiring.jumpers, change->settings};
    for (int i = 0; i < reverse.settings.count; i++)
        reverse.settings.of[i].value = settings_get(&rig->board, reverse.settings.of[i].setting);

    if (memcmp(&change->jumpers, &reverse.jumpers, sizeof reverse.jumpers) != 0)
        apply(app, live_rig, "jumpers", jumper_changes(spec, &reverse.jumpers, &change->jumpers));
    if (change->settings.count)
        apply(app, live_rig, "settings", settings_to_json(spec, &change->settings));
    if (needs_restart(rig, &reverse.jumpers))
        apply(app, live_rig, "power", json_new_text("cycle"));
    live_rig_skip_until_settled(live_rig);
    session_release(app->session);
    return reverse;
}

void app_change_jumpers(App *app, const JumperChange *change) {
    if (app->undo_count == UNDO_DEPTH)
        memmove(app->undo, app->undo + 1, (size_t)--app->undo_count * sizeof *app->undo);
    app->undo[app->undo_count++] = make_change(app, change);
}

void app_set_jumper(App *app, int jumper, int state) {
    JumperChange change = {.jumpers = app_setup(app)->wiring.jumpers};
    if (change.jumpers.state[jumper] == state)
        return;
    change.jumpers.state[jumper] = state;
    app_change_jumpers(app, &change);
}

void app_apply_fix(App *app, const Finding *finding) {
    app_change_jumpers(app, &(JumperChange){finding->fix, finding->fix_settings});
}

void app_follow_advice(App *app) {
    const Setup *advised = &app->glance.advised;
    JumperChange change = {.jumpers = advised->wiring.jumpers};
    for (int i = 0; i < advised->settings.count; i++)
        if (advised->settings.of[i].value != app_setup(app)->settings.of[i].value)
            change.settings.of[change.settings.count++] = advised->settings.of[i];
    app_change_jumpers(app, &change);
}

void app_undo(App *app) {
    if (app->undo_count)
        make_change(app, &app->undo[--app->undo_count]);
}

static bool change_input(App *app, int port, cJSON *input) {
    return app_step_at_once(app, "inputs", object_of(app->glance.spec->ports[port].name, input));
}

bool app_set_input(App *app, int port, const char *key, const char *value) {
    const PortGlance *present = &app->glance.ports[port];
    cJSON *input = object_of(key, json_new_text(value));
    if (strcmp(key, "source") == 0 && present->mode_named)
        json_add_text(input, "mode", present->mode.name);
    return change_input(app, port, input);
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
    app_step(app, "inputs", object_of(name, input));
}

void app_select_port(App *app, int port) {
    const BoardSpec *spec = app->glance.spec;
    SettingList list = {{{spec_role(spec, ROLE_INPUT), spec_input_choice(spec, port)}}, 1};
    if (list.of[0].setting != NONE && list.of[0].value != NONE)
        app_step_at_once(app, "settings", settings_to_json(spec, &list));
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
