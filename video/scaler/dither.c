#include "video/scaler/dither.h"

/* The four nudges lie so that half of them make a checkerboard, and successive frames jump between
 * low and high ones, which flickers least. */
static uint16_t nudge(int x, int y, int phase) {
    static const uint16_t in_space[2][2] = {{0, 2}, {3, 1}}, in_time[DITHER_CYCLE] = {0, 2, 1, 3};
    return in_space[y & 1][x & 1] ^ in_time[phase & (DITHER_CYCLE - 1)];
}

Line dither_line(const ScalerKernels *kernels, Line line, Line spare, int width, int y, int phase,
                 int bits) {
    for (int depth = LEVEL_BITS; depth > bits; depth -= 2) {
        bool last = depth - 2 <= bits;
        uint16_t nudges[DITHER_PERIOD];
        for (int x = 0; x < DITHER_PERIOD; x++)
            nudges[x] = last ? nudge(x, y, phase) : nudge(x / 2, y / 2, 0);
        for (int plane = 0; plane < 3; plane++)
            kernels->dither(spare.plane[plane], line.plane[plane], depth, nudges, width);
        line = spare;
    }
    return line;
}
