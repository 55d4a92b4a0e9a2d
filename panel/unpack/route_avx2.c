#include "panel/unpack/route_vector.h"

RouteKernels route_kernels_avx2(void) {
    return vector_routes;
}
