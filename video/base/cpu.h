/* Which vector instructions the kernels may use.
 *
 * Each family of kernels has a table that is filled with C and then overwritten level by level.
 * Every version is bit-exact with the C one. A file named *_avx2.c, *_avx512.c, *_neon.c or
 * *_wasm.c is compiled for that level, and only on its architecture.
 */
#pragma once

#include "core/base/base.h"

typedef enum { CPU_C, CPU_AVX2, CPU_AVX512, CPU_NEON, CPU_SIMD128, CPU_LEVELS } CpuLevel;

extern const char *const cpu_level_names[];

bool cpu_supports(CpuLevel level);
/* The best level that this processor has, up to `cap`. CPU_LEVELS sets no cap. */
CpuLevel cpu_best(CpuLevel cap);
