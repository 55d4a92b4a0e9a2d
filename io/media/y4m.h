/* YUV4MPEG2: a line of parameters, then frames of raw planes, each after a line of its own. */
#pragma once

#include "video/maths/conversion.h"
#include "video/source/footage.h"

#define Y4M_MAGIC "YUV4MPEG2"
enum { Y4M_MAGIC_LENGTH = sizeof Y4M_MAGIC - 1, Y4M_MAX_LINE = 1024, Y4M_MAX_RATE = 1000 };
enum { VIDEO_MAX_PIXELS = 8192 * 4320 };

typedef struct {
    VideoFormat format;
    int bits;             /* 8 to 16; above 8 a sample is two bytes, low first. */
    int planes;           /* 1 for grey, 3, or 4 with alpha. */
    int shift_x, shift_y; /* Chroma has one sample for each 2^shift of luma. */
    bool interlaced, full_range;
    Matrix matrix; /* The format cannot say, so this goes by the height. */
} Y4mHeader;

/* `parameters` is the first line, after the magic. */
bool y4m_parse_header(const char *parameters, Y4mHeader *header, Error *error);
size_t y4m_frame_size(const Y4mHeader *header);
/* Gives RGB of `bits` bits. Alpha is ignored. */
bool y4m_convert(const Y4mHeader *header, const uint8_t *planes, CpuLevel cpu, int bits,
                 Frame *picture, Error *error);
