/* The passing of time. `skip` and `speed` mean more only to a live rig, whose clock has a pace. */
#include "emu/steps/step.h"
#include "io/json/read.h"

enum { FASTEST = 10000 * SPEED_REAL };

static void begin_wait(Step *step) {
    if (name_equal(json_text(step->json, step->argument, ""), "settled"))
        step->await = AWAIT_SETTLED;
    else
        step->until += step_read_duration(step, step->argument, 0);
}

bool speed_parse(const char *words, int *speed) {
    int64_t factor = 0;
    const char *rest = text_read_milli(words, &factor);
    bool is_factor = rest && (!*rest || name_equal(rest, "x")) && factor >= 0 && factor <= FASTEST;
    *speed = !is_factor ? SPEED_MAX : factor ? (int)factor : SPEED_STOPPED;
    return is_factor || name_equal(words, "max");
}

static void begin_speed(Step *step) {
    if (!speed_parse(json_text(step->json, step->argument, ""), &step->speed))
        json_fail(step->json, step->argument,
                  "a speed is 0, a factor from 0.001 to 10000, or \"max\"");
}

const StepKind wait_step = {.name = "wait", .keys = JSON_KEYS("wait"), .begin = begin_wait};
const StepKind skip_step = {.name = "skip", .keys = JSON_KEYS("skip"), .begin = begin_wait};
const StepKind speed_step = {
    .name = "speed", .keys = JSON_KEYS("speed"), .only_looks = true, .begin = begin_speed};
