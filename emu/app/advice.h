/* The jumpers as they stand, beside the advice. */
#pragma once

#include "emu/app/workbench.h"

/* In the order in which an integrator needs them. */
typedef enum {
    GROUP_LINK,
    GROUP_VOLTAGE,
    GROUP_BACKLIGHT,
    GROUP_OTHERS,
    JUMPER_GROUPS
} JumperGroup;

JumperGroup jumper_group(const BoardSpec *spec, int jumper);
Name state_name(const Jumper *jumper, int state);

static inline int state_of(const App *app, int jumper) {
    return app_setup(app)->wiring.jumpers.state[jumper];
}

static inline int advised_state(const App *app, int jumper) {
    return app->glance.advised.wiring.jumpers.state[jumper];
}

static inline bool differs(const App *app, int jumper) {
    return advised_state(app, jumper) != JUMPER_UNSET &&
           state_of(app, jumper) != advised_state(app, jumper);
}

/* Whether they agree, with the buttons that make them. */
void pane_advice(App *app, Box row);
/* The advised positions of all the jumpers that have to do with the panel, in a few lines. */
void pane_summary(App *app, Box *column);
