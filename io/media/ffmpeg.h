/* ffmpeg and ffprobe, run as child processes so that a bad file cannot take the emulator down.
 *
 * There is no shell. The child gets the file already open and never sees its name, and it may use
 * neither the network nor formats that refer to other files, such as playlists.
 *
 * Messages leave the path for the caller to add.
 */
#pragma once

#include <stdio.h>
#include <sys/types.h>

#include "core/base/bytes.h"
#include "core/base/clock.h"
#include "video/maths/conversion.h"

/* A zeroed Ffmpeg is not running. */
typedef struct {
    pid_t pid;
    int output; /* The reading end of its standard output. */
    FILE *complaints;
} Ffmpeg;

typedef struct {
    bool has_sound;
    bool still;
    bool converts_full_range;
    Matrix matrix;   /* By its tag, or else its height; MATRIX_NONE when it has neither. */
    Duration length; /* 0 when the file does not say. */
} MediaFacts;

/* Fails unless the file holds a picture or video. */
bool ffmpeg_probe(const char *path, MediaFacts *facts, Error *error);
bool ffmpeg_first_picture(const char *path, Bytes *png, Error *error);

/* Starts the video as a Y4M stream of a constant rate, upright. */
bool ffmpeg_start_video(Ffmpeg *ffmpeg, const char *path, const MediaFacts *facts, Error *error);
/* Starts the sound, from `position` on, as stereo 16-bit samples. */
bool ffmpeg_start_sound(Ffmpeg *ffmpeg, const char *path, Duration position, int rate_hz,
                        Error *error);

/* For a child whose output has ended: whether it succeeded. Either way `complaint` gets the first
 * thing that it complained of, or an empty message. */
bool ffmpeg_finish(Ffmpeg *ffmpeg, Error *complaint);
/* Ends the child, if there is one. */
void ffmpeg_stop(Ffmpeg *ffmpeg);
