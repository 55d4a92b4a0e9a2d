/* What a source plays: a pattern, a still picture or a video.
 *
 * Footage is a counted reference and may be used from any thread. io/media/footage_file.h opens
 * files.
 */
#pragma once

#include <stdatomic.h>

#include "video/base/workers.h"
#include "video/source/patterns/pattern.h"
#include "video/source/planar.h"

/* How video/ reads a video without knowing about files. Frames count from 0 and never run out. */
typedef struct {
    /* Gives a reference to the frame, or with no `picture` just makes sure of it. Fails for every
     * frame from the one at which the video breaks. */
    bool (*read)(void *context, int64_t number, Workers *workers, PlanarPicture **picture,
                 Error *error);
    /* True once it has been read to a good end, so that no frame can fail. */
    bool (*proven)(void *context);
    void (*close)(void *context);
    void *context;
} VideoReader;

typedef struct {
    int width, height;
    int square_width;       /* How wide it looks, in line heights. */
    int frames, in_seconds; /* The rate. */
    bool bottom_field_first;
} VideoFormat;

typedef enum { FOOTAGE_PATTERN, FOOTAGE_STILL, FOOTAGE_VIDEO } FootageKind;

typedef struct Footage {
    atomic_int references;
    FootageKind kind;
    VideoFormat format; /* Zero for a pattern; a still has only a size. */
    PatternInfo pattern;
    Frame still;
    VideoReader reader;
    char *sound_path;      /* The file, if it has sound. */
    Duration sound_length; /* After which it starts again; 0 when unknown. */
} Footage;

/* What follows "pattern:" in a source's name, or NULL for the name of a file. */
const char *footage_pattern_name(const char *source);

Footage *footage_of_pattern(const char *name, Error *error);
/* Takes the picture over and leaves it empty. */
Footage *footage_of_still(Frame *picture);
Footage *footage_of_video(const VideoFormat *format, VideoReader reader);

Footage *footage_retain(Footage *footage);
void footage_close(Footage *footage); /* Takes NULL too. */

/* False for a pattern, which is drawn at any size. */
bool footage_size(const Footage *footage, int *width, int *height);
