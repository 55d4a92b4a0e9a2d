#include "panel/unpack/unpack_vector.h"

PanelKernels panel_kernels_wasm(void) {
    return vector_kernels;
}
