/* The desktop app: a window on one live rig.
 *
 *     the session's thread   runs the rig and serves the pty          session.h
 *     the viewer's thread    renders scenes at the window's size      viewer.h
 *     the main thread        lays out the panes, and turns clicks into steps
 */
#pragma once

#include "emu/live/live.h"

typedef enum { DISPLAY_FOUND, DISPLAY_ABSENT, DISPLAY_NEEDS_SDL } DisplaySearch;

/* Looks for a screen to open a window on, and gives the reason when that fails. */
DisplaySearch app_find_display(Error *why_not);

/* rig_open(), with the board's settings kept in the user's state folder unless the rig names a file
 * for them. `warning` gets the reason when they cannot be kept there, or "". */
Rig *app_rig_new(Json *json, Error *warning, Error *error);

/* Returns when the window is closed, or on a signal; `signals` is from signals_catch(). */
bool app_run(Live *live, int signals, const Error *warning, Error *error);
