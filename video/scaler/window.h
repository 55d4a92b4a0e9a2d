/* One window of the picture: its input decoded, cropped, turned, scaled, adjusted and framed.
 *
 * Rectangles are cut to what they must lie in, since a source can change its size a moment before
 * the firmware notices. With no source, or nothing left of a rectangle, the window is black.
 */
#pragma once

#include "video/decode/decoder.h"
#include "video/scaler/rotator.h"

/* What all of a frame's windows share. */
typedef struct {
    Crew crew;
    ScalerKernels kernels;
    Rect raster;
    bool fresh;
} WindowContext;

/* A zeroed ScalerWindow is empty. */
typedef struct {
    const WindowContext *context;
    WindowRegisters registers; /* With the rectangles cut. */
    Decoder *decoder;
    Rotator rotator;
    Resampler resampler;
    ColourMatrix adjust;
    bool scales, adjusts;
    bool decodes_in_place;    /* In the line that the next stage offers. */
    Frame decoded;            /* Or else in a line of this, one for each worker. */
    Frame opacities;          /* One line, in its first plane. */
    Frame lines[MAX_WORKERS]; /* For a window that is blended with others. */
} ScalerWindow;

/* Turns to the picture that is on the cable at `at`. `source` may be NULL. */
bool window_begin(ScalerWindow *window, const WindowContext *context,
                  const WindowRegisters *registers, Source *source, Time at, Error *error);
void window_free(ScalerWindow *window);

/* Whether the window crosses line y of the raster, and hides what is below it. */
bool window_is_opaque_at(const ScalerWindow *window, int y);
/* Line y of the raster, across the window's area. It is `spare`, or a line that is read only and
 * valid until this worker's next call. */
Line window_line(ScalerWindow *window, int worker, int y, Line spare);
/* Lays the window over `line`, which is line y of the raster and crosses it. */
void window_draw(ScalerWindow *window, int worker, int y, Line line);
