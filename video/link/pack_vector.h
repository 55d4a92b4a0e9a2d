/* The packers, for any vector width. */
#pragma once

#include "video/kernels/link_vector.h"
#include "video/link/pack.h"

/* `count` bits of each of two vectors of samples, as one vector of bytes. */
VEC_INLINE VecU8 load_bytes(Line pixels, int colour, int x, int bits, int from, int count) {
    VecU16 samples[2];
    VEC_UNROLL
    for (int side = 0; side < 2; side++) {
        samples[side] = plane_load(pixels, colour, x + side * VEC_SAMPLES) >> from;
        if (from + count < bits)
            samples[side] &= (uint16_t)((1 << count) - 1);
    }
    return vec_narrow_to_bytes((VecI16)samples[0], (VecI16)samples[1]);
}

VEC_INLINE void store_lanes(Line words, int plane, int x, VecU8 even, VecU8 odd) {
    vec_store(words.plane[plane] + x, vec_zip_bytes_low(even, odd));
    vec_store(words.plane[plane] + x + VEC_SAMPLES, vec_zip_bytes_high(even, odd));
}

VEC_INLINE VecU8 extra_lane(const VecU8 rgb[3], int from) {
    return byte_field(rgb[0], from, 2, 0) | byte_field(rgb[1], from, 2, 2) |
           byte_field(rgb[2], from, 2, 4);
}

/* A lane is a byte, so this works on bytes, twice as many at a time. Lanes 0 to 3 carry eight bits
 * of a colour: JEIDA's top eight, or VESA's bottom eight. Lane 4 has the other two. */
VEC_INLINE void pack_lvds_as(Line words, Line pixels, int width, int bits, bool jeida,
                             uint8_t sync_bits) {
    const int six = jeida ? 2 : 0, two = jeida ? 0 : 6;
    for (int x = 0; x < width; x += 2 * VEC_SAMPLES) {
        VecU8 rgb[3], rest[3] = {{0}, {0}, {0}};
        VEC_UNROLL
        for (int colour = 0; colour < 3; colour++) {
            rgb[colour] = load_bytes(pixels, colour, x, bits, jeida ? bits - 8 : 0, 8);
            if (bits > 8)
                rest[colour] = load_bytes(pixels, colour, x, bits, jeida ? 0 : 8, 2);
        }
        store_lanes(words, 0, x, byte_field(rgb[0], six, 6, 0) | byte_field(rgb[1], six, 1, 6),
                    byte_field(rgb[1], six + 1, 5, 0) | byte_field(rgb[2], six, 2, 5));
        store_lanes(words, 1, x, byte_field(rgb[2], six + 2, 4, 0) | sync_bits,
                    extra_lane(rgb, two));
        store_lanes(words, 2, x, extra_lane(rest, 0), (VecU8){0});
    }
}

/* Six bits go as VESA's eight do, with the top two clear. */
static void pack_lvds(Line words, Line pixels, int width, const PackSetting *setting) {
    uint8_t sync_bits = (uint8_t)setting->sync_bits;
    bool jeida = setting->six_from > 0;
    if (setting->bits > 8 && jeida)
        pack_lvds_as(words, pixels, width, 10, true, sync_bits);
    else if (setting->bits > 8)
        pack_lvds_as(words, pixels, width, 10, false, sync_bits);
    else if (jeida)
        pack_lvds_as(words, pixels, width, 8, true, sync_bits);
    else
        pack_lvds_as(words, pixels, width, 8, false, sync_bits);
}

static void pack_ttl(Line words, Line pixels, int width, const PackSetting *setting) {
    int up = 16 - setting->bits;
    for (int colour = 0; colour < 3; colour++)
        for (int x = 0; x < width; x += VEC_SAMPLES)
            plane_store(words, colour, x, plane_load(pixels, colour, x) << up);
}

VEC_INLINE void pack_vbyone_at(Line words, Line pixels, int width, int up) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 r = plane_load(pixels, 0, x) << up;
        VecU16 g = plane_load(pixels, 1, x) << up;
        VecU16 b = plane_load(pixels, 2, x) << up;
        plane_store(words, 0, x, r >> 2 | bit_field(g, 2, 8, 8));
        plane_store(words, 1, x,
                    b >> 2 | r << 14 | bit_field(g, 0, 2, 12) | bit_field(b, 0, 2, 10));
    }
}

static void pack_vbyone(Line words, Line pixels, int width, const PackSetting *setting) {
    if (setting->bits == 10)
        pack_vbyone_at(words, pixels, width, 0);
    else
        pack_vbyone_at(words, pixels, width, 10 - setting->bits);
}

static void pack_edp(Line words, Line pixels, int width, const PackSetting *setting) {
    int bits = setting->bits;
    int up = 16 - bits;
    int blue_before = max_int(16 - 2 * bits, 0); /* Blue's bits in the first half. */
    int green_after = max_int(2 * bits - 16, 0); /* Green's in the second. */
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 r = plane_load(pixels, 0, x) << up;
        VecU16 g = plane_load(pixels, 1, x) << up;
        VecU16 b = plane_load(pixels, 2, x) << up;
        plane_store(words, 0, x, r | (g | b >> bits) >> bits);
        plane_store(words, 1, x, g << up | b << blue_before >> green_after);
    }
}

static const PackKernels vector_packers = {{[LINK_LVDS] = pack_lvds,
                                            [LINK_TTL] = pack_ttl,
                                            [LINK_VBYONE] = pack_vbyone,
                                            [LINK_EDP] = pack_edp}};
