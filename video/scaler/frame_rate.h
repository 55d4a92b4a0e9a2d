/* Frame rate conversion: which input picture each output frame shows.
 *
 * Both rasters run at their true clocks. Input picture 0 began at time 0, and output frame 0 when
 * the registers say. A frame shows the newest picture that has a long enough lead as the frame
 * begins, so a faster input loses pictures and a slower one repeats them. The lead is what keeps
 * the frame buffer's reader behind its writer in every line of the window, plus a margin of a
 * quarter of a picture. It is a whole picture at most, as it is when lines are read out of order.
 *
 * Under video lock the raster begins a frame as each picture of the first window reaches its lead.
 *
 * Every answer is exact and takes constant time, however long the rasters have run.
 */
#pragma once

#include "core/chip/registers.h"

/* One window's path through the frame buffer. */
typedef struct {
    Timing input;
    Timing pace;  /* Frames follow this raster's pictures: the output's, or the locked input's. */
    Time started; /* When frame 0 began. */
    Duration lead;
    bool locked; /* To this window. */
} FrameRate;

/* `inputs` has the timing of each window's signal, or NULL. A window without one follows the
 * output, so the frame numbers are still good. The registers are running. */
FrameRate frame_rate_of(const ScalerRegisters *registers, const Timing *const inputs[MAX_WINDOWS],
                        int window);

/* Neither of these is ever below 0. */
int64_t frame_rate_frame_at(const FrameRate *rate, Time now);
int64_t frame_rate_picture_in(const FrameRate *rate, int64_t frame);

typedef struct {
    int64_t frames, dropped, repeated;
} FrameCounts;

/* For the frames that begin after `from`, up to and including `until`. */
FrameCounts frame_rate_count(const FrameRate *rate, Time from, Time until);

/* The mean time between a raster's pictures. */
Duration picture_period(const Timing *timing);
/* How long after its vertical sync a picture that lasts `period` reaches line y of the frame. */
Duration time_of_line(const Timing *timing, Duration period, int y);
