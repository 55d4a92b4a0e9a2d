/* The backlight connector, the light sensor that can steer it, and the count of its hours. */
#pragma once

#include "core/firmware/state.h"

void backlight_init(Board *board);
void backlight_update(Board *board);
BacklightPins backlight_pins(const Board *board);
