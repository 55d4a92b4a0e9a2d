#include "core/firmware/backlight.h"

#include "core/firmware/settings.h"

#define HALF_HOUR (30 * MINUTE)

static LightTable user_light_table(const Board *board) {
    const BoardSpec *spec = board->spec;
    LightTable table = {.count = min_int(MAX_LIGHT_STEPS, spec->roles[ROLE_LIGHT_BACKLIGHT].count)};
    for (int i = 0; i < table.count; i++) {
        table.level_mv[i] = family_get(board, ROLE_LIGHT_LEVEL, i, 0);
        table.percent[i] = settings_get(board, spec_family_member(spec, ROLE_LIGHT_BACKLIGHT, i));
    }
    return table;
}

/* What the firmware asks of the backlight: 0 to LEVEL_FULL, or LIGHT_OFF. */
static int wanted_level(const Board *board) {
    if (!board_has(board, ACCESSORY_LIGHT_SENSOR) || !role_get(board, ROLE_LIGHT_SENSOR, false))
        return role_share(board, ROLE_BACKLIGHT, LEVEL_FULL, LEVEL_FULL);
    int curve = role_get(board, ROLE_LIGHT_CURVE, CURVE_LINEAR);
    LightTable table =
        curve == CURVE_USER ? user_light_table(board) : board->spec->light_curves[curve];
    if (table.count == 0)
        return LEVEL_FULL;
    int step = 0;
    while (step < table.count - 1 &&
           board->sensors.of[SENSOR_LIGHT_MV] / 1000 < table.level_mv[step])
        step++;
    int percent = table.percent[step];
    return percent < 0 ? LIGHT_OFF : scale_int(min_int(percent, 100), LEVEL_FULL, 100);
}

void backlight_init(Board *board) {
    board->backlight.half_hour = event_calling(board_wake, board);
}

static void count_runtime(Board *board) {
    Backlight *backlight = &board->backlight;
    int runtime = spec_role(board->spec, ROLE_RUNTIME);
    if (backlight->lit)
        backlight->lit_for += board->clock->now - backlight->counted_until;
    backlight->counted_until = board->clock->now;
    if (runtime != NONE && backlight->lit_for >= HALF_HOUR) {
        backlight->lit_for -= HALF_HOUR;
        settings_step(board, runtime, 1, false);
    }
}

void backlight_update(Board *board) {
    Backlight *backlight = &board->backlight;
    count_runtime(board);
    backlight->lit = board->power.stage == STAGE_BACKLIGHT &&
                     role_get(board, ROLE_BACKLIGHT_ON, true) && wanted_level(board) != LIGHT_OFF;
    if (board->power.state == POWER_OFF)
        backlight->lit_for = 0;
    board_keep_timer(board, &backlight->half_hour,
                     backlight->lit && spec_role(board->spec, ROLE_RUNTIME) != NONE,
                     HALF_HOUR - backlight->lit_for);
}

static int driven_level(const Board *board) {
    int lowest = scale_int(role_get(board, ROLE_BACKLIGHT_MIN, 0), LEVEL_FULL, 100);
    int level =
        lowest + scale_int(max_int(wanted_level(board), 0), LEVEL_FULL - lowest, LEVEL_FULL);
    return role_get(board, ROLE_BACKLIGHT_INVERT, false) ? LEVEL_FULL - level : level;
}

static void add_dimming(const Board *board, BacklightPins *pins) {
    int64_t route = board->straps.of[STRAP_DIMMING_ROUTE];
    if (route == DIMMING_FIXED) {
        /* The keypad's dimmer, or a strap in its place, sets a voltage past the firmware. */
        int64_t source = board->straps.of[STRAP_FIXED_DIMMING];
        pins->dimming = DIMMING_ANALOG;
        pins->level = source == FIXED_BY_KEYPAD ? board->keypad.brightness
                      : source == FIXED_AT_FULL ? LEVEL_FULL
                                                : 0;
    } else if (route != role_get(board, ROLE_DIMMING, (int)route)) {
        pins->dimming = DIMMING_FIXED;
        pins->level = LEVEL_FULL;
    } else {
        pins->dimming = (DimmingSignal)route;
        pins->level = driven_level(board);
        pins->pwm_hz = route == DIMMING_PWM ? role_get(board, ROLE_PWM_FREQUENCY, 0) : 0;
    }
}

BacklightPins backlight_pins(const Board *board) {
    const int64_t *straps = board->straps.of;
    BacklightPins pins = {
        .enable_high_mv = (int)straps[STRAP_ENABLE_MV],
        .dimming_max_mv = (int)straps[STRAP_DIMMING_MAX_MV],
    };
    if (board->power.state == POWER_OFF)
        return pins;
    bool lit = board->backlight.lit;
    pins.supply_mv = board->wiring.supply_mv;
    pins.enable_high = lit == (straps[STRAP_ENABLE_ACTIVE_HIGH] != 0);
    pins.led_driver_ma = lit && straps[STRAP_LED_DRIVER] ? (int)straps[STRAP_LED_MA] : 0;
    add_dimming(board, &pins);
    return pins;
}
