/* The scaler's kernels that move samples along a line, for any vector width. */
#pragma once

#include "video/kernels/scaler_sum_vector.h"

#ifdef VEC_PICKS

/* Sums the even or the odd quads of a vector's outputs, in all three planes. All their inputs lie
 * in two vectors, and with no more than four taps in one. A pick fetches two taps of each. */
VEC_INLINE void sum_gentle(VecI32 sums[3], Line from, const FilterHalfBatch *half, int place,
                           int taps) {
    const VecI16 picks = vec_load(half->phases->far_picks[place]);
    VEC_UNROLL
    for (int plane = 0; plane < 3; plane++) {
        const uint16_t *reach = from.plane[plane] + half->starts[0];
        VEC_UNROLL
        for (int tap = 0; tap < taps; tap += 2) {
            VecI16 index = picks + (int16_t)tap;
            VecI16 samples =
                taps > CUBIC_TAPS
                    ? vec_pick_of_two(vec_load(reach), vec_load(reach + VEC_SAMPLES), index)
                    : vec_pick(vec_load(reach), index);
            sums[plane] = vec_add_dot_pairs(sums[plane], samples,
                                            vec_load(half->phases->weights[tap / 2][place]));
        }
    }
}

#else

/* Sums the even or the odd quads of a vector's outputs, in all three planes. One shuffle fetches
 * two taps of each. With no more than four taps, a quad lies so close that one load serves all. */
VEC_INLINE void sum_gentle(VecI32 sums[3], Line from, const FilterHalfBatch *half, int place,
                           int taps) {
    const int32_t *starts = half->starts + place / QUAD;
    const VecU8 picks = (VecU8)vec_load(half->phases->picks[place]);
    VEC_UNROLL
    for (int tap = 0; tap < taps; tap += 2) {
        int skip = taps > CUBIC_TAPS ? 0 : tap;
        VecI16 weights = vec_load(half->phases->weights[tap / 2][place]);
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++) {
            VecU8 reach = (VecU8)vec_load_blocks(from.plane[plane] + tap - skip, starts);
            VecU8 samples = vec_shuffle_bytes(reach, picks + (uint8_t)(2 * skip));
            sums[plane] = vec_add_dot_pairs(sums[plane], (VecI16)samples, weights);
        }
    }
}

#endif

/* Block i of the result holds the totals of block i of the four parts. */
VEC_INLINE VecI32 add_across_blocks(const VecI32 parts[4]) {
    VecI32 first = vec_zip32_low(parts[0], parts[1]) + vec_zip32_high(parts[0], parts[1]);
    VecI32 second = vec_zip32_low(parts[2], parts[3]) + vec_zip32_high(parts[2], parts[3]);
    return vec_zip64_low(first, second) + vec_zip64_high(first, second);
}

/* The same for outputs too far apart to shuffle: a block takes eight taps of one output. */
VEC_INLINE void sum_steep(VecI32 sums[3], Line from, const Filter *filter, int x, int taps) {
    VecI32 parts[3][4];
    const int16_t *weights = filter->weights + (ptrdiff_t)x * taps;
    VEC_UNROLL
    for (int part = 0; part < 4; part++) {
        int32_t starts[VEC_BLOCKS];
        VEC_UNROLL
        for (int block = 0; block < VEC_BLOCKS; block++)
            starts[block] = filter->starts[x + 2 * QUAD * block + part];
        parts[0][part] = parts[1][part] = parts[2][part] = (VecI32){0};
        VEC_UNROLL_TWICE
        for (int tap = 0; tap < taps; tap += STEEP_TAPS_BATCH) {
            VecI16 eight = vec_load_spaced(weights + part * taps + tap, 2 * QUAD * taps);
            VEC_UNROLL
            for (int plane = 0; plane < 3; plane++)
                parts[plane][part] = vec_add_dot_pairs(
                    parts[plane][part], vec_load_blocks(from.plane[plane] + tap, starts), eight);
        }
    }
    VEC_UNROLL
    for (int plane = 0; plane < 3; plane++)
        sums[plane] += add_across_blocks(parts[plane]);
}

VEC_INLINE void filter_across_with(Line to, Line from, Filter filter, bool steep, int taps,
                                   FilterPass pass) {
    const VecI32 first = first_sum(pass);
    for (int batch = 0; batch * FILTER_BATCH < filter.outputs; batch++) {
        VEC_UNROLL
        for (int in_batch = 0; in_batch < FILTER_BATCH; in_batch += VEC_SAMPLES) {
            int x = batch * FILTER_BATCH + in_batch;
            VecI32 sums[2][3] = {{first, first, first}, {first, first, first}};
            VEC_UNROLL
            for (int odd = 0; odd < 2; odd++) {
                if (steep)
                    sum_steep(sums[odd], from, &filter, x + odd * QUAD, taps);
                else
                    sum_gentle(sums[odd], from, &filter.halves[2 * batch + odd], in_batch / 2,
                               taps);
            }
            VEC_UNROLL
            for (int plane = 0; plane < 3; plane++)
                vec_store(to.plane[plane] + x, finished(sums[0][plane], sums[1][plane], pass));
        }
    }
}

#ifdef VEC_PICKS

/* With sixteen taps, a quad's inputs still lie in one vector. Block i picks those of output i. */
VEC_INLINE void dot_quad(VecI32 parts[3][4], int quad, Line from, const Filter *filter, int x) {
    enum { TAPS = 2 * STEEP_TAPS_BATCH };
    const VecI16 block = vec_count_up() >> 3, in_block = vec_count_up() & (BLOCK_SAMPLES - 1);
    /* Each start's low half is enough for the distances between them. */
    VecI16 starts =
        vec_pick((VecI16)vec_splat_block((const uint8_t *)(filter->starts + x)), block + block);
    VecI16 picks = vec_sub(vec_add(starts, in_block), vec_splat(filter->starts[x]));
    const int16_t *weights = filter->weights + (ptrdiff_t)x * TAPS;
    VecI16 early = vec_load_spaced(weights, TAPS),
           late = vec_load_spaced(weights + BLOCK_SAMPLES, TAPS);
    VEC_UNROLL
    for (int plane = 0; plane < 3; plane++) {
        VecI16 reach = vec_load(from.plane[plane] + filter->starts[x]);
        parts[plane][quad] = vec_add_dot_pairs(vec_dot_pairs(vec_pick(reach, picks), early),
                                               vec_pick(reach, picks + BLOCK_SAMPLES), late);
    }
}

VEC_INLINE void filter_across_by_sixteen(Line to, Line from, Filter filter, FilterPass pass) {
    /* Totalling leaves output 4 * quad + i at sample 8 * i + quad. */
    const VecI16 order = (vec_count_up() & (QUAD - 1)) * BLOCK_SAMPLES + (vec_count_up() >> 2);
    for (int x = 0; x < filter.outputs; x += VEC_SAMPLES) {
        VecI32 parts[2][3][4];
        VEC_UNROLL
        for (int quad = 0; quad < VEC_SAMPLES / QUAD; quad++)
            dot_quad(parts[quad / 4], quad % 4, from, &filter, x + quad * QUAD);
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++) {
            VecI32 low = first_sum(pass) + add_across_blocks(parts[0][plane]);
            VecI32 high = first_sum(pass) + add_across_blocks(parts[1][plane]);
            vec_store(to.plane[plane] + x, vec_pick(finished(low, high, pass), order));
        }
    }
}

#else

VEC_INLINE void filter_across_by_sixteen(Line to, Line from, Filter filter, FilterPass pass) {
    filter_across_with(to, from, filter, true, 2 * STEEP_TAPS_BATCH, pass);
}

#endif

VEC_INLINE void filter_across_in(Line to, Line from, const Filter *filter, FilterPass pass) {
    if (filter->steep && filter->taps == 2 * STEEP_TAPS_BATCH)
        filter_across_by_sixteen(to, from, *filter, pass);
    else if (filter->steep)
        filter_across_with(to, from, *filter, true, filter->taps, pass);
    else if (filter->taps == 2)
        filter_across_with(to, from, *filter, false, 2, pass);
    else if (filter->taps == 4)
        filter_across_with(to, from, *filter, false, 4, pass);
    else if (filter->taps == 6)
        filter_across_with(to, from, *filter, false, 6, pass);
    else
        filter_across_with(to, from, *filter, false, MOST_GENTLE_TAPS, pass);
}

/* What sharpening adds to a level, with FILTER_EXTRA_BITS, is its neighbours' weight times how far
 * it sags below them. */
VEC_INLINE VecI16 sharpened(VecI16 left, VecI16 level, VecI16 right, int weight) {
    enum { SAG_UP = FILTER_EXTRA_BITS, WEIGHT_UP = 15 - FILTER_BITS };
    VecI16 sag = vec_sub(vec_add(left, right), vec_add(level, level));
    return vec_add(vec_shift_up(level, FILTER_EXTRA_BITS),
                   vec_mul_q15(vec_shift_up(sag, SAG_UP), vec_splat(weight * (1 << WEIGHT_UP))));
}

/* The first and the last level stand in for their missing neighbours. */
static void sharpen_across(Line to, Line from, int weight, int width) {
    for (int plane = 0; plane < 3; plane++) {
        const uint16_t *in = from.plane[plane], *last = in + width - 1;
        uint16_t *out = to.plane[plane];
        VEC_UNROLL_LINE
        for (int x = 0; x < width; x += VEC_SAMPLES)
            vec_store(out + x, sharpened(vec_load(in + x - 1), vec_load(in + x),
                                         vec_load(in + x + 1), weight));
        out[0] = (uint16_t)sharpened(vec_load(in), vec_load(in), vec_load(in + 1), weight)[0];
        out[width - 1] =
            (uint16_t)sharpened(vec_load(last - 1), vec_load(last), vec_load(last), weight)[0];
    }
}

static void filter_across(Line to, Line from, const Filter *filter, FilterPass pass) {
    if (pass == FILTER_FIRST && filter->inputs == filter->outputs && filter->inputs > CUBIC_TAPS &&
        only_sharpens(filter_weights(filter, 1), filter->taps))
        sharpen_across(to, from, filter_weights(filter, 1)[0], filter->outputs);
    else if (pass == FILTER_FIRST)
        filter_across_in(to, from, filter, FILTER_FIRST);
    else
        filter_across_in(to, from, filter, FILTER_SECOND);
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

static void use_across_kernels(ScalerKernels *kernels) {
    kernels->filter_across = filter_across;
    kernels->mirror = mirror;
}
