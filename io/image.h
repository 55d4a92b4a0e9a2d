/* Picture files. A file's kind is told from its contents, whatever its name. */
#pragma once

#include "core/bytes.h"
#include "video/frame.h"

/* Gives RGB of 8 or 16 bits, upright, with transparency laid over black. */
bool image_load(const char *path, Frame *picture, Error *error);

/* Up to 8 bits give an 8-bit RGB PNG and more a 16-bit one, widened by repeating the top bits. */
bool image_encode_png(const Frame *picture, Bytes *png, Error *error);
bool image_save_png(const char *path, const Frame *picture, Error *error);
