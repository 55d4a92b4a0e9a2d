/* Sources by name: "pattern:NAME", a picture, a video file, or a Y4M file or pipe.
 *
 * Opening has two steps because the mode can depend on the picture's size.
 */
#pragma once

#include "video/source.h"

typedef enum { FIT_CONTAIN, FIT_CENTER, FIT_STRETCH } Fit;

extern const char *const fit_names[];

typedef struct Footage Footage;

/* For a folder, this opens its first MP4 to play in a loop, as the board's media player does. */
Footage *footage_open(const char *name, Error *error);
void footage_close(Footage *footage);
/* False for a pattern, which is drawn at any size. */
bool footage_size(const Footage *footage, int *width, int *height);

/* Takes the footage over, even when it fails. Its first picture is sent at `start`. */
Source *source_open(Footage *footage, const Signal *signal, Fit fit, Time start, Error *error);
