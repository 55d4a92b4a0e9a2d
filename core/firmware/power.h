/* The board's power states, the panel's power sequence, and the LEDs. */
#pragma once

#include "core/spec/wiring.h"

typedef struct Board Board;

typedef enum { POWER_OFF, POWER_BOOTING, POWER_STANDBY, POWER_ON } PowerState;
/* Each stage includes those before it. */
typedef enum { STAGE_OFF, STAGE_SUPPLY, STAGE_SIGNAL, STAGE_BACKLIGHT } PanelStage;
typedef enum { LED_OFF, LED_GREEN, LED_RED } LedColour;

extern const char *const power_state_names[];
extern const char *const led_colour_names[];

typedef struct {
    bool supplied;
    bool switched_off;     /* By the keypad's On/Off switch. */
    bool asleep;           /* In standby for want of a signal, which will end it. */
    bool boots_to_standby; /* Once, for a rig that starts with the soft power off. */
    PowerState state;
    Output output; /* As the DIP switches stood at power-on. */
    Straps latched;
    PanelStage stage;
    Time stage_since, signal_since, supply_rested, backlight_rested;
    Event boot, next_stage;
} Power;

void power_init(Board *board);
void power_update(Board *board);
bool power_settled(const Board *board);

/* The DC supply. */
void power_supply(Board *board, bool on);
/* Whether the firmware is running, and so answers commands. */
bool power_booted(const Board *board);

/* Everything on the panel connector but the backlight. */
void power_drive_pins(const Board *board, PanelPins *pins);
LedColour power_led(const Board *board, const Led *led);
