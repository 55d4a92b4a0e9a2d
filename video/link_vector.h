/* Loads and stores for the kernels at either end of the cable. */
#pragma once

#include "video/frame.h"
#include "video/vector.h"

VEC_INLINE VecU16 plane_load(Line line, int plane, int x) {
    return (VecU16)vec_load(line.plane[plane] + x);
}

VEC_INLINE void plane_store(Line line, int plane, int x, VecU16 vector) {
    vec_store(line.plane[plane] + x, (VecI16)vector);
}
