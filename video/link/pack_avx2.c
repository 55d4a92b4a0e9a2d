#include "video/link/pack_vector.h"

PackKernels pack_kernels_avx2(void) {
    return vector_packers;
}
