/* What one window's pixels cost and how late they are, counted in the clocks of the two rasters.
 *
 * The chip takes a pixel a clock. The stages before the frame buffer run on the input's clock and
 * the rest on the output's, so shrinking comes before it and enlarging after, and no stage needs
 * more clocks than its line has. A stage delays a pixel by its registers, and by the lines that it
 * must see first. One at its neutral value is passed by, and is not listed.
 *
 * Latency is for the middle of the picture, from the input connector to the panel's.
 *
 * Assumed: every stage's depth. Not modelled: contention for the frame buffer's memory.
 */
#pragma once

#include "video/scaler/frame_rate.h"

enum { MAX_TIMED_STAGES = 16 };

typedef struct {
    const char *name;
    bool on_input_clock;
    int clocks_per_line; /* For which it is busy. */
    int delay_clocks;
    int buffered_lines, buffered_pixels; /* What its line buffers hold. */
} TimedStage;

typedef struct {
    FrameRate rate;
    TimedStage stages[MAX_TIMED_STAGES];
    int stage_count;

    /* Unlocked rasters slide past each other, and latency sweeps evenly between these. */
    Duration least_latency, most_latency;
    Duration latency; /* Of the frame being sent. A repeated picture is later still. */

    int lines_ahead; /* By how many input lines the frame buffer's writer now leads its reader. */
    int64_t buffer_bytes_per_second; /* Written and read. */
} WindowTiming;

/* `inputs` is as for frame_rate_of(), and this window has a signal. */
WindowTiming window_timing(const ScalerRegisters *registers,
                           const Timing *const inputs[MAX_WINDOWS], int window, Time now);
