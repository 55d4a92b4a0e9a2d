/* What somebody at the bench can see or measure of a dark panel, the easiest first. Each answer is
 * taken from a running rig, and a serial query is really sent to it. */
#pragma once

#include "emu/diagnosis/findings.h"
#include "emu/rig/rig.h"

typedef enum {
    LOOK_AT_LEDS,
    LOOK_FOR_GLOW,
    LOOK_AT_GLASS,
    METER_PANEL_SUPPLY,
    METER_BACKLIGHT_SUPPLY,
    METER_ENABLE,
    METER_DIMMING,
    ASK_POWER,
    ASK_BACKLIGHT_ON,
    ASK_BACKLIGHT,
    ASK_INVERT,
    SCOPE_LINK,
    OBSERVATIONS,
} Observation;

/* What a meter shows on the dimming pin: of PWM, the mean. */
static inline int dimming_mean_mv(const BacklightPins *pins) {
    return scale_int(pins->dimming_max_mv, pins->level, LEVEL_FULL);
}

/* `right` is the rig with nothing wrong. */
Words observation_question(Observation observation, const Rig *right);
/* The same for every rig where the board gives no way to tell. */
Words observation_answer(Observation observation, Rig *rig, const Rig *right);
