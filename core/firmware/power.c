#include "core/firmware/power.h"

#include <stdlib.h>
#include <string.h>

#include "core/firmware/control/serial.h"
#include "core/firmware/settings.h"

const char *const power_state_names[] = {"off", "booting", "standby", "on", NULL};
const char *const led_colour_names[] = {"off", "green", "red", NULL};

static Output read_switches(const Board *board) {
    int stored[STORED_TIMING_COUNT];
    for (int i = 0; i < STORED_TIMING_COUNT; i++)
        stored[i] = family_get(board, ROLE_TIMING, i, 0);
    return output_of(board->spec, &board->wiring, stored);
}

static void finish_boot(void *context) {
    Board *board = context;
    board->power.state = POWER_STANDBY;
    if (board->spec->controls.down_key_resets && board->keypad.held >> KEY_DOWN & 1U) {
        settings_reset(board, true);
        board_log(board, LOG_NOTE, "SEL DN was held at power-on: factory settings loaded");
    }
    int power = spec_role(board->spec, ROLE_POWER);
    bool on = role_get(board, ROLE_DEFAULT_POWER, true) && !board->power.boots_to_standby;
    board->power.boots_to_standby = false;
    store_preset(&board->store, power, SLOT_ANY, role_value(board, power, on));
    board_update(board);
}

void power_latch(Board *board) {
    board->power.output = read_switches(board);
    board->power.latched = board->straps;
}

void power_init(Board *board) {
    board->power.boot = event_calling(finish_boot, board);
    board->power.next_stage = event_calling(board_wake, board);
    power_latch(board);
}

static bool logic_is_powered(const Board *board) {
    int nominal_mv;
    return board->power.supplied && !board->straps.of[STRAP_LOGIC_CUT] &&
           (!board->power.switched_off || board->straps.of[STRAP_ALWAYS_ON]) &&
           supply_judge(board->spec, board->wiring.supply_mv, &nominal_mv) != SUPPLY_TOO_LOW;
}

static void lose_power(Board *board) {
    Power *power = &board->power;
    power->state = POWER_OFF;
    power->stage = STAGE_OFF;
    power->asleep = false;
    clock_cancel(board->clock, &power->boot);
    serial_reset(board);
    memset(board->text_lines, 0, sizeof(board->text_lines));
}

static void start_boot(Board *board) {
    Power *power = &board->power;
    power->state = POWER_BOOTING;
    store_reload(&board->store);
    power_latch(board);
    power->supply_rested = power->backlight_rested = board->clock->now;
    clock_schedule(board->clock, &power->boot, board->spec->times.boot);
}

static Time later(Time a, Time b) {
    return a > b ? a : b;
}

/* The earliest moment for the next stage up or down. */
static Time next_stage_due(const Power *power, bool rising) {
    const PowerSequence *wait = &power->output.sequence;
    Time since = power->stage_since;
    switch (power->stage) {
    case STAGE_OFF:
        return power->supply_rested;
    case STAGE_SUPPLY:
        return since + (rising ? wait->supply_to_signal : wait->signal_off_to_supply_off);
    case STAGE_SIGNAL:
        return rising ? later(since + wait->signal_to_backlight, power->backlight_rested)
                      : since + wait->backlight_off_to_signal_off;
    default:
        return since;
    }
}

static PanelStage wanted_stage(const Power *power) {
    return power->state == POWER_ON ? STAGE_BACKLIGHT : STAGE_OFF;
}

static void take_stage(Power *power, bool rising, Time now) {
    if (power->stage == STAGE_BACKLIGHT)
        power->backlight_rested = now + power->output.sequence.backlight_rest;
    power->stage = (PanelStage)((int)power->stage + (rising ? 1 : -1));
    power->stage_since = now;
    if (power->stage == STAGE_OFF)
        power->supply_rested = now + power->output.sequence.supply_rest;
    if (power->stage == STAGE_SIGNAL && rising)
        power->signal_since = now;
}

/* One stage at a time, even where the delay is zero, so that the panel sees each. */
static void run_sequence(Board *board) {
    Power *power = &board->power;
    Time now = board->clock->now;
    bool rising = wanted_stage(power) == STAGE_BACKLIGHT;
    if (power->stage != wanted_stage(power) && next_stage_due(power, rising) <= now)
        take_stage(power, rising, now);
    if (power->stage == wanted_stage(power))
        clock_cancel(board->clock, &power->next_stage);
    else
        clock_schedule(board->clock, &power->next_stage,
                       later(next_stage_due(power, rising), now) - now);
}

void power_update(Board *board) {
    Power *power = &board->power;
    if (!logic_is_powered(board)) {
        if (power->state != POWER_OFF)
            lose_power(board);
    } else if (power->state == POWER_OFF) {
        start_boot(board);
    } else if (board_booted(board)) {
        power->state = role_get(board, ROLE_POWER, true) ? POWER_ON : POWER_STANDBY;
    }
    run_sequence(board);
}

bool power_settled(const Board *board) {
    return !board->power.boot.pending && !board->power.next_stage.pending;
}

void power_supply(Board *board, bool on) {
    board->power.supplied = on;
    board_update(board);
}

static uint32_t option_pins(const Board *board) {
    if (!board->power.latched.of[STRAP_PINS_FROM_MENU])
        return (uint32_t)board->straps.of[STRAP_PINS_HIGH];
    uint32_t pins = 0;
    for (int i = 0; i < board->spec->roles[ROLE_PIN].count; i++) {
        const Setting *pin = &board->spec->settings[spec_family_member(board->spec, ROLE_PIN, i)];
        if (family_get(board, ROLE_PIN, i, false))
            pins |= 1U << (strtoul(pin->element, NULL, 10) % 32);
    }
    return pins;
}

void power_drive_pins(const Board *board, PanelPins *pins) {
    const Power *power = &board->power;
    const Output *output = &power->output;
    PanelSupply rail = panel_supply_of(board->spec, &board->wiring);
    rail.mv = power->stage >= STAGE_SUPPLY ? rail.mv : 0;
    PanelSupply supply = panel_supply_at(rail, &board->straps, board->feedback.connector);
    pins->rails = (Rails){
        .panel_mv = rail.mv,
        .switched_mv = panel_supply_at(rail, &board->straps, LINK_VBYONE).mv,
        .board_mv = power->state == POWER_OFF ? 0 : board->wiring.supply_mv,
        .external_mv = board->wiring.external_mv,
    };
    pins->supply_mv = supply.mv;
    pins->supply_max_ma = supply.max_ma;
    pins->link_running =
        power->stage >= STAGE_SIGNAL && output->drives && !output_blocked(output, &board->straps);
    pins->link = output->link;
    pins->timing = output_link_timing(output);
    pins->timing_assumed = output->assumed;
    pins->option_pins = power->stage >= STAGE_SUPPLY ? option_pins(board) : 0;
}

static LedColour led_colour(const Board *board, LedFunction function) {
    switch (function) {
    case LED_SHOWS_BACKLIGHT:
        return board->backlight.lit ? LED_GREEN : LED_RED;
    case LED_SHOWS_SIGNAL:
        return board_signal(board, 0) ? LED_GREEN : LED_RED;
    case LED_SHOWS_PICTURE:
        return board->backlight.lit && board_signal(board, 0) ? LED_GREEN : LED_RED;
    case LED_SHOWS_RAIL: {
        int mv = panel_supply_of(board->spec, &board->wiring).mv;
        if (board->power.stage == STAGE_OFF || mv == 0)
            return LED_OFF;
        return supply_rail(mv) == RAIL_HIGH ? LED_GREEN : LED_RED;
    }
    case LED_SHOWS_LOCK:
        return board->pins.link.type == LINK_VBYONE && board->feedback.locked ? LED_GREEN : LED_OFF;
    default:
        return LED_GREEN;
    }
}

LedColour power_led(const Board *board, const Led *led) {
    LedColour colour = board->power.state == POWER_OFF ? LED_OFF : led_colour(board, led->function);
    if (colour == LED_OFF || !led->swapped)
        return colour;
    return colour == LED_GREEN ? LED_RED : LED_GREEN;
}
