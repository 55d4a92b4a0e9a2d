/* Arithmetic on the registers' rectangles. */
#pragma once

#include "core/chip/registers.h"

static inline bool rect_is_empty(Rect rect) {
    return rect.width <= 0 || rect.height <= 0;
}

static inline bool rect_has_line(Rect rect, int y) {
    return rect.width > 0 && y >= rect.y && y < rect.y + rect.height;
}

static inline Rect rect_overlap(Rect a, Rect b) {
    int x = max_int(a.x, b.x), y = max_int(a.y, b.y);
    Rect overlap = {x, y, min_int(a.x + a.width, b.x + b.width) - x,
                    min_int(a.y + a.height, b.y + b.height) - y};
    return rect_is_empty(overlap) ? (Rect){0} : overlap;
}
