/* Reading the state, and holding it against what a scenario expects. */
#include <string.h>

#include "emu/state/state.h"
#include "emu/steps/matching.h"
#include "emu/steps/step.h"
#include "io/json/read.h"

/* What changes with time alone is looked at every millisecond, or this often in a long wait. */
enum { MOST_LOOKS = 10000 };

static bool is_under(const char *path, const char *branch) {
    char first[32];
    TEXT_FORMAT(first, "%.*s", (int)strcspn(path, "."), path);
    return name_equal(first, branch);
}

/* The traffic is the stepper's own, and no part of the rig's state. */
static cJSON *look_up(const Step *step, const char *path, Error *error) {
    if (!is_under(path, "traffic"))
        return state_get(step->rig, path, error);
    cJSON *tree = json_new_object();
    json_add(tree, "traffic", traffic_log_to_json(&step->stepper->traffic, step->rig->config.spec));
    cJSON *value = json_copy(state_descend(tree, path, error));
    json_delete(tree);
    return value;
}

/* False, with the reason, when the state is not so. */
static bool holds(const Step *step, const cJSON *expected, Error *error) {
    cJSON *actual = look_up(step, expected->string, error);
    bool matched = actual && expectation_matches(step->rig, step->json, actual, expected);
    if (actual && !matched) {
        char *wanted = json_print_line(expected);
        char *found = json_print_line(actual);
        error_set(error, "the state %s\n  expected: %.200s\n  actual:   %.600s",
                  step->await == AWAIT_EXPECTED ? "still differs when the time is up" : "differs",
                  wanted, found);
        memory_free(wanted);
        memory_free(found);
    }
    json_delete(actual);
    return matched;
}

bool step_expectation_holds(const Step *step) {
    Error ignored;
    const cJSON *expected = step->argument->child;
    while (expected && holds(step, expected, &ignored))
        expected = expected->next;
    return !expected || step->json->failed;
}

static void vet(Step *step, const cJSON *expected) {
    Error error;
    cJSON *actual = look_up(step, expected->string, &error);
    if (!expectation_vet(step->rig, step->json, actual, expected))
        json_fail(step->json, expected, "%s", error.message);
    json_delete(actual);
}

static void begin_expect(Step *step) {
    const cJSON *object = json_map(step->json, step->argument);
    if (object && !object->child)
        json_fail(step->json, object, "this expects nothing");
    Duration within = step_read_duration(step, json_get(step->node, "within"), 0);
    step->deadline = step->until + within;
    step->await = within > 0 ? AWAIT_EXPECTED : AWAIT_NOTHING;
    const cJSON *expected;
    cJSON_ArrayForEach (expected, object) {
        const char *path = expected->string;
        if (within > 0 || expectation_negates(expected))
            vet(step, expected);
        if (is_under(path, "") || is_under(path, "time_ms") || is_under(path, "timing"))
            step->look_interval = (within / MOST_LOOKS / MILLISECOND + 1) * MILLISECOND;
    }
}

static void finish_expect(Step *step) {
    Error error;
    const cJSON *expected;
    cJSON_ArrayForEach (expected, step->argument) {
        if (!holds(step, expected, &error))
            json_fail(step->json, expected, "%s", error.message);
    }
}

static void begin_get(Step *step) {
    Error error;
    step->value = look_up(step, json_text(step->json, step->argument, ""), &error);
    if (!step->value)
        json_fail(step->json, step->argument, "%s", error.message);
}

const StepKind expect_step = {.name = "expect",
                              .keys = JSON_KEYS("expect", "within"),
                              .only_looks = true,
                              .begin = begin_expect,
                              .finish = finish_expect};
const StepKind get_step = {
    .name = "get", .keys = JSON_KEYS("get"), .only_looks = true, .begin = begin_get};
