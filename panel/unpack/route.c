#include "panel/unpack/route.h"

void split_from(uint16_t *const to[], const uint16_t *from, int first, Regrouping regrouping) {
    int size = regrouping.group_size;
    for (int way = 0; way < regrouping.ways; way++)
        for (int clock = first; clock < regrouping.clocks; clock++)
            for (int i = 0; i < size; i++)
                to[way][clock * size + i] = from[(clock * regrouping.ways + way) * size + i];
}

void merge_from(uint16_t *to, const uint16_t *const from[], int first, Regrouping regrouping) {
    int size = regrouping.group_size;
    for (int way = 0; way < regrouping.ways; way++)
        for (int clock = first; clock < regrouping.clocks; clock++)
            for (int i = 0; i < size; i++)
                to[(clock * regrouping.ways + way) * size + i] = from[way][clock * size + i];
}

void splice_from(uint16_t *to, const uint16_t *from, int first, int count,
                 const SpliceSetting *setting) {
    for (int x = first; x < count; x++) {
        int word = from[x - x % SPLICE_BLOCK + setting->pick[x % SPLICE_PERIOD]];
        to[x] ^=
            (uint16_t)(word << setting->up >> setting->down) & setting->mask[x % SPLICE_PERIOD];
    }
}

void mirror_from(uint16_t *to, const uint16_t *from, int first, int count) {
    for (int left = first, right = count - 1 - first; left <= right; left++, right--) {
        uint16_t word = from[left];
        to[left] = from[right];
        to[right] = word;
    }
}

void smear_words(uint16_t *words, int count, int lag) {
    for (int x = count - 1; x >= lag; x--)
        words[x] |= words[x - lag];
}

static void split(uint16_t *const to[], const uint16_t *from, Regrouping regrouping) {
    split_from(to, from, 0, regrouping);
}

static void merge(uint16_t *to, const uint16_t *const from[], Regrouping regrouping) {
    merge_from(to, from, 0, regrouping);
}

static void splice(uint16_t *to, const uint16_t *from, int count, const SpliceSetting *setting) {
    splice_from(to, from, 0, count, setting);
}

static void mirror(uint16_t *to, const uint16_t *from, int count) {
    mirror_from(to, from, 0, count);
}

RouteKernels route_kernels(CpuLevel cpu) {
#if defined(__x86_64__)
    if (cpu == CPU_AVX2)
        return route_kernels_avx2();
    if (cpu == CPU_AVX512)
        return route_kernels_avx512();
#elif defined(__aarch64__)
    if (cpu == CPU_NEON)
        return route_kernels_neon();
#elif defined(__wasm_simd128__)
    if (cpu == CPU_SIMD128)
        return route_kernels_wasm();
#else
    (void)cpu;
#endif
    return (RouteKernels){split, merge, splice, smear_words, mirror};
}
