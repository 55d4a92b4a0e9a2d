#include "emu/diagnosis/advise.h"

#include <stdlib.h>

#include "emu/diagnosis/harness/harness.h"
#include "panel/limit.h"
#include "video/link/link.h"

/* What it costs to leave a strap as it is. A lesser fault never outweighs a greater one. */
enum { IMPERFECT = 1, WRONG = 1 << 16, HARMFUL = 1 << 20 };

static void set_voltage_jumpers(Setup *setup, const VoltageRow *row) {
    for (int i = 0; i < setup->board->jumper_count; i++) {
        if (setup->board->jumpers[i].sets_panel_voltage)
            setup->wiring.jumpers.state[i] = row ? row->jumpers.state[i] : JUMPER_UNSET;
    }
}

const VoltageRow *advise_voltage_row(const Setup *setup) {
    const PanelSpec *panel = &setup->panel;
    Figure limits = limit_around(panel->supply_mv, panel->supply_tolerance_percent);
    const VoltageRow *best = NULL;
    int least = INT32_MAX;
    Setup trial = *setup;
    for (int i = 0; panel->supply_mv != UNKNOWN && i < setup->board->voltage_count; i++) {
        const VoltageRow *row = &setup->board->voltages[i];
        set_voltage_jumpers(&trial, row);
        PanelSupply supply = panel_supply_of(setup->board, &trial.wiring);
        if (supply.row != row || limit_is_missed(limits, supply.mv))
            continue;
        /* Whoever has wired up an external supply means to use it. */
        int cost = abs(supply.mv - panel->supply_mv) + (row->path != FROM_EXTERNAL) * IMPERFECT +
                   (supply.max_ma > 0 && panel->supply_ma > supply.max_ma) * WRONG;
        if (cost < least) {
            least = cost;
            best = row;
        }
    }
    return best;
}

static int link_cost(const PanelSpec *panel, const int64_t *strap) {
    /* The three pairs of a 6-bit panel carry the top bits only in JEIDA's order. */
    int mapping = panel->bits == 6 ? MAPPING_JEIDA : panel->mapping;
    int cost = WRONG * (strap[STRAP_LINK] != panel->link) +
               WRONG * (strap[STRAP_CHANNELS] != panel->channels) +
               WRONG * (strap[STRAP_DIVISIONS] != panel->divisions) +
               IMPERFECT * abs((int)strap[STRAP_BITS] - panel->bits);
    if (panel->link == LINK_LVDS)
        cost += WRONG * (strap[STRAP_MAPPING] != mapping);
    if (panel->link == LINK_TTL)
        cost += WRONG * (strap[STRAP_CLOCK_INVERTED] != (panel->latch_edge == LATCH_RISING));
    if (panel->pins_high | panel->pins_low || panel->option_count)
        cost += IMPERFECT * (int)strap[STRAP_PINS_FROM_MENU];
    return cost;
}

static int supply_cost(const PanelSpec *panel, const int64_t *strap) {
    if (!link_is_serial((LinkType)panel->link))
        return 0;
    int64_t rail = strap[STRAP_SERIAL_RAIL];
    bool suits = rail == RAIL_ANY || rail == supply_rail(panel->supply_mv);
    return WRONG * !suits + IMPERFECT * (int)strap[STRAP_SERIAL_SUPPLY_HALVED];
}

/* For a level that an input is made for: too much harms it, and too little falls short. */
static int level_cost(int level, int rating) {
    if (rating == UNKNOWN)
        return 0;
    return abs(level - rating) + HARMFUL * limit_is_over(limit_around(rating, UNKNOWN), level);
}

static int wanted_dimming(const Setup *setup) {
    if (setup->panel.backlight.dimming == DIMS_BY_PWM)
        return DIMMING_PWM;
    if (setup->panel.backlight.dimming == DIMS_BY_ANALOG)
        return DIMMING_ANALOG;
    return setup_get(setup, ROLE_DIMMING, 0, DIMMING_PWM);
}

static int backlight_cost(const Setup *setup, const int64_t *strap) {
    const PanelSpec *panel = &setup->panel;
    int enable_mv = (int)strap[STRAP_ENABLE_MV];
    int cost = WRONG * (strap[STRAP_DIMMING_ROUTE] != wanted_dimming(setup)) +
               WRONG * (strap[STRAP_ENABLE_ACTIVE_HIGH] != (panel->backlight.enable != ENABLE_LOW));
    if (panel->backlight.led_ma > 0) {
        /* Where even its lowest current is too much, the board's driver stays off. */
        int current_cost = level_cost((int)strap[STRAP_LED_MA], panel->backlight.led_ma);
        return cost + current_cost +
               (strap[STRAP_LED_DRIVER] ? HARMFUL * (current_cost >= HARMFUL) : WRONG);
    }
    /* An open collector suits any input, and yields only to the very level that it is made for. */
    if (enable_mv == OPEN_COLLECTOR)
        cost += IMPERFECT * (panel->backlight.enable_mv != UNKNOWN);
    else
        cost += level_cost(enable_mv, panel->backlight.enable_mv);
    return cost + level_cost((int)strap[STRAP_DIMMING_MAX_MV], panel->backlight.dimming_max_mv);
}

/* Several jumpers add to each mask, so each is judged by its own bits. */
static int mask_cost(OptionLevels levels, int route, const Position *position) {
    int cost = 0;
    for (const StrapValue *set = position->sets; set && set < position->sets + position->set_count;
         set++) {
        uint32_t bits = (uint32_t)set->value;
        if (set->strap == STRAP_BLOCKED_LINKS)
            cost += WRONG * (int)(bits >> route & 1);
        else if (set->strap == STRAP_UNTERMINATED || set->strap == STRAP_LOGIC_CUT)
            cost += WRONG * (set->value != 0);
        else if (set->strap == STRAP_PINS_HIGH)
            cost += WRONG * (__builtin_popcount(bits & levels.low) -
                             __builtin_popcount(bits & levels.high));
    }
    return cost;
}

static void choose_position(Setup *setup, int route, OptionLevels levels, int jumper,
                            const JumperField *field) {
    JumperSet trial = setup->wiring.jumpers;
    int present = trial.state[jumper];
    int64_t least = INT64_MAX;
    for (int p = 0; p < field->position_count; p++) {
        if (field->positions[p].caution)
            continue;
        trial.state[jumper] = field_set(field, p, present);
        Straps straps = straps_of(setup->board, &trial);
        int64_t cost = link_cost(&setup->panel, straps.of) + supply_cost(&setup->panel, straps.of) +
                       backlight_cost(setup, straps.of) +
                       mask_cost(levels, route, &field->positions[p]);
        /* Among equals it stays where it usually stands. */
        cost = 2 * cost - (trial.state[jumper] == present);
        if (cost < least) {
            least = cost;
            setup->wiring.jumpers.state[jumper] = trial.state[jumper];
        }
    }
}

static void advise_backlight_settings(Setup *setup) {
    const PanelSpec *panel = &setup->panel;
    int dimming = wanted_dimming(setup);
    setup_put(setup, ROLE_DIMMING, 0, dimming);
    setup_put(setup, ROLE_BACKLIGHT_INVERT, 0,
              panel->backlight.inverted == 1 && panel->backlight.led_ma <= 0);

    Figure limits = panel->backlight.pwm_hz;
    int hz = setup_get(setup, ROLE_PWM_FREQUENCY, 0, 0);
    if (dimming != DIMMING_PWM || !limit_is_missed(limits, hz))
        return;
    if (limits.typical != UNKNOWN)
        hz = limits.typical;
    else
        hz = limit_is_under(limits, hz) ? limits.min : limits.max;
    /* A number between two steps goes up to the next, which may pass the upper limit. */
    do
        setup_put(setup, ROLE_PWM_FREQUENCY, 0, hz);
    while (limit_is_over(limits, setup_get(setup, ROLE_PWM_FREQUENCY, 0, 0)) &&
           (hz = hz * 9 / 10) > 0);
}

/* From the usual jumpers and the set-up's own settings. */
static void advise_in_place(Setup *setup) {
    setup->wiring.jumpers = jumpers_usual(setup->board);
    advise_timing(setup);
    set_voltage_jumpers(setup, advise_voltage_row(setup));
    int route = setup_panel_route(setup);
    OptionLevels levels = harness_option_levels(setup);
    for (int j = 0; j < setup->board->jumper_count; j++) {
        const Jumper *jumper = &setup->board->jumpers[j];
        for (int f = 0; !jumper->sets_panel_voltage && f < jumper->field_count; f++)
            choose_position(setup, route, levels, j, &jumper->fields[f]);
        if (jumper->picks_rail && setup->panel.supply_mv == UNKNOWN &&
            link_is_serial((LinkType)setup->panel.link))
            setup->wiring.jumpers.state[j] = JUMPER_UNSET;
    }
    advise_backlight_settings(setup);
}

Setup advise_setup(const Setup *setup) {
    Setup advised = setup_new(setup->board, &setup->datasheet, &setup->wiring);
    advise_stand_in_timing(&advised);
    advise_in_place(&advised);
    return advised;
}

void advise_jumpers(const RigConfig *config, JumperSet *jumpers) {
    Setup setup = setup_of_config(config);
    advise_in_place(&setup);
    *jumpers = setup.wiring.jumpers;
}
