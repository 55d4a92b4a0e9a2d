/* What the on-screen display is showing, and how keys move through the menu tree. */
#pragma once

#include "core/firmware/state.h"

/* In order of precedence. */
typedef enum {
    SCREEN_MENU,
    SCREEN_INDICATOR, /* One setting, after a hotkey. */
    SCREEN_NO_SIGNAL,
    SCREEN_OUT_OF_RANGE,
    SCREEN_SOURCE, /* The input's name and mode, passing. */
    SCREEN_MUTE,
    SCREEN_NONE,
} Screen;

extern const char *const screen_names[];

void menu_init(Board *board);
void menu_update(Board *board);

void menu_open(Board *board);
/* Takes away the menu, the indicator and the source banner. */
void menu_close(Board *board);
void menu_key(Board *board, Key key);
/* False when the move does not apply here. */
bool menu_move(Board *board, MenuMove move);
void menu_indicate(Board *board, int setting, bool takes_keys);
/* Whether this setting's indicator waits for SEL DN before it changes anything. */
bool menu_confirms(const Board *board, int setting);
/* Gives the key to such an indicator. False when none is up, or it has no use for the key. */
bool menu_pick(Board *board, Key key);
/* The value that the screen shows: the candidate, or else the one in force. */
int menu_value(const Board *board, int setting);
void menu_announce_source(Board *board);

Screen menu_screen(const Board *board);
/* The page at that depth on the way to the open one. Depth 1 is the top page. */
const MenuItem *menu_page(const Board *board, int depth);
/* NULL while the menu is closed. */
const MenuItem *menu_selected(const Board *board);
bool menu_item_shown(const Board *board, const MenuItem *item);
bool menu_item_enabled(const Board *board, const MenuItem *item);
/* Whether the item sets values, and they are in force. */
bool menu_item_chosen(const Board *board, const MenuItem *item);

/* A setting on the menu's own scale, and one step along that scale. */
int menu_number(const Board *board, int setting);
void menu_adjust(Board *board, int setting, int direction);
