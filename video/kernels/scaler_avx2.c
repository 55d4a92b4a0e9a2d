#include "video/kernels/scaler_across_vector.h"
#include "video/kernels/scaler_colour_vector.h"
#include "video/kernels/scaler_down_vector.h"
#include "video/kernels/scaler_store_vector.h"

void scaler_kernels_use_avx2(ScalerKernels *kernels) {
    use_across_kernels(kernels);
    use_down_kernels(kernels);
    use_store_kernels(kernels);
    use_colour_kernels(kernels);
}
