#include "video/scaler_colour_vector.h"
#include "video/scaler_geometry_vector.h"

static VecU32 gather_levels(const LevelTable *table, VecU32 levels) {
    /* The mask keeps whatever lies in the padding inside the table. */
    return (VecU32)_mm256_i32gather_epi32((const int *)table->levels,
                                          (__m256i)(levels & WHITE_LEVEL), sizeof(uint16_t));
}

static void look_up(uint16_t *to, const uint16_t *from, const LevelTable *table, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecU32 pairs = (VecU32)vec_load(from + x);
        VecU32 even = gather_levels(table, pairs), odd = gather_levels(table, pairs >> 16);
        vec_store(to + x, (VecI16)((even & 0xFFFF) | odd << 16));
    }
}

void scaler_kernels_use_avx2(ScalerKernels *kernels) {
    use_geometry_kernels(kernels);
    use_colour_kernels(kernels);
    kernels->look_up = look_up;
}
