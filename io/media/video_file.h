/* Videos as footage: Y4M from a file or a pipe, and anything else as Y4M from ffmpeg.
 *
 * Frames are read only when they are asked for, and only the last few are kept. A file plays in a
 * loop. A pipe that ends between frames stays on its last one.
 *
 * Messages leave the path for the caller to add.
 */
#pragma once

#include "io/media/ffmpeg.h"
#include "io/media/y4m.h"

/* `file` has been read up to the end of Y4M_MAGIC, and stays the caller's to close. */
Footage *video_open_y4m(int file, Error *error);
Footage *video_open_ffmpeg(const char *path, const MediaFacts *facts, Error *error);
