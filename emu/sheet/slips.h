/* What can go wrong at the bench with a set-up that works, one thing at a time: the gallery's
 * mistakes, every other position of a jumper, and settings, supplies and sources.
 *
 * Nothing here says what comes of a slip. A trial shows that.
 */
#pragma once

#include "emu/sheet/trial.h"
#include "io/json/tree.h"

typedef struct {
    Setup setup;
    bool no_supply, no_source;
    char cause[256]; /* For a technician. Slips of one kind may share it. */
} Slip;

typedef struct {
    Slip *of;
    int count;
} Slips;

Slips slips_of(const Setup *setup);
void slips_free(Slips *slips);

/* With the diagnostic card. Release with trial_free(). */
Rig *slip_try(const Slip *slip);
/* Whether nothing of the source can be seen without a torch. */
bool slip_leaves_dark(const Rig *trial);

/* Adds to a list of texts, unless it is there already. */
void causes_add(cJSON *causes, const char *cause);
