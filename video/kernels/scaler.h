/* The scaler's inner loops. scaler.c is the reference that defines each of them.
 *
 * A kernel may read and write up to LINE_PADDING samples past the end of a line, and read as many
 * before its start. Lines need no alignment. `to` may be `from` unless a kernel says otherwise.
 * Samples have 10 bits, and results are rounded to the nearest and clamped.
 */
#pragma once

#include "core/chip/registers.h"
#include "video/base/cpu.h"
#include "video/base/frame.h"
#include "video/maths/curve.h"
#include "video/maths/filter.h"

enum {
    UNITY_BITS = 12,
    /* Between the two directions a sample is signed, unclamped, and has this many more bits. */
    FILTER_EXTRA_BITS = 4,
    /* The six axes' corrections are summed with this many. */
    AXIS_EXTRA_BITS = 2,
    /* The first pass down starts to fetch what lies this far on. */
    STRIP_SAMPLES = 256,
    TILE_SAMPLES = 32,
    DITHER_PERIOD = 4,
};

/* to[i] = the sum of gain[i][j] * from[j] / UNITY, plus a level. */
typedef struct {
    int16_t gain[3][3];
    int16_t offset;
} ColourMatrix;

/* A colour is grey plus some amount of one primary and one secondary. A shift is what that
 * amount adds to R, G or B, as a gain of at most 4 * UNITY either way. */
typedef struct {
    int16_t shift[3][8]; /* [plane][axis], with room to fill a vector's block. */
} AxisShifts;

/* Whichever direction is filtered first leaves FILTER_EXTRA_BITS, and the second takes them off. */
typedef enum { FILTER_FIRST, FILTER_SECOND } FilterPass;

/* A run of pixels as the frame stores hold them. Going to memory and back is most of their cost, so
 * each pixel is squeezed into 32 bits: half[0] is G << 10 | R, and half[1] is B << 4 | G >> 6. */
typedef struct {
    uint16_t half[2][TILE_SAMPLES];
} Tile;

static inline int tile_count(int width) {
    return (width + TILE_SAMPLES - 1) / TILE_SAMPLES;
}

typedef struct {
    bool vectors; /* Without them, a table is quicker than follow_curve(). */
    /* Not in place. */
    void (*filter_across)(Line to, Line from, const Filter *filter, FilterPass pass);
    /* Takes one line for each of an even number of taps. */
    void (*filter_down)(Line to, const Line *from, const int16_t *weights, int taps, int width,
                        FilterPass pass);
    /* The second pass for two outputs of CUBIC_TAPS. The second's lines start `step`, 0 or 1, after
     * the first's, and its weights follow the first's. */
    void (*filter_down_twice)(const Line to[2], const Line *from, int step, const int16_t *weights,
                              int width);
    /* Not in place. */
    void (*mirror)(Line to, Line from, int width);
    /* These take whole tiles, on 64-byte boundaries. Each that they write is `step` after the last.
     */
    void (*squeeze)(Tile *to, int step, Line from, int tiles);
    void (*unsqueeze)(Line to, const Tile *from, int tiles);
    /* Swaps the rows and columns of a square of TILE_SAMPLES tiles. Not in place. */
    void (*transpose)(Tile *to, int step, const Tile *from);
    /* Lays `over` on `under`. The opacities run to OPAQUE, and are 0 in their padding. */
    void (*blend)(Line under, Line over, const uint16_t *opacity, int width);
    void (*matrix)(Line to, Line from, const ColourMatrix *matrix, int width);
    void (*six_axes)(Line to, Line from, const AxisShifts *axes, int width);
    void (*follow_curve)(uint16_t *to, const uint16_t *from, const Curve *curve, int width);
    /* The table has LEVELS entries. */
    void (*look_up)(uint16_t *to, const uint16_t *from, const uint16_t *table, int width);
    /* Adds `gain` times the change since `history`, then puts `from` there. */
    void (*overdrive)(Line to, Line from, Tile *history, int gain, int tiles);
    /* Drops two of `bits` bits. Sample x rounds up if its remainder plus nudges[x % DITHER_PERIOD]
     * reaches 4. A code that was widened from two bits fewer has no remainder. */
    void (*dither)(uint16_t *to, const uint16_t *from, int bits, const uint16_t *nudges, int width);
} ScalerKernels;

/* The processor must have this level. */
ScalerKernels scaler_kernels(CpuLevel level);

void scaler_kernels_use_avx2(ScalerKernels *kernels);
void scaler_kernels_use_avx512(ScalerKernels *kernels);
void scaler_kernels_use_neon(ScalerKernels *kernels);
void scaler_kernels_use_wasm(ScalerKernels *kernels);

static inline Line line_from(Line line, int x) {
    return (Line){{line.plane[0] + x, line.plane[1] + x, line.plane[2] + x}};
}
