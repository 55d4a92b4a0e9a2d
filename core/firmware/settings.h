/* Settings as the running firmware sees them: for the present input and mode, within the limits
 * that other settings put on them, and with the consequences of changing them.
 */
#pragma once

#include "core/firmware/state.h"

bool condition_holds(const Board *board, const Condition *condition);

int settings_get(const Board *board, int setting);
/* The limits in force now. The step is of no use. */
Span settings_range(const Board *board, int setting);
bool settings_applies(const Board *board, int setting);
bool settings_offers(const Board *board, const Choice *choice);
/* The same for the browser page, which also has choices that menus lack. */
bool settings_on_page(const Board *board, const Choice *choice);

/* Clamps the value. False when the board refuses it. Follow changes with board_update(). */
bool settings_set(Board *board, int setting, int value);
/* One step up or down, over the choices on offer. */
bool settings_step(Board *board, int setting, int direction, bool wrap);
void settings_restore(Board *board, int setting);
/* `everything` includes other modes, and the settings that a plain reset spares. */
void settings_reset(Board *board, bool everything);

/* For a setting kept for each input: the value that it has for `port`. */
int settings_get_for(const Board *board, int setting, int port);
bool settings_set_for(Board *board, int setting, int port, int value);

/* The meaning in effect: the factory's while the setting does not apply, and `fallback` on a board
 * that lacks it. */
int role_get(const Board *board, Role role, int fallback);
int family_get(const Board *board, Role role, int element, int fallback);
/* Sets the choice with that meaning, or the number, if the board has the setting. */
void role_set(Board *board, Role role, int meaning);
void family_set(Board *board, Role role, int element, int meaning);
/* The value of a setting that has that meaning. */
int role_value(const Board *board, int setting, int meaning);
/* How far the value in effect is from the factory's towards either end: -`scale` to `scale`. */
int family_swing(const Board *board, Role role, int element, int scale);
/* Where it stands in its range, from 0 to `scale`. */
int role_share(const Board *board, Role role, int scale, int fallback);

/* How many windows the layout has. */
int settings_window_count(const Board *board);
