/* Sines in integers. A phase is a share of a turn, in 1/2^32, so it wraps by itself. */
#pragma once

#include "core/base/base.h"

enum { WAVE_BITS = 14, WAVE_PEAK = 1 << WAVE_BITS, QUARTER_TURN = 1 << 30 };

/* Within one part in WAVE_PEAK. */
static inline int wave_sine(uint32_t phase) {
    int64_t within = phase & (QUARTER_TURN - 1);
    int64_t x = phase & QUARTER_TURN ? QUARTER_TURN - within : within;
    int64_t square = x * x >> 30;
    /* An odd polynomial for sin(x * pi / 2), with coefficients in 1/2^20. */
    int64_t sum = 83294 - (4544 * square >> 30);
    sum = 677269 - (sum * square >> 30);
    sum = 1647094 - (sum * square >> 30);
    int height = (int)((sum * x + (INT64_C(1) << 35)) >> 36);
    return phase >> 31 ? -height : height;
}

static inline int wave_cosine(uint32_t phase) {
    return wave_sine(phase + QUARTER_TURN);
}

/* The phase of numerator / denominator turns. Neither is negative. */
static inline uint32_t wave_phase(int64_t numerator, int64_t denominator) {
    return (uint32_t)muldiv_floor(numerator % denominator, INT64_C(1) << 32, denominator);
}
