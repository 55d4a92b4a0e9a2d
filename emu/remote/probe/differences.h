/* A survey held against a model: the one that it was taken by, or one that has learnt from it. */
#pragma once

#include "emu/remote/probe/survey.h"
#include "io/json/tree.h"

/* A list of {"command", "difference", "sent", "board", "model"}. */
cJSON *survey_differences(const Survey *survey, Rig *model);
/* By command, what was measured, whether or not it differs: "reply", "range", "default" and
 * "per_mode". */
cJSON *survey_measurements(const Survey *survey);
