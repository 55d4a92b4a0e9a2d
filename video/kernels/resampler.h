/* Scales a picture a line at a time: across as each input line arrives, then down. A picture that
 * loses many lines goes down first, which leaves fewer for the dearer direction.
 *
 * The lines that are to be filtered down wait in a ring, as they do in the chip's line buffers.
 * Each worker has a ring of its own. Lines may be asked for in any order, but in order each input
 * line is fetched only once.
 */
#pragma once

#include "video/base/stage.h"
#include "video/base/workers.h"
#include "video/kernels/scaler.h"

/* Gives input line y: made in `spare`, or in a line of its own that lasts until this worker's next
 * call. */
typedef struct {
    Line (*fetch)(void *context, int worker, int y, Line spare);
    void *context;
    bool lasting; /* Its own lines last as long as the picture. */
} LineSource;

typedef struct {
    int input; /* Or NONE. */
    Line line;
} RingSlot;

typedef struct {
    Frame lines; /* Room for each slot's line. */
    RingSlot *slots;
    Line *taps;                   /* The slots in the order of the taps. */
    Frame input;                  /* Room for a line on its way across. */
    Frame ahead;                  /* Lines that were filtered down together with another... */
    int first_ahead, ahead_count; /* ...and which outputs they are for. */
} LineRing;

/* A zeroed Resampler is empty. */
typedef struct {
    Filter across, down;
    bool down_first;
    LineRing rings[MAX_WORKERS];
    const ScalerKernels *kernels;
    const StageProbe *probe; /* May be set after resampler_begin(). */
    LineSource source;
} Resampler;

typedef struct {
    int from_width, from_height, to_width, to_height;
    int sharpness;
} Scaling;

/* Whether the output would be the input, bit for bit. */
bool scaling_is_neutral(const Scaling *scaling);

/* Turns to a new picture. */
bool resampler_begin(Resampler *resampler, const ScalerKernels *kernels, int workers,
                     const Scaling *scaling, LineSource source, Error *error);
/* Gives `spare`, or a line that is read only and lasts until this worker's next call. */
Line resampler_line(Resampler *resampler, int worker, int y, Line spare);
void resampler_free(Resampler *resampler);
