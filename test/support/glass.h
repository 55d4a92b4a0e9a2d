/* What a rig shows. */
#pragma once

#include "emu/rig/display.h"
#include "emu/rig/rig.h"

void glass_render(const Rig *rig, Tap tap, Frame *picture);
/* In the bits that both have. */
bool glass_same_picture(const Frame *a, const Frame *b);
bool glass_has_the_boards_picture(const Rig *rig, Tap tap);
/* Notes all that the lanes depend on. Rigs that agree in it need not all be rendered. */
bool glass_is_new_kind(const Rig *rig, Bytes *seen);
