/* What no query tells, found by changing settings on a real board and putting them back.
 *
 * Both add to the survey's facts. Whatever happens, the board ends as it began, or else the error
 * says how to make it so.
 */
#pragma once

#include "emu/remote/probe/knobs.h"

/* Resets each setting to see its default, and sends the lowest and highest numbers to see where
 * they are clamped. */
bool try_ranges(Survey *survey, const Owner *owner, Error *error);

/* Whether each setting is kept for each mode, for which the owner switches the source between two
 * resolutions. */
bool try_modes(Survey *survey, const Owner *owner, Error *error);
