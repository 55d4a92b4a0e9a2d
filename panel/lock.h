/* Whether a panel's receiver locks to what is on the wires, and if not, why.
 *
 * It locks when every channel that it needs is clocked, within its limits where both those and
 * the timing are known. Then it shows whatever the bits give: a wrong mapping, depth, division or
 * resolution still locks.
 *
 * These are pure functions of a datasheet whose link figures are filled in.
 */
#pragma once

#include "panel/cable.h"

/* The first that applies; a miswired input counts with the reversed ones. */
typedef enum {
    LOCK_OK,
    LOCK_LINK_IDLE,
    LOCK_WRONG_LINK,
    LOCK_CHANNEL_MISSING, /* A channel that the panel needs is not driven. */
    LOCK_PAIR_OPEN,       /* A clock, DE or its LVDS lane, a serial lane or handshake. */
    LOCK_PAIR_REVERSED,   /* The same pairs. */
    LOCK_BANDWIDTH,       /* link_carries() is false. */
    LOCK_LANE_RATE,       /* eDP runs faster than the panel takes. */
    LOCK_CLOCK_TOO_SLOW,
    LOCK_CLOCK_TOO_FAST,
    LOCK_OPTION_PINS, /* The link trains, but the panel is strapped not to show it. */
    LOCK_MISWIRED,    /* One of the inputs that it needs gets some other signal. */
} LockVerdict;

extern const char *const lock_verdict_names[];

/* For a panel that has power. */
LockVerdict lock_judge(const PanelSpec *spec, const PanelCable *cable, const PanelPins *pins);

/* Whether there is no picture without the right signal on that input. */
bool lock_needs(const PanelCable *cable, PinFunction input);

/* The board's option pins that are not at the level which the panel needs. */
uint32_t lock_wrong_pins(const PanelSpec *spec, const PanelPins *pins);

/* Whether a TTL panel latches its data on the clock edge where that changes. It locks even so. */
bool lock_on_wrong_edge(const PanelSpec *spec, const PanelPins *pins);

/* The raster as the panel counts it: every link clock is as many pixels as it has channels. */
typedef struct {
    int width, height;
    int clock_khz, htotal, vtotal, refresh_millihz;
} SeenTiming;

/* Of a running link. */
SeenTiming lock_seen_timing(const PanelSpec *spec, const PanelPins *pins);

/* Of these only the clock keeps a receiver from locking. */
typedef enum { LIMIT_CLOCK, LIMIT_HTOTAL, LIMIT_VTOTAL, LIMIT_REFRESH, TIMING_LIMITS } TimingLimit;

extern const char *const timing_limit_names[];

/* A mask of the TimingLimits that are known and missed. */
unsigned lock_missed_limits(const PanelSpec *spec, const SeenTiming *seen);
