/* Lays a picture out on a raster, as the computer or player at the far end of the cable does. */
#pragma once

#include "core/chip/registers.h"
#include "video/base/crew.h"
#include "video/kernels/resampler.h"

typedef enum { FIT_CONTAIN, FIT_CENTER, FIT_STRETCH } Fit;

extern const char *const fit_names[];

/* Where the picture lands. One of the raster's own size fills it, and one that is centred may
 * overhang it. `square_width` is how wide the picture looks, in line heights. */
Rect fit_place(Fit fit, int width, int height, int square_width, const Timing *raster);

typedef struct {
    int width, height, bits;
    LineSource lines;
} FitPicture;

/* What is worth keeping from one picture to the next. A zeroed Fitter is empty. */
typedef struct {
    Resampler resampler;
    Frame spares; /* Two lines for each worker. */
} Fitter;

/* Draws the picture at `place`, on a `raster` that has its size and depth and is black elsewhere.
 */
bool fit_draw(Fitter *fitter, Frame *raster, Rect place, const FitPicture *picture,
              const Crew *crew, Error *error);
void fitter_free(Fitter *fitter);
