/* A sheet's timing table. Many count the clocks of one channel, where a panel file counts pixels;
 * the size, the totals and the frame rate must then agree on the factor. */
#pragma once

#include "io/panel/sheet/lines.h"

/* After the size and the link. Where those are unknown it uses what other files have given. */
void sheet_state_timing(const Sheet *sheet);
