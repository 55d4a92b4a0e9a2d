#include "panel/backlight.h"

#include "panel/limit.h"

const char *const backlight_verdict_names[] = {
    "on",        "supply-too-high", "enable-too-high", "current-too-high",
    "no-supply", "supply-too-low",  "enable-too-low",  "disabled",
    NULL};
const char *const dimming_verdict_names[] = {"ok",
                                             "not-driven",
                                             "analog-into-pwm",
                                             "pwm-into-analog",
                                             "range-too-low",
                                             "range-too-high",
                                             "rate-missed",
                                             NULL};

static bool is_bare_strings(const PanelSpec *spec) {
    return spec->backlight.led_ma > 0;
}

static bool reads_high(int mv, int rated_mv) {
    return mv == OPEN_COLLECTOR || (mv > 0 && 2 * mv >= rated_mv);
}

static BacklightVerdict judge_strings(const PanelSpec *spec, const BacklightPins *pins) {
    if (limit_is_over(limit_around(spec->backlight.led_ma, UNKNOWN), pins->led_driver_ma))
        return BACKLIGHT_CURRENT_TOO_HIGH;
    return pins->led_driver_ma > 0 ? BACKLIGHT_ON : BACKLIGHT_NO_SUPPLY;
}

BacklightVerdict backlight_judge(const PanelSpec *spec, const BacklightPins *pins) {
    if (is_bare_strings(spec))
        return judge_strings(spec, pins);
    Figure supply = limit_around(spec->backlight.supply_mv, UNKNOWN);
    int rated_mv = spec->backlight.enable_mv;
    if (limit_is_over(supply, pins->supply_mv))
        return BACKLIGHT_SUPPLY_TOO_HIGH;
    if (pins->enable_high && limit_is_over(limit_around(rated_mv, UNKNOWN), pins->enable_high_mv))
        return BACKLIGHT_ENABLE_TOO_HIGH;
    if (pins->supply_mv == 0)
        return BACKLIGHT_NO_SUPPLY;
    if (pins->supply_mv != SUPPLY_UNSET && limit_is_under(supply, pins->supply_mv))
        return BACKLIGHT_SUPPLY_TOO_LOW;
    bool high = pins->enable_high && reads_high(pins->enable_high_mv, rated_mv);
    if (high == (spec->backlight.enable != ENABLE_LOW))
        return BACKLIGHT_ON;
    return pins->enable_high && !high ? BACKLIGHT_ENABLE_TOO_LOW : BACKLIGHT_DISABLED;
}

DimmingVerdict backlight_judge_dimming(const PanelSpec *spec, const BacklightPins *pins) {
    if (pins->dimming == DIMMING_FIXED)
        return DIMMING_NOT_DRIVEN;
    if (is_bare_strings(spec))
        return DIMMING_SUITS;
    int top_mv = spec->backlight.dimming_max_mv;
    if (pins->dimming == DIMMING_PWM) {
        if (spec->backlight.dimming == DIMS_BY_ANALOG)
            return DIMMING_PWM_INTO_ANALOG;
        if (!reads_high(pins->dimming_max_mv, top_mv))
            return DIMMING_RANGE_TOO_LOW;
        bool missed = limit_is_missed(spec->backlight.pwm_hz, pins->pwm_hz);
        return missed ? DIMMING_RATE_MISSED : DIMMING_SUITS;
    }
    if (spec->backlight.dimming == DIMS_BY_PWM)
        return DIMMING_ANALOG_INTO_PWM;
    if (top_mv <= 0 || pins->dimming_max_mv == top_mv)
        return DIMMING_SUITS;
    return pins->dimming_max_mv < top_mv ? DIMMING_RANGE_TOO_LOW : DIMMING_RANGE_TOO_HIGH;
}

/* What the dimming input makes of a driven signal: 0 to LEVEL_FULL. */
static int dimming_reading(const PanelSpec *spec, const BacklightPins *pins) {
    int top_mv = spec->backlight.dimming_max_mv;
    if (pins->dimming == DIMMING_PWM && spec->backlight.dimming != DIMS_BY_ANALOG)
        return reads_high(pins->dimming_max_mv, top_mv) ? pins->level : 0;
    int mean = top_mv > 0 ? scale_int(pins->level, pins->dimming_max_mv, top_mv) : pins->level;
    if (spec->backlight.dimming == DIMS_BY_PWM)
        return 2 * mean >= LEVEL_FULL ? LEVEL_FULL : 0;
    return clamp_int(mean, 0, LEVEL_FULL);
}

int backlight_dimmed_to(const PanelSpec *spec, const BacklightPins *pins) {
    if (pins->dimming == DIMMING_FIXED)
        return LEVEL_FULL;
    if (is_bare_strings(spec))
        return pins->level;
    int reading = dimming_reading(spec, pins);
    return spec->backlight.inverted == 1 ? LEVEL_FULL - reading : reading;
}

int backlight_light(const PanelSpec *spec, const BacklightPins *pins) {
    if (backlight_judge(spec, pins) != BACKLIGHT_ON)
        return 0;
    int level = backlight_dimmed_to(spec, pins);
    int rated_ma = spec->backlight.led_ma;
    return is_bare_strings(spec)
               ? scale_int(level, min_int(pins->led_driver_ma, rated_ma), rated_ma)
               : level;
}
