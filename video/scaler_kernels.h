/* The scaler's inner loops. scaler_kernels.c is the reference that defines each of them.
 *
 * A kernel may read and write up to LINE_PADDING samples past the end of a line, and read as many
 * before its start. Lines need no alignment. `to` may be `from` unless a kernel says otherwise.
 * Samples have 10 bits, and results are rounded to the nearest and clamped.
 */
#pragma once

#include "core/registers.h"
#include "video/cpu.h"
#include "video/curve.h"
#include "video/filter.h"
#include "video/frame.h"

enum {
    UNITY_BITS = 12,
    /* Between the two directions a sample is signed, unclamped, and has this many more bits. */
    FILTER_EXTRA_BITS = 4,
    /* The six axes' corrections are summed with this many. */
    AXIS_EXTRA_BITS = 2,
    TILE_SAMPLES = 32,
    TILE_BATCH = 8,
    DITHER_PERIOD = 4,
};

/* to[i] = the sum of gain[i][j] * from[j] / UNITY, plus a level. */
typedef struct {
    int16_t gain[3][3];
    int16_t offset;
} ColourMatrix;

/* A colour is grey plus some amount of one primary and one secondary. shift[axis] is what that
 * amount adds to R, G and B, as a gain of at most 4 * UNITY either way. */
typedef struct {
    int16_t shift[COLOUR_AXES][3];
} AxisShifts;

/* One column of TILE_SAMPLES lines, laid on its side. */
typedef struct {
    uint16_t plane[3][TILE_SAMPLES];
} TileColumn;

typedef struct {
    bool vectors; /* Without them, a table is quicker than follow_curve(). */
    /* Not in place. `to` has FILTER_EXTRA_BITS. */
    void (*filter_across)(Line to, Line from, const Filter *filter);
    /* Takes one line from filter_across() for each of an even number of taps. */
    void (*filter_down)(Line to, const Line *from, const int16_t *weights, int taps, int width);
    /* Not in place. */
    void (*mirror)(Line to, Line from, int width);
    /* Takes TILE_SAMPLES lines, `stride` samples apart, of which `first` is the first. Writes up to
     * a multiple of TILE_BATCH columns. */
    void (*transpose)(TileColumn *to, Line first, int stride, int width);
    /* Lays `over` on `under`. The opacities run to OPAQUE, and are 0 in their padding. */
    void (*blend)(Line under, Line over, const uint16_t *opacity, int width);
    void (*matrix)(Line to, Line from, const ColourMatrix *matrix, int width);
    void (*six_axes)(Line to, Line from, const AxisShifts *axes, int width);
    void (*follow_curve)(uint16_t *to, const uint16_t *from, const Curve *curve, int width);
    /* Adds `gain` times the change since `history`, then puts `from` there. */
    void (*overdrive)(uint16_t *to, const uint16_t *from, uint16_t *history, int gain, int width);
    /* Drops two of `bits` bits. Sample x rounds up if its remainder plus nudges[x % DITHER_PERIOD]
     * reaches 4. A code that was widened from two bits fewer has no remainder. */
    void (*dither)(uint16_t *to, const uint16_t *from, int bits, const uint16_t *nudges, int width);
} ScalerKernels;

/* The processor must have this level. */
ScalerKernels scaler_kernels(CpuLevel level);

void scaler_kernels_use_avx2(ScalerKernels *kernels);
void scaler_kernels_use_avx512(ScalerKernels *kernels);
void scaler_kernels_use_neon(ScalerKernels *kernels);

static inline Line line_from(Line line, int x) {
    return (Line){{line.plane[0] + x, line.plane[1] + x, line.plane[2] + x}};
}
