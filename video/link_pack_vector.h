/* The packers, for any vector width. */
#pragma once

#include "video/link_pack.h"
#include "video/link_vector.h"

VEC_INLINE VecU16 extra_lane(VecU16 red, VecU16 green, VecU16 blue, int from) {
    return (red >> from & 3) | (green >> from & 3) << 2 | (blue >> from & 3) << 4;
}

VEC_INLINE void pack_lvds_as(Line words, Line pixels, int width, PackSetting s) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 red = plane_load(pixels, 0, x);
        VecU16 green = plane_load(pixels, 1, x);
        VecU16 blue = plane_load(pixels, 2, x);
        VecU16 r = red >> s.six_from;
        VecU16 g = green >> s.six_from;
        VecU16 b = blue >> s.six_from;
        VecU16 lane3 = extra_lane(red, green, blue, s.two_from[0]);
        plane_store(words, 0, x, (r & 0x3F) | (g & 1) << 6 | (g & 0x3E) << 7 | (b & 3) << 13);
        plane_store(words, 1, x, (b >> 2 & 0xF) | s.sync_bits | lane3 << 8);
        plane_store(words, 2, x,
                    s.bits > 8 ? extra_lane(red, green, blue, s.two_from[1]) : (VecU16){0});
    }
}

/* Most panels take 8 bits, where shifts that the compiler knows save a third of the work. */
static void pack_lvds(Line words, Line pixels, int width, const PackSetting *setting) {
    if (setting->bits == 8 && setting->six_from == 0)
        pack_lvds_as(words, pixels, width, (PackSetting){8, 0, {6}, setting->sync_bits});
    else if (setting->bits == 8)
        pack_lvds_as(words, pixels, width, (PackSetting){8, 2, {0}, setting->sync_bits});
    else
        pack_lvds_as(words, pixels, width, *setting);
}

static void pack_ttl(Line words, Line pixels, int width, const PackSetting *setting) {
    int up = 16 - setting->bits;
    for (int colour = 0; colour < 3; colour++)
        for (int x = 0; x < width; x += VEC_SAMPLES)
            plane_store(words, colour, x, plane_load(pixels, colour, x) << up);
}

static void pack_vbyone(Line words, Line pixels, int width, const PackSetting *setting) {
    int up = 10 - setting->bits;
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU16 r = plane_load(pixels, 0, x) << up;
        VecU16 g = plane_load(pixels, 1, x) << up;
        VecU16 b = plane_load(pixels, 2, x) << up;
        plane_store(words, 0, x, r >> 2 | (g << 6 & 0xFF00));
        plane_store(words, 1, x, b >> 2 | r << 14 | (g & 3) << 12 | (b & 3) << 10);
    }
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
