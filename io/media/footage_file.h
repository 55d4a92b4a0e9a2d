/* Footage from a picture, a video file, or a Y4M file or pipe. */
#pragma once

#include "video/source/footage.h"

/* For a folder, this opens its first MP4, as the board's media player does. */
Footage *footage_open(const char *path, Error *error);
