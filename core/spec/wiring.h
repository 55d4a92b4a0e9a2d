/* What a board's jumpers and supplies come to: straps, the panel's voltage and its timing.
 *
 * These are pure functions, so advice can try out positions without a running board.
 */
#pragma once

#include "core/spec/spec.h"

/* Everything about a board that is set by hand. */
typedef struct {
    JumperSet jumpers;
    int supply_mv;
    int external_mv;      /* At the external panel power input; 0 when nothing is there. */
    unsigned accessories; /* A mask of Accessory. */
    /* Firmware made for one panel: it drives this whatever the DIP table says. */
    bool has_custom_timing;
    TimingEntry custom_timing;
} Wiring;

JumperSet jumpers_usual(const BoardSpec *spec);
Straps straps_of(const BoardSpec *spec, const JumperSet *jumpers);

typedef enum {
    SUPPLY_GOOD,
    SUPPLY_TOO_LOW, /* The board does not start. */
    SUPPLY_BETWEEN, /* Outside the tolerance of each nominal voltage. The board runs. */
    SUPPLY_TOO_HIGH,
} SupplyVerdict;

/* `nominal_mv` gets the nearest nominal supply. */
SupplyVerdict supply_judge(const BoardSpec *spec, int supply_mv, int *nominal_mv);
/* The mask of the add-ons that this supply would harm. */
unsigned accessories_harmed(const BoardSpec *spec, int supply_mv);

/* Whether the voltage table has this voltage for the external panel power input. */
bool external_supply_listed(const BoardSpec *spec, int external_mv);
/* Whether the supplies are the row's, and so is each voltage jumper that is set. */
bool voltage_row_fits(const BoardSpec *spec, const VoltageRow *row, const Wiring *wiring);

typedef struct {
    int mv; /* On the board's panel rail, or SUPPLY_UNSET. */
    int max_ma;
    const VoltageRow *row; /* NULL when unset, or unless supplies and jumpers make a whole row. */
} PanelSupply;

PanelSupply panel_supply_of(const BoardSpec *spec, const Wiring *wiring);
/* What is left of it at the connector of that link. */
PanelSupply panel_supply_at(PanelSupply supply, const Straps *straps, LinkType link);

typedef struct {
    const TimingClass *timing_class; /* NULL for one that the table does not have. */
    const TimingEntry *entry;        /* NULL when the class is reserved or stored. */
    bool listed; /* False when the code is in no row, and the class's first entry stands in. */
} TimingChoice;

TimingChoice timing_choice_of(const BoardSpec *spec, const JumperSet *jumpers);

/* Whether the manual lists this size, and leaves its DIP setting for the maker to give. */
bool size_is_on_request(const BoardSpec *spec, int width, int height);

/* What the board settles on at power-on. */
typedef struct {
    bool drives;        /* False for a reserved class, or a stored timing that does not add up. */
    Timing timing;      /* The scaler's raster. */
    bool assumed;       /* Nobody has given that raster: a standard one stands in. */
    bool frame_doubler; /* An IE-2000 doubles that rate and the lanes. */
    LinkFormat link;    /* At the panel: behind the IE-2000, if there is one. */
    int route;          /* Its bit of STRAP_BLOCKED_LINKS. */
    PowerSequence sequence;
} Output;

/* `stored` holds the ROLE_TIMING settings, and may be NULL on a board without them. */
Output output_of(const BoardSpec *spec, const Wiring *wiring, const int *stored);
/* Whether a jumper keeps the link from its connector. */
bool output_blocked(const Output *output, const Straps *straps);
/* The raster on the cable. */
Timing output_link_timing(const Output *output);
