/* Geometry: where each window lies, which part of its input it shows, and in what shape. */
#pragma once

#include "core/firmware/state.h"

/* The decoded frame of a locked window; otherwise empty. */
Rect layout_frame(const Board *board, int window);
/* How far a panning role can go either way before the picture ends, or NONE for any other role. */
int layout_pan_reach(const Board *board, Role role);

/* Fills in the window's crop, turn, area, picture, opacity and border. */
void layout_window(const Board *board, int window, WindowRegisters *registers);
