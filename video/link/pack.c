#include "video/link/pack.h"

/* Above every colour bit, so a lane that takes its bits from here stays idle. */
enum { NO_BITS = 12 };

static void pack_lvds(Line words, Line pixels, int width, const PackSetting *setting) {
    for (int x = 0; x < width; x++) {
        int six[3];
        int extra[2] = {0};
        for (int colour = 0; colour < 3; colour++) {
            int value = pixels.plane[colour][x];
            six[colour] = value >> setting->six_from & 0x3F;
            for (int lane = 0; lane < 2; lane++)
                extra[lane] |= (value >> setting->two_from[lane] & 3) << 2 * colour;
        }
        int lane0 = (six[1] & 1) << 6 | six[0];
        int lane1 = (six[2] & 3) << 5 | six[1] >> 1;
        int lane2 = setting->sync_bits | six[2] >> 2;
        words.plane[0][x] = (uint16_t)(lane1 << 8 | lane0);
        words.plane[1][x] = (uint16_t)(extra[0] << 8 | lane2);
        words.plane[2][x] = (uint16_t)extra[1];
    }
}

static void pack_ttl(Line words, Line pixels, int width, const PackSetting *setting) {
    for (int colour = 0; colour < 3; colour++)
        for (int x = 0; x < width; x++)
            words.plane[colour][x] = (uint16_t)(pixels.plane[colour][x] << (16 - setting->bits));
}

static void pack_vbyone(Line words, Line pixels, int width, const PackSetting *setting) {
    for (int x = 0; x < width; x++) {
        int bytes[4] = {0};
        for (int colour = 0; colour < 3; colour++) {
            int value = pixels.plane[colour][x] << (10 - setting->bits);
            bytes[colour] = value >> 2;
            bytes[3] |= (value & 3) << (6 - 2 * colour);
        }
        words.plane[0][x] = (uint16_t)(bytes[1] << 8 | bytes[0]);
        words.plane[1][x] = (uint16_t)(bytes[3] << 8 | bytes[2]);
    }
}

static void pack_edp(Line words, Line pixels, int width, const PackSetting *setting) {
    for (int x = 0; x < width; x++) {
        uint32_t stream = 0;
        for (int colour = 0; colour < 3; colour++)
            stream |= (uint32_t)pixels.plane[colour][x] << (32 - (colour + 1) * setting->bits);
        words.plane[0][x] = (uint16_t)(stream >> 16);
        words.plane[1][x] = (uint16_t)stream;
    }
}

PackKernels pack_kernels(CpuLevel cpu) {
#if defined(__x86_64__)
    if (cpu == CPU_AVX2)
        return pack_kernels_avx2();
    if (cpu == CPU_AVX512)
        return pack_kernels_avx512();
#elif defined(__aarch64__)
    if (cpu == CPU_NEON)
        return pack_kernels_neon();
#elif defined(__wasm_simd128__)
    if (cpu == CPU_SIMD128)
        return pack_kernels_wasm();
#else
    (void)cpu;
#endif
    return (PackKernels){{[LINK_LVDS] = pack_lvds,
                          [LINK_TTL] = pack_ttl,
                          [LINK_VBYONE] = pack_vbyone,
                          [LINK_EDP] = pack_edp}};
}

Packer packer_for(const LinkFormat *format, Syncs syncs, CpuLevel cpu) {
    /* JEIDA starts with a colour's top six bits and works down; VESA works up from the bottom. */
    bool jeida = format->mapping == MAPPING_JEIDA;
    PackSetting setting = {
        .bits = format->bits,
        .six_from = jeida ? format->bits - 6 : 0,
        .sync_bits = lvds_sync_bits(syncs),
    };
    for (int extra = 0; extra < 2; extra++) {
        int from = jeida ? setting.six_from - 2 - 2 * extra : 6 + 2 * extra;
        setting.two_from[extra] = 3 + extra < lvds_lanes(format->bits) ? from : NO_BITS;
    }
    return (Packer){pack_kernels(cpu).of_link[format->type], setting};
}
