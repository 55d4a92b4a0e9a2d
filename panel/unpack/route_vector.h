/* The kernels of panel/unpack/route.h, for any vector width. */
#pragma once

#include "panel/unpack/route.h"
#include "video/kernels/vector.h"

enum { MOST_WAYS = 8 };

/* Splitting and merging are both a transposition of groups, from `ways` blocks to as many. */
VEC_INLINE void regroup_as(uint16_t *const to[], const uint16_t *const from[], int clocks,
                           bool splits, int ways, int size) {
    uint16_t *out[MOST_WAYS];
    const uint16_t *in[MOST_WAYS];
    VEC_UNROLL
    for (int way = 0; way < ways; way++) {
        out[way] = splits ? to[way] : to[0] + way * BLOCK_SAMPLES;
        in[way] = splits ? from[0] + way * BLOCK_SAMPLES : from[way];
    }
    const int in_spread = splits ? ways : 1, out_spread = splits ? 1 : ways;
    for (int x = 0; x < clocks * size; x += VEC_SAMPLES) {
        VecI16 blocks[MOST_WAYS];
        VEC_UNROLL
        for (int way = 0; way < ways; way++)
            blocks[way] = vec_load_spaced(in[way] + x * in_spread, in_spread * BLOCK_SAMPLES);
        vec_transpose(blocks, ways, size, splits ? BLOCK_SAMPLES / size : ways);
        VEC_UNROLL
        for (int way = 0; way < ways; way++)
            vec_store_spaced(out[way] + x * out_spread, out_spread * BLOCK_SAMPLES, blocks[way]);
    }
}

VEC_INLINE void regroup_in(uint16_t *const to[], const uint16_t *const from[], int clocks,
                           bool splits, int ways, int size) {
    if (size == 1)
        regroup_as(to, from, clocks, splits, ways, 1);
    else if (size == 2)
        regroup_as(to, from, clocks, splits, ways, 2);
    else if (size == 4 && ways * 4 <= MAX_LINK_CHANNELS)
        regroup_as(to, from, clocks, splits, ways, 4);
    else if (ways * BLOCK_SAMPLES <= MAX_LINK_CHANNELS)
        regroup_as(to, from, clocks, splits, ways, BLOCK_SAMPLES);
}

/* Gives the number of clocks that it has done. */
VEC_INLINE int regroup(uint16_t *const to[], const uint16_t *const from[], Regrouping regrouping,
                       bool splits) {
    int size = regrouping.group_size;
    int clocks = regrouping.clocks - regrouping.clocks % (VEC_SAMPLES / size);
    if (regrouping.ways == 2)
        regroup_in(to, from, clocks, splits, 2, size);
    else if (regrouping.ways == 4)
        regroup_in(to, from, clocks, splits, 4, size);
    else if (regrouping.ways == MOST_WAYS)
        regroup_in(to, from, clocks, splits, MOST_WAYS, size);
    else
        return 0;
    return clocks;
}

static void split(uint16_t *const to[], const uint16_t *from, Regrouping regrouping) {
    split_from(to, from, regroup(to, &from, regrouping, true), regrouping);
}

static void merge(uint16_t *to, const uint16_t *const from[], Regrouping regrouping) {
    merge_from(to, from, regroup(&to, from, regrouping, false), regrouping);
}

VEC_INLINE void splice_as(uint16_t *to, const uint16_t *from, int count,
                          const SpliceSetting *setting, int up, int down) {
    _Static_assert((int)SPLICE_BLOCK == (int)BLOCK_SAMPLES, "a pick is one shuffle");
    enum { VECTORS = SPLICE_PERIOD / VEC_SAMPLES };
    VecI16 masks[VECTORS], picks[VECTORS];
    VEC_UNROLL
    for (ptrdiff_t i = 0; i < VECTORS; i++) {
        masks[i] = vec_load(setting->mask + i * VEC_SAMPLES);
        picks[i] = vec_load(setting->pick + i * VEC_SAMPLES) * NEXT_SAMPLE + FIRST_SAMPLE;
    }
    for (const uint16_t *end = to + count; to < end;) {
        VEC_UNROLL
        for (int i = 0; i < VECTORS; i++, to += VEC_SAMPLES, from += VEC_SAMPLES) {
            VecU16 words = (VecU16)vec_shuffle_bytes((VecU8)vec_load(from), (VecU8)picks[i]);
            vec_store(to, vec_load(to) ^ ((VecI16)(words << up >> down) & masks[i]));
        }
    }
}

/* A badly made cable takes many passes over a line, so no shift is spent on nothing. */
static void splice(uint16_t *to, const uint16_t *from, int count, const SpliceSetting *setting) {
    int whole = count - count % SPLICE_PERIOD;
    if (setting->up)
        splice_as(to, from, whole, setting, setting->up, 0);
    else if (setting->down)
        splice_as(to, from, whole, setting, 0, setting->down);
    else
        splice_as(to, from, whole, setting, 0, 0);
    splice_from(to, from, whole, count, setting);
}

static void smear(uint16_t *words, int count, int lag) {
    for (; count - VEC_SAMPLES >= lag; count -= VEC_SAMPLES) {
        uint16_t *last = words + count - VEC_SAMPLES;
        vec_store(last, vec_load(last) | vec_load(last - lag));
    }
    smear_words(words, count, lag);
}

static void mirror(uint16_t *to, const uint16_t *from, int count) {
    int left = 0;
    for (int right = count - VEC_SAMPLES; left + VEC_SAMPLES <= right;
         left += VEC_SAMPLES, right -= VEC_SAMPLES) {
        VecI16 words = vec_load(from + left);
        vec_store(to + left, vec_reverse(vec_load(from + right)));
        vec_store(to + right, vec_reverse(words));
    }
    mirror_from(to, from, left, count);
}

static const RouteKernels vector_routes = {split, merge, splice, smear, mirror};
