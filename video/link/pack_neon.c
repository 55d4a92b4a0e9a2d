#include "video/link/pack_vector.h"

PackKernels pack_kernels_neon(void) {
    return vector_packers;
}
