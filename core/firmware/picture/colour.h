/* The picture and colour settings as scaler registers. At the factory's values, with 6500K and
 * gamma 2.2, every register is neutral.
 */
#pragma once

#include "core/firmware/state.h"

void colour_window(const Board *board, int window, PictureRegisters *registers);
void colour_output(const Board *board, ColourRegisters *registers);

/* The gains that turn 6500K white into that of a black body. None is above UNITY. */
void colour_white_point(int kelvin, int gains[3]);
