#include "emu/diagnosis/setup.h"

#include <stdlib.h>

static bool reaches_the_connector(Role role) {
    return role == ROLE_DIMMING || role == ROLE_BACKLIGHT_INVERT || role == ROLE_PWM_FREQUENCY ||
           role == ROLE_PIN || role == ROLE_TIMING;
}

/* Where the list has a setting, or NONE. */
static int place_of(const SettingList *settings, int setting) {
    for (int i = 0; i < settings->count; i++) {
        if (settings->of[i].setting == setting)
            return i;
    }
    return NONE;
}

Setup setup_of_config(const RigConfig *config) {
    const BoardSpec *board = config->spec;
    Setup setup = {.board = board,
                   .datasheet = config->panel,
                   .panel = panel_spec_with_usual_link(&config->panel),
                   .cable = config->cable,
                   .wiring = config->wiring};
    SettingList *settings = &setup.settings;
    for (int i = 0; i < board->setting_count && settings->count < MAX_SETUP_SETTINGS; i++) {
        if (reaches_the_connector(board->settings[i].role))
            settings->of[settings->count++] = (Assignment){i, board->settings[i].factory_value};
    }
    for (int i = 0; i < config->setting_count; i++) {
        int place = place_of(settings, config->settings[i].setting);
        if (place != NONE)
            settings->of[place] = config->settings[i];
    }
    for (int port = 0; port < board->port_count; port++)
        setup.ports_in_use |= (unsigned)(config->inputs[port].source != NULL) << port;
    return setup;
}

int setup_get(const Setup *setup, Role role, int element, int fallback) {
    int setting = spec_family_member(setup->board, role, element);
    int place = place_of(&setup->settings, setting);
    if (place == NONE)
        return fallback;
    return setting_meaning(&setup->board->settings[setting], setup->settings.of[place].value);
}

void setup_put(Setup *setup, Role role, int element, int meaning) {
    int place = place_of(&setup->settings, spec_family_member(setup->board, role, element));
    if (place == NONE)
        return;
    Assignment *assignment = &setup->settings.of[place];
    const Setting *setting = &setup->board->settings[assignment->setting];
    if (!setting->is_list)
        assignment->value = setting_snap(setting, meaning);
    for (int i = 0; setting->is_list && i < setting->choice_count; i++) {
        if (setting->choices[i].meaning == meaning)
            assignment->value = setting->choices[i].value;
    }
}

static uint32_t option_pins(const Setup *setup, const Straps *straps) {
    if (!straps->of[STRAP_PINS_FROM_MENU])
        return (uint32_t)straps->of[STRAP_PINS_HIGH];
    uint32_t pins = 0;
    for (int i = 0; i < setup->board->roles[ROLE_PIN].count; i++) {
        const Setting *pin = &setup->board->settings[spec_family_member(setup->board, ROLE_PIN, i)];
        if (setup_get(setup, ROLE_PIN, i, 0))
            pins |= 1U << (strtoul(pin->element, NULL, 10) % 32);
    }
    return pins;
}

static BacklightPins lit_backlight(const Setup *setup, const Straps *straps) {
    int route = (int)straps->of[STRAP_DIMMING_ROUTE];
    bool driven = route == setup_get(setup, ROLE_DIMMING, 0, route);
    return (BacklightPins){
        .supply_mv = setup->wiring.supply_mv,
        .enable_high = straps->of[STRAP_ENABLE_ACTIVE_HIGH] != 0,
        .enable_high_mv = (int)straps->of[STRAP_ENABLE_MV],
        .dimming = driven ? (DimmingSignal)route : DIMMING_FIXED,
        .level = driven && setup_get(setup, ROLE_BACKLIGHT_INVERT, 0, 0) ? 0 : LEVEL_FULL,
        .dimming_max_mv = (int)straps->of[STRAP_DIMMING_MAX_MV],
        .pwm_hz = setup_get(setup, ROLE_PWM_FREQUENCY, 0, 0),
        .led_driver_ma = straps->of[STRAP_LED_DRIVER] ? (int)straps->of[STRAP_LED_MA] : 0,
    };
}

Outcome setup_outcome(const Setup *setup) {
    int stored[STORED_TIMING_COUNT];
    for (int i = 0; i < STORED_TIMING_COUNT; i++)
        stored[i] = setup_get(setup, ROLE_TIMING, i, 0);
    Outcome outcome = {
        .straps = straps_of(setup->board, &setup->wiring.jumpers),
        .output = output_of(setup->board, &setup->wiring, stored),
        .rail = panel_supply_of(setup->board, &setup->wiring),
    };
    const Straps *straps = &outcome.straps;
    const Output *output = &outcome.output;
    PanelSupply supply = panel_supply_at(outcome.rail, straps, (LinkType)setup->panel.link);
    bool blocked = output_blocked(output, straps);
    outcome.pins = (PanelPins){
        .supply_mv = supply.mv,
        .supply_max_ma = supply.max_ma,
        .link_running = output->drives && !blocked,
        .link = output->link,
        .timing = output_link_timing(output),
        .option_pins = option_pins(setup, straps),
        .backlight = lit_backlight(setup, straps),
    };
    return outcome;
}

int setup_panel_route(const Setup *setup) {
    Output output = setup_outcome(setup).output;
    return (int)output.link.type == setup->panel.link ? output.route : setup->panel.link;
}

bool field_sets_any(const JumperField *field, uint32_t straps) {
    for (int p = 0; p < field->position_count; p++) {
        for (int s = 0; s < field->positions[p].set_count; s++) {
            if (straps >> field->positions[p].sets[s].strap & 1)
                return true;
        }
    }
    return false;
}

int field_mask(const JumperField *field) {
    int mask = field->switch_count ? 0 : ~0;
    for (int i = 0; i < field->switch_count; i++)
        mask |= 1 << (field->switches[i] - 1);
    return mask;
}
