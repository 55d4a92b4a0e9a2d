/* Renders scenes: source, scaler, packer, cable, panel and backlight, up to the tap asked for. */
#pragma once

#include "emu/scene.h"

typedef struct Display Display;

/* A display belongs to one thread at a time, and may start `workers` - 1 more. */
Display *display_new(CpuLevel cpu, int workers);
void display_free(Display *display);

/* A tap with nothing on it gives a black picture. */
bool display_render(Display *display, const Scene *scene, Tap tap, Frame *picture, Error *error);
