/* Input selection: locking each window to its port, source search, failover and power saving. */
#pragma once

#include "core/chip/registers.h"
#include "core/firmware/power.h"

typedef enum {
    LOCK_IDLE,
    LOCK_ACQUIRING,
    LOCK_LOCKED,
    LOCK_NO_SIGNAL,
    LOCK_OUT_OF_RANGE,
} LockState;

extern const char *const lock_state_names[];

typedef struct {
    Board *board;
    int port; /* NONE while the layout has no such window. */
    LockState state;
    bool saw_signal; /* When it began to acquire. */
    Time since;      /* When it came to that state. */
    Event verdict;
} Window;

typedef struct {
    bool present[MAX_PORTS];
    Signal signals[MAX_PORTS];
    Window windows[MAX_WINDOWS];
    int ports_sought; /* In this pass of the search. */
    bool failed_over;
    bool frozen;
    Time frozen_at;
    Event seek, sleep, pip_off;
} Inputs;

void inputs_init(Board *board);
/* Ends auto power off once there is a signal. */
void inputs_wake(Board *board);
void inputs_update(Board *board);
bool inputs_settled(const Board *board);

/* NULL unplugs the cable. */
void inputs_connect(Board *board, int port, const Signal *signal);

/* How many windows the layout has. */
int inputs_window_count(const Board *board);
/* The port that the input setting selects, whatever the main window shows. */
int inputs_selected_port(const Board *board);
/* NULL unless that window is locked. */
const Signal *inputs_signal(const Board *board, int window);
/* False for a port on an add-on that is not fitted, or one that a fitted add-on displaces. */
bool inputs_port_usable(const Board *board, int port);
/* Whether two ports, either of which may be NONE, cannot be shown together. */
bool inputs_ports_clash(const BoardSpec *spec, int a, int b);
/* The value of the input setting that selects a port, or NONE. */
int inputs_choice_for(const BoardSpec *spec, int port);
/* The window whose sound is played, MAX_WINDOWS for the analogue input, or NONE when muted. */
int inputs_audio_window(const Board *board);
