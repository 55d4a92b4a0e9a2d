/* Picture files. A file's kind is told from its contents, whatever its name.
 *
 * PNG and JPEG are read here, and any other kind through ffmpeg. Samples are taken as they stand:
 * gamma chunks and colour profiles are not applied, just as a cable does not apply them.
 */
#pragma once

#include "io/media/raster.h"

/* A PNG or JPEG as RGB of 8 or 16 bits, upright, with transparency laid over black. */
bool image_decode(const uint8_t *data, size_t size, Frame *picture, Error *error);
/* Whether a file that begins with these bytes is one for image_decode(). */
bool image_is_native(const uint8_t *data, size_t size);

/* Up to 8 bits give an 8-bit RGB PNG and more a 16-bit one, widened by repeating the top bits. */
bool image_encode_png(const Frame *picture, Bytes *png, Error *error);
/* Refuses a name that promises another kind of picture, such as shot.jpg. */
bool image_save_png(const char *path, const Frame *picture, Error *error);
