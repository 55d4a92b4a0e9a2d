/* What the cable's other wires bring the panel: supplies, the backlight's inputs and option levels.
 *
 * A panel's supply pins are joined inside it, and so are its grounds. The datasheets that these
 * take have their link figures filled in.
 */
#pragma once

#include "core/spec/connector.h"
#include "panel/cable.h"

/* The board's pins as they arrive. */
PanelPins cable_deliver(const PanelCable *cable, const PanelSpec *spec, const PanelPins *pins);

/* What a wire brings: a voltage, SUPPLY_UNSET or NO_STEADY_LEVEL. */
int lead_level_mv(const Lead *lead, const PanelSpec *spec, const PanelPins *pins);
/* Whether it puts a supply on a signal or a ground, or more on an option pin than that takes. */
bool lead_is_harmful(const Lead *lead, const PanelSpec *spec, const PanelPins *pins);
/* Whether it takes a supply that another wire brings back to a ground or a signal of the board. */
bool lead_is_a_short(const Lead *lead, const PanelCable *cable);
/* The highest voltage on a harmful wire, or 0. */
int cable_stray_mv(const PanelCable *cable, const PanelSpec *spec, const PanelPins *pins);

/* The level that makes the panel what its datasheet describes, or UNKNOWN. */
int option_level_needed(const PanelOption *option, const PanelSpec *spec);
/* The level that it is at, or UNKNOWN. */
int option_level(const PanelOption *option, const PanelCable *cable, const PanelSpec *spec,
                 const PanelPins *pins);

/* What the option pins select. One whose level is unknown is taken to be as needed. */
typedef struct {
    int bits, mapping;
    unsigned scan;
} PanelMode;

PanelMode panel_mode(const PanelCable *cable, const PanelSpec *spec, const PanelPins *pins);
