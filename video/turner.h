/* Turns a picture by quarter turns, anticlockwise.
 *
 * A half turn takes a line at a time. On its side the picture's first line needs all of the input,
 * so that passes through a frame store, in strips that are transposed while they are in the cache.
 */
#pragma once

#include "video/resampler.h"
#include "video/tile_store.h"
#include "video/workers.h"

/* A zeroed Turner is empty. */
typedef struct {
    int width, height, quarter_turns; /* The size is the input's. */
    const ScalerKernels *kernels;
    const StageProbe *probe; /* May be set before turner_begin(). */
    LineSource source;
    Frame lines[MAX_WORKERS];
    TileStore strips[MAX_WORKERS]; /* [square][line] */
    TileStore store;               /* [column][strip] */
} Turner;

/* Turns to a new picture, and fetches all of it if it goes on its side. */
bool turner_begin(Turner *turner, const ScalerKernels *kernels, Workers *workers, int width,
                  int height, int quarter_turns, LineSource source, Error *error);
/* Valid until this worker's next call. */
Line turner_line(Turner *turner, int worker, int y);
void turner_free(Turner *turner);
