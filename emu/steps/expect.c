/* Reading the state, and holding it against what a scenario expects. */
#include <math.h>
#include <string.h>

#include "core/firmware/settings.h"
#include "emu/state/state.h"
#include "emu/steps/step.h"
#include "io/json/read.h"

static const char *const tests[] = {"contains", "not", "min", "max", NULL};

static bool matches(Json *json, const cJSON *actual, const cJSON *expected);

static bool as_number(const cJSON *node, double *number) {
    int64_t milli;
    const char *rest = cJSON_IsString(node) ? text_read_milli(node->valuestring, &milli) : NULL;
    *number = rest ? (double)milli / 1000 : cJSON_GetNumberValue(node);
    return cJSON_IsNumber(node) || (rest && !*rest);
}

/* Names match in any case, numbers in or out of quotes, and true matches "on". */
static bool scalar_matches(Json *json, const cJSON *actual, const cJSON *expected) {
    double numbers[2];
    bool on[2];
    if (cJSON_IsNumber(actual) || cJSON_IsNumber(expected)) {
        if (as_number(actual, &numbers[0]) && as_number(expected, &numbers[1]))
            return fabs(numbers[0] - numbers[1]) < 0.0005;
    }
    const char *found = json_text(json, actual, "");
    const char *wanted = json_text(json, expected, "");
    return name_equal(found, wanted) ||
           (!cJSON_IsNumber(actual) && name_parse_switch(found, &on[0]) &&
            name_parse_switch(wanted, &on[1]) && on[0] == on[1]);
}

static bool contains(Json *json, const cJSON *actual, const cJSON *part) {
    if (cJSON_IsString(actual))
        return strstr(actual->valuestring, json_text(json, part, "")) != NULL;
    const cJSON *item;
    cJSON_ArrayForEach (item, actual) {
        if (matches(json, item, part))
            return true;
    }
    return false;
}

/* One member of an expected object: a test, or a key that the actual object must match. */
static bool member_matches(Json *json, const cJSON *actual, const cJSON *member) {
    enum { CONTAINS, NOT, MIN, MAX };
    const cJSON *own = cJSON_IsObject(actual) ? cJSON_GetObjectItem(actual, member->string) : NULL;
    int test = name_find(tests, member->string);
    if (own || (test == NONE && cJSON_IsObject(actual)))
        return own && matches(json, own, member);
    if (test == CONTAINS)
        return contains(json, actual, member);
    if (test == NOT)
        return !matches(json, actual, member);
    double numbers[2];
    if (test == NONE)
        return json_fail(json, member, "the tests are \"contains\", \"not\", \"min\" and \"max\"");
    if (!as_number(member, &numbers[1]))
        return json_fail(json, member, "this must be a number");
    return as_number(actual, &numbers[0]) &&
           (test == MIN ? numbers[0] >= numbers[1] : numbers[0] <= numbers[1]);
}

static bool matches(Json *json, const cJSON *actual, const cJSON *expected) {
    if (cJSON_IsObject(expected)) {
        bool all = expected->child || (cJSON_IsObject(actual) && !actual->child);
        for (const cJSON *member = expected->child; member; member = member->next)
            all &= member_matches(json, actual, member);
        return all;
    }
    if (cJSON_IsArray(expected)) {
        const cJSON *found = actual->child;
        const cJSON *wanted = expected->child;
        for (; found && wanted && matches(json, found, wanted); found = found->next)
            wanted = wanted->next;
        return cJSON_IsArray(actual) && !found && !wanted;
    }
    if (cJSON_IsNull(expected) || cJSON_IsNull(actual))
        return cJSON_IsNull(expected) && cJSON_IsNull(actual);
    return !cJSON_IsObject(actual) && !cJSON_IsArray(actual) &&
           scalar_matches(json, actual, expected);
}

/* A setting may be spelt in any way that a rig file takes: 6500 for "6500K". */
static bool setting_matches(Step *step, const cJSON *expected) {
    static const char prefix[] = "settings.";
    const Board *board = &step->rig->board;
    Error error;
    int setting;
    int value;
    return !expected->child && (cJSON_IsString(expected) || cJSON_IsNumber(expected)) &&
           strncmp(expected->string, prefix, strlen(prefix)) == 0 &&
           spec_find_setting(board->spec, expected->string + strlen(prefix), &setting, &error) &&
           setting_parse(&board->spec->settings[setting], json_text(step->json, expected, ""),
                         &value, &error) &&
           value == settings_get(board, setting);
}

static void expect_one(Step *step, const cJSON *expected) {
    Error error;
    cJSON *actual = state_get(step->rig, expected->string, &error);
    if (!actual) {
        json_fail(step->json, expected, "%s", error.message);
    } else if (!matches(step->json, actual, expected) && !setting_matches(step, expected)) {
        char *wanted = json_print_line(expected);
        char *found = json_print_line(actual);
        json_fail(step->json, expected, "the state differs\n  expected: %.200s\n  actual:   %.600s",
                  wanted, found);
        memory_free(wanted);
        memory_free(found);
    }
    json_delete(actual);
}

static void begin_expect(Step *step) {
    const cJSON *object = json_map(step->json, step->argument);
    if (object && !object->child)
        json_fail(step->json, object, "this expects nothing");
    const cJSON *expected;
    cJSON_ArrayForEach (expected, object)
        expect_one(step, expected);
}

static void begin_get(Step *step) {
    Error error;
    step->value = state_get(step->rig, json_text(step->json, step->argument, ""), &error);
    if (!step->value)
        json_fail(step->json, step->argument, "%s", error.message);
}

const StepKind expect_step = {
    .name = "expect", .keys = JSON_KEYS("expect"), .only_looks = true, .begin = begin_expect};
const StepKind get_step = {
    .name = "get", .keys = JSON_KEYS("get"), .only_looks = true, .begin = begin_get};
