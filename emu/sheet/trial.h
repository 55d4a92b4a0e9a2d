/* A throw-away rig, to see what really comes of a set-up. It starts new, so no damage or setting
 * carries over from one trial to the next, and it has settled when it is handed over. */
#pragma once

#include "emu/diagnosis/setup.h"
#include "emu/rig/display.h"
#include "emu/rig/rig.h"

/* The set-up's settings may be any of the board's. Its board is borrowed. The source sends the
 * diagnostic card. */
Rig *trial_with_source(const Setup *setup);
/* The same, with trial_card_settings() made too. */
Rig *trial_with_card(const Setup *setup);
/* With the sources and sensors of another rig on the same board. The card stands in for a video,
 * whose reader cannot be at two moments at once. */
Rig *trial_with_inputs(const Setup *setup, const RigConfig *like);
void trial_free(Rig *trial); /* Takes NULL too. */

/* Where the diagnostic card goes in: a digital port that takes the panel's size, if any does. */
int trial_card_port(const Setup *setup);
/* The changes to the factory's settings with which the board passes the card on bit for bit. */
SettingList trial_card_settings(const BoardSpec *board);
/* The glass, as it is now. */
bool trial_photograph(const Rig *rig, Display *display, Frame *picture, Error *error);
/* Of two that have the same size. */
bool photographs_equal(const Frame *a, const Frame *b);

/* The value of a role's setting with that meaning. Its `setting` is NONE if there is none. */
Assignment assignment_meaning(const BoardSpec *board, Role role, int meaning);
/* Replaces that setting's value, or adds it while there is room. */
void setting_list_put(SettingList *list, Assignment assignment);
