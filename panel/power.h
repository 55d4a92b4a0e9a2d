/* The panel's logic supply, and the order and pace in which it is brought up and down. */
#pragma once

#include "panel/spec.h"

typedef enum {
    POWER_OK, /* Also any voltage at all, when the panel's is unknown or the jumpers are unset. */
    POWER_ABSENT,
    POWER_TOO_LOW,    /* Dark. */
    POWER_TOO_HIGH,   /* Damaged for good. */
    POWER_OVERLOADED, /* The panel draws more than the board delivers. Dark. */
} PowerVerdict;

extern const char *const power_verdict_names[];

PowerVerdict power_judge(const PanelSpec *spec, const PanelPins *pins);

typedef enum {
    INTERVAL_SUPPLY_TO_SIGNAL,
    INTERVAL_SIGNAL_TO_BACKLIGHT,
    INTERVAL_BACKLIGHT_OFF_TO_SIGNAL_OFF,
    INTERVAL_SIGNAL_OFF_TO_SUPPLY_OFF,
    INTERVAL_SUPPLY_REST,
    POWER_INTERVALS,
} PowerInterval;

extern const char *const power_interval_names[];

/* In milliseconds. */
Figure power_interval_limits(const PanelSpec *spec, PowerInterval interval);
bool power_interval_missed(const PanelSpec *spec, PowerInterval interval, Duration duration);

typedef enum { RAIL_OF_SUPPLY, RAIL_OF_SIGNAL, RAIL_OF_BACKLIGHT, SEQUENCED_RAILS } SequencedRail;

/* A stopwatch on the three. Zeroed, it has seen nothing and all are off. */
typedef struct {
    struct {
        bool on, ever_on;
        Time since;
    } rails[SEQUENCED_RAILS];
    /* The last of each. Edges that come together or in the wrong order measure zero. */
    Duration measured[POWER_INTERVALS];
    unsigned seen; /* A mask of the intervals that have been measured. */
} SequenceMeter;

void sequence_meter_update(SequenceMeter *meter, Time now, const bool on[SEQUENCED_RAILS]);
/* A mask of the intervals whose last measurement misses the panel's limits. */
unsigned sequence_meter_misses(const SequenceMeter *meter, const PanelSpec *spec);
