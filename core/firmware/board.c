#include "core/firmware/board.h"

#include <string.h>

void board_init(Board *board, const BoardSpec *spec, Clock *clock, const Wiring *wiring,
                BoardHooks hooks) {
    memset(board, 0, sizeof(*board));
    board->spec = spec;
    board->clock = clock;
    board->hooks = hooks;
    board->wiring = *wiring;
    board->straps = straps_of(spec, &wiring->jumpers);
    store_init(&board->store, spec);
    power_init(board);
    inputs_init(board);
    backlight_init(board);
    keypad_init(board);
    menu_init(board);
    serial_init(board);
}

void board_free(Board *board) {
    /* Without power no part has an event on the clock. */
    board->hooks = (BoardHooks){0};
    power_supply(board, false);
    serial_free(board);
    store_free(&board->store);
}

void board_set_wiring(Board *board, const Wiring *wiring) {
    board->wiring = *wiring;
    board->straps = straps_of(board->spec, &wiring->jumpers);
    board_update(board);
}

void board_set_sensors(Board *board, const Sensors *sensors) {
    board->sensors = *sensors;
    board_update(board);
}

void board_set_feedback(Board *board, PanelFeedback feedback) {
    board->feedback = feedback;
}

static bool backlight_pins_equal(const BacklightPins *a, const BacklightPins *b) {
    return a->supply_mv == b->supply_mv && a->enable_high == b->enable_high &&
           a->enable_high_mv == b->enable_high_mv && a->dimming == b->dimming &&
           a->level == b->level && a->dimming_max_mv == b->dimming_max_mv &&
           a->pwm_hz == b->pwm_hz && a->led_driver_ma == b->led_driver_ma;
}

static bool links_equal(const LinkFormat *a, const LinkFormat *b) {
    return a->type == b->type && a->channels == b->channels && a->bits == b->bits &&
           a->mapping == b->mapping && a->divisions == b->divisions &&
           a->clock_inverted == b->clock_inverted && a->lane_mbps == b->lane_mbps;
}

static bool pins_equal(const PanelPins *a, const PanelPins *b) {
    return a->supply_mv == b->supply_mv && a->supply_max_ma == b->supply_max_ma &&
           a->link_running == b->link_running && links_equal(&a->link, &b->link) &&
           timing_equal(&a->timing, &b->timing) && a->timing_assumed == b->timing_assumed &&
           a->option_pins == b->option_pins && !memcmp(&a->rails, &b->rails, sizeof a->rails) &&
           backlight_pins_equal(&a->backlight, &b->backlight);
}

static PanelPins pins_of(const Board *board) {
    PanelPins pins = {.backlight = backlight_pins(board)};
    power_drive_pins(board, &pins);
    return pins;
}

BoardForecast board_forecast(const BoardSpec *spec, const Wiring *wiring, LinkType connector,
                             const Assignment *settings, int setting_count) {
    Clock clock = {0};
    Board *board = NEW(Board);
    board_init(board, spec, &clock, wiring, (BoardHooks){0});
    board->feedback.connector = connector;
    for (int i = 0; i < setting_count; i++)
        store_preset(&board->store, settings[i].setting, SLOT_ANY, settings[i].value);
    power_latch(board);
    board->power.state = POWER_ON;
    board->power.stage = STAGE_BACKLIGHT;
    board->backlight.lit = true;
    BoardForecast forecast = {board->power.output, pins_of(board)};
    board_free(board);
    memory_free(board);
    return forecast;
}

static void drive_pins(Board *board) {
    PanelPins pins = pins_of(board);
    if (pins_equal(&pins, &board->pins))
        return;
    board->pins = pins;
    if (board->hooks.pins_changed)
        board->hooks.pins_changed(board->hooks.context);
}

void board_update(Board *board) {
    inputs_wake(board);
    power_update(board);
    inputs_update(board);
    backlight_update(board);
    keypad_update(board);
    menu_update(board);
    drive_pins(board);
    if (board->store.writes != board->writes_reported) {
        board->writes_reported = board->store.writes;
        if (board->hooks.saved)
            board->hooks.saved(board->hooks.context);
    }
}

bool board_settled(const Board *board) {
    return power_settled(board) && inputs_settled(board) && !board->menu.banner.pending &&
           serial_idle(board);
}
