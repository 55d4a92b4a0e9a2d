#include "core/firmware/settings.h"

#include "core/firmware/picture/layout.h"

static const Signal *selected_signal(const Board *board) {
    int port = board_selected_port(board);
    return board->inputs.present[port] ? &board->inputs.signals[port] : NULL;
}

/* Component video has no colour system, and counts as NTSC where it has that raster. */
static VideoClass video_class(const Signal *signal) {
    enum { NTSC_LINES = 480 };
    if (!signal || !(signal->kind == PORT_COMPOSITE || signal->kind == PORT_SVIDEO ||
                     signal->kind == PORT_COMPONENT || signal->kind == PORT_SDI))
        return VIDEO_NONE;
    if (signal->kind == PORT_COMPONENT)
        return signal->timing.height == NTSC_LINES ? VIDEO_NTSC : VIDEO_OTHER;
    return video_system_is_ntsc(signal->system) ? VIDEO_NTSC : VIDEO_OTHER;
}

static bool fact_is(const Board *board, const Clause *clause, int value) {
    switch (clause->kind) {
    case FACT_INPUT_KIND:
        return (int)board->spec->ports[board_selected_port(board)].kind == value;
    case FACT_SYSTEM: {
        const Signal *signal = selected_signal(board);
        return (int)(signal ? signal->system : SYSTEM_NONE) == value;
    }
    case FACT_VIDEO:
        return (int)video_class(selected_signal(board)) == value;
    case FACT_ACCESSORY:
        return board_has(board, (Accessory)value);
    case FACT_SETTING:
        /* As stored, since a limit may itself rest on a condition. */
        return store_get(&board->store, clause->index, SLOT_ANY) == value;
    default:
        return board->wiring.jumpers.state[clause->index] == value;
    }
}

bool condition_holds(const Board *board, const Condition *condition) {
    for (int c = 0; c < condition->clause_count; c++) {
        const Clause *clause = &condition->clauses[c];
        bool holds = false;
        for (int v = 0; v < clause->value_count && !holds; v++)
            holds = fact_is(board, clause, clause->values[v]);
        if (!holds)
            return false;
    }
    return true;
}

static Slot slot_for(const Board *board, int setting, int port) {
    const Setting *spec = &board->spec->settings[setting];
    const Timing *timing = &board->inputs.signals[port].timing;
    switch (spec->scope) {
    case PER_INPUT:
        return port;
    case PER_MODE:
        if (!board->inputs.present[port])
            return SLOT_ANY;
        return slot_of_mode(timing->width, timing->height, timing->interlaced,
                            scale_int(timing_refresh_millihz(timing), 1, 1000));
    case PER_SETTING:
        return store_get(&board->store, spec->scope_setting, SLOT_ANY);
    default:
        return SLOT_ANY;
    }
}

Span settings_range(const Board *board, int setting) {
    const Setting *spec = &board->spec->settings[setting];
    Span range = {setting_min(spec), setting_max(spec), 1};
    for (int i = 0; i < spec->limit_count; i++) {
        if (condition_holds(board, &spec->limits[i].when)) {
            range.max = spec->limits[i].max;
            break;
        }
    }
    int reach = layout_pan_reach(board, spec->role);
    if (reach == NONE)
        return range;
    return (Span){clamp_int(-reach, range.min, range.max), clamp_int(reach, range.min, range.max),
                  1};
}

static int fit(const Board *board, int setting, int value) {
    Span range = settings_range(board, setting);
    return clamp_int(setting_snap(&board->spec->settings[setting], value), range.min, range.max);
}

int settings_get_for(const Board *board, int setting, int port) {
    return fit(board, setting, store_get(&board->store, setting, slot_for(board, setting, port)));
}

int settings_get(const Board *board, int setting) {
    return settings_get_for(board, setting, board_selected_port(board));
}

bool settings_applies(const Board *board, int setting) {
    return condition_holds(board, &board->spec->settings[setting].applies);
}

bool settings_offers(const Board *board, const Choice *choice) {
    return !choice->serial_only && condition_holds(board, &choice->offered);
}

bool settings_on_page(const Board *board, const Choice *choice) {
    return !choice->off_page && condition_holds(board, &choice->offered);
}

static bool refuses(const Board *board, int setting, int value) {
    const Setting *spec = &board->spec->settings[setting];
    const Choice *choice = setting_choice(spec, value);
    if ((spec->strict && !settings_applies(board, setting)) ||
        (choice && choice->strict && !condition_holds(board, &choice->offered)))
        return true;
    return spec->role == ROLE_INPUT_2 &&
           spec_ports_clash(board->spec, setting_meaning(spec, value), board_selected_port(board));
}

/* Leaves the EEPROM alone when there is nothing to change. */
static void role_ensure(Board *board, Role role, int meaning) {
    if (role_get(board, role, meaning) != meaning)
        role_set(board, role, meaning);
}

static void follow_change(Board *board, Role role) {
    if (role == ROLE_INPUT || role == ROLE_ZOOM)
        role_ensure(board, ROLE_FREEZE, false);
    if (role == ROLE_POWER)
        board->power.asleep = false;
    if (role == ROLE_INPUT) {
        board->inputs.failed_over = false;
        if (spec_ports_clash(board->spec, board_selected_port(board),
                             role_get(board, ROLE_INPUT_2, NONE)))
            role_ensure(board, ROLE_LAYOUT, LAYOUT_SINGLE);
    }
}

bool settings_set_for(Board *board, int setting, int port, int value) {
    value = fit(board, setting, value);
    if (refuses(board, setting, value))
        return false;
    store_set(&board->store, setting, slot_for(board, setting, port), value);
    follow_change(board, board->spec->settings[setting].role);
    return true;
}

bool settings_set(Board *board, int setting, int value) {
    return settings_set_for(board, setting, board_selected_port(board), value);
}

bool settings_step(Board *board, int setting, int direction, bool wrap) {
    const Setting *spec = &board->spec->settings[setting];
    int value = settings_get(board, setting);
    if (!spec->is_list)
        return settings_set(board, setting, setting_step(spec, value, direction));
    for (int tried = 1; tried < spec->choice_count; tried++) {
        value += direction;
        if (!wrap && (value < 0 || value >= spec->choice_count))
            return false;
        value = (value + spec->choice_count) % spec->choice_count;
        if (settings_offers(board, &spec->choices[value]) && settings_set(board, setting, value))
            return true;
    }
    return false;
}

void settings_restore(Board *board, int setting) {
    const Setting *spec = &board->spec->settings[setting];
    /* Not clamped, so that a default at the top of a moving range stays at its top. */
    store_set(&board->store, setting, slot_for(board, setting, board_selected_port(board)),
              spec->factory_value);
    follow_change(board, spec->role);
}

void settings_reset(Board *board, bool everything) {
    int64_t writes = board->store.writes;
    for (int i = 0; i < board->spec->setting_count && !everything; i++) {
        if (board->spec->settings[i].scope == PER_MODE &&
            board->spec->settings[i].reset == RESET_BY_ANY)
            settings_restore(board, i);
    }
    for (int i = 0; i < board->spec->setting_count; i++) {
        const Setting *spec = &board->spec->settings[i];
        if (everything ? spec->reset != RESET_BY_NONE
                       : spec->reset == RESET_BY_ANY && spec->scope != PER_MODE)
            store_forget(&board->store, i);
    }
    if (everything)
        store_linear_gamma(&board->store);
    board->store.writes = writes + 1;
}

static int value_in_effect(const Board *board, int setting) {
    return settings_applies(board, setting)
               ? settings_get(board, setting)
               : fit(board, setting, board->spec->settings[setting].factory_value);
}

int family_get(const Board *board, Role role, int element, int fallback) {
    int setting = spec_family_member(board->spec, role, element);
    if (setting == NONE)
        return fallback;
    return setting_meaning(&board->spec->settings[setting], value_in_effect(board, setting));
}

int role_get(const Board *board, Role role, int fallback) {
    return family_get(board, role, 0, fallback);
}

int role_value(const Board *board, int setting, int meaning) {
    const Setting *spec = &board->spec->settings[setting];
    for (int i = 0; i < spec->choice_count; i++) {
        if (spec->choices[i].meaning == meaning)
            return spec->choices[i].value;
    }
    return spec->is_list ? spec->factory_value : meaning;
}

void family_set(Board *board, Role role, int element, int meaning) {
    int setting = spec_family_member(board->spec, role, element);
    if (setting != NONE)
        settings_set(board, setting, role_value(board, setting, meaning));
}

void role_set(Board *board, Role role, int meaning) {
    family_set(board, role, 0, meaning);
}

int family_swing(const Board *board, Role role, int element, int scale) {
    int setting = spec_family_member(board->spec, role, element);
    if (setting == NONE)
        return 0;
    return setting_swing(&board->spec->settings[setting], value_in_effect(board, setting), scale);
}

int role_share(const Board *board, Role role, int scale, int fallback) {
    int setting = spec_role(board->spec, role);
    if (setting == NONE)
        return fallback;
    Span range = settings_range(board, setting);
    if (range.max == range.min)
        return fallback;
    return scale_int(value_in_effect(board, setting) - range.min, scale, range.max - range.min);
}

int settings_window_count(const Board *board) {
    int layout = role_get(board, ROLE_LAYOUT, LAYOUT_SINGLE);
    return layout == LAYOUT_SINGLE ? 1 : layout == LAYOUT_QUAD ? MAX_WINDOWS : 2;
}
