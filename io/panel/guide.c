#include "io/panel/guide.h"

#define GENERAL "General description"
#define INTERFACE "Interface"
#define ELECTRICAL "Electrical characteristics"
#define BACKLIGHT "Backlight"
#define TIMING "Timing"
#define SEQUENCE "Power sequence"
#define CONNECTOR "Connector"

#define IN_FEATURES "the table of features, in the first pages"
#define IN_ELECTRICAL "electrical characteristics, not the absolute maximum ratings"
#define IN_BACKLIGHT "the backlight unit's or LED driver's table"
#define IN_TIMING "the timing table; multiply one channel's clocks by the channels"
#define IN_SEQUENCE "the power sequence; its diagram tells which of T1, T2... is which"
#define IN_PINS "interface connections, or the pin assignment"

static const char *const channel_counts[] = {"1", "2", "4", "8", "16", NULL};
static const char *const depths[] = {"6", "8", "10", NULL};
static const char *const division_counts[] = {"1", "2", "4", "8", NULL};
static const char *const yes_or_no[] = {"no", "yes", NULL};

static const struct {
    const char *heading, *label, *unit, *where;
    const char *const *choices;
} guides[PANEL_KEY_COUNT] = {
    [PANEL_WIDTH] = {GENERAL, "Width", "pixels", IN_FEATURES},
    [PANEL_HEIGHT] = {GENERAL, "Height", "pixels", IN_FEATURES},
    [PANEL_LINK] = {INTERFACE, "Link", "", IN_FEATURES},
    [PANEL_CHANNELS] = {INTERFACE, "Channels or lanes", "",
                        "the pin table: an LVDS channel has one clock pair", channel_counts},
    [PANEL_BITS] = {INTERFACE, "Bits a colour", "",
                    "the pin table: 3, 4 or 5 LVDS data pairs a channel carry 6, 8 or 10 bits",
                    depths},
    [PANEL_MAPPING] = {INTERFACE, "LVDS mapping", "",
                       "the LVDS data format: at 8 bits the fourth pair has R6 and R7 in VESA, R0 "
                       "and R1 in JEIDA"},
    [PANEL_DIVISIONS] = {INTERFACE, "Divisions", "",
                         "the drawing of which lane carries which pixels", division_counts},
    [PANEL_LATCH_EDGE] = {INTERFACE, "Clock edge that latches", "",
                          "the drawing of clock and data"},
    [PANEL_LANE_MBPS] = {INTERFACE, "Fastest lane", "Mbit/s", "the eDP main link's rate"},
    [PANEL_SUPPLY] = {ELECTRICAL, "Supply", "V", IN_ELECTRICAL},
    [PANEL_SUPPLY_TOLERANCE] = {ELECTRICAL, "Supply tolerance", "%", IN_ELECTRICAL},
    [PANEL_SUPPLY_MA] = {ELECTRICAL, "Supply current", "mA", IN_ELECTRICAL},
    [PANEL_ENABLE] = {BACKLIGHT, "On when enable is", "", IN_BACKLIGHT},
    [PANEL_ENABLE_VOLTS] = {BACKLIGHT, "Enable level", "V", IN_BACKLIGHT},
    [PANEL_DIMMING] = {BACKLIGHT, "Dimming", "", IN_BACKLIGHT},
    [PANEL_DIMMING_VOLTS] = {BACKLIGHT, "Top of the dimming range", "V", IN_BACKLIGHT},
    [PANEL_INVERTED] = {BACKLIGHT, "A higher level is darker", "", IN_BACKLIGHT, yes_or_no},
    [PANEL_DRIVER_SUPPLY] = {BACKLIGHT, "Driver supply", "V", IN_BACKLIGHT},
    [PANEL_DRIVER_MA] = {BACKLIGHT, "Driver current", "mA", IN_BACKLIGHT},
    [PANEL_LED_MA] = {BACKLIGHT, "Bare LED strings, no driver", "mA", IN_BACKLIGHT},
    [PANEL_PWM_HZ] = {BACKLIGHT, "PWM frequency", "Hz", IN_BACKLIGHT},
    [PANEL_CLOCK] = {TIMING, "Pixel clock", "MHz", IN_TIMING},
    [PANEL_HTOTAL] = {TIMING, "Horizontal total", "pixels", IN_TIMING},
    [PANEL_VTOTAL] = {TIMING, "Vertical total", "lines", IN_TIMING},
    [PANEL_REFRESH] = {TIMING, "Frame rate", "Hz", "the timing table"},
    [PANEL_SHORT_BLANKING] = {TIMING, "EDID's blanking is too short", "", "its EDID", yes_or_no},
    [PANEL_SUPPLY_TO_SIGNAL] = {SEQUENCE, "Supply to signal", "ms", IN_SEQUENCE},
    [PANEL_SIGNAL_TO_BACKLIGHT] = {SEQUENCE, "Signal to backlight", "ms", IN_SEQUENCE},
    [PANEL_BACKLIGHT_OFF_TO_SIGNAL_OFF] = {SEQUENCE, "Backlight off to signal off", "ms",
                                           IN_SEQUENCE},
    [PANEL_SIGNAL_OFF_TO_SUPPLY_OFF] = {SEQUENCE, "Signal off to supply off", "ms", IN_SEQUENCE},
    [PANEL_SUPPLY_REST] = {SEQUENCE, "Supply off to on again", "ms", IN_SEQUENCE},
    [PANEL_CONNECTOR] = {CONNECTOR, "Connector", "", IN_PINS},
    [PANEL_PINOUT] = {CONNECTOR, "Pin table", "", IN_PINS},
};

PanelGuide panel_guide(PanelKey key) {
    PanelGuide guide = {"",
                        guides[key].heading,
                        guides[key].label,
                        guides[key].unit,
                        guides[key].where,
                        guides[key].choices};
    if (key >= PANEL_FIELD_COUNT) {
        TEXT_FORMAT(guide.path, key == PANEL_CONNECTOR ? "connector" : "pinout");
        return guide;
    }
    const PanelField *field = &panel_fields[key];
    TEXT_FORMAT(guide.path, "%s%s%s", field->section ? field->section : "",
                field->section ? "." : "", field->key);
    if (field->names)
        guide.choices = field->names;
    guide.has_limits = field->has_limits;
    return guide;
}

int pinout_count(const Pinout *pinout) {
    int count = 0;
    for (int i = 0; i < PANEL_MAX_PINS; i++)
        count += *pinout->names[i] != '\0';
    return count;
}

bool panel_key_is_known(const PanelSpec *panel, PanelKey key) {
    if (key >= PANEL_FIELD_COUNT)
        return key == PANEL_CONNECTOR ? *panel->connector : pinout_count(&panel->pinout);
    Figure value = panel_get(panel, key);
    return value.min != UNKNOWN || value.typical != UNKNOWN || value.max != UNKNOWN;
}

bool panel_key_applies(const PanelSpec *panel, PanelKey key) {
    if (panel_key_is_known(panel, key))
        return true;
    switch (key) {
    case PANEL_MAPPING: /* Six bits have only one. */
        return (panel->link == UNKNOWN || panel->link == LINK_LVDS) && panel->bits != 6;
    case PANEL_DIVISIONS:
        return panel->link == LINK_VBYONE || panel->channels > 2;
    case PANEL_LATCH_EDGE:
        return panel->link == LINK_TTL;
    case PANEL_LANE_MBPS:
        return panel->link == LINK_EDP;
    case PANEL_LED_MA:
        return panel->backlight.supply_mv == UNKNOWN;
    case PANEL_SHORT_BLANKING:
        return false;
    default:
        return key < PANEL_ENABLE || key > PANEL_PWM_HZ || panel->backlight.led_ma == UNKNOWN;
    }
}

static void describe_value(Text *text, const PanelField *field, int value) {
    if (value == UNKNOWN)
        text_add(text, "-");
    else if (field->notation == FIELD_NAME || field->notation == FIELD_FLAG)
        text_add(text, "%s", (field->names ? field->names : yes_or_no)[value]);
    else
        text_add_milli(text, field->notation == FIELD_THOUSANDTHS ? value : (int64_t)value * 1000);
}

void panel_describe_figure(Text *text, PanelKey key, Figure value) {
    const int parts[] = {value.min, value.typical, value.max};
    int first = value.min == UNKNOWN && value.max == UNKNOWN;
    for (int i = first; i < COUNT_OF(parts) - first; i++) {
        text_add(text, i > first ? " / " : "");
        describe_value(text, &panel_fields[key], parts[i]);
    }
    if (*guides[key].unit)
        text_add(text, " %s", guides[key].unit);
}
