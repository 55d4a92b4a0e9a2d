/* What a pin is for, on a board's connector or a panel's.
 *
 * Each function has one short name, which board files use and any pinout may: "ground", "c0l2n"
 * (LVDS channel 0, lane 2, negative), "c1clkp", "vbyone7p", "edp0n", "c0r9" (TTL bus 0, the top
 * red wire), "supply-low", "option-16", "3.3V".
 */
#pragma once

#include "core/base/text.h"
#include "core/signal/pins.h"

typedef enum {
    PIN_UNKNOWN, /* The manual is garbled there, or the name is not understood. */
    PIN_OPEN,    /* Connected to nothing. */
    PIN_RESERVED,
    PIN_OTHER, /* It has nothing to do with driving the panel. */
    PIN_GROUND,
    PIN_SUPPLY_IN, /* A panel's input. On a board, one of the next three. */
    PIN_SUPPLY_LOW,
    PIN_SUPPLY_HIGH,
    PIN_SUPPLY_SWITCHED, /* The rail that a jumper passes to V-by-One and eDP. */
    PIN_BOARD_SUPPLY,
    PIN_EXTERNAL_SUPPLY,
    PIN_FIXED_SUPPLY, /* `number` tenths of a volt. */
    PIN_LVDS,         /* `channel`; `lane`, or PAIR_CLOCK; `negative`. */
    PIN_VBYONE,       /* `lane`, `negative` */
    PIN_EDP,
    PIN_TTL,       /* `channel`; `lane` is the colour; `number` is the bit, on a scale of ten. */
    PIN_TTL_CLOCK, /* `channel` */
    PIN_DATA_ENABLE,
    PIN_HSYNC,
    PIN_VSYNC,
    PIN_EDP_AUX, /* `negative` */
    PIN_EDP_HPD,
    PIN_VBYONE_HTPDN,
    PIN_VBYONE_LOCKN,
    /* On a board `number` is its bit of PanelPins.option_pins, or 0 if its level is not known. On a
     * panel it is the pin's own number, or with `channel` 1 that of the board's pin which it needs.
     */
    PIN_OPTION,
    PIN_BACKLIGHT_GROUND,
    PIN_BACKLIGHT_SUPPLY,
    PIN_BACKLIGHT_ENABLE,
    PIN_BACKLIGHT_DIMMING,
    PIN_BACKLIGHT_STATUS,
    PIN_LED_ANODE,
    PIN_LED_CATHODE,
    PIN_KINDS,
} PinKind;

enum { PAIR_CLOCK = MAX_LINK_CHANNELS, TTL_WIRES = 10 };

/* Members that its kind does not have are zero. */
typedef struct {
    uint8_t kind, channel, lane, number;
    bool negative;
} PinFunction;

static inline bool pin_functions_equal(PinFunction a, PinFunction b) {
    return a.kind == b.kind && a.channel == b.channel && a.lane == b.lane && a.number == b.number &&
           a.negative == b.negative;
}

/* The pin that brings a channel its clock: for a serial link, the lane itself. */
PinFunction link_clock_pin(LinkType link, int channel);
/* The reverse. */
int pin_channel(PinFunction function);

/* Half of a differential pair. */
bool pin_is_paired(PinFunction function);
/* It carries the picture, its timing or the link's handshake. */
bool pin_is_signal(PinFunction function);
bool pin_is_ground(PinFunction function);
/* It gives or takes power. */
bool pin_is_supply(PinFunction function);
bool pin_is_backlight(PinFunction function);

typedef struct {
    char text[48];
} PinWords;

/* "c0l2n" */
PinWords pin_function_name(PinFunction function);
/* "LVDS channel 0 lane 2 -" */
PinWords pin_function_words(PinFunction function);
/* The reverse of pin_function_name(). */
bool pin_function_parse(const char *name, PinFunction *function);
