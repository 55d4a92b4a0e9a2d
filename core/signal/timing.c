#include "core/signal/timing.h"

static int64_t pictures_per_frame(const Timing *timing) {
    return timing->interlaced ? 2 : 1;
}

static int64_t clocks_per_frame(const Timing *timing) {
    return (int64_t)timing_htotal(timing) * timing_vtotal(timing);
}

int timing_htotal(const Timing *timing) {
    return timing->width + timing->hfront + timing->hsync + timing->hback;
}

int timing_vtotal(const Timing *timing) {
    int blanking = timing->vfront + timing->vsync + timing->vback;
    return timing->height + (timing->interlaced ? 2 * blanking + 1 : blanking);
}

int timing_line_rate_hz(const Timing *timing) {
    return (int)divide_rounded(timing->clock_hz, timing_htotal(timing));
}

int timing_refresh_millihz(const Timing *timing) {
    return (int)divide_rounded(pictures_per_frame(timing) * timing->clock_hz * 1000,
                               clocks_per_frame(timing));
}

bool timing_equal(const Timing *a, const Timing *b) {
    return a->width == b->width && a->hfront == b->hfront && a->hsync == b->hsync &&
           a->hback == b->hback && a->height == b->height && a->vfront == b->vfront &&
           a->vsync == b->vsync && a->vback == b->vback && a->clock_hz == b->clock_hz &&
           a->interlaced == b->interlaced && a->hsync_positive == b->hsync_positive &&
           a->vsync_positive == b->vsync_positive;
}

int64_t timing_picture_at(const Timing *timing, Duration elapsed) {
    return muldiv_floor(elapsed, pictures_per_frame(timing) * timing->clock_hz,
                        clocks_per_frame(timing) * SECOND);
}

Duration timing_picture_start(const Timing *timing, int64_t picture) {
    return muldiv_ceil(picture, clocks_per_frame(timing) * SECOND,
                       pictures_per_frame(timing) * timing->clock_hz);
}
