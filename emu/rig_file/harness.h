/* The rig key "harness": from a panel's pin to a board's.
 *
 *     {"8": "J3.33", "9": "open", "10": "advised", "made_for": "other-panel.json"}
 *
 * "made_for" first lays every numbered pin as the cable for that other panel has it. In the place
 * of the whole object, "advised" puts every wire back.
 */
#pragma once

#include "emu/rig/config.h"
#include "io/json/json.h"

/* Changes the wires that the node, which may be NULL, names. A failure changes nothing. The config
 * needs its board, panel and wiring. */
void rig_read_harness(Json *json, const cJSON *node, RigConfig *config);
cJSON *rig_harness_to_json(const RigConfig *config);
