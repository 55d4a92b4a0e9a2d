/* A scenario's "matrix", which runs it once for each of several sets of values.
 *
 *     "matrix": {"board": ["hsp-1920", "svh-1920"], "mode": ["720p60", "1080i50"]}
 *     "matrix": [{"board": "hsp-1920", "port": "hdmi1"}, {"board": "svh-1920", "port": "dvi"}]
 *
 * The first form gives every combination, and the second just those listed. {NAME} in any of the
 * document's texts or keys stands for the value, and a name that is a rig key also sets that key.
 */
#pragma once

#include "io/json/json.h"

enum { MAX_VARIANTS = 1000 };

/* 1 without a matrix. A failure sticks in the document. */
int matrix_count(Json *json);
/* Makes the document the variant of that number, and adds "board=hsp-1920, mode=720p60" to `label`.
 */
void matrix_apply(Json *json, int number, Text *label);
