/* A panel's datasheet. Only the size is sure to be known: any other figure may be UNKNOWN. */
#pragma once

#include "core/signal/pin_function.h"

enum { UNKNOWN = -1 };

/* A typical value without limits has min and max UNKNOWN. */
typedef struct {
    int min, typical, max;
} Figure;

typedef enum { ENABLE_HIGH, ENABLE_LOW } BacklightEnable;
typedef enum { DIMS_BY_PWM, DIMS_BY_ANALOG, DIMS_BY_EITHER } BacklightDimming;
typedef enum { LATCH_FALLING, LATCH_RISING } LatchEdge;

enum { PANEL_MAX_PINS = 80 };

/* The panel's own pins, named as its datasheet names them. Pin 1 comes first; "" is not known. */
typedef struct {
    char names[PANEL_MAX_PINS][24];
} Pinout;

/* Which way a panel scans. Each is a bit. */
enum { SCAN_MIRRORED = 1, SCAN_FLIPPED = 2 };

/* The first four are masks of those. */
typedef enum {
    OPTION_NORMAL,
    OPTION_MIRRORED,
    OPTION_FLIPPED,
    OPTION_ROTATED,
    OPTION_6_BIT,
    OPTION_8_BIT,
    OPTION_10_BIT,
    OPTION_VESA,
    OPTION_JEIDA,
} OptionEffect;

enum { PANEL_MAX_OPTIONS = 10 };

/* One of the panel's own pins, whose level selects something. A level is 0, 1 or UNKNOWN. */
typedef struct {
    int pin;
    int effect[2];  /* The OptionEffect of each level. */
    int open_level; /* Where it floats to. */
    int used_level; /* For a panel that is meant to scan another way than the normal one. */
} PanelOption;

typedef struct {
    char name[96];
    char source[160]; /* Where the figures come from. */
    char note[200];   /* What a reader of them should know. */
    int width, height;
    int link; /* A LinkType. */
    int channels;
    int bits;
    int mapping; /* An LvdsMapping. */
    int divisions;
    int latch_edge; /* A LatchEdge. TTL only; a board's normal clock suits LATCH_FALLING. */
    int lane_mbps;  /* The fastest eDP rate that it takes. */
    uint32_t pins_high, pins_low; /* Bit n: the board's option pin n must have that level. */
    int supply_mv;
    int supply_tolerance_percent;
    int supply_ma;
    struct {
        int enable;         /* A BacklightEnable. */
        int enable_mv;      /* The high level that the enable input is made for. */
        int dimming;        /* A BacklightDimming. */
        int dimming_max_mv; /* The top of the dimming input's range. */
        int inverted;       /* 1 when a higher level or duty cycle is darker. */
        int supply_mv;
        int supply_ma;
        int led_ma; /* Bare LED strings, which need the board's own driver at this current. */
        Figure pwm_hz;
    } backlight;
    struct {
        Figure clock_khz, htotal, vtotal, refresh_millihz;
        int short_blanking; /* 1 when its EDID's blanking is shorter than its porch and sync. */
    } timing;
    struct {
        Figure supply_to_signal, signal_to_backlight;
        Figure backlight_off_to_signal_off, signal_off_to_supply_off, supply_rest;
    } sequence_ms;
    char connector[64];
    Pinout pinout;
    PanelOption options[PANEL_MAX_OPTIONS];
    int option_count;
} PanelSpec;

/* A panel of which nothing but the size is known. */
PanelSpec panel_spec_unknown(int width, int height);
/* The same panel with the usual value for its size in place of each unknown link figure. */
PanelSpec panel_spec_with_usual_link(const PanelSpec *spec);

/* Typical, or else worked out from the clock and totals, or else 60 Hz. */
int panel_spec_refresh_millihz(const PanelSpec *spec);

bool panel_has_pinout(const PanelSpec *spec);
/* NULL when the datasheet gives no sense for that pin. */
const PanelOption *panel_option_at(const PanelSpec *spec, int pin);
/* The kind of board pin that has its supply. Its link is filled in. */
PinKind panel_supply_pin(const PanelSpec *spec);

extern const char *const option_effect_names[];
extern const char *const backlight_enable_names[];
extern const char *const backlight_dimming_names[];
extern const char *const latch_edge_names[];

/* Whether the value keeps within such limits as are known. */
static inline bool figure_allows(Figure figure, int64_t value) {
    return (figure.min == UNKNOWN || value >= figure.min) &&
           (figure.max == UNKNOWN || value <= figure.max);
}

static inline Figure figure_typical(int typical) {
    return (Figure){UNKNOWN, typical, UNKNOWN};
}
