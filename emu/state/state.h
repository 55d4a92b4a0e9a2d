/* The rig's state as a JSON tree, for `expect`, `get` and whoever else wants to look.
 *
 * A path is keys and list indices with dots between: "settings.brightness", "findings.0.code".
 */
#pragma once

#include "emu/rig/rig.h"
#include "io/json/tree.h"

/* The value at `path`, or the whole tree for "". The caller deletes it. */
cJSON *state_get(const Rig *rig, const char *path, Error *error);
/* The part of any tree at `path`, or NULL. */
const cJSON *state_descend(const cJSON *node, const char *path, Error *error);

/* The branches, each of which is worked out only when it is asked for. */
cJSON *state_power(const Rig *rig);
cJSON *state_settings(const Rig *rig);
cJSON *state_inputs(const Rig *rig);
cJSON *state_osd(const Rig *rig);
cJSON *state_audio(const Rig *rig);
cJSON *state_leds(const Rig *rig);
cJSON *state_counters(const Rig *rig);
cJSON *state_timing(const Rig *rig);
cJSON *state_pins(const Rig *rig);
cJSON *state_panel(const Rig *rig);
cJSON *state_findings(const Rig *rig);
cJSON *state_verdict(const Rig *rig);
