/* A value against a datasheet's figure. An unknown limit is never missed. */
#pragma once

#include "panel/spec.h"

static inline bool limit_is_under(Figure figure, int64_t value) {
    return figure.min != UNKNOWN && value < figure.min;
}

static inline bool limit_is_over(Figure figure, int64_t value) {
    return figure.max != UNKNOWN && value > figure.max;
}

static inline bool limit_is_missed(Figure figure, int64_t value) {
    return limit_is_under(figure, value) || limit_is_over(figure, value);
}

/* Where the datasheet gives a rating and no tolerance. */
enum { USUAL_TOLERANCE_PERCENT = 10 };

/* Either argument may be UNKNOWN. */
static inline Figure limit_around(int rating, int tolerance_percent) {
    if (rating == UNKNOWN)
        return (Figure){UNKNOWN, UNKNOWN, UNKNOWN};
    int percent = tolerance_percent == UNKNOWN ? USUAL_TOLERANCE_PERCENT : tolerance_percent;
    int margin = scale_int(rating, percent, 100);
    return (Figure){rating - margin, rating, rating + margin};
}
