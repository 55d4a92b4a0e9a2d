#include "panel/unpack/unpack_vector.h"

PanelKernels panel_kernels_neon(void) {
    return vector_kernels;
}
