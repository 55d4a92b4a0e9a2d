/* Small arithmetic helpers that every folder uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#ifdef __MINGW32__
#define PRINTF_STYLE gnu_printf /* Its own printf, and not the one of Windows. */
#else
#define PRINTF_STYLE printf
#endif
#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(PRINTF_STYLE, format_index, (format_index) + 1)))

/* The index of something that is not there. */
enum { NONE = -1 };

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high) {
    return min_int(max_int(value, low), high);
}

/* Halves round away from zero. The divisor is positive. */
static inline int64_t divide_rounded(int64_t value, int64_t divisor) {
    return (value + (value < 0 ? -divisor : divisor) / 2) / divisor;
}

/* value * numerator / denominator, rounded to the nearest. */
static inline int scale_int(int value, int numerator, int denominator) {
    return (int)divide_rounded((int64_t)value * numerator, denominator);
}

/* a * b / c without overflow in between, rounded down or up. No argument is negative. */
int64_t muldiv_floor(int64_t a, int64_t b, int64_t c);
int64_t muldiv_ceil(int64_t a, int64_t b, int64_t c);
