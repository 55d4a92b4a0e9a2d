/* Faults in the panel cable.
 *
 * Pairs are named at the panel's end. An LVDS channel has lanes 0 to 4 and a clock. The lanes of
 * V-by-One and eDP all count as channel 0's. A TTL bus has a clock, and its red, green and blue
 * wires count as lanes 0 to 2; having no polarity, they cannot be reversed.
 */
#pragma once

#include "panel/spec.h"

enum { CABLE_CHANNELS = 8, PAIR_CLOCK = MAX_LINK_CHANNELS };

/* Bit n is lane n, or for PAIR_CLOCK the clock. */
typedef struct {
    uint32_t of_channel[CABLE_CHANNELS];
} PairSet;

/* Zeroed, it is a good cable. */
typedef struct {
    PairSet open;          /* The receiver reads zeros. */
    PairSet reversed;      /* It reads every bit inverted. */
    bool channels_swapped; /* 0 with 1, 2 with 3 and so on: channels, buses or serial lanes. */
} PanelCable;

/* The board's channel that arrives at this channel of the panel. */
static inline int cable_source_of(const PanelCable *cable, int channel) {
    return cable->channels_swapped ? channel ^ 1 : channel;
}

static inline bool pair_set_has(const PairSet *set, int channel, int pair) {
    return channel < CABLE_CHANNELS && set->of_channel[channel] >> pair & 1;
}

bool pair_set_is_empty(const PairSet *set);
/* Those of the set that this panel has. Its link figures are filled in. */
PairSet pair_set_on(const PairSet *set, const PanelSpec *spec);
