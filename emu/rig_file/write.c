/* A rig's config, written back as a rig file. */
#include "core/firmware/inputs.h"
#include "emu/rig_file/inputs.h"
#include "io/board/file.h"
#include "io/board/setting_json.h"
#include "io/panel/cable.h"
#include "io/panel/file.h"

cJSON *rig_jumpers_to_json(const BoardSpec *spec, const JumperSet *jumpers) {
    cJSON *object = cJSON_CreateObject();
    for (int i = 0; i < spec->jumper_count; i++) {
        char position[64];
        Text text = TEXT_IN(position);
        jumper_describe(&text, &spec->jumpers[i], jumpers->state[i]);
        cJSON_AddStringToObject(object, spec->jumpers[i].name, position);
    }
    return object;
}

cJSON *rig_sensors_to_json(const Sensors *sensors) {
    cJSON *object = cJSON_CreateObject();
    for (int i = 0; i < SENSOR_COUNT; i++)
        cJSON_AddNumberToObject(object, sensor_names[i], sensors->of[i] / 1000.0);
    return object;
}

cJSON *rig_accessories_to_json(unsigned accessories) {
    cJSON *list = cJSON_CreateArray();
    for (int i = 0; accessory_names[i]; i++) {
        if (accessories >> i & 1U)
            cJSON_AddItemToArray(list, cJSON_CreateString(accessory_names[i]));
    }
    return list;
}

/* With saved settings only the named ones are written, since each would override the saved one. */
static cJSON *settings_to_json(const RigConfig *config) {
    const BoardSpec *spec = config->spec;
    cJSON *object = cJSON_CreateObject();
    int first_input = inputs_choice_for(spec, config->first_input);
    for (int index = 0; index < spec->setting_count; index++) {
        const Setting *setting = &spec->settings[index];
        bool named = false;
        int value = setting->role == ROLE_INPUT && first_input != NONE ? first_input
                                                                       : setting->factory_value;
        for (int i = 0; i < config->setting_count; i++) {
            named |= config->settings[i].setting == index;
            value = config->settings[i].setting == index ? config->settings[i].value : value;
        }
        if (named || !config->nvram)
            cJSON_AddItemToObject(object, setting->name, setting_to_json(setting, value));
    }
    return object;
}

cJSON *rig_config_to_json(const RigConfig *config) {
    const Wiring *wiring = &config->wiring;
    cJSON *root = cJSON_CreateObject();
    cJSON_AddNumberToObject(root, "version", RIG_VERSION);
    cJSON_AddStringToObject(root, "board",
                            board_is_path(config->board_name)
                                ? path_absolute(config->board_name).text
                                : config->board_name);
    cJSON_AddItemToObject(root, "panel", panel_to_json(&config->panel));
    cJSON_AddNumberToObject(root, "supply", wiring->supply_mv / 1000.0);
    cJSON_AddNumberToObject(root, "external_supply", wiring->external_mv / 1000.0);
    cJSON_AddBoolToObject(root, "custom_timing", config->custom_timing);
    cJSON_AddItemToObject(root, "jumpers", rig_jumpers_to_json(config->spec, &wiring->jumpers));
    cJSON_AddItemToObject(root, "cable", cable_to_json(&config->cable));
    cJSON_AddItemToObject(root, "accessories", rig_accessories_to_json(wiring->accessories));
    cJSON_AddItemToObject(root, "inputs", rig_inputs_to_json(config));
    cJSON_AddItemToObject(root, "sensors", rig_sensors_to_json(&config->sensors));
    cJSON_AddItemToObject(root, "settings", settings_to_json(config));
    if (config->nvram)
        cJSON_AddStringToObject(root, "nvram", path_absolute(config->nvram).text);
    return root;
}
