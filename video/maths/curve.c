#include "video/maths/curve.h"

#include <stdlib.h>

enum {
    T_ONE = 1 << CURVE_COARSE_BITS,
    TARGET_PER_TERM = CURVE_TARGET_ONE >> CURVE_EXTRA_BITS,
    TOLERANCE = CURVE_TARGET_ONE / 3,
};

const uint8_t curve_coarse_segments[] = {0, 1, 2, 3, 4, 5, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11};
const uint8_t curve_fine_segments[] = {0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4};

static int segment_of(int level) {
    return curve_coarse_segments[level >> CURVE_COARSE_BITS] +
           curve_fine_segments[min_int(level >> CURVE_FINE_BITS, CURVE_SEGMENTS - 1)];
}

static int first_level_of_step(int step) {
    return max_int(step << CURVE_FINE_BITS, (step - CURVE_SEGMENTS) * T_ONE);
}

void curve_set_term(Curve *curve, int term, int segment, uint16_t value) {
    curve->low[term][segment] = (uint8_t)value;
    curve->high[term][segment] = (uint8_t)(value >> 8);
    for (int step = 0; step < CURVE_STEPS; step++)
        if (segment_of(first_level_of_step(step)) == segment)
            curve->of_step[term][step] = value;
}

/* t, times T_ONE. */
static int distance_of(int level) {
    return (level + T_ONE) % (2 * T_ONE) - T_ONE;
}

/* Sums wrap at 16 bits, as they do in a vector. */
static int unrounded_at(const Curve *curve, int level) {
    int segment = segment_of(level);
    int16_t sum = 0;
    for (int term = CURVE_TERMS - 1; term >= 0; term--)
        sum = (int16_t)(((sum * distance_of(level) + T_ONE / 2) >> CURVE_COARSE_BITS) +
                        (curve->high[term][segment] << 8 | curve->low[term][segment]));
    return sum;
}

static int unclipped_at(const Curve *curve, int level) {
    return (unrounded_at(curve, level) + (1 << (CURVE_EXTRA_BITS - 1))) >> CURVE_EXTRA_BITS;
}

int curve_at(const Curve *curve, int level) {
    return clamp_int(unclipped_at(curve, level), 0, WHITE_LEVEL);
}

/* The parabola through both ends and the middle, by Newton's divided differences. Holding to the
 * ends keeps black and white exact. */
static void fit_segment(Curve *curve, const int *target, int first, int last) {
    int middle = (first + last) / 2;
    int64_t a = distance_of(first), b = distance_of(middle), c = distance_of(last);
    int64_t common = (b - a) * (c - b) * (c - a);
    int64_t slope = (int64_t)(target[middle] - target[first]) * (c - b) * (c - a);
    int64_t bend = (int64_t)(target[last] - target[middle]) * (b - a) -
                   (int64_t)(target[middle] - target[first]) * (c - b);
    int64_t terms[CURVE_TERMS] = {target[first] * common - slope * a + bend * a * b,
                                  (slope - bend * (a + b)) * T_ONE, bend * T_ONE * T_ONE};
    for (int term = 0; term < CURVE_TERMS; term++)
        curve_set_term(curve, term, segment_of(first),
                       (uint16_t)divide_rounded(terms[term], common * TARGET_PER_TERM));
}

bool curve_fit(Curve *curve, const int target[LEVELS]) {
    for (int first = 0, last = 0; last < LEVELS; last++) {
        if (last == WHITE_LEVEL || segment_of(last + 1) != segment_of(last)) {
            fit_segment(curve, target, first, last);
            first = last + 1;
        }
    }
    curve->clips = false;
    for (int level = 0; level < LEVELS; level++)
        curve->clips |= curve_at(curve, level) != unclipped_at(curve, level);
    for (int level = 0; level < LEVELS; level++)
        if (abs(unrounded_at(curve, level) * TARGET_PER_TERM - target[level]) > TOLERANCE)
            return false;
    return true;
}
