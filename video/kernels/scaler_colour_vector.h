/* The scaler's kernels that change each pixel in its place, for any vector width.
 *
 * vec_mul_q15() drops 15 bits, so a factor is first shifted up by those that should stay.
 */
#pragma once

#include "video/kernels/scaler.h"
#include "video/kernels/vector.h"

static void blend(Line under, Line over, const uint16_t *opacity, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 share = vec_shift_up(vec_load(opacity + x), 15 - 8 - 1);
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++) {
            VecU16 below = (VecU16)vec_load(under.plane[plane] + x);
            VecU16 step = (VecU16)vec_load(over.plane[plane] + x) - below;
            vec_store(under.plane[plane] + x,
                      (VecI16)(below + (VecU16)vec_mul_q15((VecI16)(step + step), share)));
        }
    }
}

static void matrix(Line to, Line from, const ColourMatrix *colours, int width) {
    /* Blue is paired with half of UNITY, whose weight brings in the offset and the rounding. */
    const VecI16 half = vec_splat(UNITY / 2);
    VecI16 red_green[3], blue_half[3];
    VEC_UNROLL
    for (int plane = 0; plane < 3; plane++) {
        red_green[plane] = vec_splat_pair(colours->gain[plane][0], colours->gain[plane][1]);
        blue_half[plane] = vec_splat_pair(colours->gain[plane][2], 2 * colours->offset + 1);
    }
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 r = vec_load(from.plane[0] + x), g = vec_load(from.plane[1] + x),
               b = vec_load(from.plane[2] + x);
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++) {
            VecI32 low = vec_add_dot_pairs(vec_dot_pairs(vec_zip_low(r, g), red_green[plane]),
                                           vec_zip_low(b, half), blue_half[plane]);
            VecI32 high = vec_add_dot_pairs(vec_dot_pairs(vec_zip_high(r, g), red_green[plane]),
                                            vec_zip_high(b, half), blue_half[plane]);
            VecI16 levels = vec_narrow_unsigned(low >> UNITY_BITS, high >> UNITY_BITS);
            vec_store(to.plane[plane] + x, vec_min_unsigned(levels, vec_splat(WHITE_LEVEL)));
        }
    }
}

VEC_INLINE VecU8 table_by_order(const int16_t shifts[8], const int16_t axes[8]) {
    VecI16 picks = (VecI16)vec_splat_block((const uint8_t *)axes) * NEXT_SAMPLE + FIRST_SAMPLE;
    return vec_shuffle_bytes(vec_splat_block((const uint8_t *)shifts), (VecU8)picks);
}

/* The order of a colour's channels, as bits 0 to 2 for R > G, G > B and B > R, picks its two axes.
 */
static void six_axes(Line to, Line from, const AxisShifts *axes, int width) {
    enum { RED, YELLOW, GREEN, CYAN, BLUE, MAGENTA, UP = 15 - UNITY_BITS + AXIS_EXTRA_BITS };
    static const int16_t primaries[8] = {RED, RED, GREEN, RED, BLUE, BLUE, GREEN};
    static const int16_t secondaries[8] = {YELLOW, MAGENTA, YELLOW, YELLOW, CYAN, MAGENTA, CYAN};
    VecU8 of_primary[3], of_secondary[3];
    VEC_UNROLL
    for (int plane = 0; plane < 3; plane++) {
        of_primary[plane] = table_by_order(axes->shift[plane], primaries);
        of_secondary[plane] = table_by_order(axes->shift[plane], secondaries);
    }

    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 r = vec_load(from.plane[0] + x), g = vec_load(from.plane[1] + x),
               b = vec_load(from.plane[2] + x);
        /* Entry n of a table is its bytes 2n and 2n + 1. */
        VecU8 order = (VecU8)(((r > g) & 0x202) | ((g > b) & 0x404) | ((b > r) & 0x808) | 0x100);
        VecI16 least = vec_min(r, g), most = vec_max(r, g);
        VecI16 middle = vec_max(least, vec_min(most, b));
        VecI16 primary = vec_shift_up(vec_sub(vec_max(most, b), middle), UP);
        VecI16 secondary = vec_shift_up(vec_sub(middle, vec_min(least, b)), UP);
        const VecI16 in[3] = {r, g, b};
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++) {
            VecI16 sum = vec_add(
                vec_mul_q15(primary, (VecI16)vec_shuffle_bytes(of_primary[plane], order)),
                vec_mul_q15(secondary, (VecI16)vec_shuffle_bytes(of_secondary[plane], order)));
            sum = vec_shift_rounded(sum, AXIS_EXTRA_BITS);
            vec_store(to.plane[plane] + x, vec_clamp(vec_add(in[plane], sum), 0, WHITE_LEVEL));
        }
    }
}

VEC_INLINE VecI16 along_parabolas(VecI16 levels, const VecI16 terms[CURVE_TERMS], bool clips) {
    VecI16 t = vec_shift_up(levels, 15 - CURVE_COARSE_BITS);
    VecI16 sum = vec_add(vec_mul_q15(terms[2], t), terms[1]);
    sum = vec_shift_rounded(vec_add(vec_mul_q15(sum, t), terms[0]), CURVE_EXTRA_BITS);
    return clips ? vec_clamp(sum, 0, WHITE_LEVEL) : sum;
}

#ifdef VEC_PICKS

VEC_INLINE void follow_curve_with(uint16_t *to, const uint16_t *from, const Curve *curve, int width,
                                  bool clips) {
    _Static_assert((int)CURVE_STEPS == (int)VEC_SAMPLES, "a term's table fills one vector");
    VecI16 tables[CURVE_TERMS];
    VEC_UNROLL
    for (int term = 0; term < CURVE_TERMS; term++)
        tables[term] = vec_load(curve->of_step[term]);

    VEC_UNROLL_TWICE
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 levels = vec_load(from + x), terms[CURVE_TERMS];
        VecI16 steps =
            vec_min(levels >> CURVE_FINE_BITS, (levels >> CURVE_COARSE_BITS) + CURVE_SEGMENTS);
        VEC_UNROLL
        for (int term = 0; term < CURVE_TERMS; term++)
            terms[term] = vec_pick(tables[term], steps);
        vec_store(to + x, along_parabolas(levels, terms, clips));
    }
}

/* A table is in parts of two vectors, which is as far as one pick reaches. */
enum { PART_BITS = 6, PART = 1 << PART_BITS, PARTS = LEVELS / PART };

/* Each of a level's top bits halves the parts whose answer may be the right one. */
VEC_INLINE VecI16 right_answer(VecI16 answers[PARTS], VecI16 levels) {
    VEC_UNROLL
    for (int bit = PART_BITS; bit < LEVEL_BITS; bit++) {
        VecI16 is_set = vec_shift_up(levels, 15 - bit) >> 15;
        VEC_UNROLL
        for (int i = 0; i < LEVELS >> (bit + 1); i++)
            answers[i] = (answers[2 * i] & ~is_set) | (answers[2 * i + 1] & is_set);
    }
    return answers[0];
}

/* Every part answers for every level. Without picks, one level at a time is quicker. */
static void look_up(uint16_t *to, const uint16_t *from, const uint16_t *table, int width) {
    for (int x = 0; x < width; x += VEC_RUN * VEC_SAMPLES) {
        VecI16 levels[VEC_RUN], answers[VEC_RUN][PARTS];
        VEC_UNROLL
        for (int i = 0; i < VEC_RUN; i++)
            levels[i] = vec_load(from + x + i * VEC_SAMPLES);
        VEC_UNROLL
        for (int part = 0; part < PARTS; part++) {
            VecI16 low = vec_load(table + part * PART),
                   high = vec_load(table + part * PART + VEC_SAMPLES);
            VEC_UNROLL
            for (int i = 0; i < VEC_RUN; i++)
                answers[i][part] = vec_pick_of_two(low, high, levels[i]);
        }
        VEC_UNROLL
        for (int i = 0; i < VEC_RUN; i++)
            vec_store(to + x + i * VEC_SAMPLES, right_answer(answers[i], levels[i]));
    }
}

#else

/* Two vectors at a time, since their segments' numbers are bytes and fill one. */
VEC_INLINE void follow_curve_with(uint16_t *to, const uint16_t *from, const Curve *curve, int width,
                                  bool clips) {
    const VecU8 coarse = vec_splat_block(curve_coarse_segments);
    const VecU8 fine = vec_splat_block(curve_fine_segments);
    const VecU8 last = (VecU8){0} + (CURVE_SEGMENTS - 1);
    VecU8 low[CURVE_TERMS], high[CURVE_TERMS];
    VEC_UNROLL
    for (int term = 0; term < CURVE_TERMS; term++) {
        low[term] = vec_splat_block(curve->low[term]);
        high[term] = vec_splat_block(curve->high[term]);
    }

    for (int x = 0; x < width; x += 2 * VEC_SAMPLES) {
        VecI16 in[2] = {vec_load(from + x), vec_load(from + x + VEC_SAMPLES)};
        VecU8 steps = vec_narrow_to_bytes(in[0] >> CURVE_FINE_BITS, in[1] >> CURVE_FINE_BITS);
        VecU8 segments = vec_shuffle_bytes(coarse, steps >> (CURVE_COARSE_BITS - CURVE_FINE_BITS)) +
                         vec_shuffle_bytes(fine, vec_min_bytes(steps, last));
        VecI16 terms[2][CURVE_TERMS];
        VEC_UNROLL
        for (int term = 0; term < CURVE_TERMS; term++) {
            VecU8 lows = vec_shuffle_bytes(low[term], segments);
            VecU8 highs = vec_shuffle_bytes(high[term], segments);
            terms[0][term] = vec_zip_bytes_low(lows, highs);
            terms[1][term] = vec_zip_bytes_high(lows, highs);
        }
        VEC_UNROLL
        for (int side = 0; side < 2; side++)
            vec_store(to + x + side * VEC_SAMPLES, along_parabolas(in[side], terms[side], clips));
    }
}

#endif

static void follow_curve(uint16_t *to, const uint16_t *from, const Curve *curve, int width) {
    if (curve->clips)
        follow_curve_with(to, from, curve, width, true);
    else
        follow_curve_with(to, from, curve, width, false);
}

static void dither(uint16_t *to, const uint16_t *from, int bits, const uint16_t *nudges,
                   int width) {
    uint64_t period;
    _Static_assert(sizeof period == DITHER_PERIOD * sizeof *nudges, "a period fills one element");
    memcpy(&period, nudges, sizeof period);
    const VecU16 pattern = (VecU16)((VecU64){0} + period);
    VEC_UNROLL_LINE
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 samples = (VecU16)vec_load(from + x);
        vec_store(to + x, (VecI16)((samples - (samples >> (bits - 2)) + pattern) >> 2));
    }
}

static void use_colour_kernels(ScalerKernels *kernels) {
    kernels->blend = blend;
    kernels->matrix = matrix;
    kernels->six_axes = six_axes;
    kernels->follow_curve = follow_curve;
    kernels->dither = dither;
#ifdef VEC_PICKS
    kernels->look_up = look_up;
#endif
}
