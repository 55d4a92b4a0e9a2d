/* One OSD plane as pixels, ready to be laid over the picture.
 *
 * The cells are drawn, turned and zoomed across only when they change. A glyph that is too wide for
 * its single cell is squeezed into it.
 */
#pragma once

#include "video/kernels/scaler.h"

/* A zeroed OsdLayer shows nothing. */
typedef struct {
    OsdPlane plane;
    Rect area;           /* The part of the raster that it covers. */
    Frame colours;       /* A line for each line of glyph pixels, as wide as `area`. */
    uint16_t *opacities; /* The same, with LINE_PADDING zeros after each line. */
} OsdLayer;

bool osd_layer_set(OsdLayer *layer, const OsdPlane *plane, Rect raster, Error *error);
/* `line` is line y of the raster, which must cross the layer's area. */
void osd_layer_draw(const OsdLayer *layer, const ScalerKernels *kernels, Line line, int y);
void osd_layer_free(OsdLayer *layer);
