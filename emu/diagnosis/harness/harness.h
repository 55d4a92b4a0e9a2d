/* The cable between a board and a panel, wire by wire: as advised, and as the set-up has it.
 *
 * There is a wire for each pin of the panel's pinout, in its order. After those comes one for each
 * input that the panel must have and the pinout does not place, the backlight's among them. So a
 * panel with no pinout still gets the board's end of its cable.
 */
#pragma once

#include "core/spec/connector.h"
#include "emu/diagnosis/setup.h"

/* Why a wire has no advised board pin. */
typedef enum {
    GAP_NONE,
    GAP_NOT_NEEDED,
    GAP_NAME,         /* The pin's name is not understood. */
    GAP_SENSE,        /* An option pin whose sense the panel file does not give. */
    GAP_SUPPLY,       /* The panel's supply is unknown, and so is the rail. */
    GAP_NO_BOARD_PIN, /* No pin of the board is known to have that function. */
} WireGap;

typedef struct {
    char key[24];  /* In a rig's "harness": the pin's number, or with none its function's name. */
    int panel_pin; /* 0 when it is not known. */
    char name[24]; /* As the datasheet has it, or "". */
    PinFunction function;
    const BoardPin *advised; /* Or NULL, and `gap` says why. */
    WireGap gap;
    const BoardPin *actual; /* NULL when it is open. */
} Wire;

typedef struct {
    Wire of[MAX_WIRES];
    int count;
    bool has_pinout;
} Harness;

/* The wires stay valid as long as the board's spec. */
Harness harness_advised(const Setup *setup);
/* The same wires, with `actual` as the rig's "harness" and "cable" leave it. */
Harness harness_of(const Setup *setup);

static inline bool wire_is_moved(const Wire *wire) {
    return wire->actual != wire->advised;
}

/* The index of a wire, or NONE. */
int harness_find_key(const Harness *harness, const char *key);
int harness_find_function(const Harness *harness, PinFunction function);

/* The board pins that are in use, or advised, lie on these. Returns their number. */
enum { MAX_HARNESS_CONNECTORS = 16 };
int harness_connectors(const Harness *harness, const Connector *found[MAX_HARNESS_CONNECTORS]);

/* The wires as the rig's "harness" alone leaves them, to be changed and passed to harness_fit(). */
Harness harness_as_made(const Setup *setup);
/* Gives the set-up's cable these wires. Its faults by the key "cable" stay. */
void harness_fit(const Harness *harness, Setup *setup);
/* What the panel sees of one wire. */
Lead wire_lead(const Wire *wire);
/* harness_as_made() and harness_fit(), for one wire. NULL opens it. */
void harness_move(Setup *setup, int wire, const BoardPin *to);

/* Masks of the board's option pins. */
typedef struct {
    uint32_t high, low;
} OptionLevels;

/* What the panel's "pins" asks for, and what the advised wires need for its "options". */
OptionLevels harness_option_levels(const Setup *setup);

typedef struct {
    int mv; /* Against ground; or SUPPLY_UNSET, or NO_STEADY_LEVEL. PWM gives its high level. */
    bool assumed;
} PinReading;

/* What a meter reads with the board on and the backlight at full. */
PinReading board_pin_reading(const Outcome *outcome, const BoardPin *pin);
