#include "video/maths/fixed_math.h"

#define HALF_PI INT64_C(1686629713)
#define LN_2 INT64_C(744261118)

enum { FRACTION_BITS = 30, SERIES_TERMS = 14 };

/* The angle is `angle` / `quarter` right angles. */
static int64_t sine_of(int64_t angle, int64_t quarter) {
    angle = (angle % (4 * quarter) + 4 * quarter) % (4 * quarter);
    int sign = angle < 2 * quarter ? 1 : -1;
    angle %= 2 * quarter;
    if (angle > quarter)
        angle = 2 * quarter - angle;
    if (angle == quarter)
        return sign * FIXED_ONE;

    int64_t x = muldiv_floor(angle, HALF_PI, quarter), square = fixed_multiply(x, x);
    int64_t sum = x, term = x;
    for (int64_t power = 3; power < SERIES_TERMS + 2; power += 2) {
        term = -divide_rounded(fixed_multiply(term, square), power * (power - 1));
        sum += term;
    }
    return sign * sum;
}

int64_t fixed_sine(int angle, int full_turn) {
    return sine_of(4 * (int64_t)angle, full_turn);
}

int64_t fixed_cosine(int angle, int full_turn) {
    return sine_of(4 * (int64_t)angle + full_turn, full_turn);
}

/* -log2(x) for x in (0, 1]. Squaring a number doubles its logarithm, which yields one more bit. */
static int64_t halvings(int64_t x) {
    int64_t result = 0;
    for (; x < FIXED_ONE; x *= 2)
        result += FIXED_ONE;
    for (int64_t bit = FIXED_ONE / 2; bit > 0; bit /= 2) {
        x = fixed_multiply(x, x);
        if (x >= 2 * FIXED_ONE) {
            x /= 2;
            result -= bit;
        }
    }
    return result;
}

/* 2^-count. */
static int64_t halved(int64_t count) {
    if (count / FIXED_ONE > FRACTION_BITS)
        return 0;
    int64_t x = fixed_multiply(count % FIXED_ONE, LN_2), sum = FIXED_ONE, term = FIXED_ONE;
    for (int power = 1; power < SERIES_TERMS; power++) {
        term = -divide_rounded(fixed_multiply(term, x), power);
        sum += term;
    }
    return sum >> count / FIXED_ONE;
}

int64_t fixed_power(int64_t base, int numerator, int denominator) {
    if (base <= 0 || numerator == denominator)
        return base;
    return halved(muldiv_floor(halvings(base), numerator, denominator));
}
