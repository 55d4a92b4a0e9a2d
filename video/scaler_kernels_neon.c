#include "video/scaler_colour_vector.h"
#include "video/scaler_geometry_vector.h"

/* NEON has no gather, and its table instructions reach 64 bytes, so looking up stays in C. */
void scaler_kernels_use_neon(ScalerKernels *kernels) {
    use_geometry_kernels(kernels);
    use_colour_kernels(kernels);
}
