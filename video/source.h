/* Whatever is plugged into a port: a signal, and a picture for each moment of virtual time.
 *
 * Sources are counted references and may be used from any thread, so a frame can be rendered while
 * the rig moves on.
 */
#pragma once

#include "core/signal.h"
#include "video/frame.h"

typedef struct Source Source;

Source *source_retain(Source *source);
void source_release(Source *source); /* Takes NULL too. */

const Signal *source_signal(const Source *source);
/* False when every picture is the same. */
bool source_moves(const Source *source);
/* The picture on the cable at `now`, as RGB at the signal's depth: the `input` tap. */
bool source_picture(Source *source, Time now, Frame *picture, Error *error);
/* True, with the reason, once a video has broken. Its signal is lost from then on. */
bool source_broken(Source *source, Error *reason);
