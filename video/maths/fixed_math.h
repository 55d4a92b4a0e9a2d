/* Sines and powers in integers, so that tables come out alike on every processor and compiler.
 *
 * Values are multiples of 1/FIXED_ONE, and results are within one part in ten million of one.
 */
#pragma once

#include "core/base/base.h"

#define FIXED_ONE (INT64_C(1) << 30)

static inline int64_t fixed_multiply(int64_t a, int64_t b) {
    return divide_rounded(a * b, FIXED_ONE);
}

/* Of an angle of `angle` / `full_turn` turns. */
int64_t fixed_sine(int angle, int full_turn);
int64_t fixed_cosine(int angle, int full_turn);

/* base^(numerator / denominator), for a base from 0 to 1 and a positive exponent. */
int64_t fixed_power(int64_t base, int numerator, int denominator);
