/* The panel cable: where each of the panel's inputs gets its signal.
 *
 * There are two ways to say that a wire is not where it belongs. A lead joins one of the panel's
 * pins to any pin of the board. The faults by pair are a shorthand that needs no pin numbers, and
 * act at the panel's end, after the leads. cable_feed() follows both, and is all that the receiver
 * knows of either.
 *
 * In the shorthand an LVDS channel has lanes 0 to 4 and a clock. The lanes of V-by-One and eDP all
 * count as channel 0's. A TTL bus has a clock, and its red, green and blue wires count as lanes 0
 * to 2; having no polarity, they cannot be reversed.
 */
#pragma once

#include "panel/spec.h"

enum { CABLE_CHANNELS = 8, MAX_WIRES = 224 };

/* Bit n is lane n, or for PAIR_CLOCK the clock. */
typedef struct {
    uint32_t of_channel[CABLE_CHANNELS];
} PairSet;

typedef struct {
    PinFunction to, from; /* The panel's pin, and the board's or PIN_OPEN. */
    /* For a drawing: which wire of the harness it is, and the board's pin counted from 1, or 0. */
    uint8_t wire, connector, pin;
} Lead;

/* Zeroed, it is a good cable. */
typedef struct {
    PairSet open;          /* The receiver reads zeros. */
    PairSet reversed;      /* It reads every bit inverted. */
    bool channels_swapped; /* 0 with 1, 2 with 3 and so on: channels, buses or serial lanes. */
    uint8_t scan_reversed; /* As by a scan pin at the wrong level, on a panel that names none. */
    /* All the wires once any is moved, and until then only those of option pins. An input that has
     * no lead gets what it needs. */
    uint8_t lead_count;
    Lead leads[MAX_WIRES];
} PanelCable;

/* NULL when that input has none. */
const Lead *cable_lead_to(const PanelCable *cable, PinFunction input);
/* The input whose wire the shorthand brings to this one instead, or PIN_OPEN. */
PinFunction cable_end_at(const PanelCable *cable, PinFunction input);

typedef struct {
    PinFunction source; /* On the board; of a pair, the positive half. */
    bool inverted;
} Feed;

/* What arrives at a signal's input. A pair gets PIN_OPEN unless both of its wires come from one. */
Feed cable_feed(const PanelCable *cable, PinFunction input);

static inline bool pair_set_has(const PairSet *set, int channel, int pair) {
    return channel < CABLE_CHANNELS && set->of_channel[channel] >> pair & 1;
}

bool pair_set_is_empty(const PairSet *set);
/* Those of the set that this panel has. Its link figures are filled in. */
PairSet pair_set_on(const PairSet *set, const PanelSpec *spec);
