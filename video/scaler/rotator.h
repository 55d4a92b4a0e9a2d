/* Turns a picture by quarter turns, anticlockwise.
 *
 * A half turn takes a line at a time. On its side the picture's first line needs all of the input,
 * so that passes through a frame store. The store is kept in upright strips, one tile wide, and a
 * worker transposes a strip into its cache when it comes to the first of its lines.
 */
#pragma once

#include "video/base/workers.h"
#include "video/kernels/resampler.h"
#include "video/scaler/tile_store.h"

typedef struct {
    TileStore lines; /* [column of the strip][tile] */
    int number;      /* Or NONE. */
} TurnedStrip;

/* A zeroed Rotator is empty. */
typedef struct {
    int width, height, quarter_turns; /* The size is the input's. */
    const ScalerKernels *kernels;
    const StageProbe *probe; /* May be set before rotator_begin(). */
    LineSource source;
    TileStore store; /* [strip][line] */
    TurnedStrip turned[MAX_WORKERS];
} Rotator;

/* Turns to a new picture, and fetches all of it if it goes on its side. `source` gets no spare
 * line when the picture turns. */
bool rotator_begin(Rotator *rotator, const ScalerKernels *kernels, Workers *workers, int width,
                   int height, int quarter_turns, LineSource source, Error *error);
/* As a LineSource gives it. */
Line rotator_line(Rotator *rotator, int worker, int y, Line spare);
void rotator_free(Rotator *rotator);
