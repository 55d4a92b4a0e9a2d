/* A PNG writer that needs no library, for pictures that are mostly flat.
 *
 * Every line takes the Paeth filter, which turns flat areas and upright edges into zeros, and only
 * runs of one byte are compressed. A test card shrinks some hundred times; a photograph does not.
 */
#pragma once

#include "core/base/bytes.h"
#include "video/base/frame.h"

/* Appends the file. The picture has 8 bits a colour. */
void small_png_encode(Bytes *png, const Frame *picture);
