/* What is plugged into a rig's ports: the "inputs" key, the choice of mode, and the cables. */
#pragma once

#include "emu/rig/rig.h"

/* The keys of one input, where it is written as an object. */
extern const char *const input_keys[];

/* Reads "inputs" into a config that has its spec and no inputs yet, opens the files, and sets
 * `first_input`. With no input named, `default_port` gets a test card. A failure sticks in the
 * document. */
void rig_read_inputs(Json *json, const cJSON *node, int default_port, RigConfig *config);
void input_config_free(InputConfig *input);
/* "inputs" for a rig file, with paths made absolute. The modes are known once plugged in. */
cJSON *rig_inputs_to_json(const RigConfig *config);

/* Settles each input's mode and connects it; one whose signal stays the same is left alone. Call it
 * after each power-on, the first too, because the EDID follows the DIP switches. */
void rig_plug_inputs(Rig *rig);
/* The `inputs` step: changes the ports that `node` names, or on a failure none of them. An object
 * without "source" changes just its keys. */
void rig_change_inputs(Rig *rig, Json *json, const cJSON *node);
/* Releases the sources, before the rig is freed. */
void rig_unplug_inputs(Rig *rig);
