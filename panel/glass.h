/* What a person sees: the panel's pixels, lit by its backlight.
 *
 * Light is linear and pixels have a gamma of 2.2, so a share L of the light scales every code by
 * L^(1/2.2). A panel that is not driven is black.
 */
#pragma once

#include "panel/unpack/unpack.h"

/* For light from 0 to LEVEL_FULL, a gain from 0 to DIM_UNITY. */
int glass_gain(int light);
