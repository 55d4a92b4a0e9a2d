/* The backlight: a driver with supply, enable and dimming inputs, or bare LED strings.
 *
 * A logic input reads high from half the level that it is made for. An unknown figure suits
 * whatever the board gives, except that enable is taken as active high and dimming as not inverted.
 *
 * Not modelled: flicker, warm-up, a driver's own lowest level.
 */
#pragma once

#include "panel/spec.h"

/* The first that applies. */
typedef enum {
    BACKLIGHT_ON,
    BACKLIGHT_SUPPLY_TOO_HIGH, /* These three damage it for good. */
    BACKLIGHT_ENABLE_TOO_HIGH,
    BACKLIGHT_CURRENT_TOO_HIGH,
    BACKLIGHT_NO_SUPPLY, /* Or, for bare strings, no current from the board's LED driver. */
    BACKLIGHT_SUPPLY_TOO_LOW,
    BACKLIGHT_ENABLE_TOO_LOW, /* The board drives high, and the input does not read it so. */
    BACKLIGHT_DISABLED,       /* Switched off, or on with the wrong polarity. */
} BacklightVerdict;

extern const char *const backlight_verdict_names[];

BacklightVerdict backlight_judge(const PanelSpec *spec, const BacklightPins *pins);

static inline bool backlight_verdict_damages(BacklightVerdict verdict) {
    return verdict >= BACKLIGHT_SUPPLY_TOO_HIGH && verdict <= BACKLIGHT_CURRENT_TOO_HIGH;
}

/* How well the dimming signal suits the input. The first that applies. */
typedef enum {
    DIMMING_SUITS,
    DIMMING_NOT_DRIVEN,      /* The light stays at full. */
    DIMMING_ANALOG_INTO_PWM, /* Read as a logic level: full light or none. */
    DIMMING_PWM_INTO_ANALOG, /* The input's filter takes the mean. */
    DIMMING_RANGE_TOO_LOW,   /* Analogue never reaches the top; PWM never reads high. */
    DIMMING_RANGE_TOO_HIGH,  /* Analogue reaches the top early. */
    DIMMING_RATE_MISSED,     /* PWM outside the driver's limits. It dims all the same. */
} DimmingVerdict;

extern const char *const dimming_verdict_names[];

DimmingVerdict backlight_judge_dimming(const PanelSpec *spec, const BacklightPins *pins);

/* What the dimming input asks for, whether or not the backlight is on: 0 to LEVEL_FULL. */
int backlight_dimmed_to(const PanelSpec *spec, const BacklightPins *pins);
/* The light of an undamaged backlight: 0 to LEVEL_FULL. */
int backlight_light(const PanelSpec *spec, const BacklightPins *pins);
