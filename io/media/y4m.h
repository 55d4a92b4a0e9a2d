/* YUV4MPEG2: a line of parameters, then frames of raw planes, each after a line of its own. */
#pragma once

#include "video/source/footage.h"

#define Y4M_MAGIC "YUV4MPEG2"
enum { Y4M_MAGIC_LENGTH = sizeof Y4M_MAGIC - 1, Y4M_MAX_LINE = 1024, Y4M_MAX_RATE = 1000 };
enum { VIDEO_MAX_PIXELS = 8192 * 4320 };

typedef struct {
    VideoFormat format;
    PlanarFormat planar;
} Y4mHeader;

/* `parameters` is the first line, after the magic. */
bool y4m_parse_header(const char *parameters, Y4mHeader *header, Error *error);
