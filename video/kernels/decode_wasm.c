#include "video/kernels/decode_vector.h"

void decode_kernels_use_wasm(DecodeKernels *kernels) {
    *kernels = vector_kernels();
}
