/* The names of the pins that carry pixels, for panel/pinout.c. */
#pragma once

#include "core/signal/pin_function.h"
#include "panel/spec.h"

/* In capitals, with digits, '+' and a final '-'. One '_' is left between two numbers. */
typedef struct {
    char text[sizeof(((Pinout *)NULL)->names[0])];
} BareName;

/* These fill in those of the pins that are still PIN_UNKNOWN and that they understand. */
void read_pair_names(const BareName *names, const PanelSpec *datasheet, LinkType link,
                     PinFunction *functions);
void read_ttl_names(const BareName *names, PinFunction *functions);
