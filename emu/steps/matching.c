#include "emu/steps/matching.h"

#include <math.h>
#include <string.h>

#include "emu/steps/vocabulary.h"
#include "io/json/read.h"

typedef enum { TEST_CONTAINS, TEST_NOT, TEST_MIN, TEST_MAX } Test;

static const char *const tests[] = {"contains", "not", "min", "max", NULL};

/* A place in the state. */
typedef struct {
    const Rig *rig;
    Json *json;
    char path[160];
    const cJSON *actual;   /* These two may be NULL while an expectation is vetted. */
    const cJSON *specimen; /* See vocabulary.h. */
    bool negated;
} Place;

static Place place_within(const Place *place, const char *key, const cJSON *actual) {
    Place inner = *place;
    TEXT_FORMAT(inner.path, "%s%s%s", place->path, *place->path ? "." : "", key);
    inner.actual = actual;
    inner.specimen = specimen_member(place->rig, place->path, place->specimen, key);
    return inner;
}

/* Null too, unlike json_get(). */
static const cJSON *own_member(const cJSON *object, const char *key) {
    const cJSON *member = object && cJSON_IsObject(object) ? object->child : NULL;
    while (member && !name_equal(member->string, key))
        member = member->next;
    return member;
}

static bool as_number(const cJSON *node, double *number) {
    int64_t milli;
    const char *rest = cJSON_IsString(node) ? text_read_milli(node->valuestring, &milli) : NULL;
    *number = rest ? (double)milli / 1000 : cJSON_GetNumberValue(node);
    return cJSON_IsNumber(node) || (rest && !*rest);
}

static bool is_scalar(const cJSON *node) {
    return !cJSON_IsObject(node) && !cJSON_IsArray(node);
}

static bool matches(const Place *place, const cJSON *expected);

/* Names match in any case, numbers in or out of quotes, and true matches "on". */
static bool scalar_matches(const Place *place, const cJSON *expected) {
    const cJSON *actual = place->actual;
    double numbers[2];
    if ((cJSON_IsNumber(actual) || cJSON_IsNumber(expected)) && as_number(actual, &numbers[0]) &&
        as_number(expected, &numbers[1]))
        return fabs(numbers[0] - numbers[1]) < 0.0005;
    char number[32], spelling[256];
    Text text = TEXT_IN(number);
    if (cJSON_IsNumber(actual))
        text_add_milli(&text, llround(actual->valuedouble * 1000));
    const char *found = cJSON_IsNumber(actual) ? number : json_text(place->json, actual, "");
    const char *wanted = json_text(place->json, expected, "");
    if (!cJSON_IsNumber(actual) && words_match(found, wanted))
        return true;
    text = TEXT_IN(spelling);
    return vocabulary_respell(&text, place->rig, place->path, wanted) &&
           name_equal(found, spelling);
}

static bool contains(const Place *place, const cJSON *part) {
    if (cJSON_IsString(place->actual))
        return strstr(place->actual->valuestring, json_text(place->json, part, "")) != NULL;
    for (const cJSON *item = place->actual->child; item; item = item->next) {
        Place inner = place_within(place, item->string ? item->string : "0", item);
        if (matches(&inner, part))
            return true;
    }
    return false;
}

static bool fail_on_unknown_test(Json *json, const cJSON *member) {
    return json_fail(json, member, "the tests are \"contains\", \"not\", \"min\" and \"max\"");
}

/* One member of an expected object: a test, or a key that the actual object must match. */
static bool member_matches(const Place *place, const cJSON *member) {
    const cJSON *own = own_member(place->actual, member->string);
    int test = name_find(tests, member->string);
    if (own) {
        Place inner = place_within(place, member->string, own);
        return matches(&inner, member);
    }
    if (test == NONE)
        return !cJSON_IsObject(place->actual) && !cJSON_IsNull(place->actual) &&
               fail_on_unknown_test(place->json, member);
    if (test == TEST_CONTAINS)
        return contains(place, member);
    if (test == TEST_NOT)
        return !matches(place, member);
    double numbers[2];
    if (!as_number(member, &numbers[1]))
        return json_fail(place->json, member, "this must be a number");
    return as_number(place->actual, &numbers[0]) &&
           (test == TEST_MIN ? numbers[0] >= numbers[1] : numbers[0] <= numbers[1]);
}

static bool matches(const Place *place, const cJSON *expected) {
    const cJSON *actual = place->actual;
    if (cJSON_IsObject(expected)) {
        bool all = expected->child || (cJSON_IsObject(actual) && !actual->child);
        for (const cJSON *member = expected->child; member; member = member->next)
            all &= member_matches(place, member);
        return all;
    }
    if (cJSON_IsArray(expected)) {
        Place item = place_within(place, "0", actual->child);
        const cJSON *wanted = expected->child;
        for (; item.actual && wanted && matches(&item, wanted); item.actual = item.actual->next)
            wanted = wanted->next;
        return cJSON_IsArray(actual) && !item.actual && !wanted;
    }
    if (cJSON_IsNull(expected) || cJSON_IsNull(actual))
        return cJSON_IsNull(expected) && cJSON_IsNull(actual);
    return is_scalar(actual) && scalar_matches(place, expected);
}

bool expectation_matches(const Rig *rig, Json *json, const cJSON *actual, const cJSON *expected) {
    Place place = {rig, json, .actual = actual};
    TEXT_FORMAT(place.path, "%s", expected->string);
    return matches(&place, expected);
}

/* What the place holds when it holds anything. Where nothing says, it is text. */
static const cJSON *sample_at(const Place *place) {
    return place->actual && !cJSON_IsNull(place->actual) ? place->actual : place->specimen;
}

static const char *kind_of(const cJSON *sample) {
    return cJSON_IsObject(sample)   ? "an object"
           : cJSON_IsArray(sample)  ? "a list"
           : cJSON_IsNumber(sample) ? "a number"
           : cJSON_IsBool(sample)   ? "true or false"
                                    : "text";
}

static void refuse(const Place *place, const cJSON *node, const char *reason) {
    if (place->negated)
        json_fail(place->json, node, "%s; under \"not\", this test could never fail", reason);
}

static void refuse_kind(const Place *place, const cJSON *node) {
    Error error;
    error_set(&error, "the state has %s here", kind_of(sample_at(place)));
    refuse(place, node, error.message);
}

static void vet_scalar(const Place *place, const cJSON *expected, bool in_part) {
    const cJSON *sample = sample_at(place);
    if (!place->negated)
        return;
    if (cJSON_IsNull(expected) || !is_scalar(expected) || !is_scalar(sample)) {
        if (in_part || !cJSON_IsNull(expected) || !vocabulary_allows_null(place->path))
            refuse_kind(place, expected);
        return;
    }
    Error error;
    double number;
    bool on;
    const char *word = json_text(place->json, expected, "");
    WordVerdict verdict = vocabulary_judge(place->rig, place->path, word, in_part, &error);
    if (verdict == WORD_UNKNOWN)
        refuse(place, expected, error.message);
    else if (verdict == WORD_UNCHECKED &&
             ((cJSON_IsNumber(sample) && (in_part || !as_number(expected, &number))) ||
              (cJSON_IsBool(sample) && (in_part || !name_parse_switch(word, &on)))))
        refuse_kind(place, expected);
}

static void vet(const Place *place, const cJSON *expected);

static Place first_item(const Place *place) {
    const cJSON *item = place->actual ? place->actual->child : NULL;
    return place_within(place, item && item->string ? item->string : "0", item);
}

static void vet_key(const Place *place, const cJSON *member) {
    Place inner = place_within(place, member->string, own_member(place->actual, member->string));
    if (inner.actual || inner.specimen) {
        vet(&inner, member);
        return;
    }
    NameHint hint = {.given = member->string};
    for (const cJSON *key = sample_at(place)->child; key; key = key->next)
        name_hint_add(&hint, key->string);
    Error error;
    name_hint_fail(&hint, "key of the state", &error);
    refuse(place, member, error.message);
}

static void vet_member(const Place *place, const cJSON *member) {
    const cJSON *sample = sample_at(place);
    int test = own_member(sample, member->string) ? NONE : name_find(tests, member->string);
    Place inner = *place;
    Error ignored;
    if (test == NONE && cJSON_IsObject(sample)) {
        vet_key(place, member);
    } else if (test == NONE) {
        fail_on_unknown_test(place->json, member);
    } else if (test == TEST_NOT) {
        inner.negated = true;
        vet(&inner, member);
    } else if (test == TEST_CONTAINS && is_scalar(sample)) {
        vet_scalar(place, member, true);
    } else if (test == TEST_CONTAINS) {
        /* An object's members are of many kinds, but for these few. */
        inner = first_item(place);
        if (cJSON_IsArray(sample) || name_equal(place->path, "leds"))
            vet(&inner, member);
    } else if (!is_scalar(sample) || cJSON_IsBool(sample) ||
               (!cJSON_IsNumber(sample) && !strstr(place->path, "settings.") &&
                vocabulary_judge(place->rig, place->path, "2", false, &ignored) == WORD_UNKNOWN)) {
        refuse_kind(place, member);
    }
}

static void vet(const Place *place, const cJSON *expected) {
    if (cJSON_IsObject(expected)) {
        if (!expected->child)
            refuse(place, expected, "this matches nothing");
        for (const cJSON *member = expected->child; member; member = member->next)
            vet_member(place, member);
    } else if (cJSON_IsArray(expected) && cJSON_IsArray(sample_at(place))) {
        Place item = first_item(place);
        for (const cJSON *wanted = expected->child; wanted; wanted = wanted->next)
            vet(&item, wanted);
    } else {
        vet_scalar(place, expected, false);
    }
}

bool expectation_negates(const cJSON *expected) {
    for (const cJSON *part = expected->child; part; part = part->next) {
        if ((part->string && name_equal(part->string, tests[TEST_NOT])) ||
            expectation_negates(part))
            return true;
    }
    return false;
}

bool expectation_vet(const Rig *rig, Json *json, const cJSON *actual, const cJSON *expected) {
    cJSON *specimen = vocabulary_specimen();
    Place place = {rig, json, .specimen = specimen};
    for (const char *rest = expected->string; *rest;) {
        /* A switch's name has a dot of its own. */
        bool whole = json_get(place.specimen, "*") && strstr(place.path, "fix");
        size_t length = whole ? strlen(rest) : strcspn(rest, ".");
        char key[96];
        TEXT_FORMAT(key, "%.*s", (int)length, rest);
        place = place_within(&place, key, NULL);
        rest += length + (rest[length] == '.');
    }
    place.actual = actual;
    bool possible = actual || place.specimen;
    if (possible && expectation_negates(expected))
        vet(&place, expected);
    json_delete(specimen);
    return possible;
}
