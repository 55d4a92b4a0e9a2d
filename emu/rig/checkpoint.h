/* A moment of a rig to which it can be put back.
 *
 * A rig never moves in memory, so a copy of its struct, put back in the same place, has every inner
 * pointer right, the clock's queue of events too. Only what the rig allocates and then changes
 * needs a copy of its own. Whoever adds such a member to a rig adds it in checkpoint.c.
 */
#pragma once

#include "emu/rig/rig.h"

typedef struct Checkpoint Checkpoint;

/* It serves only this rig, and goes before the rig does. */
Checkpoint *checkpoint_take(const Rig *rig);
void checkpoint_free(Checkpoint *checkpoint);

/* Listeners stay as they are now, and so does the place where settings are saved. It does not save
 * them. A video that comes through a pipe cannot go back. */
void checkpoint_restore(const Checkpoint *checkpoint, Rig *rig);

/* Starts the rig anew at time zero, wired as it was at the checkpoint, with its EEPROM as it is
 * now. */
void checkpoint_restart(const Checkpoint *checkpoint, Rig *rig);
