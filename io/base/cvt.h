/* VESA Coordinated Video Timings, progressive and without margins, worked out in integers. */
#pragma once

#include "core/signal/timing.h"

/* `reduced` is the first version of reduced blanking. A width that is not whole cells keeps its
 * value, and takes what is over from the front porch. False where CVT has no such timing, or its
 * clock passes 2.1 GHz. */
bool cvt_timing(int width, int height, int refresh_millihz, bool reduced, Timing *timing);
