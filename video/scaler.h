/* The scaler chip from its inputs to the link packer, a line at a time. */
#pragma once

#include "video/decoder.h"

/* Everything that one output frame depends on. */
typedef struct {
    ScalerRegisters registers;
    Source *sources[MAX_PORTS];
    Time now;
    int dither_phase; /* The frame's place in the dither's cycle. */
} ScalerJob;

enum { DITHER_CYCLE = 4 };

/* Takes each output line once, at the link's depth, in any order and from several workers. */
typedef struct {
    void (*take)(void *context, int worker, int y, Line line);
    void *context;
} LineSink;

typedef struct Scaler Scaler;

Scaler *scaler_new(CpuLevel cpu, int workers);
void scaler_free(Scaler *scaler);

/* The job's registers are running. */
bool scaler_render(Scaler *scaler, const ScalerJob *job, LineSink sink, Error *error);
