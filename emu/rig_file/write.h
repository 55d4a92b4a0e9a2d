/* A rig's config, written back as a rig file. */
#pragma once

#include "emu/rig/rig.h"
#include "io/json/tree.h"

/* A rig file with every default filled in, the panel written out and paths made absolute. */
cJSON *rig_config_to_json(const RigConfig *config);

/* The modes are known once the inputs are plugged in. */
cJSON *rig_inputs_to_json(const RigConfig *config);
cJSON *rig_jumpers_to_json(const BoardSpec *spec, const JumperSet *jumpers);
cJSON *rig_sensors_to_json(const Sensors *sensors);
cJSON *rig_accessories_to_json(unsigned accessories);

typedef enum {
    SETTINGS_ALL,
    SETTINGS_NAMED,   /* In the rig's "settings". */
    SETTINGS_CHANGED, /* From the factory's; and the input, which a rig file does not leave at that.
                       */
} SettingsChoice;

/* As they stand now. */
cJSON *rig_settings_to_json(const Rig *rig, SettingsChoice choice);
/* Puts the values in force into a rig file, so that it depends on no settings file. */
void write_out_settings(cJSON *rig_file, const Rig *rig);
