/* What findings come to. "ok" is said only of what was checked. */
#pragma once

#include "emu/diagnosis/findings.h"

/* The best first. */
typedef enum {
    VERDICT_OK,
    VERDICT_UNCHECKED, /* Nothing is known to be wrong, but a finding has a doubt. */
    VERDICT_FAULTY,    /* There is damage or an error. */
} Verdict;

extern const char *const verdict_names[];

Verdict verdict_of(const Findings *findings);
/* The first finding that makes the verdict what it is. NULL when that is ok. */
const Finding *verdict_reason(const Findings *findings);

typedef struct {
    char text[768];
} Sentence;

/* What follows "VERDICT: ". Of an unchecked set-up it says what would settle it, and `with_keys`
 * adds the rig keys that take those figures. */
Sentence verdict_sentence(const Findings *findings, bool with_keys);
/* Only the part that says what would settle it. */
Sentence verdict_doubts(const Findings *findings);

/* {"ok", "verdict", "findings"}, where "ok" means not faulty. */
cJSON *verdict_report(const Findings *findings);
