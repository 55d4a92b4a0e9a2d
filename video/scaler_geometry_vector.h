/* The scaler's kernels that move samples about, for any vector width. */
#pragma once

#include "video/scaler_kernels.h"
#include "video/vector.h"

enum {
    FIRST_SHIFT = FILTER_BITS - FILTER_EXTRA_BITS,
    SECOND_SHIFT = FILTER_BITS + FILTER_EXTRA_BITS,
    /* The most taps of a filter that is not steep. Loops are unrolled for each count up to this. */
    GENTLE_TAPS = 8,
};

VEC_INLINE int shift_of(FilterPass pass) {
    return pass == FILTER_FIRST ? FIRST_SHIFT : SECOND_SHIFT;
}

VEC_INLINE void store_filtered(uint16_t *to, VecI16 samples, FilterPass pass) {
    vec_store(to, pass == FILTER_FIRST ? samples : vec_clamp(samples, 0, WHITE_LEVEL));
}

/* Sums VEC_PAIRS outputs from x on, of all three planes. One shuffle fetches two taps of each.
 * With no more than four taps, the outputs lie so close that one load serves them all. */
VEC_INLINE void sum_gentle(VecI32 sums[3], Line from, const Filter *filter, int x, int taps) {
    const int32_t *starts = filter->starts + x;
    int in_batch = x & (FILTER_BATCH - 1);
    const int16_t *pairs = filter->pairs + (x - in_batch) * taps + 2 * in_batch;
    VEC_UNROLL
    for (int tap = 0; tap < taps; tap += 2) {
        int skip = taps > CUBIC_TAPS ? 0 : tap;
        VecI16 picker = vec_pair_picker(starts, skip);
        VecI16 weights = vec_load(pairs + tap * FILTER_BATCH);
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++) {
            VecI16 reach = vec_load_reach(from.plane[plane] + tap - skip, starts);
            sums[plane] += vec_dot_pairs(vec_pick_pairs(reach, picker), weights);
        }
    }
}

/* Block i of the result holds the totals of block i of the four parts. */
VEC_INLINE VecI32 add_across_blocks(const VecI32 parts[4]) {
    VecI32 first = vec_zip32_low(parts[0], parts[1]) + vec_zip32_high(parts[0], parts[1]);
    VecI32 second = vec_zip32_low(parts[2], parts[3]) + vec_zip32_high(parts[2], parts[3]);
    return vec_zip64_low(first, second) + vec_zip64_high(first, second);
}

/* The same for outputs too far apart to shuffle: a block takes eight taps of one output. */
VEC_INLINE void sum_steep(VecI32 sums[3], Line from, const Filter *filter, int x) {
    VecI32 parts[3][4] = {0};
    VEC_UNROLL
    for (int part = 0; part < 4; part++) {
        int32_t samples_at[VEC_BLOCKS], weights_at[VEC_BLOCKS];
        VEC_UNROLL
        for (int block = 0; block < VEC_BLOCKS; block++) {
            samples_at[block] = filter->starts[x + 4 * block + part];
            weights_at[block] = (x + 4 * block + part) * filter->taps;
        }
        for (int tap = 0; tap < filter->taps; tap += STEEP_TAPS_BATCH) {
            VecI16 weights = vec_load_blocks((const uint16_t *)filter->weights + tap, weights_at);
            VEC_UNROLL
            for (int plane = 0; plane < 3; plane++)
                parts[plane][part] +=
                    vec_dot_pairs(vec_load_blocks(from.plane[plane] + tap, samples_at), weights);
        }
    }
    VEC_UNROLL
    for (int plane = 0; plane < 3; plane++)
        sums[plane] += add_across_blocks(parts[plane]);
}

VEC_INLINE void filter_across_with(Line to, Line from, Filter filter, bool steep, int taps,
                                   FilterPass pass) {
    const int shift = shift_of(pass);
    const VecI32 half = vec_splat32(1 << (shift - 1));
    for (int x = 0; x < filter.outputs; x += VEC_SAMPLES) {
        VecI32 sums[2][3] = {{half, half, half}, {half, half, half}};
        VEC_UNROLL
        for (int side = 0; side < 2; side++) {
            if (steep)
                sum_steep(sums[side], from, &filter, x + side * VEC_PAIRS);
            else
                sum_gentle(sums[side], from, &filter, x + side * VEC_PAIRS, taps);
        }
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++)
            store_filtered(to.plane[plane] + x,
                           vec_narrow(sums[0][plane] >> shift, sums[1][plane] >> shift), pass);
    }
}

VEC_INLINE void filter_across_in(Line to, Line from, const Filter *filter, FilterPass pass) {
    if (filter->steep)
        filter_across_with(to, from, *filter, true, 0, pass);
    else if (filter->taps == 2)
        filter_across_with(to, from, *filter, false, 2, pass);
    else if (filter->taps == 4)
        filter_across_with(to, from, *filter, false, 4, pass);
    else if (filter->taps == 6)
        filter_across_with(to, from, *filter, false, 6, pass);
    else
        filter_across_with(to, from, *filter, false, GENTLE_TAPS, pass);
}

static void filter_across(Line to, Line from, const Filter *filter, FilterPass pass) {
    if (pass == FILTER_FIRST)
        filter_across_in(to, from, filter, FILTER_FIRST);
    else
        filter_across_in(to, from, filter, FILTER_SECOND);
}

VEC_INLINE void add_two_lines(VecI32 sums[2], const uint16_t *upper, const uint16_t *lower,
                              VecI16 weights) {
    VecI16 a = vec_load(upper), b = vec_load(lower);
    sums[0] += vec_dot_pairs(vec_zip_low(a, b), weights);
    sums[1] += vec_dot_pairs(vec_zip_high(a, b), weights);
}

/* The first `held` taps keep their weights and lines in registers. */
VEC_INLINE void filter_down_with(Line to, const Line *from, const int16_t *weights, int held,
                                 int taps, int width, FilterPass pass) {
    const int shift = shift_of(pass);
    const VecI32 half = vec_splat32(1 << (shift - 1));
    for (int plane = 0; plane < 3; plane++) {
        const uint16_t *lines[GENTLE_TAPS];
        VecI16 pairs[GENTLE_TAPS / 2];
        VEC_UNROLL
        for (int tap = 0; tap < held; tap += 2) {
            lines[tap] = from[tap].plane[plane];
            lines[tap + 1] = from[tap + 1].plane[plane];
            pairs[tap / 2] = vec_splat_pair(weights[tap], weights[tap + 1]);
        }
        uint16_t *out = to.plane[plane];
        for (int x = 0; x < width; x += VEC_SAMPLES) {
            VecI32 sums[2] = {half, half};
            VEC_UNROLL
            for (int tap = 0; tap < held; tap += 2)
                add_two_lines(sums, lines[tap] + x, lines[tap + 1] + x, pairs[tap / 2]);
            for (int tap = held; tap < taps; tap += 2)
                add_two_lines(sums, from[tap].plane[plane] + x, from[tap + 1].plane[plane] + x,
                              vec_splat_pair(weights[tap], weights[tap + 1]));
            store_filtered(out + x, vec_narrow_zipped(sums[0] >> shift, sums[1] >> shift), pass);
        }
    }
}

VEC_INLINE void filter_down_in(Line to, const Line *from, const int16_t *weights, int taps,
                               int width, FilterPass pass) {
    if (taps == 2)
        filter_down_with(to, from, weights, 2, 2, width, pass);
    else if (taps == 4)
        filter_down_with(to, from, weights, 4, 4, width, pass);
    else if (taps == 6)
        filter_down_with(to, from, weights, 6, 6, width, pass);
    else if (taps == GENTLE_TAPS)
        filter_down_with(to, from, weights, GENTLE_TAPS, GENTLE_TAPS, width, pass);
    else
        filter_down_with(to, from, weights, GENTLE_TAPS, taps, width, pass);
}

static void filter_down(Line to, const Line *from, const int16_t *weights, int taps, int width,
                        FilterPass pass) {
    if (pass == FILTER_FIRST)
        filter_down_in(to, from, weights, taps, width, FILTER_FIRST);
    else
        filter_down_in(to, from, weights, taps, width, FILTER_SECOND);
}

static void mirror(Line to, Line from, int width) {
    for (int plane = 0; plane < 3; plane++) {
        uint16_t *out = to.plane[plane];
        const uint16_t *last = from.plane[plane] + width - VEC_SAMPLES;
        VEC_UNROLL_LINE
        for (int x = 0; x < width; x += VEC_SAMPLES)
            vec_store(out + x, vec_reverse(vec_load(last - x)));
    }
}

static void use_geometry_kernels(ScalerKernels *kernels) {
    kernels->filter_across = filter_across;
    kernels->filter_down = filter_down;
    kernels->mirror = mirror;
}
