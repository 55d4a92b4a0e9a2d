/* Names as people type them: in any case, with '-', '_' and ' ' alike, with blanks around
 * them, and sometimes misspelt.
 *
 * A list of names ends with NULL, and a name's index is its enum value.
 */
#pragma once

#include "core/base/error.h"
#include "core/base/text.h"

bool name_equal(const char *a, const char *b);
/* The index of `name`, or NONE. */
int name_find(const char *const *names, const char *name);
/* Edits that turn one name into the other; swapping two neighbours is one edit. */
int name_distance(const char *a, const char *b);

/* Gathers the names that would have been right, for a message about one that was not. */
typedef struct {
    const char *given;
    const char *nearest;
    int nearest_distance;
    const char *first[12];
    int count;
} NameHint;

void name_hint_add(NameHint *hint, const char *candidate);
/* Sets "unknown WHAT 'GIVEN'", with a near name or the choices. Returns false. */
bool name_hint_fail(const NameHint *hint, const char *what, Error *error);

/* name_find() that explains a miss. */
bool name_parse(const char *const *names, const char *name, const char *what, int *index,
                Error *error);
/* on, true, yes and 1, or their opposites. */
bool name_parse_switch(const char *name, bool *on);
