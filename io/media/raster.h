/* What the picture readers share: the size limits, and turning a stored picture upright. */
#pragma once

#include "core/base/bytes.h"
#include "video/base/frame.h"

/* A picture is also at most MAX_FRAME_SIDE pixels a side. */
enum { IMAGE_MAX_BYTES = 256 << 20, IMAGE_MAX_PIXELS = 8192 * 8192 };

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
