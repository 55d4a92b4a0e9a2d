#include "video/base/cpu.h"

const char *const cpu_level_names[] = {"c", "avx2", "avx512", "neon", "simd128", NULL};

bool cpu_supports(CpuLevel level) {
#if defined(__x86_64__)
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
    if (level == CPU_AVX2)
        return avx2;
    if (level == CPU_AVX512)
        return avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vbmi") &&
               __builtin_cpu_supports("avx512vnni");
#elif defined(__aarch64__)
    if (level == CPU_NEON)
        return true;
#elif defined(__wasm_simd128__)
    if (level == CPU_SIMD128)
        return true;
#endif
    return level == CPU_C;
}

CpuLevel cpu_best(CpuLevel cap) {
    /* A cap from another architecture leaves only C. */
    if (cap == CPU_NEON || cap == CPU_SIMD128)
        return cpu_supports(cap) ? cap : CPU_C;
    int level = min_int((int)cap, CPU_LEVELS - 1);
    while (!cpu_supports((CpuLevel)level))
        level--;
    return (CpuLevel)level;
}
