/* Renders scenes for the window on a thread of its own, so that a slow frame delays nothing else.
 *
 * It works on one order at a time, and skips any that a newer one has overtaken.
 */
#pragma once

#include "emu/app/loupe.h"
#include "emu/app/probe.h"

enum { VIEW_SIDES = 2 };

/* What to make of a scene. It is made of ints alone, and compares with memcmp(). */
typedef struct {
    int width, height; /* Of the print, in pixels. */
    int side_count;
    struct {
        Tap tap;
        Rect place, window; /* As loupe_draw() takes them. */
    } sides[VIEW_SIDES];
    int probed_tap; /* Or NONE. */
    Spot probed;
} ViewOrder;

typedef struct {
    ViewOrder order;
    Print print;
    Probe probe;
    char lanes[128]; /* The probe's, in words. */
    Error error;     /* Or "". */
} View;

typedef struct Viewer Viewer;

/* `ready` is called on the viewer's thread whenever there is a new view to collect. */
Viewer *viewer_new(void (*ready)(void *context), void *context, Error *error);
void viewer_free(Viewer *viewer); /* Takes NULL too. */

/* Does nothing when the view would be the same as the last one ordered. */
void viewer_order(Viewer *viewer, const Scene *scene, const ViewOrder *order);
bool viewer_busy(Viewer *viewer);
/* Swaps the newest view for the caller's, if there is one. The caller frees its last print. */
bool viewer_collect(Viewer *viewer, View *view);
