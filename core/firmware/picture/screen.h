/* The look of the on-screen display: the menu, indicators, banners and the host's text. */
#pragma once

#include "core/firmware/state.h"

/* Both fill a zeroed plane, and leave it so when there is nothing to show. */
void screen_draw(const Board *board, OsdPlane *plane);
void screen_draw_text(const Board *board, OsdPlane *plane);

/* In the menu's language. */
const char *screen_translate(const Board *board, const char *english);
/* A setting's value as the menu shows it. */
void screen_add_value(Text *text, const Board *board, int setting);
