/* Jumpers and DIP switches, and the straps that their positions set.
 *
 * The firmware and the board's circuits never look at a jumper by name. Each position sets straps
 * ("two LVDS channels", "enable is active low"), and they read those.
 */
#pragma once

#include "core/base/names.h"
#include "core/signal/pins.h"

typedef enum {
    /* Read at power-on. */
    STRAP_LINK, /* A LinkType. */
    STRAP_CHANNELS,
    STRAP_BITS,
    STRAP_MAPPING, /* An LvdsMapping. */
    STRAP_DIVISIONS,
    STRAP_CLOCK_INVERTED,
    STRAP_VIDEO_LOCK,
    STRAP_PINS_FROM_MENU, /* The option pins follow settings instead of jumpers. */
    /* These act at once. */
    STRAP_ENABLE_MV, /* Or OPEN_COLLECTOR. */
    STRAP_ENABLE_ACTIVE_HIGH,
    STRAP_DIMMING_ROUTE, /* A DimmingSignal: the one that reaches the connector. */
    STRAP_DIMMING_MAX_MV,
    STRAP_FIXED_DIMMING, /* A FixedDimming: the level while the route is DIMMING_FIXED. */
    STRAP_LED_DRIVER,
    STRAP_LED_MA,
    STRAP_ALWAYS_ON,   /* The keypad's On/Off switch is bridged. */
    STRAP_SERIAL_RAIL, /* A SupplyRail: which one reaches the V-by-One and eDP connectors. */
    STRAP_SERIAL_SUPPLY_HALVED, /* Only half of the V-by-One connector's supply pins are live. */
    /* Masks, to which every position adds its own bits. */
    STRAP_BLOCKED_LINKS, /* Bit n: LinkType n, or ROUTE_EDP_1_1, does not reach its connector. */
    STRAP_LOGIC_CUT,     /* One of the board's own rails is open, so it does not start. */
    STRAP_UNTERMINATED,  /* Bit WIRES_PER_PORT * port + wire. */
    STRAP_PINS_HIGH,     /* Bit n: option pin n. */
    STRAP_COUNT,
} Strap;

/* eDP 1.1 shares the V-by-One connector, and so can be blocked apart from eDP 1.2. */
enum { ROUTE_EDP_1_1 = LINK_EDP + 1 };

typedef enum { FIXED_BY_KEYPAD, FIXED_AT_ZERO, FIXED_AT_FULL } FixedDimming;
/* The low rail carries 3.3 V and 5 V, and the high one anything above. */
typedef enum { RAIL_ANY, RAIL_NONE, RAIL_LOW, RAIL_HIGH } SupplyRail;

static inline SupplyRail supply_rail(int mv) {
    return mv > 5500 ? RAIL_HIGH : RAIL_LOW;
}

enum { WIRES_PER_PORT = 3, MAX_JUMPERS = 64, MAX_SWITCHES = 16 };

typedef struct {
    int64_t of[STRAP_COUNT];
} Straps;

typedef struct {
    Strap strap;
    int64_t value;
} StrapValue;

typedef struct {
    /* "1-2", "5V" or "open". In a DIP field, its switches' states in order: "0", "01". */
    const char *name;
    const char *meaning;
    const char *caution; /* Not NULL where advice must not pick this position, and why. */
    const char *note;    /* What someone who uses it should know, or NULL. */
    const StrapValue *sets;
    int set_count;
} Position;

/* One choice among positions: a whole header, or some switches of a DIP bank. */
typedef struct {
    const char *purpose;
    int switches[MAX_SWITCHES]; /* Counted from 1. */
    int switch_count;           /* 0 on a header. */
    const Position *positions;
    int position_count;
    const Position *otherwise; /* What the switches do in any other pattern, or NULL. */
} JumperField;

typedef struct {
    const char *name;
    const char *purpose;
    int switch_count; /* 0 for a header, which has one field. */
    const JumperField *fields;
    int field_count;
    int usual_state; /* Right for any panel where the jumper has nothing to do with the panel. */
    bool sets_panel_voltage;
    bool picks_rail;     /* A header that sets STRAP_SERIAL_RAIL. */
    const char *assumed; /* What the manual leaves unsaid about it, or NULL. */
} Jumper;

/* A header's state is the index of its position. A DIP bank's has bit n - 1 set when switch n is
 * on. Only those that set the panel's voltage or pick its rail can be JUMPER_UNSET. */
typedef struct {
    int state[MAX_JUMPERS];
} JumperSet;

enum { JUMPER_UNSET = -1 };

/* The states of some switches, as "0110". */
void switches_describe(Text *text, const int *switches, int count, int state);
/* `state` with those switches set as `pattern` says. */
int switches_set(const int *switches, int count, const char *pattern, int state);

/* NULL when the jumper is unset, or the switches stand in a way that the field does not list. */
const Position *field_position(const JumperField *field, int state);
/* `state` with the field in that position. */
int field_set(const JumperField *field, int position, int state);

/* As users write it: "5V", "unset", "01100000". */
void jumper_describe(Text *text, const Jumper *jumper, int state);
/* Reads a whole header or bank, or with `switch_number` above 0 one switch's "on" or "off". */
bool jumper_parse(const Jumper *jumper, int switch_number, const char *position, int *state,
                  Error *error);
