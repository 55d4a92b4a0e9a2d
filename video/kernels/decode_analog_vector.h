/* The input side's kernels that work on voltages, for any vector width. */
#pragma once

#include "video/kernels/decode.h"
#include "video/kernels/vector.h"

/* Neighbouring samples are a pair as they lie, so the even and the odd outputs each have a sum.
 * They share their loads, and the odd one's weights are a tap late. */
static void low_pass(uint16_t *to, const uint16_t *from, const LowPass *filter, int width) {
    int16_t weights[1 + LOW_PASS_TAPS + 1] = {0};
    memcpy(weights + 1, filter->taps, sizeof filter->taps);
    for (int x = 0; x < width; x += VEC_RUN * VEC_SAMPLES) {
        VecI32 even[VEC_RUN], odd[VEC_RUN];
        VEC_UNROLL
        for (int i = 0; i < VEC_RUN; i++)
            even[i] = odd[i] = vec_splat32(1 << (LOW_PASS_BITS - 1));
        VEC_UNROLL_WIDEST
        for (int tap = 0; tap < LOW_PASS_TAPS; tap += 2) {
            const uint16_t *at = from + x + tap - LOW_PASS_REACH;
            VEC_UNROLL
            for (int i = 0; i < VEC_RUN; i++, at += VEC_SAMPLES) {
                VecI16 samples = vec_load(at);
                even[i] = vec_add_dot_pairs(even[i], samples, vec_load_pair(weights + tap + 1));
                odd[i] = vec_add_dot_pairs(odd[i], samples, vec_load_pair(weights + tap));
            }
        }
        VEC_UNROLL
        for (int i = 0; i < VEC_RUN; i++) {
            VecI32 first = even[i] >> LOW_PASS_BITS, second = odd[i] >> LOW_PASS_BITS;
            vec_store(to + x + i * VEC_SAMPLES, vec_narrow_zipped(vec_zip32_low(first, second),
                                                                  vec_zip32_high(first, second)));
        }
    }
}

/* The weights are zipped, low and high. */
VEC_INLINE VecI16 mixed(VecI16 a, VecI16 b, VecI16 of_low, VecI16 of_high) {
    const VecI32 half = vec_splat32(1 << (MIX_BITS - 1));
    return vec_narrow_zipped(vec_add_dot_pairs(half, vec_zip_low(a, b), of_low) >> MIX_BITS,
                             vec_add_dot_pairs(half, vec_zip_high(a, b), of_high) >> MIX_BITS);
}

static void mix(int16_t *to, const int16_t *a, const int16_t *a_weights, const int16_t *b,
                const int16_t *b_weights, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 of_a = vec_load(a_weights + x), of_b = vec_load(b_weights + x);
        vec_store(to + x, mixed(vec_load(a + x), vec_load(b + x), vec_zip_low(of_a, of_b),
                                vec_zip_high(of_a, of_b)));
    }
}

static void add(int16_t *to, const int16_t *a, int a_weight, const int16_t *b, int b_weight,
                int width) {
    const VecI16 weights = vec_splat_pair(a_weight, b_weight);
    for (int x = 0; x < width; x += VEC_SAMPLES)
        vec_store(to + x, mixed(vec_load(a + x), vec_load(b + x), weights, weights));
}

VEC_INLINE VecI32 held_to(VecI32 limit, VecI32 value, VecI32 is_past) {
    return (limit & is_past) | (value & ~is_past);
}

/* a * factor / b, rounded towards zero. No processor divides vectors of integers, but doubles give
 * the same quotient while the product has fewer than 53 bits. Compilers vectorise the loop; gcc 12
 * at -O0 crashes on __builtin_convertvector() of this width. */
VEC_INLINE VecI32 quotient(VecI32 a, int factor, VecI32 b) {
    VecI32 result;
    for (int i = 0; i < VEC_PAIRS; i++)
        result[i] = (int32_t)((double)a[i] * factor / b[i]);
    return result;
}

/* Each argument is a vector of points: this one turned back a quarter, this one, and the last. */
VEC_INLINE VecI32 turn_since(VecI16 across, VecI16 point, VecI16 before) {
    VecI32 dot = vec_dot_pairs(before, point), cross = vec_dot_pairs(before, across);
    dot = held_to(vec_splat32(1), dot, dot < 1);
    VecI32 limit = dot / 3;
    cross = held_to(-limit, held_to(limit, cross, cross > limit), cross < -limit);
    VecI32 slope = quotient(cross, RADIAN, dot);
    return (slope - slope * slope / (int)RADIAN * slope / (3 * RADIAN)) * (int)TURN_PER_RADIAN;
}

static void discriminate(int16_t *to, const int16_t *a, const int16_t *b, int rest, int swing,
                         int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 now[2] = {vec_load(a + x), vec_load(b + x)};
        VecI32 levels[2];
        VEC_UNROLL
        for (int high = 0; high < 2; high++) {
            VecI32 turn = turn_since(vec_zip(now[1], vec_sub(vec_splat(0), now[0]), 1, high),
                                     vec_zip(now[0], now[1], 1, high),
                                     vec_zip(vec_load(a + x - 1), vec_load(b + x - 1), 1, high));
            levels[high] = quotient(turn - rest, 1, vec_splat32(swing));
        }
        vec_store(to + x, vec_narrow_zipped(levels[0], levels[1]));
    }
}

static void overload(int16_t *samples, int limit, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES)
        vec_store(samples + x, vec_clamp(vec_shift_up(vec_load(samples + x), 1), -limit, limit));
}

static void use_analog_kernels(DecodeKernels *kernels) {
    kernels->low_pass = low_pass;
    kernels->mix = mix;
    kernels->add = add;
    kernels->discriminate = discriminate;
    kernels->overload = overload;
}
