/* What the picture readers share: the size limits, and turning a stored picture upright. */
#pragma once

#include "video/base/frame.h"

/* Takes a picture's rows as its file stores them, and fills a frame with the upright picture. */
typedef struct {
    Frame *frame;
    bool transposed, mirrored, upside_down;
} Raster;

/* The orientation, 1 to 8, in an EXIF block that begins at its TIFF header. 1 if it has none. */
int exif_orientation(const uint8_t *exif, size_t size);

bool raster_begin(Raster *raster, Frame *frame, uint32_t width, uint32_t height, int bits,
                  int orientation, Error *error);
/* `pixels` is RGB or RGBA, and big-endian when the frame has 16 bits. */
void raster_put_row(const Raster *raster, int row, const uint8_t *pixels, bool has_alpha);

bool png_decode(const uint8_t *data, size_t size, Frame *picture, Error *error);
bool jpeg_decode(const uint8_t *data, size_t size, Frame *picture, Error *error);
