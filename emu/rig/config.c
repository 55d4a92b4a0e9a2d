#include "emu/rig/config.h"

void input_config_free(InputConfig *input) {
    memory_free(input->source);
    footage_close(input->footage);
    *input = (InputConfig){0};
}

void rig_config_free(RigConfig *config) {
    for (int port = 0; port < MAX_PORTS; port++)
        input_config_free(&config->inputs[port]);
    memory_free(config->board_name);
    memory_free(config->settings);
    memory_free(config->nvram);
    path_list_free(&config->files);
    board_spec_free(config->spec);
    *config = (RigConfig){0};
}

void rig_config_fit_accessories(RigConfig *config) {
    if (config->accessories_named)
        return;
    const BoardSpec *spec = config->spec;
    /* A sensor changes nothing until it is read, and a host may read it at any time. */
    unsigned needed = 1U << ACCESSORY_LIGHT_SENSOR | 1U << ACCESSORY_TEMPERATURE_SENSOR;
    for (int port = 0; port < spec->port_count; port++)
        needed |= config->inputs[port].source ? spec->ports[port].accessory : 0;
    for (int i = 0; i < config->setting_count; i++) {
        Role role = spec->settings[config->settings[i].setting].role;
        needed |= role == ROLE_VOLUME || role == ROLE_MUTE ? 1U << ACCESSORY_AUDIO : 0;
    }
    config->wiring.accessories |=
        needed & spec->accessories & ~accessories_harmed(spec, config->wiring.supply_mv);
}
