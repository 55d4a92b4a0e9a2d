/* Sources by name: "pattern:NAME", a picture, a video file, or a Y4M file or pipe.
 *
 * Opening has two steps because the mode can depend on the picture's size.
 */
#pragma once

#include "video/source/source.h"

/* What follows "pattern:", or NULL for the name of a file. */
const char *footage_pattern_name(const char *name);

/* For a folder, this opens its first MP4, as the board's media player does. */
Footage *footage_open(const char *name, Error *error);

/* Takes the footage over, even when it fails. Its first picture is sent at `start`. */
Source *source_open(Footage *footage, const Signal *signal, Fit fit, Time start, Error *error);
