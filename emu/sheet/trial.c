#include "emu/sheet/trial.h"

#include <string.h>

#include "video/source/patterns/diagnostic_card.h"

static RigConfig config_of(const Setup *setup) {
    RigConfig config = {
        .spec = (BoardSpec *)setup->board,
        .panel = setup->datasheet,
        .cable = setup->cable,
        .custom_timing = setup->wiring.has_custom_timing,
        .accessories_named = true,
        .wiring = setup->wiring,
        .settings = NEW_ARRAY(Assignment, MAX_SETUP_SETTINGS),
        .setting_count = setup->settings.count,
    };
    memcpy(config.settings, setup->settings.of, sizeof setup->settings.of);
    return config;
}

static Rig *start(const RigConfig *config) {
    Rig *rig = rig_new(config);
    rig_start(rig);
    rig_settle(rig);
    return rig;
}

static bool takes_a_mode_as_large(const Port *port, const PanelSpec *panel) {
    for (const Mode *mode = port->modes; mode < port->modes + port->mode_count; mode++) {
        if (mode->timing.width >= panel->width && mode->timing.height >= panel->height)
            return true;
    }
    return false;
}

int trial_card_port(const Setup *setup) {
    int best = 0, best_merit = 0;
    for (int i = 0; i < setup->board->port_count; i++) {
        const Port *port = &setup->board->ports[i];
        bool digital = port->kind == PORT_HDMI || port->kind == PORT_DVI || port->kind == PORT_DP;
        int merit = 1 + (port->kind == PORT_HDMI) + 2 * takes_a_mode_as_large(port, &setup->panel);
        if (digital && !port->accessory && merit > best_merit) {
            best = i;
            best_merit = merit;
        }
    }
    return best;
}

SettingList trial_card_settings(const BoardSpec *board) {
    const Assignment neutral[] = {assignment_meaning(board, ROLE_COLOUR_TEMPERATURE, 6500),
                                  assignment_meaning(board, ROLE_GAMMA, 220)};
    SettingList list = {.count = 0};
    for (int i = 0; i < COUNT_OF(neutral); i++) {
        if (neutral[i].setting != NONE &&
            neutral[i].value != board->settings[neutral[i].setting].factory_value)
            setting_list_put(&list, neutral[i]);
    }
    return list;
}

/* No EDID can prefer so wide a mode, so somebody must choose it at the source. */
static void name_mode_beyond_edid(InputConfig *input, const Port *port, const PanelSpec *panel) {
    enum { WIDEST_IN_EDID = 4095 };
    for (const Mode *mode = port->modes; mode < port->modes + port->mode_count; mode++) {
        if (panel->width > WIDEST_IN_EDID && mode->timing.width == panel->width &&
            mode->timing.height == panel->height) {
            input->mode = *mode;
            input->mode_named = true;
        }
    }
}

Rig *trial_with_source(const Setup *setup) {
    Error error;
    RigConfig config = config_of(setup);
    config.first_input = trial_card_port(setup);
    InputConfig *input = &config.inputs[config.first_input];
    *input = input_config_usual(&setup->board->ports[config.first_input]);
    name_mode_beyond_edid(input, &setup->board->ports[config.first_input], &setup->panel);
    input->source = memory_copy_text("pattern:" DIAGNOSTIC_CARD);
    input->footage = footage_of_pattern(DIAGNOSTIC_CARD, &error);
    return start(&config);
}

Rig *trial_with_card(const Setup *setup) {
    Setup neutral = *setup;
    SettingList for_card = trial_card_settings(setup->board);
    for (int i = 0; i < for_card.count; i++)
        setting_list_put(&neutral.settings, for_card.of[i]);
    return trial_with_source(&neutral);
}

Rig *trial_with_inputs(const Setup *setup, const RigConfig *like) {
    RigConfig config = config_of(setup);
    config.sensors = like->sensors;
    config.first_input = like->first_input;
    for (int port = 0; port < MAX_PORTS; port++) {
        InputConfig *input = &config.inputs[port];
        *input = like->inputs[port];
        input->source = input->source ? memory_copy_text(input->source) : NULL;
        if (input->footage && input->footage->kind == FOOTAGE_VIDEO) {
            Error error;
            input->footage = footage_of_pattern(DIAGNOSTIC_CARD, &error);
            input->mode_named = true;
        } else if (input->footage) {
            footage_retain(input->footage);
        }
        input->plugged_at = 0;
    }
    return start(&config);
}

void trial_free(Rig *trial) {
    if (trial)
        trial->config.spec = NULL;
    rig_free(trial);
}

bool trial_photograph(const Rig *rig, Display *display, Frame *picture, Error *error) {
    Scene scene;
    rig_scene(rig, &scene);
    bool ok = display_render(display, &scene, TAP_GLASS, picture, error);
    scene_release(&scene);
    return ok;
}

bool photographs_equal(const Frame *a, const Frame *b) {
    for (int i = 0; i < 3 * a->height; i++) {
        if (memcmp(frame_line(a, i / 3).plane[i % 3], frame_line(b, i / 3).plane[i % 3],
                   (size_t)a->width * sizeof(uint16_t)) != 0)
            return false;
    }
    return true;
}

Assignment assignment_meaning(const BoardSpec *board, Role role, int meaning) {
    int index = spec_role(board, role);
    const Setting *setting = index == NONE ? NULL : &board->settings[index];
    if (setting && !setting->is_list)
        return (Assignment){index, setting_snap(setting, meaning)};
    for (int i = 0; setting && i < setting->choice_count; i++) {
        if (setting->choices[i].meaning == meaning)
            return (Assignment){index, setting->choices[i].value};
    }
    return (Assignment){NONE, 0};
}

void setting_list_put(SettingList *list, Assignment assignment) {
    int place = 0;
    while (place < list->count && list->of[place].setting != assignment.setting)
        place++;
    if (place == MAX_SETUP_SETTINGS)
        return;
    list->of[place] = assignment;
    list->count = max_int(list->count, place + 1);
}
