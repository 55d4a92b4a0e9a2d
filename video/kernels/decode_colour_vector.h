/* The input side's kernels that change how colour is coded, for any vector width. */
#pragma once

#include <stdlib.h>

#include "video/kernels/decode.h"
#include "video/kernels/vector.h"

/* Every shape takes the three inputs as two pairs. In the two usual ones, only one row needs both.
 */
typedef enum {
    SHAPE_ANY,        /* (a, b) and (c, c) */
    SHAPE_FROM_YCBCR, /* (Y, Cb) and (Y, Cr), as red has no Cb and blue no Cr. */
    SHAPE_TO_YCBCR,   /* (R - G, B - G) and (G, G), as grey has no chroma. */
} ConversionShape;

VEC_INLINE int row_sum(const int16_t weight[3]) {
    return weight[0] + weight[1] + weight[2];
}

VEC_INLINE bool row_uses(ConversionShape shape, int row, int pair) {
    if (shape == SHAPE_FROM_YCBCR)
        return row != 2 * pair;
    return shape == SHAPE_ANY || pair == 0 || row == 0;
}

VEC_INLINE void pair_weights(VecI16 pairs[2], const int16_t w[3], ConversionShape shape, int row) {
    if (shape == SHAPE_FROM_YCBCR) {
        pairs[0] = vec_splat_pair(w[0], w[1]);
        pairs[1] = vec_splat_pair(row == 0 ? w[0] : 0, w[2]);
    } else if (shape == SHAPE_TO_YCBCR) {
        pairs[0] = vec_splat_pair(w[0], w[2]);
        pairs[1] = vec_splat_pair(w[1], w[0] + w[2]);
    } else {
        pairs[0] = vec_splat_pair(w[0], w[1]);
        pairs[1] = vec_splat_pair(w[2], 0);
    }
}

VEC_INLINE void zip_pair(VecI16 halves[2], VecI16 first, VecI16 second) {
    halves[0] = vec_zip_low(first, second);
    halves[1] = vec_zip_high(first, second);
}

VEC_INLINE void pair_inputs(VecI16 pairs[2][2], Line from, int x, ConversionShape shape) {
    VecI16 a = vec_load(from.plane[0] + x), b = vec_load(from.plane[1] + x);
    VecI16 c = vec_load(from.plane[2] + x);
    if (shape == SHAPE_TO_YCBCR) {
        zip_pair(pairs[0], vec_sub(a, b), vec_sub(c, b));
        zip_pair(pairs[1], b, b);
    } else {
        zip_pair(pairs[0], a, b);
        zip_pair(pairs[1], shape == SHAPE_FROM_YCBCR ? a : c, c);
    }
}

VEC_INLINE void convert_as(Line to, Line from, const Conversion *conversion, int width,
                           ConversionShape shape, bool from_zero) {
    VecI16 weights[3][2];
    VecI32 offset[3];
    VEC_UNROLL
    for (int row = 0; row < 3; row++) {
        pair_weights(weights[row], conversion->weight[row], shape, row);
        offset[row] = vec_splat32(conversion->offset[row]);
    }
    int shift = conversion->shift, lowest = conversion->lowest, highest = conversion->highest;
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 in[2][2];
        pair_inputs(in, from, x, shape);
        VEC_UNROLL
        for (int row = 0; row < 3; row++) {
            VecI32 low = offset[row], high = offset[row];
            VEC_UNROLL
            for (int pair = 0; pair < 2; pair++) {
                if (row_uses(shape, row, pair)) {
                    low = vec_add_dot_pairs(low, in[pair][0], weights[row][pair]);
                    high = vec_add_dot_pairs(high, in[pair][1], weights[row][pair]);
                }
            }
            low >>= shift;
            high >>= shift;
            vec_store(to.plane[row] + x,
                      from_zero
                          ? vec_min_unsigned(vec_narrow_unsigned(low, high), vec_splat(highest))
                          : vec_clamp(vec_narrow_zipped(low, high), lowest, highest));
        }
    }
}

static void convert(Line to, Line from, const Conversion *conversion, int width) {
    const int16_t(*w)[3] = conversion->weight;
    bool to_ycbcr = row_sum(w[1]) == 0 && row_sum(w[2]) == 0 && abs(w[0][0] + w[0][2]) <= INT16_MAX;
    if (w[0][1] == 0 && w[2][2] == 0 && conversion->lowest == 0)
        convert_as(to, from, conversion, width, SHAPE_FROM_YCBCR, true);
    else if (to_ycbcr && conversion->lowest == 0)
        convert_as(to, from, conversion, width, SHAPE_TO_YCBCR, true);
    else if (to_ycbcr)
        convert_as(to, from, conversion, width, SHAPE_TO_YCBCR, false);
    else
        convert_as(to, from, conversion, width, SHAPE_ANY, false);
}

/* A zip takes half of each block, so blocks that are loaded half a block apart come out in order.
 */
VEC_INLINE VecI16 load_for_doubling(const void *from) {
    return vec_load_spaced(from, BLOCK_SAMPLES / 2);
}

static void unpack(uint16_t *to, const uint8_t *from, int bits, int width) {
    const VecI16 top = vec_splat((1 << bits) - 1);
    int spare_bits = max_int(bits - DECODED_BITS, 0);
    for (int x = 0; bits > 8 && x < width; x += VEC_SAMPLES) {
        VecU16 samples = (VecU16)vec_min_unsigned(vec_load(sample_address(from, x)), top);
        vec_store(to + x, (VecI16)(samples >> spare_bits));
    }
    for (int x = 0; bits <= 8 && x < width; x += VEC_SAMPLES)
        vec_store(to + x, vec_zip_bytes_low((VecU8)load_for_doubling(from + x), (VecU8){0}));
}

static void widen(uint16_t *to, const uint16_t *from, int width) {
    VEC_UNROLL_LINE
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 samples = (VecU16)vec_load(from + x);
        vec_store(to + x, (VecI16)(samples << 2 | samples >> 6));
    }
}

static void average(uint16_t *to, const uint16_t *a, const uint16_t *b, int width) {
    VEC_UNROLL_LINE
    for (int x = 0; x < width; x += VEC_SAMPLES)
        vec_store(to + x, vec_mean(vec_load(a + x), vec_load(b + x)));
}

/* Each pair of samples works out the even one that it keeps, and the next pair's. */
static void halve_chroma(uint16_t *to, const uint16_t *from, int width) {
    const VecU8 evens =
        (VecU8)((vec_count_up() & (BLOCK_SAMPLES - 2)) * NEXT_SAMPLE + FIRST_SAMPLE);
    VecI16 before = vec_load(from - 1);
    VEC_UNROLL_TWICE
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 here = vec_load(from + x), after = vec_load(from + x + 1);
        VecI16 sides = vec_alternate(vec_add(before, after), vec_add(here, vec_load(from + x + 2)));
        /* The mean of a half that is rounded down is the quarter of the whole sum, rounded. */
        VecI16 kept = vec_mean((VecI16)((VecU16)sides >> 1), vec_alternate(here, after));
        before = vec_load(from + x + VEC_SAMPLES - 1); /* While it is still there. */
        vec_store(to + x, vec_mean(kept, (VecI16)vec_shuffle_bytes((VecU8)kept, evens)));
    }
}

static void double_chroma(uint16_t *to, const uint16_t *from, int count) {
    for (int x = 0; x < count; x += VEC_SAMPLES) {
        VecI16 kept = vec_load(from + x), between = vec_mean(kept, vec_load(from + x + 1));
        uint16_t *out = to + 2 * (ptrdiff_t)x;
        vec_store_spaced(out, 2 * BLOCK_SAMPLES, vec_zip_low(kept, between));
        vec_store_spaced(out + BLOCK_SAMPLES, 2 * BLOCK_SAMPLES, vec_zip_high(kept, between));
    }
}

static void use_colour_kernels(DecodeKernels *kernels) {
    kernels->convert = convert;
    kernels->unpack = unpack;
    kernels->widen = widen;
    kernels->average = average;
    kernels->halve_chroma = halve_chroma;
    kernels->double_chroma = double_chroma;
}
