#include "io/base/cvt.h"

enum { CELL = 8, CLOCK_STEP_HZ = 250000, FRONT_PORCH_LINES = 3 };

/* The time of one line, in microseconds, as a fraction. */
typedef struct {
    int64_t over, under;
} Period;

/* The sync's length tells a monitor the picture's shape. */
static int vsync_lines(int width, int height) {
    static const struct {
        int across, down, lines;
    } shapes[] = {{4, 3, 4}, {16, 9, 5}, {16, 10, 6}, {5, 4, 7}, {15, 9, 7}};
    for (int i = 0; i < COUNT_OF(shapes); i++) {
        if (height % shapes[i].down == 0 && height / shapes[i].down * shapes[i].across == width)
            return shapes[i].lines;
    }
    return 10;
}

/* When `lines` share what a pause leaves of a frame. */
static Period line_period(int refresh_millihz, int pause_us, int lines) {
    return (Period){1000000000 - (int64_t)pause_us * refresh_millihz,
                    (int64_t)refresh_millihz * lines};
}

static int lines_outlasting(int pause_us, Period line) {
    return (int)(pause_us * line.under / line.over) + 1;
}

/* Gives the clock. */
static int64_t blank_for_a_tube(Timing *timing, int refresh_millihz) {
    enum { RETRACE_US = 550, SYNC_PERCENT = 8, LEAST_BACK_LINES = 3 };
    Period line = line_period(refresh_millihz, RETRACE_US, timing->height + FRONT_PORCH_LINES);
    timing->vback = max_int(lines_outlasting(RETRACE_US, line) - timing->vsync, LEAST_BACK_LINES);

    /* Blanking takes 30% of a line, less 0.3% for each microsecond of it, and at least 20%. */
    int64_t whole = 1000 * line.under;
    int64_t share = 300 * line.under - 3 * line.over;
    share = share > whole / 5 ? share : whole / 5;
    int blank = (int)(timing->width * share / (whole - share)) / (2 * CELL) * (2 * CELL);
    timing->hback = blank / 2;
    timing->hsync = (timing->width + blank) * SYNC_PERCENT / 100 / CELL * CELL;
    timing->hfront = blank / 2 - timing->hsync;
    timing->vsync_positive = true;
    return muldiv_floor(timing_htotal(timing) * INT64_C(1000000), line.under, line.over);
}

static int64_t blank_reduced(Timing *timing, int refresh_millihz) {
    enum { BLANKING_US = 460, LEAST_BACK_LINES = 6 };
    Period line = line_period(refresh_millihz, BLANKING_US, timing->height);
    timing->vback = max_int(lines_outlasting(BLANKING_US, line) - timing->vfront - timing->vsync,
                            LEAST_BACK_LINES);
    timing->hfront = 48;
    timing->hsync = 32;
    timing->hback = 80;
    timing->hsync_positive = true;
    return (int64_t)timing_htotal(timing) * timing_vtotal(timing) * refresh_millihz / 1000;
}

bool cvt_timing(int width, int height, int refresh_millihz, bool reduced, Timing *timing) {
    int cells_width = width / CELL * CELL;
    *timing = (Timing){.width = cells_width,
                       .height = height,
                       .vfront = FRONT_PORCH_LINES,
                       .vsync = vsync_lines(cells_width, height)};
    int64_t clock_hz = (reduced ? blank_reduced : blank_for_a_tube)(timing, refresh_millihz);
    timing->clock_hz = clock_hz > INT32_MAX ? 0 : (int)(clock_hz - clock_hz % CLOCK_STEP_HZ);
    /* A 15:9 picture that the table missed gets that shape's sync, in the same blanking. */
    if (width * 9 == height * 15) {
        timing->vback += timing->vsync - vsync_lines(15, 9);
        timing->vsync = vsync_lines(15, 9);
    }
    timing->hfront -= width - cells_width;
    timing->width = width;
    return timing->clock_hz > 0 && timing->hfront >= 0 && timing->hsync > 0;
}
