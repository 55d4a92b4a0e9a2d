#include "video/kernels/decode_vector.h"

void decode_kernels_use_avx2(DecodeKernels *kernels) {
    *kernels = vector_kernels();
}
