/* The board's power states, the panel's power sequence, and the LEDs. */
#pragma once

#include "core/firmware/state.h"

typedef enum { LED_OFF, LED_GREEN, LED_RED } LedColour;

extern const char *const power_state_names[];
extern const char *const led_colour_names[];

void power_init(Board *board);
/* Reads the DIP switches and the saved timing, as at power-on. */
void power_latch(Board *board);
void power_update(Board *board);
bool power_settled(const Board *board);

/* The DC supply. */
void power_supply(Board *board, bool on);

/* Everything on the panel connector but the backlight. */
void power_drive_pins(const Board *board, PanelPins *pins);
LedColour power_led(const Board *board, const Led *led);
