/* The backlight connector, the light sensor that can steer it, and the count of its hours. */
#pragma once

#include "core/firmware/power.h"

typedef struct {
    bool lit;
    Duration lit_for; /* Towards the runtime counter's next half hour. */
    Time counted_until;
    Event half_hour;
} Backlight;

void backlight_init(Board *board);
void backlight_update(Board *board);
BacklightPins backlight_pins(const Board *board);
