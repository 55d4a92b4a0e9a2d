/* A survey as a board file, which extends the model that it was taken by.
 *
 * The file holds what was measured even where the model agrees, so that it stays true when an
 * assumption changes. A fact that a board file cannot hold is left out: whatever is written loads.
 */
#pragma once

#include "emu/remote/probe/survey.h"

/* `base` is the model's name or path. */
bool survey_save(const Survey *survey, const char *base, const char *path, Error *error);
