/* Makes a step come after every byte that the host has written so far, by whatever way.
 *
 * A fence is passed once the board has obeyed those bytes and sent its replies. Later bytes do not
 * hold it up. While the clock is stopped it is enough that they are on the line.
 */
#pragma once

#include "emu/live/live_rig.h"

typedef struct {
    bool on_the_line;
    Label last; /* Of those bytes, once they are all on it. */
} Fence;

Fence fence_raise(LiveRig *live_rig);
bool fence_is_passed(Fence *fence, LiveRig *live_rig);
