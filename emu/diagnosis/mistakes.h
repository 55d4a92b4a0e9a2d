/* The likely mistakes in a rig that leave the panel unharmed: one switch, or one fault of the
 * cable. */
#pragma once

#include "emu/diagnosis/setup.h"

typedef struct {
    JumperSet jumpers;
    PanelCable cable;
    char change[64];   /* "SW4.4=off" */
    char meaning[128]; /* What that comes to. */
    char fault[128];   /* Of a mistake in the cable, in a technician's words. Otherwise empty. */
} Mistake;

typedef struct {
    Mistake *of; /* The caller frees it. The first is the set-up as it is. */
    int count;
} Mistakes;

Mistakes mistakes_of(const Setup *setup);
