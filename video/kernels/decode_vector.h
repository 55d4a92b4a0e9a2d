/* The kernels of video/kernels/decode.h, for any vector width. */
#pragma once

#include "video/kernels/decode.h"
#include "video/kernels/vector.h"

VEC_INLINE VecU16 load(const uint16_t *from) {
    return (VecU16)vec_load(from);
}

VEC_INLINE VecU16 mean(VecU16 a, VecU16 b) {
    return (a + b + 1) >> 1;
}

VEC_INLINE VecU16 distance(const uint16_t *a, const uint16_t *b) {
    return (VecU16)(vec_sub_floored(vec_load(a), vec_load(b)) |
                    vec_sub_floored(vec_load(b), vec_load(a)));
}

VEC_INLINE VecU16 choose(VecI16 mask, VecU16 if_set, VecU16 if_clear) {
    return ((VecU16)mask & if_set) | ((VecU16)~mask & if_clear);
}

VEC_INLINE VecI16 within(VecU16 value, VecU16 centre, VecU16 reach) {
    return vec_min(vec_max((VecI16)value, (VecI16)(centre - reach)), (VecI16)(centre + reach));
}

static void convert(Line to, Line from, const Conversion *conversion, int width) {
    VecI16 first_two[3], third[3];
    VecI32 offset[3];
    for (int row = 0; row < 3; row++) {
        first_two[row] = vec_splat_pair(conversion->weight[row][0], conversion->weight[row][1]);
        third[row] = vec_splat_pair(conversion->weight[row][2], 0);
        offset[row] = vec_splat32(conversion->offset[row]);
    }
    int shift = conversion->shift, lowest = conversion->lowest, highest = conversion->highest;
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 a = vec_load(from.plane[0] + x), b = vec_load(from.plane[1] + x);
        VecI16 c = vec_load(from.plane[2] + x);
        const VecI16 ab[2] = {vec_zip_low(a, b), vec_zip_high(a, b)};
        const VecI16 cc[2] = {vec_zip_low(c, c), vec_zip_high(c, c)};
        VEC_UNROLL
        for (int row = 0; row < 3; row++) {
            VecI32 sums[2];
            VEC_UNROLL
            for (int half = 0; half < 2; half++) {
                VecI32 two = vec_add_dot_pairs(offset[row], ab[half], first_two[row]);
                sums[half] = vec_add_dot_pairs(two, cc[half], third[row]) >> shift;
            }
            vec_store(to.plane[row] + x,
                      vec_clamp(vec_narrow_zipped(sums[0], sums[1]), lowest, highest));
        }
    }
}

static void widen(uint16_t *to, const uint16_t *from, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES)
        vec_store(to + x, (VecI16)(load(from + x) << 2 | load(from + x) >> 6));
}

static void average(uint16_t *to, const uint16_t *a, const uint16_t *b, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES)
        vec_store(to + x, (VecI16)mean(load(a + x), load(b + x)));
}

VEC_INLINE VecU16 smoothed(const uint16_t *at) {
    return (load(at - 1) + 2 * load(at) + load(at + 1) + 2) >> 2;
}

static void halve_chroma(uint16_t *to, const uint16_t *from, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        /* Only the even samples of these count, and each gives a pair. */
        VecU16 kept = smoothed(from + x), between = mean(kept, smoothed(from + x + 2));
        vec_store(to + x, (VecI16)(((VecU32)kept & 0xFFFF) | (VecU32)between << 16));
    }
}

/* Neighbouring samples are a pair as they lie, so the even and the odd outputs each have a sum. */
static void low_pass(uint16_t *to, const uint16_t *from, const LowPass *filter, int width) {
    VecI16 weights[LOW_PASS_TAPS / 2];
    for (int tap = 0; tap < LOW_PASS_TAPS; tap += 2)
        weights[tap / 2] = vec_splat_pair(filter->taps[tap], filter->taps[tap + 1]);
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI32 even = vec_splat32(1 << (LOW_PASS_BITS - 1)), odd = even;
        VEC_UNROLL
        for (int tap = 0; tap < LOW_PASS_TAPS; tap += 2) {
            const uint16_t *at = from + x + tap - LOW_PASS_REACH;
            even = vec_add_dot_pairs(even, vec_load(at), weights[tap / 2]);
            odd = vec_add_dot_pairs(odd, vec_load(at + 1), weights[tap / 2]);
        }
        even >>= LOW_PASS_BITS;
        odd >>= LOW_PASS_BITS;
        vec_store(to + x, vec_narrow_zipped(vec_zip32_low(even, odd), vec_zip32_high(even, odd)));
    }
}

static void mix(int16_t *to, const int16_t *a, const int16_t *a_weights, const int16_t *b,
                const int16_t *b_weights, int shift, int width) {
    VecI32 half = vec_splat32(1 << (shift - 1));
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 first = vec_load(a + x), second = vec_load(b + x);
        VecI16 of_first = vec_load(a_weights + x), of_second = vec_load(b_weights + x);
        VecI32 low = vec_dot_pairs(vec_zip_low(first, second), vec_zip_low(of_first, of_second));
        VecI32 high = vec_dot_pairs(vec_zip_high(first, second), vec_zip_high(of_first, of_second));
        vec_store(to + x,
                  vec_narrow_zipped(vec_add32(low, half) >> shift, vec_add32(high, half) >> shift));
    }
}

enum { SLANTS = 2 * MAX_SLANT + 1, MATCHED = 5, EDGE_RUN = 256 };

/* For a run of pixels, how far apart the two lines are along each slant. Sample 0 is MATCHED / 2
 * pixels before the run. Each serves all the matches that it is a part of. */
typedef struct {
    uint16_t along[SLANTS][EDGE_RUN + VEC_SAMPLES];
} Distances;

VEC_INLINE void follow_best_slant(Line to, Line above, Line below, int x,
                                  const Distances *distances, int in_run) {
    VecI16 least = vec_splat(INT16_MAX);
    VecU16 sums[3] = {{0}, {0}, {0}};
    VEC_UNROLL
    for (int slant = -MAX_SLANT; slant <= MAX_SLANT; slant++) {
        VecU16 cost = (VecU16)vec_splat(SLANT_PENALTY * max_int(slant, -slant));
        VEC_UNROLL
        for (int i = 0; i < MATCHED; i++)
            cost += load(distances->along[slant + MAX_SLANT] + in_run + i);
        VecI16 better = (VecI16)cost < least;
        least = vec_min(least, (VecI16)cost);
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++)
            sums[plane] = choose(
                better, load(above.plane[plane] + x + slant) + load(below.plane[plane] + x - slant),
                sums[plane]);
    }
    VEC_UNROLL
    for (int plane = 0; plane < 3; plane++) {
        VecI16 up = vec_load(above.plane[plane] + x), down = vec_load(below.plane[plane] + x);
        VecI16 best = (VecI16)((sums[plane] + 1) >> 1);
        vec_store(to.plane[plane] + x,
                  vec_min(vec_max(best, vec_min(up, down)), vec_max(up, down)));
    }
}

static void follow_edges(Line to, Line above, Line below, int width) {
    Distances distances;
    for (int start = 0; start < width; start += EDGE_RUN) {
        int run = min_int(width - start, EDGE_RUN);
        const uint16_t *up = above.plane[1] + start - MATCHED / 2;
        const uint16_t *down = below.plane[1] + start - MATCHED / 2;
        for (int x = 0; x < run + MATCHED - 1; x += VEC_SAMPLES) {
            VEC_UNROLL
            for (int slant = -MAX_SLANT; slant <= MAX_SLANT; slant++)
                vec_store(distances.along[slant + MAX_SLANT] + x,
                          (VecI16)distance(up + x + slant, down + x - slant));
        }
        for (int x = 0; x < run; x += VEC_SAMPLES)
            follow_best_slant(to, above, below, start + x, &distances, x);
    }
}

VEC_INLINE VecI16 change(const uint16_t *const pair[2], int x) {
    return (VecI16)distance(pair[0] + x, pair[1] + x);
}

static void adapt_to_motion(uint16_t *guess, const Surroundings *around, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 motion = vec_max(change(around->between, x),
                                vec_max(change(around->above, x), change(around->below, x)));
        vec_store(guess + x,
                  within(load(guess + x), load(around->between[0] + x), 2 * (VecU16)motion));
    }
}

static void denoise(uint16_t *to, const uint16_t *now, const uint16_t *before, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 near = within(load(before + x), load(now + x), (VecU16)vec_splat(NOISE_LEVEL));
        vec_store(to + x, (VecI16)mean(load(now + x), (VecU16)near));
    }
}

static inline DecodeKernels vector_kernels(void) {
    return (DecodeKernels){convert, widen,        average,         halve_chroma, low_pass,
                           mix,     follow_edges, adapt_to_motion, denoise};
}
