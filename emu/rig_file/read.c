#include "emu/rig_file/read.h"

#include "emu/diagnosis/advise.h"
#include "emu/rig_file/harness.h"
#include "emu/rig_file/inputs.h"
#include "io/board/file.h"
#include "io/board/setting_json.h"
#include "io/json/read.h"
#include "io/panel/cable.h"
#include "io/panel/file.h"

const char *const rig_keys[] = {"version",     "extends",         "board",   "panel",
                                "supply",      "external_supply", "jumpers", "inputs",
                                "settings",    "accessories",     "sensors", "custom_timing",
                                "cable",       "harness",         "nvram",   "name",
                                "description", "matrix",          "steps",   NULL};

const char *const sensor_names[] = {"light_mv", "board_c",  "external_c", "fan1_rpm",
                                    "fan2_rpm", "power1_v", "power2_v",   NULL};

static const struct {
    int least, most, usual;
} sensor_scales[SENSOR_COUNT] = {
    [SENSOR_LIGHT_MV] = {0, 3300, 1700},   [SENSOR_BOARD_C] = {-273, 500, 25},
    [SENSOR_EXTERNAL_C] = {-273, 500, 25}, [SENSOR_FAN1_RPM] = {0, 100000, 0},
    [SENSOR_FAN2_RPM] = {0, 100000, 0},    [SENSOR_POWER1_V] = {0, 100, 0},
    [SENSOR_POWER2_V] = {0, 100, 0},
};

int rig_read_volts(Json *json, const cJSON *node, int fallback_mv) {
    return (int)json_milli(json, node, "V", 0, 100000, fallback_mv);
}

void rig_read_jumpers(Json *json, const cJSON *node, const BoardSpec *spec, JumperSet *jumpers) {
    const cJSON *object = json_map(json, node);
    const cJSON *member;
    cJSON_ArrayForEach (member, object) {
        Error error;
        int jumper;
        int switch_number;
        if (name_equal(member->string, "comment") || cJSON_IsNull(member))
            continue;
        if (!spec_find_jumper(spec, member->string, &jumper, &switch_number, &error) ||
            !jumper_parse(&spec->jumpers[jumper], switch_number, json_text(json, member, ""),
                          &jumpers->state[jumper], &error))
            json_fail(json, member, "%s", error.message);
    }
}

void rig_read_sensors(Json *json, const cJSON *node, RigConfig *config) {
    json_object(json, node, sensor_names);
    for (int i = 0; i < SENSOR_COUNT; i++)
        config->sensors.of[i] = (int)json_milli(
            json, json_get(node, sensor_names[i]), NULL, sensor_scales[i].least * INT64_C(1000),
            sensor_scales[i].most * INT64_C(1000), config->sensors.of[i]);
}

bool rig_read_assignment(Json *json, const cJSON *member, const BoardSpec *spec,
                         Assignment *assignment) {
    Error error;
    if (name_equal(member->string, "comment") || cJSON_IsNull(member))
        return false;
    if (!spec_find_setting(spec, member->string, &assignment->setting, &error))
        return json_fail(json, member, "on the %s: %s", spec->title, error.message);
    assignment->value = setting_from_json(json, member, &spec->settings[assignment->setting]);
    return !json->failed;
}

BoardSpec *rig_read_board(Json *json, char **name) {
    const cJSON *node = json_get(json->root, "board");
    const char *given = json_text(json, node, DEFAULT_BOARD);
    Path path = node && board_is_path(given) ? json_path(json, node) : (Path){""};
    if (json->failed)
        return NULL;
    Error error;
    BoardSpec *spec = board_load_for(json, *path.text ? path.text : given, &error);
    if (!spec)
        json_fail(json, node, "%s", error.message);
    if (spec && name)
        *name = memory_copy_text(*path.text ? path.text : spec->name);
    return spec;
}

void rig_read_panel(Json *json, const BoardSpec *spec, PanelSpec *panel) {
    if (!json_get(json->root, "panel"))
        json_put(json, json->root, "panel", json_new_text(spec->default_panel), spec->title);
    panel_read(json, json_get(json->root, "panel"), panel);
}

static void read_settings(Json *json, const cJSON *node, RigConfig *config) {
    const cJSON *object = json_map(json, node);
    const cJSON *member;
    config->settings = NEW_ARRAY(Assignment, cJSON_GetArraySize(object) + 1);
    cJSON_ArrayForEach (member, object)
        config->setting_count += rig_read_assignment(json, member, config->spec,
                                                     &config->settings[config->setting_count]);
}

static void read_accessories(Json *json, const cJSON *node, RigConfig *config) {
    config->accessories_named = node != NULL;
    JSON_EACH (item, node) {
        int accessory = json_enum(json, item, accessory_names, "accessory", 0);
        if (!(config->spec->accessories >> accessory & 1U))
            json_fail(json, item, "the %s does not take the accessory '%s'", config->spec->title,
                      accessory_names[accessory]);
        config->wiring.accessories |= 1U << accessory;
    }
    if (!node)
        config->wiring.accessories = advise_accessories(config->spec, &config->panel);
}

static bool names_timing_switches(const cJSON *jumpers, const BoardSpec *spec) {
    for (const cJSON *member = cJSON_IsObject(jumpers) ? jumpers->child : NULL; member;
         member = member->next) {
        Error ignored;
        int jumper, switch_number;
        if (!cJSON_IsNull(member) &&
            spec_find_jumper(spec, member->string, &jumper, &switch_number, &ignored) &&
            jumper == spec->timings.jumper)
            return true;
    }
    return false;
}

static void read_wiring(Json *json, const cJSON *root, RigConfig *config) {
    Wiring *wiring = &config->wiring;
    wiring->supply_mv =
        rig_read_volts(json, json_get(root, "supply"), config->spec->supplies_mv[0]);
    wiring->external_mv = rig_read_volts(json, json_get(root, "external_supply"), 0);
    read_accessories(json, json_get(root, "accessories"), config);
    const cJSON *custom = json_get(root, "custom_timing");
    bool as_advised = !json->failed &&
                      !names_timing_switches(json_get(root, "jumpers"), config->spec) &&
                      advise_previews_own_timing(config);
    config->custom_timing = json_bool(json, custom, as_advised);
    if (json->failed)
        return;
    Error error;
    wiring->jumpers = jumpers_usual(config->spec);
    if (config->custom_timing && !advise_custom_timing(config, &wiring->custom_timing, &error)) {
        json_fail(json, custom, "%s", error.message);
        return;
    }
    wiring->has_custom_timing = config->custom_timing;
    JumperSet advised;
    advise_jumpers(config, &advised);
    wiring->jumpers = advised;
    rig_read_jumpers(json, json_get(root, "jumpers"), config->spec, &wiring->jumpers);
}

/* The port that the board starts on, where the rig plugs nothing in. */
static int starting_port(const RigConfig *config) {
    int index = spec_role(config->spec, ROLE_INPUT);
    const Setting *input = &config->spec->settings[index];
    int value = input->factory_value;
    for (int i = 0; i < config->setting_count; i++)
        value = config->settings[i].setting == index ? config->settings[i].value : value;
    return setting_meaning(input, value);
}

bool rig_config_read(Json *json, RigConfig *config, Error *error) {
    *config = (RigConfig){.first_input = NONE, .loader = json->loader};
    if (!json->root)
        json_adopt(json, "the rig", json_new_object());
    const cJSON *root = json_map(json, json->root);
    json_check_version(json, root, RIG_VERSION);
    if (json_get(root, "width") && json_get(root, "height"))
        json_fail(json, json_get(root, "width"),
                  "this is a panel, not a rig; give it with --panel");
    json_object(json, root, rig_keys);
    config->spec = rig_read_board(json, &config->board_name);
    if (!config->spec)
        return json_ok(json, error);
    rig_read_panel(json, config->spec, &config->panel);
    if (json->failed)
        return json_ok(json, error);

    cable_read(json, json_get(root, "cable"), &config->cable);
    cable_check(json, json_get(root, "cable"), &config->panel);
    read_settings(json, json_get(root, "settings"), config);
    for (int i = 0; i < SENSOR_COUNT; i++)
        config->sensors.of[i] = sensor_scales[i].usual * 1000;
    rig_read_sensors(json, json_get(root, "sensors"), config);
    if (json_get(root, "nvram"))
        config->nvram = memory_copy_text(json_path(json, json_get(root, "nvram")).text);
    read_wiring(json, root, config);
    rig_read_harness(json, json_get(root, "harness"), config);
    if (!json->failed)
        rig_read_inputs(json, json_get(root, "inputs"), starting_port(config), config);
    rig_config_fit_accessories(config);
    path_list_add_all(&config->files, &json->files);
    return json_ok(json, error);
}
