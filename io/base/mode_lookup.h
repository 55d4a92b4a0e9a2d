/* Any mode by name: a standard one from core/signal/modes.h, or else the CVT timing of that size.
 */
#pragma once

#include "core/signal/modes.h"

/* Takes reduced blanking where only that keeps within `max_clock_hz`. The result may still pass
 * it: whether a port can carry the mode is the board's business. */
bool mode_lookup(const char *name, int max_clock_hz, Mode *mode, Error *error);
