#include "video/kernels/decode_analog_vector.h"
#include "video/kernels/decode_colour_vector.h"
#include "video/kernels/decode_field_vector.h"

void decode_kernels_use_wasm(DecodeKernels *kernels) {
    use_colour_kernels(kernels);
    use_analog_kernels(kernels);
    use_field_kernels(kernels);
}
