/* The "inputs" key of a rig or a step. A failure sticks in the document. */
#pragma once

#include "emu/rig/rig.h"
#include "io/json/json.h"

/* The keys of one input, where it is written as an object. */
extern const char *const input_keys[];
extern const char *const range_names[];

/* Reads into a config that has its spec and no inputs yet, opens the files, and sets `first_input`.
 * With no input named, `default_port` gets a test card. */
void rig_read_inputs(Json *json, const cJSON *node, int default_port, RigConfig *config);
/* Changes the ports that `node` names, or on a failure none of them. An object without "source"
 * changes just its keys. */
void rig_change_inputs(Rig *rig, Json *json, const cJSON *node);
