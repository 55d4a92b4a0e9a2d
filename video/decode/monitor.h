/* What a monitor on the source's cable would show. */
#pragma once

#include "video/source/source.h"

/* The picture on the cable at `now`, as RGB at the signal's depth: the `input` tap. Interlaced, it
 * is the last two fields. Limited-range RGB is left as it is. */
bool monitor_picture(Source *source, Time now, CpuLevel cpu, Frame *picture, Error *error);
