/* The panel and backlight connectors: everything that passes between board and panel.
 *
 * Pixels cross as lane words (video/link/link.h). `link` and `timing` say how the transmitter is
 * set. A panel may take from them only what the wires show: which pairs are clocked, how fast, and
 * where the syncs fall. Depth, mapping and divisions it must take from its own datasheet.
 */
#pragma once

#include "core/signal/timing.h"

typedef enum { LINK_LVDS, LINK_TTL, LINK_VBYONE, LINK_EDP } LinkType;
typedef enum { MAPPING_VESA, MAPPING_JEIDA } LvdsMapping;

extern const char *const link_type_names[];
extern const char *const lvds_mapping_names[];

enum { MAX_LINK_CHANNELS = 16 };

typedef struct {
    LinkType type;
    int channels;        /* LVDS channels, TTL buses, or V-by-One and eDP lanes. */
    int bits;            /* For each colour. */
    LvdsMapping mapping; /* LVDS only. */
    int divisions;       /* Side-by-side sections of a line, each with its own channels. */
    bool clock_inverted; /* TTL only. */
    int lane_mbps;       /* eDP only. */
} LinkFormat;

typedef enum {
    DIMMING_FIXED, /* A steady level that the firmware does not drive. */
    DIMMING_ANALOG,
    DIMMING_PWM,
} DimmingSignal;

enum {
    LEVEL_FULL = 1000,
    OPEN_COLLECTOR = -1, /* In place of a voltage: the driver's pull-up sets the high level. */
    SUPPLY_UNSET = -1,   /* In place of a voltage: on, with the voltage jumpers not chosen yet. */
};

typedef struct {
    int supply_mv;
    bool enable_high;
    int enable_high_mv; /* Or OPEN_COLLECTOR. */
    DimmingSignal dimming;
    int level;          /* The duty cycle, or the share of `dimming_max_mv`: 0 to LEVEL_FULL. */
    int dimming_max_mv; /* The top of the analogue range, and PWM's high level. */
    int pwm_hz;
    int led_driver_ma; /* From the board's own LED driver, while that lights its strings. */
} BacklightPins;

/* The board's other supplies, which a wrong wire may bring to the panel. */
typedef struct {
    int panel_mv;    /* On the rail that the voltage jumpers choose, or SUPPLY_UNSET. */
    int switched_mv; /* What is left of that for V-by-One and eDP. */
    int board_mv, external_mv;
} Rails;

typedef struct {
    int supply_mv;     /* Or SUPPLY_UNSET. */
    int supply_max_ma; /* What the board can deliver. */
    bool link_running;
    LinkFormat link;
    Timing timing;
    bool timing_assumed;  /* A real board's may differ, so no panel may refuse it. */
    uint32_t option_pins; /* Bit n is the board's option pin n; set means high. */
    BacklightPins backlight;
    Rails rails;
} PanelPins;

/* What the panel drives. */
typedef struct {
    LinkType connector; /* The one that its cable is in. */
    bool present;       /* V-by-One HTPDN low, or eDP HPD high. */
    bool locked;        /* V-by-One LOCKN low. */
    bool backlight_ok;  /* The backlight status input. */
} PanelFeedback;
