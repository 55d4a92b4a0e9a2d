/* A panel file's figures as people meet them: in a form, or in the report of an import.
 *
 *     for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++)
 *         show(panel_guide(key));
 */
#pragma once

#include "io/panel/json.h"

typedef struct {
    char path[48];       /* In a panel file: "backlight.supply". */
    const char *heading; /* Figures under one heading follow each other. */
    const char *label;
    const char *unit;           /* "" for none. */
    const char *where;          /* The part of a datasheet that usually has it. */
    const char *const *choices; /* All that it can be, up to a NULL; NULL for a free number. */
    bool has_limits;            /* It is [min, typical, max]. */
} PanelGuide;

PanelGuide panel_guide(PanelKey key);

/* Whether it is worth asking for, given what is known: a TTL panel has no mapping, and bare LED
 * strings have no enable pin. */
bool panel_key_applies(const PanelSpec *panel, PanelKey key);
bool panel_key_is_known(const PanelSpec *panel, PanelKey key);

/* With its unit: "3.3 V", "lvds", "97 / 100.03 / 103 MHz". For keys below PANEL_FIELD_COUNT. */
void panel_describe_figure(Text *text, PanelKey key, Figure value);
int pinout_count(const Pinout *pinout);
