/* The advice for a panel, judged: on one board, or on all of them side by side. */
#pragma once

#include "emu/diagnosis/verdict.h"

/* The findings' set-up is advise_setup()'s. They tell what is still wrong with it, and what it
 * takes for granted. */
Findings advice_for(const Setup *setup);

/* What `advise --json` prints. */
cJSON *advice_report(const Findings *advice);
/* Sets a rig document's keys to the advice: supply, external_supply, custom_timing, accessories,
 * jumpers and settings. Its settings that do not bear on the panel stay. */
void advice_put_in_rig(const Findings *advice, cJSON *rig);

typedef struct {
    BoardSpec *board;
    Findings advice; /* On the supply that suits best, which its set-up has. */
} BoardChoice;

/* The best first: by verdict, with damage last; then by fewer warnings, a lower supply and fewer
 * settings. */
typedef struct {
    BoardChoice *of;
    int count;
} BoardChoices;

/* Every built-in board. With a `supply_mv` of 0, each takes whichever of its own suits best. */
BoardChoices board_choices_for(const PanelSpec *datasheet, int supply_mv, int external_mv);
void board_choices_free(BoardChoices *choices);
/* {"boards": [{"board", "title", "verdict", "supply", "findings"}]} */
cJSON *board_choices_report(const BoardChoices *choices);
