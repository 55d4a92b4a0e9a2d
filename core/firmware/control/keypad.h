/* The OSD keypad and the IR remote: holding, repeating, locking and hotkeys. */
#pragma once

#include "core/firmware/state.h"

void keypad_init(Board *board);
void keypad_update(Board *board);
void keypad_set(Board *board, Key key, bool down);
/* `key` is an index into the spec's remote keys. */
void keypad_remote(Board *board, int key);

/* What the firmware does for one stroke of a key, wherever it came from. */
void keypad_stroke(Board *board, Key key);
