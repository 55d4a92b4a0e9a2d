/* Input selection: locking each window to its port, source search, failover and power saving. */
#pragma once

#include "core/firmware/state.h"

extern const char *const lock_state_names[];

void inputs_init(Board *board);
/* Ends auto power off once there is a signal. */
void inputs_wake(Board *board);
void inputs_update(Board *board);
bool inputs_settled(const Board *board);

/* NULL unplugs the cable. */
void inputs_connect(Board *board, int port, const Signal *signal);

/* False for a port on an add-on that is not fitted, or one that a fitted add-on displaces. */
bool inputs_port_usable(const Board *board, int port);
/* The window whose sound is played, MAX_WINDOWS for the analogue input, or NONE when muted. */
int inputs_audio_window(const Board *board);
