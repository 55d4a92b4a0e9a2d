/* A raster: its size, porches, syncs and pixel clock.
 *
 * For an interlaced raster `height` counts the lines of both fields, the vertical porches and sync
 * are those of one field, and a frame has one more blank line between its fields. A "picture" is
 * what one vertical sync carries: a frame, or a field.
 */
#pragma once

#include "core/base/clock.h"

typedef struct {
    int width, hfront, hsync, hback;
    int height, vfront, vsync, vback;
    int clock_hz;
    bool interlaced;
    bool hsync_positive, vsync_positive;
} Timing;

int timing_htotal(const Timing *timing);
/* Lines in a frame, blanking included. */
int timing_vtotal(const Timing *timing);
int timing_line_rate_hz(const Timing *timing);
/* Pictures a second, in thousandths. */
int timing_refresh_millihz(const Timing *timing);
bool timing_equal(const Timing *a, const Timing *b);

/* The picture, counted from 0, that is on the wire `elapsed` after the first one began. */
int64_t timing_picture_at(const Timing *timing, Duration elapsed);
/* The first moment at which timing_picture_at() gives `picture`. */
Duration timing_picture_start(const Timing *timing, int64_t picture);
