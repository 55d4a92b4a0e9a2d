/* Compares a picture with its golden image, at the picture's own depth. */
#pragma once

#include "core/chip/registers.h"
#include "video/base/frame.h"

typedef struct {
    const Rect *ignored;
    int ignored_count;
    int period; /* The ignored parts come again after this many lines, in each frame of a stack. */
    int codes;  /* A pixel differs when one of its colours is further off than this. */
    int64_t pixels; /* This many may differ. */
} Leeway;

typedef struct {
    int64_t count; /* Of the pixels that differ. */
    int largest;   /* In codes. */
    Rect box;
    int first_x, first_y;
    int first_expected[3], first_actual[3];
} Difference;

/* The two have one size. `expected` has 8 or 16 bits, as read from a PNG. If `map` is not NULL it
 * has that size too and 8 bits, and gets the differences in magenta over a faded picture. */
Difference compare_pictures(const Frame *expected, const Frame *actual, const Leeway *leeway,
                            const Frame *map);

/* Copies `part` of a picture to the left edge of another, from its line `y` down. */
void copy_part(const Frame *to, int y, const Frame *from, Rect part);
