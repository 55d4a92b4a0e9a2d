/* Frame rate control: reduces 10 bits to the link's 8 or 6 by mixing neighbouring codes.
 *
 * The last two bits go by a 2x2 pattern that moves with each frame. So the mean of any 2x2 block in
 * one frame, and of any pixel over DITHER_CYCLE frames, is the deeper value. For 6 bits the first
 * two go by a pattern of 2x2 blocks that stays still, and the mean is that of a 4x4 block.
 *
 * White is the top code at every depth: a level of v stands for (v - v / 256) / 4 at 8 bits. That
 * is a whole number for every widened 8-bit code, so such a picture comes out still and unchanged,
 * as does one of 6-bit codes that were widened to 8.
 */
#pragma once

#include "video/kernels/scaler.h"

enum { DITHER_CYCLE = 4 };

/* Returns `line` itself at 10 bits, and otherwise `spare`, which may be `line`. */
Line dither_line(const ScalerKernels *kernels, Line line, Line spare, int width, int y, int phase,
                 int bits);
