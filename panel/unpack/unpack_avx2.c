#include "panel/unpack/unpack_vector.h"

PanelKernels panel_kernels_avx2(void) {
    return vector_kernels;
}
