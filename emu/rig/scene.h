/* One moment of a rig, frozen: all that its pictures depend on.
 *
 * A scene shares nothing with the rig but its counted sources, so it can be rendered on another
 * thread while the rig runs on.
 */
#pragma once

#include "panel/panel.h"
#include "video/scaler/scaler.h"

typedef enum { TAP_INPUT, TAP_BOARD, TAP_PANEL, TAP_GLASS } Tap;

enum { TAPS = TAP_GLASS + 1 };

extern const char *const tap_names[];

typedef struct {
    ScalerJob job;
    int selected_port;
    PanelPins pins;
    PanelView panel;
} Scene;

typedef struct {
    int width, height, bits;
} TapShape;

/* A tap with nothing on it has the panel's size. */
TapShape scene_tap_shape(const Scene *scene, Tap tap);
/* What the selected port has plugged in, or NULL. */
Source *scene_input(const Scene *scene);
/* Whether the passing of time alone changes any tap, the dither aside. */
bool scene_moves(const Scene *scene);

void scene_release(Scene *scene);
/* Releases `to`, which may be zeroed, and makes it a copy with references of its own. */
void scene_assign(Scene *to, const Scene *from);
/* Whether two scenes are sure to look alike, the dither's phase aside. */
bool scene_looks_alike(const Scene *a, const Scene *b);
