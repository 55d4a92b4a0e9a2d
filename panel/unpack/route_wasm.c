#include "panel/unpack/route_vector.h"

RouteKernels route_kernels_wasm(void) {
    return vector_routes;
}
