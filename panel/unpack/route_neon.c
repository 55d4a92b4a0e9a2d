#include "panel/unpack/route_vector.h"

RouteKernels route_kernels_neon(void) {
    return vector_routes;
}
