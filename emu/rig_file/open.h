/* From a rig's document to a running rig, whose settings last from one run to the next. */
#pragma once

#include "emu/rig/rig.h"
#include "io/json/json.h"

/* Reads the rig keys, and switches the DC supply on at time zero. Saved settings that cannot be
 * read are a failure. */
Rig *rig_open(Json *json, Error *error);

/* The same in parts: rig_read(), then rig_keep_settings() if they are to be kept, then rig_start().
 */
Rig *rig_read(Json *json, Error *error);
/* Loads what is saved there, if anything, and saves every change. After a failure the rig is as it
 * was. */
bool rig_keep_settings(Rig *rig, const char *path, Error *error);

/* Fails if the rig is made from that file, or shows it, so that no output replaces an input. */
bool rig_config_may_write(const RigConfig *config, const char *path, Error *error);
