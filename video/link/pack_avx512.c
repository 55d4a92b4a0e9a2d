#include "video/link_pack_vector.h"

PackKernels pack_kernels_avx512(void) {
    return vector_packers;
}
