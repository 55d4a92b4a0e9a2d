/* The receivers' kernels, for any vector width. */
#pragma once

#include "panel/unpack/unpack.h"
#include "video/kernels/link_vector.h"

VEC_INLINE void store_pixels(bool past_cache, Line pixels, int colour, int x, VecU16 vector) {
    if (past_cache)
        vec_store_past_cache(pixels.plane[colour] + x, (VecI16)vector);
    else
        plane_store(pixels, colour, x, vector);
}

VEC_INLINE void unpack_lvds_as(bool past_cache, Line pixels, Line words, int width, int bits,
                               bool jeida) {
    const int six = jeida ? bits - 6 : 0;
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 lanes01 = plane_load(words, 0, x);
        VecU16 lanes23 = plane_load(words, 1, x);
        VecU16 rgb[3] = {bit_field(lanes01, 0, 6, six),
                         bit_field(lanes01, 6, 1, six) | bit_field(lanes01, 8, 5, six + 1),
                         bit_field(lanes01, 13, 2, six) | bit_field(lanes23, 0, 4, six + 2)};
        VecU16 lane4 = bits > 8 ? plane_load(words, 2, x) : (VecU16){0};
        VEC_UNROLL
        for (int colour = 0; colour < 3; colour++) {
            if (bits > 6)
                rgb[colour] |= bit_field(lanes23, 8 + 2 * colour, 2, jeida ? six - 2 : 6);
            if (bits > 8)
                rgb[colour] |= bit_field(lane4, 2 * colour, 2, jeida ? 0 : 8);
            store_pixels(past_cache, pixels, colour, x, rgb[colour]);
        }
    }
}

/* Shifts that the compiler knows save half of the work. */
static void unpack_lvds(Line pixels, Line words, int width, const UnpackSetting *setting) {
    bool past_cache = setting->past_cache, jeida = setting->six_to > 0;
    if (setting->bits == 6)
        unpack_lvds_as(past_cache, pixels, words, width, 6, false);
    else if (setting->bits == 8 && jeida)
        unpack_lvds_as(past_cache, pixels, words, width, 8, true);
    else if (setting->bits == 8)
        unpack_lvds_as(past_cache, pixels, words, width, 8, false);
    else if (jeida)
        unpack_lvds_as(past_cache, pixels, words, width, 10, true);
    else
        unpack_lvds_as(past_cache, pixels, words, width, 10, false);
}

static void unpack_ttl(Line pixels, Line words, int width, const UnpackSetting *setting) {
    bool past_cache = setting->past_cache;
    int down = 16 - setting->bits;
    for (int colour = 0; colour < 3; colour++)
        for (int x = 0; x < width; x += VEC_SAMPLES)
            store_pixels(past_cache, pixels, colour, x, plane_load(words, colour, x) >> down);
}

static void unpack_vbyone(Line pixels, Line words, int width, const UnpackSetting *setting) {
    bool past_cache = setting->past_cache;
    int down = 10 - setting->bits;
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 bytes01 = plane_load(words, 0, x);
        VecU16 bytes23 = plane_load(words, 1, x);
        store_pixels(past_cache, pixels, 0, x, ((bytes01 & 0xFF) << 2 | bytes23 >> 14) >> down);
        store_pixels(past_cache, pixels, 1, x,
                     ((bytes01 >> 6 & 0x3FC) | (bytes23 >> 12 & 3)) >> down);
        store_pixels(past_cache, pixels, 2, x,
                     ((bytes23 & 0xFF) << 2 | (bytes23 >> 10 & 3)) >> down);
    }
}

static void unpack_edp(Line pixels, Line words, int width, const UnpackSetting *setting) {
    bool past_cache = setting->past_cache;
    int sent = setting->stream_bits;
    int down = 16 - setting->bits;
    int blue_before = max_int(16 - 2 * sent, 0); /* Blue's bits in the first half. */
    int green_after = max_int(2 * sent - 16, 0); /* Green's in the second. */
    uint16_t colour = (uint16_t)(0xFFFF << (16 - sent));
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 first = plane_load(words, 0, x);
        VecU16 second = plane_load(words, 1, x);
        VecU16 green = first << sent | second >> (16 - sent);
        VecU16 blue = first << sent << sent | second >> blue_before << green_after;
        store_pixels(past_cache, pixels, 0, x, (first & colour) >> down);
        store_pixels(past_cache, pixels, 1, x, (green & colour) >> down);
        store_pixels(past_cache, pixels, 2, x, (blue & colour) >> down);
    }
}

static void dim(Line to, Line from, int width, int gain) {
    for (int colour = 0; colour < 3; colour++)
        for (int x = 0; x < width; x += VEC_SAMPLES)
            vec_store(to.plane[colour] + x,
                      vec_mul_q15(vec_load(from.plane[colour] + x), vec_splat(gain)));
}

static const PanelKernels vector_kernels = {{[LINK_LVDS] = unpack_lvds,
                                             [LINK_TTL] = unpack_ttl,
                                             [LINK_VBYONE] = unpack_vbyone,
                                             [LINK_EDP] = unpack_edp},
                                            dim};
