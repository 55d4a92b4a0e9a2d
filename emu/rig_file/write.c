#include "emu/rig_file/write.h"

#include "core/firmware/settings.h"
#include "emu/rig_file/harness.h"
#include "emu/rig_file/inputs.h"
#include "emu/rig_file/read.h"
#include "io/base/mode_lookup.h"
#include "io/board/file.h"
#include "io/board/setting_json.h"
#include "io/json/read.h"
#include "io/panel/cable.h"
#include "io/panel/file.h"

cJSON *rig_jumpers_to_json(const BoardSpec *spec, const JumperSet *jumpers) {
    cJSON *object = json_new_object();
    for (int i = 0; i < spec->jumper_count; i++) {
        char position[64];
        Text text = TEXT_IN(position);
        jumper_describe(&text, &spec->jumpers[i], jumpers->state[i]);
        json_add_text(object, spec->jumpers[i].name, position);
    }
    return object;
}

cJSON *rig_sensors_to_json(const Sensors *sensors) {
    cJSON *object = json_new_object();
    for (int i = 0; i < SENSOR_COUNT; i++)
        json_add_number(object, sensor_names[i], sensors->of[i] / 1000.0);
    return object;
}

cJSON *rig_accessories_to_json(unsigned accessories) {
    cJSON *list = json_new_list();
    for (int i = 0; accessory_names[i]; i++) {
        if (accessories >> i & 1U)
            json_append(list, json_new_text(accessory_names[i]));
    }
    return list;
}

static Path absolute(const RigConfig *config, const char *path) {
    return config->loader->absolute(config->loader, path);
}

static cJSON *input_to_json(const RigConfig *config, const InputConfig *input) {
    const Signal *signal = &input->signal;
    cJSON *object = json_new_object();
    json_add_text(object, "source",
                  footage_pattern_name(input->source) ? input->source
                                                      : absolute(config, input->source).text);
    /* A panel's own timing has no name that would bring it back. */
    Mode named;
    Error ignored;
    bool nameable = input->mode_named ||
                    (mode_lookup(input->mode.name, input->mode.timing.clock_hz, &named, &ignored) &&
                     timing_equal(&named.timing, &input->mode.timing));
    json_add_text(object, "mode", nameable ? input->mode.name : "auto");
    json_add_text(object, "fit", fit_names[input->fit]);
    json_add_text(object, "encoding", encoding_names[signal->encoding]);
    json_add_text(object, "range", range_names[signal->limited_range]);
    json_add_number(object, "bits", signal->bits);
    if (signal->kind == PORT_VGA)
        json_add_text(object, "sync", sync_kind_names[signal->sync]);
    cJSON *open = signal->open_wires ? json_add_list(object, "open") : NULL;
    for (int wire = 0; colour_wire_names[wire]; wire++)
        if (signal->open_wires >> wire & 1)
            json_append(open, json_new_text(colour_wire_names[wire]));
    return object;
}

cJSON *rig_inputs_to_json(const RigConfig *config) {
    cJSON *object = json_new_object();
    const Port *ports = config->spec->ports;
    /* The board starts on the one that is named first. */
    int count = config->spec->port_count, first = max_int(config->first_input, 0);
    for (int i = 0; i < count; i++) {
        int port = (first + i) % count;
        if (config->inputs[port].source)
            json_add(object, ports[port].name, input_to_json(config, &config->inputs[port]));
    }
    if (!object->child)
        json_add_text(object, ports[0].name, "none");
    return object;
}

static const Assignment *named_in(const RigConfig *config, int setting) {
    for (int i = config->setting_count; i-- > 0;) {
        if (config->settings[i].setting == setting)
            return &config->settings[i];
    }
    return NULL;
}

/* As they stand on `board`, or with none as the config starts them. */
static cJSON *settings_of(const RigConfig *config, const Board *board, SettingsChoice choice) {
    const BoardSpec *spec = config->spec;
    Assignment *chosen = NEW_ARRAY(Assignment, spec->setting_count);
    int count = 0;
    int first_input = spec_input_choice(spec, config->first_input);
    for (int index = 0; index < spec->setting_count; index++) {
        const Setting *setting = &spec->settings[index];
        const Assignment *named = named_in(config, index);
        bool is_input = setting->role == ROLE_INPUT;
        int value = is_input && first_input != NONE ? first_input : setting->factory_value;
        value = board ? settings_get(board, index) : named ? named->value : value;
        if (choice == SETTINGS_ALL || (choice == SETTINGS_NAMED && named) ||
            (choice == SETTINGS_CHANGED && (is_input || value != setting->factory_value)))
            chosen[count++] = (Assignment){index, value};
    }
    cJSON *object = assignments_to_json(spec, chosen, count);
    memory_free(chosen);
    return object;
}

cJSON *rig_settings_to_json(const Rig *rig, SettingsChoice choice) {
    return settings_of(&rig->config, &rig->board, choice);
}

void write_out_settings(cJSON *rig_file, const Rig *rig) {
    json_delete(json_detach(rig_file, json_get(rig_file, "nvram")));
    json_delete(json_detach(rig_file, json_get(rig_file, "settings")));
    json_add(rig_file, "settings", rig_settings_to_json(rig, SETTINGS_CHANGED));
}

cJSON *rig_config_to_json(const RigConfig *config) {
    const Wiring *wiring = &config->wiring;
    cJSON *root = json_new_object();
    json_add_number(root, "version", RIG_VERSION);
    json_add_text(root, "board",
                  board_is_path(config->board_name) ? absolute(config, config->board_name).text
                                                    : config->board_name);
    json_add(root, "panel", panel_to_json(&config->panel));
    json_add_number(root, "supply", wiring->supply_mv / 1000.0);
    json_add_number(root, "external_supply", wiring->external_mv / 1000.0);
    json_add_bool(root, "custom_timing", config->custom_timing);
    json_add(root, "jumpers", rig_jumpers_to_json(config->spec, &wiring->jumpers));
    json_add(root, "cable", cable_to_json(&config->cable));
    json_add(root, "harness", rig_harness_to_json(config));
    json_add(root, "accessories", rig_accessories_to_json(wiring->accessories));
    json_add(root, "inputs", rig_inputs_to_json(config));
    json_add(root, "sensors", rig_sensors_to_json(&config->sensors));
    /* With saved settings only the named ones are written, since each would override the saved one.
     */
    json_add(root, "settings",
             settings_of(config, NULL, config->nvram ? SETTINGS_NAMED : SETTINGS_ALL));
    if (config->nvram)
        json_add_text(root, "nvram", absolute(config, config->nvram).text);
    return root;
}
