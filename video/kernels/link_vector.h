/* Loads, stores and bit fields for the kernels at either end of the cable. */
#pragma once

#include "video/base/frame.h"
#include "video/kernels/vector.h"

VEC_INLINE VecU16 plane_load(Line line, int plane, int x) {
    return (VecU16)vec_load(line.plane[plane] + x);
}

VEC_INLINE void plane_store(Line line, int plane, int x, VecU16 vector) {
    vec_store(line.plane[plane] + x, (VecI16)vector);
}

/* Moves the `count` bits at `from` to `to`, and clears the rest. With constants, that is one shift
 * and one mask. */
VEC_INLINE VecU16 bit_field(VecU16 samples, int from, int count, int to) {
    VecU16 moved = to > from ? samples << (to - from) : samples >> (from - to);
    return moved & (uint16_t)(((1 << count) - 1) << to);
}

/* The same in each byte. */
VEC_INLINE VecU8 byte_field(VecU8 bytes, int from, int count, int to) {
    VecU16 moved = to > from ? (VecU16)bytes << (to - from) : (VecU16)bytes >> (from - to);
    return (VecU8)moved & (uint8_t)(((1 << count) - 1) << to);
}
