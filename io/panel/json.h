/* A panel's figures as a JSON object; docs/panels.md has the keys. */
#pragma once

#include "io/json/json.h"
#include "panel/spec.h"

enum { PANEL_MIN_SIDE = 16, PANEL_MAX_SIDE = 8192 };

/* In a datasheet's order. */
typedef enum {
    PANEL_WIDTH,
    PANEL_HEIGHT,
    PANEL_LINK,
    PANEL_CHANNELS,
    PANEL_BITS,
    PANEL_MAPPING,
    PANEL_DIVISIONS,
    PANEL_LATCH_EDGE,
    PANEL_LANE_MBPS,
    PANEL_SUPPLY,
    PANEL_SUPPLY_TOLERANCE,
    PANEL_SUPPLY_MA,
    PANEL_ENABLE,
    PANEL_ENABLE_VOLTS,
    PANEL_DIMMING,
    PANEL_DIMMING_VOLTS,
    PANEL_INVERTED,
    PANEL_DRIVER_SUPPLY,
    PANEL_DRIVER_MA,
    PANEL_LED_MA,
    PANEL_PWM_HZ,
    PANEL_CLOCK,
    PANEL_HTOTAL,
    PANEL_VTOTAL,
    PANEL_REFRESH,
    PANEL_SHORT_BLANKING,
    PANEL_SUPPLY_TO_SIGNAL,
    PANEL_SIGNAL_TO_BACKLIGHT,
    PANEL_BACKLIGHT_OFF_TO_SIGNAL_OFF,
    PANEL_SIGNAL_OFF_TO_SUPPLY_OFF,
    PANEL_SUPPLY_REST,
    PANEL_FIELD_COUNT, /* Those above are numbers, and have a PanelField. */
    PANEL_CONNECTOR = PANEL_FIELD_COUNT,
    PANEL_PINOUT,
    PANEL_KEY_COUNT,
} PanelKey;

typedef struct {
    const char *section; /* NULL at the top. */
    const char *key;
    size_t offset;
    enum {
        FIELD_WHOLE,
        FIELD_THOUSANDTHS, /* Volts kept as millivolts, megahertz as kilohertz. */
        FIELD_NAME,
        FIELD_FLAG,
    } notation;
    int min, max;
    const char *unit;
    const char *const *names;
    bool has_limits; /* A Figure, not an int. */
} PanelField;

extern const PanelField panel_fields[PANEL_FIELD_COUNT];

/* A field without limits is the typical value alone. */
Figure panel_get(const PanelSpec *panel, PanelKey key);
void panel_put(PanelSpec *panel, PanelKey key, Figure value);
int panel_most_channels(int link);

/* Lays the object's figures over those in `panel`. "extends" is the caller's business. */
void panel_json_read(Json *json, const cJSON *object, PanelSpec *panel);
/* Fails the document at `object` if the panel lacks its size or contradicts itself. */
void panel_json_validate(Json *json, const cJSON *object, const PanelSpec *panel);
/* As a panel file holds it, so that reading gives the same panel back. */
cJSON *panel_to_json(const PanelSpec *panel);

/* Copies text from a file, with '?' for each control character. */
void panel_copy_text(char *buffer, size_t size, const char *text);
