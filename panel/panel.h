/* The far end of the cable: a panel that knows its own datasheet and sees only wires.
 *
 * What it makes of a set of pins is decided by the pure functions of power.h, lock.h and
 * backlight.h. This adds what takes time or lasts: training, the power sequence, and damage.
 *
 * LVDS and TTL lock at once. A serial receiver wakes PANEL_WAKE_TIME after its supply comes up and
 * says so (HTPDN, HPD). It then needs PANEL_TRAINING_TIME of a steady signal to lock (LOCKN), and
 * starts again whenever the signal changes.
 */
#pragma once

#include "core/base/clock.h"
#include "panel/backlight.h"
#include "panel/delivery.h"
#include "panel/lock.h"
#include "panel/power.h"

#define PANEL_WAKE_TIME (2 * MILLISECOND)
#define PANEL_TRAINING_TIME (10 * MILLISECOND)

/* All that the panel's picture depends on, beside the lane words. Compares with memcmp(). */
typedef struct {
    PanelSpec spec; /* With every link figure filled in, and as its option pins select. */
    PanelCable cable;
    unsigned scan; /* SCAN_MIRRORED, SCAN_FLIPPED */
    bool powered, locked;
    bool damaged;  /* The panel's logic, or its backlight. */
    int backlight; /* Light output, 0 to LEVEL_FULL. */
} PanelView;

static inline bool panel_view_is_lit(const PanelView *view) {
    return view->powered && view->locked && view->backlight > 0;
}

/* What has been destroyed, and by what. Zeroed, nothing has. */
typedef struct {
    int supply_mv;              /* The voltage that destroyed the logic. */
    BacklightVerdict backlight; /* BACKLIGHT_ON while the backlight is sound. */
} PanelDamage;

typedef enum {
    RECEIVER_OFF,
    RECEIVER_WAKING,
    RECEIVER_WAITING, /* For a signal that it can lock to. */
    RECEIVER_TRAINING,
    RECEIVER_LOCKED,
} ReceiverState;

extern const char *const receiver_state_names[];

typedef struct Panel {
    PanelView view;
    PanelFeedback feedback;
    PanelPins driven;  /* At the board's end of the cable. */
    PanelPins pins;    /* As they arrive. */
    int bits, mapping; /* The datasheet's. */
    PanelDamage damage;
    ReceiverState receiver;
    SequenceMeter sequence;
    /* A logic analyser on the connector, called after every change. May be NULL. */
    void (*watch)(void *context, const struct Panel *panel);
    void *watch_context;

    Clock *clock;
    Event timer;
    void (*changed)(void *context);
    void *context;
} Panel;

/* `changed` is called when the feedback changes by itself, as it does when training ends. */
void panel_init(Panel *panel, Clock *clock, const PanelSpec *spec, const PanelCable *cable,
                void (*changed)(void *context), void *context);
/* Takes the panel's events off the clock. */
void panel_remove(Panel *panel);
/* Called whenever a pin changes. */
void panel_drive(Panel *panel, const PanelPins *pins);
/* Changes the cable under a running panel. */
void panel_set_cable(Panel *panel, const PanelCable *cable);
/* False while the link trains. */
bool panel_settled(const Panel *panel);

/* The view of a new panel once it has settled on these pins. */
PanelView panel_view_of(const PanelSpec *spec, const PanelCable *cable, const PanelPins *pins);
