/* The far end of the cable: a panel that knows its own datasheet and sees only wires. */
#pragma once

#include "core/clock.h"
#include "panel/spec.h"

/* Faults in the cable. Zeroed, it is a good cable. */
typedef struct {
    bool channels_swapped;
} PanelCable;

/* All that the panel's picture depends on, beside the lane words. Compares with memcmp(). */
typedef struct {
    PanelSpec spec; /* With every link figure filled in. */
    PanelCable cable;
    bool powered, locked, damaged;
    int backlight; /* Light output, 0 to LEVEL_FULL. */
} PanelView;

typedef struct {
    PanelView view;
    PanelFeedback feedback;
} Panel;

/* `changed` is called when the feedback changes by itself, as it does when training ends. */
void panel_init(Panel *panel, Clock *clock, const PanelSpec *spec, const PanelCable *cable,
                void (*changed)(void *context), void *context);
/* Takes the panel's events off the clock. */
void panel_remove(Panel *panel);
/* Called whenever a pin changes. */
void panel_drive(Panel *panel, const PanelPins *pins);
/* False while the link trains. */
bool panel_settled(const Panel *panel);
