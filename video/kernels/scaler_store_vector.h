/* The scaler's kernels that work on its frame stores, for any vector width. */
#pragma once

#include "video/kernels/scaler.h"
#include "video/kernels/vector.h"

enum { TILE_STRIDE = sizeof(Tile) / sizeof(uint16_t), PREFETCH_TILES = 64 };

VEC_INLINE void load_pixels(VecI16 rgb[3], Line from, int x) {
    VEC_UNROLL
    for (int plane = 0; plane < 3; plane++)
        rgb[plane] = vec_load(from.plane[plane] + x);
}

VEC_INLINE VecI16 squeezed_half(const VecI16 rgb[3], int half) {
    return half == 0 ? vec_shift_up(rgb[1], 10) | rgb[0]
                     : vec_shift_up(rgb[2], 4) | (VecI16)((VecU16)rgb[1] >> 6);
}

VEC_INLINE void load_squeezed(VecI16 rgb[3], const Tile *tile, int x) {
    VecU16 low = (VecU16)vec_load(tile->half[0] + x), high = (VecU16)vec_load(tile->half[1] + x);
    rgb[0] = (VecI16)(low & WHITE_LEVEL);
    rgb[1] = (VecI16)((high << 6 | low >> 10) & WHITE_LEVEL);
    rgb[2] = (VecI16)(high >> 4);
}

/* Any address will do, so this may look past the end of a store. */
VEC_INLINE void prefetch_tile(const Tile *tile, int ahead) {
    __builtin_prefetch(tile[ahead].half[0]);
    __builtin_prefetch(tile[ahead].half[1]);
}

/* A half at a time, which finishes each cache line before it starts on the next. */
static void squeeze(Tile *to, int step, Line from, int tiles) {
    for (int tile = 0; tile < tiles; tile++, to += step) {
        VEC_UNROLL
        for (int half = 0; half < 2; half++) {
            VEC_UNROLL
            for (int x = 0; x < TILE_SAMPLES; x += VEC_SAMPLES) {
                VecI16 rgb[3];
                load_pixels(rgb, from, tile * TILE_SAMPLES + x);
                vec_store_past_cache(to->half[half] + x, squeezed_half(rgb, half));
            }
        }
    }
}

static void unsqueeze(Line to, const Tile *from, int tiles) {
    for (int tile = 0; tile < tiles; tile++, from++) {
        VEC_UNROLL
        for (int x = 0; x < TILE_SAMPLES; x += VEC_SAMPLES) {
            VecI16 rgb[3];
            load_squeezed(rgb, from, x);
            VEC_UNROLL
            for (int plane = 0; plane < 3; plane++)
                vec_store(to.plane[plane] + tile * TILE_SAMPLES + x, rgb[plane]);
        }
    }
}

static void transpose(Tile *to, int step, const Tile *from) {
    for (int x = 0; x < TILE_SAMPLES; x += BLOCK_SAMPLES) {
        for (int i = 0; i < BLOCK_SAMPLES; i++) {
            prefetch_tile(from, 3 * TILE_SAMPLES + x + i);
            prefetch_tile(to, (x + i) * step + 1);
        }
        for (int half = 0; half < 2; half++) {
            for (int y = 0; y < TILE_SAMPLES; y += VEC_SAMPLES) {
                VecI16 rows[BLOCK_SAMPLES];
                VEC_UNROLL
                for (int i = 0; i < BLOCK_SAMPLES; i++)
                    rows[i] =
                        vec_load_spaced(from[y + i].half[half] + x, BLOCK_SAMPLES * TILE_STRIDE);
                vec_transpose(rows, BLOCK_SAMPLES, 1, BLOCK_SAMPLES);
                VEC_UNROLL
                for (int i = 0; i < BLOCK_SAMPLES; i++)
                    vec_store(to[(x + i) * step].half[half] + y, rows[i]);
            }
        }
    }
}

static void overdrive(Line to, Line from, Tile *history, int gain, int tiles) {
    const VecI16 share = vec_splat(gain);
    for (int tile = 0; tile < tiles; tile++, history++) {
        prefetch_tile(history, PREFETCH_TILES);
        VEC_UNROLL
        for (int x = 0; x < TILE_SAMPLES; x += VEC_SAMPLES) {
            VecI16 now[3], before[3];
            load_pixels(now, from, tile * TILE_SAMPLES + x);
            load_squeezed(before, history, x);
            vec_store(history->half[0] + x, squeezed_half(now, 0));
            vec_store(history->half[1] + x, squeezed_half(now, 1));
            VEC_UNROLL
            for (int plane = 0; plane < 3; plane++) {
                VecI16 change = (VecI16)((VecU16)now[plane] - (VecU16)before[plane]);
                VecI16 push = vec_mul_q15(vec_shift_up(change, 15 - UNITY_BITS), share);
                vec_store(to.plane[plane] + tile * TILE_SAMPLES + x,
                          vec_clamp(vec_add(now[plane], push), 0, WHITE_LEVEL));
            }
        }
    }
}

static void use_store_kernels(ScalerKernels *kernels) {
    kernels->squeeze = squeeze;
    kernels->unsqueeze = unsqueeze;
    kernels->transpose = transpose;
    kernels->overdrive = overdrive;
}
