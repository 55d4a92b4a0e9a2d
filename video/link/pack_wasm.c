#include "video/link/pack_vector.h"

PackKernels pack_kernels_wasm(void) {
    return vector_packers;
}
