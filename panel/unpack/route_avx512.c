#include "panel/unpack/route_vector.h"

RouteKernels route_kernels_avx512(void) {
    return vector_routes;
}
