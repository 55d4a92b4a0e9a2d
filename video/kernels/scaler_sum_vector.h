/* What the scaler's two directions of filtering share, for any vector width. */
#pragma once

#include "video/kernels/scaler.h"
#include "video/kernels/vector.h"

/* Rounding is added to the sums at the start, unless `finished()` does it in one step. */
VEC_INLINE VecI32 first_sum(FilterPass pass) {
    return vec_splat32(pass == FILTER_FIRST ? 1 << (FILTER_BITS - FILTER_EXTRA_BITS - 1) : 0);
}

VEC_INLINE VecI16 finished(VecI32 low, VecI32 high, FilterPass pass) {
    enum {
        FIRST = FILTER_BITS - FILTER_EXTRA_BITS,
        SECOND_LEFT = FILTER_BITS + FILTER_EXTRA_BITS - 16
    };
    if (pass == FILTER_FIRST)
        return vec_narrow_zipped(low >> FIRST, high >> FIRST);
    VecI16 levels = vec_shift_rounded(vec_narrow_unsigned(low >> 16, high >> 16), SECOND_LEFT);
    return vec_min(levels, vec_splat(WHITE_LEVEL));
}

VEC_INLINE bool only_sharpens(const int16_t *weights, int taps) {
    return taps == CUBIC_TAPS && weights[0] == weights[2] && weights[3] == 0;
}
