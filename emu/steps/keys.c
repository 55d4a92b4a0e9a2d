/* The keypad and the remote. */
#include "emu/steps/step.h"
#include "io/json/read.h"

#define USUAL_HOLD (100 * MILLISECOND)

static void set_key(Step *step, bool down) {
    Key key = (Key)json_enum(step->json, step->argument, key_names, "key", 0);
    if (!step->json->failed)
        keypad_set(&step->rig->board, key, down);
}

static void begin_press(Step *step) {
    step->until += step_read_duration(step, json_get(step->node, "hold"), USUAL_HOLD);
    set_key(step, true);
}

static void hold_key(Step *step) {
    set_key(step, true);
}

static void release_key(Step *step) {
    set_key(step, false);
}

static void begin_remote(Step *step) {
    const BoardSpec *spec = step->rig->config.spec;
    NameHint hint = {.given = json_text(step->json, step->argument, "")};
    for (int i = 0; i < spec->controls.remote_key_count; i++) {
        if (name_equal(spec->controls.remote[i].name, hint.given)) {
            keypad_remote(&step->rig->board, i);
            return;
        }
        name_hint_add(&hint, spec->controls.remote[i].name);
    }
    Error error;
    name_hint_fail(&hint, "remote key", &error);
    json_fail(step->json, step->argument, "on the %s: %s", spec->title, error.message);
}

const StepKind press_step = {.name = "press",
                             .keys = JSON_KEYS("press", "hold"),
                             .begin = begin_press,
                             .finish = release_key};
const StepKind key_down_step = {
    .name = "key_down", .keys = JSON_KEYS("key_down"), .begin = hold_key};
const StepKind key_up_step = {.name = "key_up", .keys = JSON_KEYS("key_up"), .begin = release_key};
const StepKind remote_step = {.name = "remote", .keys = JSON_KEYS("remote"), .begin = begin_remote};
