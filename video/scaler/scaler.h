/* The scaler chip from its inputs to the link packer, a line at a time.
 *
 *     for each window: decode -> crop -> turn -> scale -> adjust
 *     compose -> six axes -> channels -> gain, offset, gamma -> overdrive -> OSD -> flip -> dither
 *
 * Samples have 10 bits until the dither. A stage at its neutral value is passed by. A frame depends
 * on its job alone: not on the frames before it, the kernels or the number of workers.
 */
#pragma once

#include "video/base/stage.h"
#include "video/decode/decoder.h"
#include "video/scaler/dither.h"
#include "video/scaler/frame_rate.h"

/* Everything that one output frame depends on. */
typedef struct {
    ScalerRegisters registers;
    Source *sources[MAX_PORTS];
    Time now;
    int dither_phase; /* The frame's place in the dither's cycle. */

    /* For benchmarks. Neither changes a pixel. */
    bool fresh; /* Take every input picture as new. */
    const StageProbe *probe;
} ScalerJob;

/* Takes each output line once, at the link's depth, in any order and from several workers. The line
 * is read only, and is aligned and padded as a Frame's is. */
typedef struct {
    void (*take)(void *context, int worker, int y, Line line);
    void *context;
} LineSink;

typedef struct Scaler Scaler;

/* A scaler belongs to one thread at a time, which is worker 0, and starts `workers` - 1 more. */
Scaler *scaler_new(CpuLevel cpu, Workers *workers);
void scaler_free(Scaler *scaler);

/* The job's registers are running. */
bool scaler_render(Scaler *scaler, const ScalerJob *job, LineSink sink, Error *error);

FrameRate scaler_frame_rate(const ScalerJob *job, int window);
/* When the input picture began that a window shows in the job's frame, or in an earlier one. */
Time scaler_picture_time(const ScalerJob *job, int window, int frames_ago);
