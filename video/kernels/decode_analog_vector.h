/* The input side's kernels that work on voltages, for any vector width. */
#pragma once

#include "video/kernels/decode.h"
#include "video/kernels/vector.h"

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

static void overload(int16_t *samples, int limit, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES)
        vec_store(samples + x, vec_clamp(vec_shift_up(vec_load(samples + x), 1), -limit, limit));
}

static void use_analog_kernels(DecodeKernels *kernels) {
    kernels->low_pass = low_pass;
    kernels->mix = mix;
    kernels->add = add;
    kernels->overload = overload;
}
