#include "panel/unpack/unpack.h"

/* Above every colour bit: where the bits of a lane that the panel lacks fall away. */
enum { NOWHERE = 12 };

UnpackSetting unpack_setting(const PanelSpec *spec, int stream_bits) {
    static const struct {
        int six_to, lane3_to, lane4_to;
    } places[][3] = {
        [MAPPING_VESA] = {{0, NOWHERE, NOWHERE}, {0, 6, NOWHERE}, {0, 6, 8}},
        [MAPPING_JEIDA] = {{0, NOWHERE, NOWHERE}, {2, 0, NOWHERE}, {4, 2, 0}},
    };
    int mapping = spec->mapping == MAPPING_JEIDA ? MAPPING_JEIDA : MAPPING_VESA;
    int depth = (spec->bits - 6) / 2;
    return (UnpackSetting){
        .bits = spec->bits,
        .six_to = places[mapping][depth].six_to,
        .two_to = {places[mapping][depth].lane3_to, places[mapping][depth].lane4_to},
        .stream_bits = stream_bits,
    };
}

static void unpack_lvds(Line pixels, Line words, int width, const UnpackSetting *setting) {
    for (int x = 0; x < width; x++) {
        /* End to end, the first three lanes are six bits each of red, green and blue. */
        int sixes = (lane_byte(words, x, 0) & 0x7F) | (lane_byte(words, x, 1) & 0x7F) << 7 |
                    lane_byte(words, x, 2) << 14;
        for (int colour = 0; colour < 3; colour++) {
            int value = (sixes >> 6 * colour & 0x3F) << setting->six_to;
            for (int extra = 0; extra < 2; extra++)
                value |= (lane_byte(words, x, 3 + extra) >> 2 * colour & 3)
                         << setting->two_to[extra];
            pixels.plane[colour][x] = (uint16_t)(value & ((1 << setting->bits) - 1));
        }
    }
}

static void unpack_ttl(Line pixels, Line words, int width, const UnpackSetting *setting) {
    for (int colour = 0; colour < 3; colour++)
        for (int x = 0; x < width; x++)
            pixels.plane[colour][x] = (uint16_t)(words.plane[colour][x] >> (16 - setting->bits));
}

static void unpack_vbyone(Line pixels, Line words, int width, const UnpackSetting *setting) {
    for (int x = 0; x < width; x++)
        for (int colour = 0; colour < 3; colour++) {
            int low = lane_byte(words, x, 3) >> (6 - 2 * colour) & 3;
            int value = lane_byte(words, x, colour) << 2 | low;
            pixels.plane[colour][x] = (uint16_t)(value >> (10 - setting->bits));
        }
}

static void unpack_edp(Line pixels, Line words, int width, const UnpackSetting *setting) {
    int sent = setting->stream_bits;
    for (int x = 0; x < width; x++) {
        uint32_t stream = (uint32_t)words.plane[0][x] << 16 | words.plane[1][x];
        for (int colour = 0; colour < 3; colour++) {
            uint32_t value = stream << colour * sent >> (32 - sent);
            pixels.plane[colour][x] = (uint16_t)(value << setting->bits >> sent);
        }
    }
}

static void dim(Line to, Line from, int width, int gain) {
    for (int colour = 0; colour < 3; colour++)
        for (int x = 0; x < width; x++)
            to.plane[colour][x] =
                (uint16_t)((from.plane[colour][x] * gain + DIM_UNITY / 2) / DIM_UNITY);
}

PanelKernels panel_kernels(CpuLevel cpu) {
#if defined(__x86_64__)
    if (cpu == CPU_AVX2)
        return panel_kernels_avx2();
    if (cpu == CPU_AVX512)
        return panel_kernels_avx512();
#elif defined(__aarch64__)
    if (cpu == CPU_NEON)
        return panel_kernels_neon();
#elif defined(__wasm_simd128__)
    if (cpu == CPU_SIMD128)
        return panel_kernels_wasm();
#else
    (void)cpu;
#endif
    return (PanelKernels){{[LINK_LVDS] = unpack_lvds,
                           [LINK_TTL] = unpack_ttl,
                           [LINK_VBYONE] = unpack_vbyone,
                           [LINK_EDP] = unpack_edp},
                          dim};
}
