/* Changes to the rig, and the way back from each.
 *
 * A change is an object of rig keys, each as the step of that name takes it; or {"rig": DOCUMENT}
 * for a whole new rig. It names jumpers and settings, so it outlasts the rig that it was made on.
 */
#include <string.h>

#include "emu/app/workbench.h"
#include "emu/diagnosis/check.h"
#include "emu/rig_file/write.h"
#include "io/json/read.h"

static void push(ChangeStack *stack, cJSON *change) {
    if (stack->count == UNDO_DEPTH) {
        json_delete(stack->of[0]);
        memmove(stack->of, stack->of + 1, sizeof stack->of - sizeof(cJSON *));
        stack->count--;
    }
    stack->of[stack->count++] = change;
}

static void empty(ChangeStack *stack) {
    while (stack->count)
        json_delete(stack->of[--stack->count]);
}

/* The slider of a sensor makes a change for each pixel that it moves. */
static bool moves_same_sensor(const cJSON *one, const cJSON *other) {
    const cJSON *sensors = json_get(one, "sensors");
    return sensors && json_get(json_get(other, "sensors"), sensors->child->string);
}

void app_remember(App *app, cJSON *way_back) {
    ChangeStack *undo = &app->history.undo;
    empty(&app->history.redo);
    if (undo->count && moves_same_sensor(way_back, undo->of[undo->count - 1]))
        json_delete(way_back);
    else
        push(undo, way_back);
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

/* What a part of a change would replace. Most steps leave alone the members that they do not name.
 */
static cJSON *replaced_by(const cJSON *part, const Rig *rig) {
    bool settings = strcmp(part->string, "settings") == 0;
    cJSON *whole = settings ? object_of("settings", rig_settings_to_json(rig, SETTINGS_ALL))
                            : describe_rig(rig);
    const cJSON *present = json_get(whole, part->string);
    bool by_member = cJSON_IsObject(part) && strcmp(part->string, "cable") != 0;
    cJSON *replaced = by_member ? json_new_object() : json_copy(present);
    const char *unnamed = strcmp(part->string, "harness") == 0 ? "advised" : "none";
    for (const cJSON *member = by_member ? part->child : NULL; member; member = member->next) {
        const cJSON *value = json_get(present, member->string);
        json_add(replaced, member->string, value ? json_copy(value) : json_new_text(unnamed));
    }
    json_delete(whole);
    return replaced;
}

/* Gives the way back, or NULL if nothing was changed. */
static cJSON *take_steps(App *app, const cJSON *change, Pace pace) {
    LiveRig *live_rig = session_hold(app->session);
    const Rig *rig = live_rig->rig;
    const JumperSet *now = &rig->config.wiring.jumpers, before = *now;
    cJSON *way_back = json_new_object();
    for (const cJSON *part = change->child; part; part = part->next) {
        bool jumpers = strcmp(part->string, "jumpers") == 0;
        cJSON *replaced = jumpers ? NULL : replaced_by(part, rig);
        if (!app_apply(app, live_rig, part->string, json_copy(part))) {
            json_delete(replaced);
            break;
        }
        json_add(way_back, part->string,
                 jumpers ? jumper_changes(rig->config.spec, now, &before) : replaced);
    }
    if ((json_get(way_back, "jumpers") || json_get(way_back, "settings")) &&
        needs_restart(rig, &before))
        app_apply(app, live_rig, "power", json_new_text("cycle"));
    if (way_back->child && pace == AT_ONCE)
        live_rig_skip_until_settled(live_rig);
    session_release(app->session);
    if (way_back->child)
        return way_back;
    json_delete(way_back);
    return NULL;
}

void app_change(App *app, cJSON *change, Pace pace) {
    cJSON *way_back = take_steps(app, change, pace);
    json_delete(change);
    if (way_back)
        app_remember(app, way_back);
}

void app_change_for_good(App *app, cJSON *change) {
    json_delete(take_steps(app, change, AT_ONCE));
    json_delete(change);
}

/* A change that fails, as when its file has gone, stays where it is. */
static void travel(App *app, ChangeStack *from, ChangeStack *to) {
    if (!from->count)
        return;
    const cJSON *change = from->of[from->count - 1];
    const cJSON *rig = json_get(change, "rig");
    cJSON *way_back = rig ? app_return_to(app, rig) : take_steps(app, change, AT_ONCE);
    if (!way_back)
        return;
    json_delete(from->of[--from->count]);
    push(to, way_back);
}

void app_undo(App *app) {
    travel(app, &app->history.undo, &app->history.redo);
}

void app_redo(App *app) {
    travel(app, &app->history.redo, &app->history.undo);
}

/* The board keeps its own settings, and add-ons come and go as those need them. */
static cJSON *describe_what_quitting_loses(App *app) {
    return app_describe_without(app, JSON_KEYS("settings", "nvram", "accessories"));
}

void app_mark_saved(App *app) {
    json_delete(app->history.saved);
    app->history.saved = describe_what_quitting_loses(app);
}

bool app_has_changes(App *app) {
    cJSON *present = describe_what_quitting_loses(app);
    bool same = cJSON_Compare(present, app->history.saved, true);
    json_delete(present);
    return !same;
}

void history_free(History *history) {
    empty(&history->undo);
    empty(&history->redo);
    json_delete(history->saved);
}
