/* The scaler's kernels that filter from line to line, for any vector width. */
#pragma once

#include "video/kernels/scaler_sum_vector.h"

VEC_INLINE void add_two_lines(VecI32 sums[2], VecI16 a, VecI16 b, VecI16 weights) {
    sums[0] = vec_add_dot_pairs(sums[0], vec_zip_low(a, b), weights);
    sums[1] = vec_add_dot_pairs(sums[1], vec_zip_high(a, b), weights);
}

/* A few taps keep their weights and lines in registers. */
VEC_INLINE void filter_down_gently(Line to, const Line *from, const int16_t *weights, int taps,
                                   int width, FilterPass pass) {
    for (int plane = 0; plane < 3; plane++) {
        const uint16_t *lines[MOST_GENTLE_TAPS];
        VecI16 pairs[MOST_GENTLE_TAPS / 2];
        VEC_UNROLL
        for (int tap = 0; tap < taps; tap += 2) {
            lines[tap] = from[tap].plane[plane];
            lines[tap + 1] = from[tap + 1].plane[plane];
            pairs[tap / 2] = vec_load_pair(weights + tap);
        }
        uint16_t *out = to.plane[plane];
        VEC_UNROLL_LINE
        for (int x = 0; x < width; x += VEC_SAMPLES) {
            VecI32 sums[2] = {first_sum(pass), first_sum(pass)};
            /* Going down first, about two lines are new, and may still lie in memory. */
            if (pass == FILTER_FIRST) {
                vec_prefetch(lines[taps - 2] + x + STRIP_SAMPLES, 1);
                vec_prefetch(lines[taps - 1] + x + STRIP_SAMPLES, 1);
            }
            VEC_UNROLL
            for (int tap = 0; tap < taps; tap += 2)
                add_two_lines(sums, vec_load(lines[tap] + x), vec_load(lines[tap + 1] + x),
                              pairs[tap / 2]);
            vec_store(out + x, finished(sums[0], sums[1], pass));
        }
    }
}

/* Many taps are fetched in turn, each for a run of vectors. */
VEC_INLINE void filter_down_steeply(Line to, const Line *from, const int16_t *weights, int taps,
                                    int width, FilterPass pass) {
    for (int plane = 0; plane < 3; plane++) {
        for (int x = 0; x < width; x += VEC_RUN * VEC_SAMPLES) {
            VecI32 sums[VEC_RUN][2];
            VEC_UNROLL
            for (int i = 0; i < VEC_RUN; i++)
                sums[i][0] = sums[i][1] = first_sum(pass);
            for (int tap = 0; tap < taps; tap += 2) {
                const uint16_t *upper = from[tap].plane[plane] + x;
                const uint16_t *lower = from[tap + 1].plane[plane] + x;
                /* The last quarter of the lines are new, and may still lie in memory. */
                if (4 * tap >= 3 * taps) {
                    vec_prefetch(upper + STRIP_SAMPLES, VEC_RUN);
                    vec_prefetch(lower + STRIP_SAMPLES, VEC_RUN);
                }
                VEC_UNROLL
                for (int i = 0; i < VEC_RUN; i++, upper += VEC_SAMPLES, lower += VEC_SAMPLES)
                    add_two_lines(sums[i], vec_load(upper), vec_load(lower),
                                  vec_load_pair(weights + tap));
            }
            VEC_UNROLL
            for (int i = 0; i < VEC_RUN; i++)
                vec_store(to.plane[plane] + x + i * VEC_SAMPLES,
                          finished(sums[i][0], sums[i][1], pass));
        }
    }
}

VEC_INLINE void filter_down_in(Line to, const Line *from, const int16_t *weights, int taps,
                               int width, FilterPass pass) {
    if (taps == 2)
        filter_down_gently(to, from, weights, 2, width, pass);
    else if (taps == 4)
        filter_down_gently(to, from, weights, 4, width, pass);
    else if (taps == 6)
        filter_down_gently(to, from, weights, 6, width, pass);
    else if (taps == MOST_GENTLE_TAPS)
        filter_down_gently(to, from, weights, MOST_GENTLE_TAPS, width, pass);
    else
        filter_down_steeply(to, from, weights, taps, width, pass);
}

static void filter_down(Line to, const Line *from, const int16_t *weights, int taps, int width,
                        FilterPass pass) {
    if (pass == FILTER_FIRST)
        filter_down_in(to, from, weights, taps, width, FILTER_FIRST);
    else
        filter_down_in(to, from, weights, taps, width, FILTER_SECOND);
}

VEC_INLINE VecI16 cubic_down(const VecI16 in[CUBIC_TAPS], const VecI16 pairs[2]) {
    VecI32 sums[2] = {first_sum(FILTER_SECOND), first_sum(FILTER_SECOND)};
    add_two_lines(sums, in[0], in[1], pairs[0]);
    add_two_lines(sums, in[2], in[3], pairs[1]);
    return finished(sums[0], sums[1], FILTER_SECOND);
}

/* At the picture's own size the outer two of three lines weigh the same, so they are added first.
 * BIAS keeps that sum within 16 bits, whatever sharpening has overshot. */
VEC_INLINE VecI16 sharpened_down(const VecI16 in[3], VecI16 pair) {
    enum { BIAS = LEVELS << FILTER_EXTRA_BITS, SHIFT = FILTER_BITS + FILTER_EXTRA_BITS };
    const VecI32 first =
        vec_add_dot_pairs(vec_splat32(1 << (SHIFT - 1)), pair, vec_splat_pair(BIAS, 0));
    VecI16 outer = vec_add(vec_add(in[0], vec_splat(-BIAS)), in[2]);
    VecI32 sums[2] = {first, first};
    add_two_lines(sums, outer, in[1], pair);
    return vec_min(vec_narrow_unsigned(sums[0] >> SHIFT, sums[1] >> SHIFT), vec_splat(WHITE_LEVEL));
}

VEC_INLINE void filter_down_twice_with(const Line to[2], const Line *from, int step,
                                       const int16_t *weights, int width, bool sharpens) {
    const int count = step + (sharpens ? 3 : CUBIC_TAPS);
    VecI16 pairs[2][2];
    VEC_UNROLL
    for (int tap = 0; tap < 2 * CUBIC_TAPS; tap += 2)
        pairs[tap / CUBIC_TAPS][tap / 2 % 2] = vec_load_pair(weights + tap);
    for (int plane = 0; plane < 3; plane++) {
        uint16_t *const out[2] = {to[0].plane[plane], to[1].plane[plane]};
        const uint16_t *lines[CUBIC_TAPS + 1];
        VEC_UNROLL
        for (int i = 0; i < count; i++)
            lines[i] = from[i].plane[plane];
        VEC_UNROLL_TWICE
        for (int x = 0; x < width; x += VEC_SAMPLES) {
            VecI16 in[CUBIC_TAPS + 1];
            VEC_UNROLL
            for (int i = 0; i < count; i++)
                in[i] = vec_load(lines[i] + x);
            VEC_UNROLL
            for (int i = 0; i < 2; i++)
                vec_store(out[i] + x, sharpens ? sharpened_down(in + i * step, pairs[0][0])
                                               : cubic_down(in + i * step, pairs[i]));
        }
    }
}

static void filter_down_twice(const Line to[2], const Line *from, int step, const int16_t *weights,
                              int width) {
    if (step == 0)
        filter_down_twice_with(to, from, 0, weights, width, false);
    else if (only_sharpens(weights, CUBIC_TAPS) &&
             memcmp(weights, weights + CUBIC_TAPS, CUBIC_TAPS * sizeof *weights) == 0)
        filter_down_twice_with(to, from, 1, weights, width, true);
    else
        filter_down_twice_with(to, from, 1, weights, width, false);
}

static void use_down_kernels(ScalerKernels *kernels) {
    kernels->filter_down = filter_down;
    kernels->filter_down_twice = filter_down_twice;
}
