/* A set-up on paper: a board, a panel, the wiring, and the settings that reach the panel connector.
 *
 * It is a plain value, so advice can change a copy and see what would come of it.
 */
#pragma once

#include "emu/rig/config.h"

enum { MAX_SETUP_SETTINGS = 64 };

typedef struct {
    Assignment of[MAX_SETUP_SETTINGS];
    int count;
} SettingList;

typedef struct {
    const BoardSpec *board;
    PanelSpec datasheet; /* What is known. */
    PanelSpec panel;     /* The same, with the usual link where that is not. */
    PanelCable cable;
    Wiring wiring;
    SettingList settings;
    unsigned ports_in_use; /* A mask. */
} Setup;

/* With the factory's settings, a good cable and no inputs. */
Setup setup_new(const BoardSpec *board, const PanelSpec *datasheet, const Wiring *wiring);
/* With the rig's starting settings. */
Setup setup_of_config(const RigConfig *config);

/* A setting's meaning, or `fallback` on a board that lacks it. */
int setup_get(const Setup *setup, Role role, int element, int fallback);
/* Sets the choice with that meaning, or the nearest number that the setting can take. */
void setup_put(Setup *setup, Role role, int element, int meaning);

/* What the board makes of a set-up from its next power-on, with the backlight on and at full. */
typedef struct {
    Straps straps;
    Output output;
    PanelSupply rail; /* On the board; the pins have what reaches the panel's connector. */
    PanelPins pins;
} Outcome;

Outcome setup_outcome(const Setup *setup);
/* The bit of STRAP_BLOCKED_LINKS that must be clear for the panel's link to reach it. */
int setup_panel_route(const Setup *setup);
bool setup_uses_stored_timing(const Setup *setup);
/* Whether the panel's own timing stands in for a DIP setting that only the board's maker knows. */
bool setup_awaits_dip_setting(const Setup *setup);

/* Whether one of the field's positions sets a strap of the mask. */
bool field_sets_any(const JumperField *field, uint32_t straps);
/* The bits of a jumper's state that the field takes. */
int field_mask(const JumperField *field);
