/* The polyphase filter for one direction: the samples and weights that make each output sample.
 *
 * The kernel is a Catmull-Rom cubic: four taps, which leave a picture at its own size untouched.
 * When shrinking it is stretched by the ratio, with that many more taps, so that it removes what
 * the output cannot hold. Sharpness moves it along Mitchell and Netravali's line B + 2C = 1, from
 * B = 1.5 (1/4 1/2 1/4 at the picture's own size) to B = -1.5 (-1/4 3/2 -1/4).
 *
 * The two rasters' outer edges coincide, and the edge samples repeat outwards. Every output sample
 * has its exact phase, and its weights sum to exactly FILTER_ONE.
 */
#pragma once

#include "core/base/base.h"
#include "core/base/memory.h"

enum {
    CUBIC_TAPS = 4,
    FILTER_BITS = 14,
    FILTER_ONE = 1 << FILTER_BITS,
    FILTER_BATCH = 32,    /* Tables run on to a multiple of this many outputs. */
    STEEP_TAPS_BATCH = 8, /* A steep filter has a multiple of this many taps. */
    QUAD = 4,             /* The outputs whose sums fill 128 bits. */
    MOST_GENTLE_TAPS = 8, /* Of a filter that is not steep. */
};

/* What half of a batch of outputs does with its inputs. At the usual ratios a few of these come
 * round again and again, and each is kept once, so that they stay in the first cache. */
typedef struct {
    /* The bytes of each output's first two inputs, counted from its quad's first input. */
    _Alignas(CACHE_LINE) uint8_t picks[FILTER_BATCH / 2][4];
    /* The same two as samples, counted from the first quad's first input. */
    uint16_t far_picks[FILTER_BATCH / 2][2];
    int16_t weights[MOST_GENTLE_TAPS / 2][FILTER_BATCH / 2][2]; /* [tap / 2][output][tap % 2] */
} FilterPhases;

/* Half of a batch of outputs, as vectors take them: its even quads, or its odd ones. Narrowing the
 * two halves' sums zips them back into order. */
typedef struct {
    int32_t starts[FILTER_BATCH / 2 / QUAD]; /* Each quad's first input. */
    const FilterPhases *phases;
} FilterHalfBatch;

/* A zeroed Filter is empty. */
typedef struct {
    int inputs, outputs, sharpness;
    bool steep;       /* It shrinks to less than half, so `starts` can step by more than two. */
    int taps;         /* Even. Taps past the last input have no weight. */
    int32_t *starts;  /* [output]: the first tap's input. */
    int16_t *weights; /* [output][tap] */
    /* Unless steep, the same again for vectors. */
    FilterHalfBatch *halves;
    FilterPhases *phases;
} Filter;

/* How many inputs the kernel spans. */
int filter_reach(int inputs, int outputs);
/* `sharpness` runs from -UNITY to UNITY. Costs nothing if the filter is this one already. */
void filter_design(Filter *filter, int inputs, int outputs, int sharpness);
/* For a filter of another kind: makes room for `outputs` that lie `from` / `to` inputs apart, with
 * at least that many taps. The caller sets each one's start and weights, and then finishes it. */
void filter_reserve(Filter *filter, int from, int to, int outputs, int taps);
void filter_finish(Filter *filter);
void filter_free(Filter *filter);

static inline int16_t *filter_weights(const Filter *filter, int output) {
    return filter->weights + (size_t)output * (size_t)filter->taps;
}
