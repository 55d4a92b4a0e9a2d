/* A board, as its file describes it. One engine runs them all; docs/board-files.md has the format.
 *
 * A spec never changes once it is read, and any number of boards may share one.
 */
#pragma once

#include "core/base/bytes.h"
#include "core/signal/modes.h"
#include "core/spec/connector.h"
#include "core/spec/controls.h"
#include "core/spec/jumpers.h"

typedef enum {
    ACCESSORY_IE_2000,
    ACCESSORY_AUDIO,
    ACCESSORY_HD_SDI,
    ACCESSORY_LIGHT_SENSOR,
    ACCESSORY_TEMPERATURE_SENSOR,
    ACCESSORY_COUNT,
} Accessory;

extern const char *const accessory_names[];

typedef struct {
    const char *name; /* "hdmi1" */
    const char *label;
    PortKind kind;
    const Mode *modes; /* The manual's table. The port locks to anything within its bounds. */
    int mode_count;
    int max_clock_hz;
    int only_60_hz_pixels; /* A picture of so many pixels, or more, may be no faster; or 0. */
    unsigned encodings;    /* Masks of Encoding and of SyncKind. */
    unsigned syncs;
    int max_bits;
    Duration switching_time;
    int group;             /* Two ports of one group cannot be shown together. 0 is no group. */
    unsigned accessory;    /* The mask of the add-on that the port is on, or 0. */
    unsigned displaced_by; /* The mask of an add-on that takes its place, or 0. */
} Port;

typedef struct {
    const char *name; /* "CN8" */
    int buffer_size;
    bool network;
} SerialPort;

enum { MAX_SERIAL_PORTS = 4 };

/* A row of the DIP table. */
typedef struct {
    const char *code; /* The states of the table's code switches. */
    Timing timing;
    /* The link figures that come with this timing. Each is NONE where straps decide. */
    int link, channels, lane_mbps;
    bool edp_1_1;
    const char *const *panels; /* The panels that the manual names for it. */
    int panel_count;
} TimingEntry;

typedef struct {
    const char *code; /* The states of the table's class switches. */
    const char *name;
    const TimingEntry *entries; /* None in a reserved class. */
    int entry_count;
    bool stored; /* The timing is the one saved in the ROLE_TIMING settings. */
} TimingClass;

typedef struct {
    int jumper;
    int class_switches[MAX_SWITCHES], class_switch_count;
    int code_switches[MAX_SWITCHES], code_switch_count;
    const TimingClass *classes;
    int class_count;
} TimingTable;

typedef enum {
    FROM_REGULATOR, /* `panel_mv` */
    FROM_INPUT,     /* The board's own supply, whatever it is. */
    FROM_EXTERNAL,  /* The external panel power input, whatever it is. */
} SupplyPath;

/* A row of the panel voltage table. */
typedef struct {
    int input_mv;      /* The nominal board supply that the row is printed for; 0 for any. */
    JumperSet jumpers; /* Only the voltage jumpers' states count. */
    SupplyPath path;
    int panel_mv; /* What the row is printed for. */
    int max_ma;
} VoltageRow;

typedef struct {
    Duration supply_to_signal, signal_to_backlight;
    Duration backlight_off_to_signal_off, signal_off_to_supply_off;
    Duration supply_rest, backlight_rest;
} PowerSequence;

typedef enum {
    LED_SHOWS_POWER,
    LED_SHOWS_BACKLIGHT, /* Green with the backlight on, otherwise red. */
    LED_SHOWS_SIGNAL,    /* Green with a signal, otherwise red. */
    LED_SHOWS_PICTURE,   /* Green with a signal and the backlight on, otherwise red. */
    LED_SHOWS_RAIL,      /* The panel supply: green on the high rail and red on the low one. */
    LED_SHOWS_LOCK,      /* Green once a V-by-One panel has locked. */
} LedFunction;

typedef struct {
    const char *name;
    LedFunction function;
    bool swapped; /* Red for green, and green for red. */
} Led;

enum { MAX_LIGHT_STEPS = 16, LIGHT_OFF = -1 };

/* The backlight follows the first step whose level the light sensor reaches, or else the last. */
typedef struct {
    int level_mv[MAX_LIGHT_STEPS];
    int percent[MAX_LIGHT_STEPS]; /* Or LIGHT_OFF. */
    int count;
} LightTable;

typedef struct {
    int width, height;
} PanelSize;

/* What the manual warns of and no rig can show, such as a cable's length. */
typedef struct {
    const char *topic, *text;
} Caution;

typedef struct {
    Arena arena;
    const char *name;  /* "hsp-1920" */
    const char *title; /* "HSP-1920v2" */
    const char *summary;
    const char *default_panel;
    unsigned accessories; /* The mask of those that it can take. */

    const Port *ports;
    int port_count;
    const SerialPort *serial_ports;
    int serial_port_count;
    int baud;
    int refresh_unit_millihz; /* Of the vertical rate enquiry. */

    Connectors connectors;
    const Jumper *jumpers;
    int jumper_count;
    Straps straps; /* Where no jumper sets them. */
    TimingTable timings;
    unsigned links;                          /* The mask of LinkTypes that it has connectors for. */
    int max_width, max_height, max_clock_hz; /* Of the output. */
    const PanelSize *sizes_on_request;       /* Those that the manual lists with no DIP row. */
    int size_on_request_count;

    const int *supplies_mv; /* The nominal ones, rising. */
    int supply_count;
    int supply_tolerance_percent;
    /* Each of these limits is 0 where the manual gives none. */
    int max_ma;                        /* For the panel and the backlight together. */
    int max_backlight_ma;              /* From the backlight connector. */
    int max_input_ma, own_mw;          /* At the DC input, where the board's own draw counts too. */
    int accessory_mv[ACCESSORY_COUNT]; /* The one nominal supply that an add-on takes. */
    int min_celsius, max_celsius;      /* In operation. Equal where they are not given. */
    const Caution *cautions;
    int caution_count;
    const VoltageRow *voltages;
    int voltage_count;
    PowerSequence sequence;
    const Led *leds;
    int led_count;

    struct {
        Duration boot, seek_each_port, banner, auto_power_off, pip_auto_off;
        Duration power_hold, key_repeat_delay, key_repeat_interval;
    } times;
    int overscan_percent;
    LightTable light_curves[CURVE_USER]; /* The user's own is in the settings. */
    bool audio_needs_accessory;
    int eeprom_writes, eeprom_years; /* Its rated life. */

    const Setting *settings;
    int setting_count;
    struct {
        int first, count;
    } roles[ROLE_COUNT];
    ControlsSpec controls;
} BoardSpec;

void board_spec_free(BoardSpec *spec);

/* "hdmi" and "hdmi1" are one. */
bool port_names_equal(const char *a, const char *b);
/* NONE when there is none. */
int spec_jumper_named(const BoardSpec *spec, const char *name);

/* By name, with a message that offers the right ones. */
bool spec_find_port(const BoardSpec *spec, const char *name, int *port, Error *error);
bool spec_find_setting(const BoardSpec *spec, const char *name, int *setting, Error *error);
/* "SW4.4" gives switch 4, and "JA3" switch 0. */
bool spec_find_jumper(const BoardSpec *spec, const char *name, int *jumper, int *switch_number,
                      Error *error);

/* The setting that plays a role, or NONE. */
int spec_role(const BoardSpec *spec, Role role);
int spec_family_member(const BoardSpec *spec, Role role, int element);

/* Whether two ports, either of which may be NONE, cannot be shown together. */
bool spec_ports_clash(const BoardSpec *spec, int a, int b);
/* The value of the input setting that selects a port, or NONE. */
int spec_input_choice(const BoardSpec *spec, int port);
