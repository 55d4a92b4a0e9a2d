/* Renders scenes: source, scaler, packer, cable, panel and backlight, up to the tap asked for. */
#pragma once

#include "emu/rig/scene.h"

typedef struct Display Display;

/* Takes the workers over. A display belongs to one thread at a time. */
Display *display_new(CpuLevel cpu, Workers *workers);
void display_free(Display *display);

/* A tap with nothing on it gives a black picture. */
bool display_render(Display *display, const Scene *scene, Tap tap, Frame *picture, Error *error);

/* Where the lines of one frame go as they pass. A sink whose `take` is NULL is left out. */
typedef struct {
    LineSink of_tap[TAPS]; /* Each gets every line of its tap's shape, black ones too. */
    LineSink sent;         /* The lane words of each of the board's lines, while it runs. */
    LineSink latched;      /* Those of each panel row that shows a line, by the panel's columns. */
} DisplaySinks;

/* One pass for any number of taps, which keeps no picture. */
bool display_scan(Display *display, const Scene *scene, const DisplaySinks *sinks, Error *error);
