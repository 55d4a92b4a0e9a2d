/* The jumpers as they stand, beside the advice. */
#pragma once

#include "emu/app/workbench.h"
#include "emu/diagnosis/legend.h"

Name state_name(const Jumper *jumper, int state);

static inline int state_of(const App *app, int jumper) {
    return app_setup(app)->wiring.jumpers.state[jumper];
}

static inline int advised_state(const App *app, int jumper) {
    return app->glance.advice.setup.wiring.jumpers.state[jumper];
}

static inline bool differs(const App *app, int jumper) {
    return advised_state(app, jumper) != JUMPER_UNSET &&
           state_of(app, jumper) != advised_state(app, jumper);
}

/* Whether they agree, with the buttons that make them. */
void pane_advice(App *app, Box row);
/* The advised position of every jumper, in a few lines. `name` is that of their group, or NULL. */
void advice_show_jumpers(App *app, Box *column, const Setup *advised, const char *name);
/* The parts of what `dvemu advise` prints. They show nothing where the board cannot do it. */
void pane_summary(App *app, Box *column);
void pane_commands(App *app, Box *column);
void pane_assumptions(App *app, Box *column);
