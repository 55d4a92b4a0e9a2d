/* Advice, saved as a rig file. */
#pragma once

#include "emu/diagnosis/findings.h"
#include "io/json/json.h"

/* `json` and `config` are the rig that the advice was asked for. Paths in the file are relative to
 * it. */
bool advised_rig_save(Json *json, const RigConfig *config, const Findings *advice, const char *path,
                      Error *error);
