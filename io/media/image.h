/* Picture files. A file's kind is told from its contents, whatever its name.
 *
 * PNG and JPEG are read here, and any other kind through ffmpeg. Samples are taken as they stand:
 * gamma chunks and colour profiles are not applied, just as a cable does not apply them.
 */
#pragma once

#include "core/base/bytes.h"
#include "video/base/frame.h"

/* A picture is also at most MAX_FRAME_SIDE pixels a side. */
enum { IMAGE_MAX_BYTES = 256 << 20, IMAGE_MAX_PIXELS = 8192 * 8192 };

/* Gives RGB of 8 or 16 bits, upright, with transparency laid over black. */
bool image_load(const char *path, Frame *picture, Error *error);
/* The same for a PNG or JPEG in memory. */
bool image_decode(const uint8_t *data, size_t size, Frame *picture, Error *error);
/* Whether a file that begins with these bytes is one for image_decode(). */
bool image_is_native(const uint8_t *data, size_t size);

/* Up to 8 bits give an 8-bit RGB PNG and more a 16-bit one, widened by repeating the top bits. */
bool image_encode_png(const Frame *picture, Bytes *png, Error *error);
/* Refuses a name that promises another kind of picture, such as shot.jpg. */
bool image_save_png(const char *path, const Frame *picture, Error *error);
