/* What a port can lock to.
 *
 * A real scaler measures whatever arrives, so a port takes any signal within the bounds of its mode
 * table, and on the computer ports the panel's own timing as well.
 */
#pragma once

#include "core/spec/spec.h"

/* `output` is the scaler's raster. `why_not` gets the reason for a refusal. */
bool port_accepts(const Port *port, const Signal *signal, const Timing *output, Error *why_not);
/* The row of the port's table for this signal, or NULL. */
const Mode *port_listed_mode(const Port *port, const Signal *signal);
/* What the port's own EDID prefers: the panel's timing, or else the nearest mode of the table. */
Mode port_preferred_mode(const Port *port, const Timing *output);
bool port_has_edid(const Port *port);

/* "1280x720p60", "720x480i59.94" */
void timing_describe(Text *text, const Timing *timing);
