/* A smooth curve from level to level, as sixteen parabolas.
 *
 * Looking samples up in a table costs as much as the whole of scaling, since no processor gathers
 * quickly. Sixteen of anything, though, can be looked up with one byte shuffle. The segments are
 * short near black, where a power law bends most.
 */
#pragma once

#include "core/base/base.h"

enum {
    LEVEL_BITS = 10,
    LEVELS = 1 << LEVEL_BITS,
    WHITE_LEVEL = LEVELS - 1,

    CURVE_SEGMENTS = 16,
    CURVE_STEPS = 2 * CURVE_SEGMENTS,
    CURVE_TERMS = 3,
    CURVE_EXTRA_BITS = 4,  /* Of the terms, below a level. */
    CURVE_COARSE_BITS = 6, /* Segments start at multiples of 64 levels, and below 64 of 4. */
    CURVE_FINE_BITS = 2,
    CURVE_TARGET_ONE = 4096,
};

/* A level's segment is coarse[level / 64] + fine[min(level / 4, 15)]. */
extern const uint8_t curve_coarse_segments[CURVE_SEGMENTS], curve_fine_segments[CURVE_SEGMENTS];

/* A parabola is term 0 + term 1 * t + term 2 * t * t, where t is the distance from the nearest
 * multiple of 128 levels, in units of 64. The terms are split into bytes for the shuffle. */
typedef struct {
    uint8_t low[CURVE_TERMS][CURVE_SEGMENTS], high[CURVE_TERMS][CURVE_SEGMENTS];
    /* The same terms whole, for a processor that picks from 32 samples. A level's step is the
     * lesser of level / 4 and 16 + level / 64. */
    uint16_t of_step[CURVE_TERMS][CURVE_STEPS];
    bool clips; /* It passes black or white somewhere. */
} Curve;

/* `target` counts in 1/CURVE_TARGET_ONE of a level, and may run past black and white. Returns false
 * if the curve strays more than a third of a level from it before rounding. */
bool curve_fit(Curve *curve, const int target[LEVELS]);
void curve_set_term(Curve *curve, int term, int segment, uint16_t value);
int curve_at(const Curve *curve, int level);
