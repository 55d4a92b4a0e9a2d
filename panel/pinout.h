/* What a panel's pins are for, read from the names that its datasheet gives them.
 *
 * A name is read in the light of the others: RXIN1- is the second lane beside an RXIN0-, and the
 * first in a pinout that counts from 1. Whatever could be read in two ways is PIN_UNKNOWN.
 */
#pragma once

#include "core/signal/pin_function.h"
#include "panel/spec.h"

/* Pin 1 comes first. A pin without a name is PIN_UNKNOWN too. */
typedef struct {
    PinFunction of[PANEL_MAX_PINS];
} PinFunctions;

PinFunctions pinout_read(const PanelSpec *datasheet);
