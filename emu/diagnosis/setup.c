#include "emu/diagnosis/setup.h"

#include "core/firmware/board.h"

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

Setup setup_new(const BoardSpec *board, const PanelSpec *datasheet, const Wiring *wiring) {
    Setup setup = {.board = board,
                   .datasheet = *datasheet,
                   .panel = panel_spec_with_usual_link(datasheet),
                   .wiring = *wiring};
    SettingList *settings = &setup.settings;
    for (int i = 0; i < board->setting_count && settings->count < MAX_SETUP_SETTINGS; i++) {
        if (reaches_the_connector(board->settings[i].role))
            settings->of[settings->count++] = (Assignment){i, board->settings[i].factory_value};
    }
    return setup;
}

Setup setup_of_config(const RigConfig *config) {
    const BoardSpec *board = config->spec;
    Setup setup = setup_new(board, &config->panel, &config->wiring);
    setup.cable = config->cable;
    SettingList *settings = &setup.settings;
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

Outcome setup_outcome(const Setup *setup) {
    BoardForecast forecast =
        board_forecast(setup->board, &setup->wiring, (LinkType)setup->panel.link,
                       setup->settings.of, setup->settings.count);
    return (Outcome){
        .straps = straps_of(setup->board, &setup->wiring.jumpers),
        .output = forecast.output,
        .rail = panel_supply_of(setup->board, &setup->wiring),
        .pins = forecast.pins,
    };
}

int setup_panel_route(const Setup *setup) {
    Output output = setup_outcome(setup).output;
    return (int)output.link.type == setup->panel.link ? output.route : setup->panel.link;
}

bool setup_uses_stored_timing(const Setup *setup) {
    TimingChoice choice = timing_choice_of(setup->board, &setup->wiring.jumpers);
    return choice.timing_class && choice.timing_class->stored;
}

bool setup_awaits_dip_setting(const Setup *setup) {
    return setup->wiring.has_custom_timing &&
           size_is_on_request(setup->board, setup->panel.width, setup->panel.height);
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
