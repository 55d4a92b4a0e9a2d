#include "core/base/names.h"

#include <string.h>

enum { LONGEST_COMPARED = 63 };

static int fold(char character) {
    if (character == '-' || character == ' ')
        return '_';
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

static const char *skip_blanks(const char *text) {
    while (*text == ' ')
        text++;
    return text;
}

bool name_equal(const char *a, const char *b) {
    for (a = skip_blanks(a), b = skip_blanks(b); *a && (*a == *b || fold(*a) == fold(*b)); a++)
        b++;
    return !*skip_blanks(a) && !*skip_blanks(b);
}

int name_find(const char *const *names, const char *name) {
    for (int i = 0; names[i]; i++) {
        if (name_equal(names[i], name))
            return i;
    }
    return NONE;
}

int name_distance(const char *a, const char *b) {
    int a_length = (int)strnlen(a, LONGEST_COMPARED);
    int b_length = (int)strnlen(b, LONGEST_COMPARED);
    uint8_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (uint8_t)(i + j);
                continue;
            }
            int best = cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1]));
            best = min_int(best, min_int(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1]))
                best = min_int(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_length][b_length];
}

void name_hint_add(NameHint *hint, const char *candidate) {
    int distance = name_distance(hint->given, candidate);
    if (!hint->nearest || distance < hint->nearest_distance) {
        hint->nearest = candidate;
        hint->nearest_distance = distance;
    }
    if (hint->count < COUNT_OF(hint->first))
        hint->first[hint->count] = candidate;
    hint->count++;
}

bool name_hint_fail(const NameHint *hint, const char *what, Error *error) {
    Text text = TEXT_IN(error->message);
    text_add(&text, "unknown %s '%.80s'", what, hint->given);
    int length = (int)strnlen(hint->given, LONGEST_COMPARED);
    if (hint->nearest && length > 3 && hint->nearest_distance <= (length + 1) / 3) {
        text_add(&text, "; did you mean '%s'?", hint->nearest);
        return false;
    }
    int shown = min_int(hint->count, COUNT_OF(hint->first));
    for (int i = 0; i < shown; i++) {
        const char *joint = i == 0 ? "; use " : i == hint->count - 1 ? " or " : ", ";
        text_add(&text, "%s%s", joint, hint->first[i]);
    }
    if (shown < hint->count)
        text_add(&text, " or one of %d more", hint->count - shown);
    return false;
}

bool name_parse(const char *const *names, const char *name, const char *what, int *index,
                Error *error) {
    int found = name_find(names, name);
    if (found != NONE) {
        *index = found;
        return true;
    }
    NameHint hint = {.given = name};
    for (int i = 0; names[i]; i++)
        name_hint_add(&hint, names[i]);
    return name_hint_fail(&hint, what, error);
}

bool name_parse_switch(const char *name, bool *on) {
    static const char *const words[] = {"off", "on", "false", "true", "no", "yes", "0", "1", NULL};
    int index = name_find(words, name);
    if (index != NONE)
        *on = index % 2;
    return index != NONE;
}
