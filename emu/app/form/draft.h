/* A panel in the making: what the user has typed, and what files have said.
 *
 * The texts are what counts. io/panel reads and judges them as it would a panel file's values.
 */
#pragma once

#include "emu/app/ui/widgets.h"
#include "io/panel/reading.h"

enum { PART_MIN, PART_TYPICAL, PART_MAX, PARTS };

/* After the figures come those entries that the guide does not have. */
enum { ENTRY_NAME = PANEL_KEY_COUNT, ENTRY_PINS_HIGH, ENTRY_PINS_LOW, ENTRIES };

typedef struct {
    TextField parts[PARTS]; /* Empty is unknown. One without limits has only its typical part. */
    bool typed;             /* No file changes it. */
    bool unseen;            /* A file has spoken of it since it was last on the screen. */
    Error fault;            /* Or "". */
} Entry;

typedef struct {
    Entry entries[ENTRIES];
    PanelSpec panel; /* Of the entries that have no fault. Even its size may be UNKNOWN. */
    PanelReading reading;
    bool is_new, changed;
} Draft;

/* With NULL, everything is unknown. */
Draft *draft_new(const PanelSpec *panel);
void draft_free(Draft *draft); /* Takes NULL too. */

/* Call it when the user has changed an entry's text. */
void draft_typed(Draft *draft, int entry);
/* Sides with one of the files. */
void draft_take(Draft *draft, const Statement *statement);
void draft_forget_pinout(Draft *draft);
/* Whether the entry holds all that the statement says. */
bool draft_agrees(const Draft *draft, const Statement *statement);

/* Adds the file at `name`, or `text` if that is not NULL. A failure changes nothing. */
bool draft_read(Draft *draft, const char *name, const char *text, Error *error);

/* The first entry that keeps it from being a panel, or NONE. */
int draft_first_fault(const Draft *draft);
/* The entry for a rig key such as "panel.backlight.supply", or NONE. */
int draft_entry_for(const char *rig_key);
/* Also of the entries that are no figures. */
PanelGuide draft_guide(int entry);
