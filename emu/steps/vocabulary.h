/* What the state could ever hold, beside what it holds now: its keys, and the values of those that
 * have a known set. An expectation under "not" that names anything else could never fail.
 *
 * In a path here, any index stands for every item of its list.
 */
#pragma once

#include "emu/rig/rig.h"
#include "io/json/tree.h"

/* A tree with the shape of each part of the state that comes and goes. The caller deletes it. */
cJSON *vocabulary_specimen(void);
/* Its part under one key or index, or NULL. `path` is where `specimen`, which may be NULL, is. */
const cJSON *specimen_member(const Rig *rig, const char *path, const cJSON *specimen,
                             const char *key);

typedef enum { WORD_UNCHECKED, WORD_KNOWN, WORD_UNKNOWN } WordVerdict;

/* Whether the value at `path` could be this word, or with `in_part` contain it. */
WordVerdict vocabulary_judge(const Rig *rig, const char *path, const char *word, bool in_part,
                             Error *error);
/* Adds the state's own spelling of a value that a rig file would take: "6500K" for "6500", "3V3"
 * for "3.3V". False where there is none. */
bool vocabulary_respell(Text *text, const Rig *rig, const char *path, const char *word);
bool vocabulary_allows_null(const char *path);

/* In any case, and with "true" for "on". */
bool words_match(const char *a, const char *b);
