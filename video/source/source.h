/* Whatever is plugged into a port: a signal, and a picture for each moment of virtual time.
 *
 * Sources are counted references and may be used from any thread, so a frame can be rendered while
 * the rig moves on. Every source's raster began its picture 0 at time zero.
 */
#pragma once

#include "core/signal/signal.h"
#include "video/source/fit.h"
#include "video/source/footage.h"

typedef struct Source Source;

/* Takes the footage over. Its first picture is sent at `start`. */
Source *source_new(Footage *footage, const Signal *signal, Fit fit, Time start);
Source *source_retain(Source *source);
void source_release(Source *source); /* Takes NULL too. */

const Signal *source_signal(const Source *source);
const Footage *source_footage(const Source *source);
Time source_start(const Source *source);
/* False when every picture is the same. */
bool source_moves(const Source *source);

/* Of the lines that one of the raster's pictures carries, if it is a field. */
int source_parity(const Source *source, int64_t picture);

/* True, with the reason, if a video has broken by `at`. Its pictures are black from then on. */
bool source_broken(Source *source, Time at, Error *reason);
/* False once it is certain not to. */
bool source_may_break(Source *source);

/* One of the raster's pictures, in RGB at the signal's depth, before it is coded for the cable. */
typedef struct {
    const Source *source;
    int64_t number;     /* In the footage. */
    const Frame *frame; /* NULL when each line is drawn or converted as it is asked for. */
    PlanarReader video;
    struct ShotBuffer *buffer;
} Shot;

/* A shot lasts until it is dropped, which must be before its source goes. */
bool source_hold(Source *source, int64_t picture, const Crew *crew, Shot *shot, Error *error);
/* Empties the shot. Takes an empty one too. */
void source_drop(Source *source, Shot *shot);
/* Any line, even of a field. It is read only, and may or may not be `spare`. */
Line shot_line(const Shot *shot, int y, Line spare);
