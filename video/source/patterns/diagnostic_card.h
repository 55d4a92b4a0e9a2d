/* The diagnostic card, on which each wiring mistake leaves its own sign. It is rows of eight cells:
 *
 *   numerals   1 to 8: mirrored, repeated, overlaid or out of order when pixels go astray
 *   dots       a row each of red, green and blue. In cell n a dot of 2^n lies on a ground of
 *              2^n - 1, above a common base. One level apart, they look alike; but they differ in
 *              every bit up to n, so the dot stands out once those bits lose their weights
 *   faint dot  in cell 8 of those rows: the two lowest bits alone make it, so it must show
 *   combs      cell n lights every eighth column from the nth: it tells which channel is at fault
 *   bars       two columns wide, from a different odd one in each cell: they split where channels
 *              change places
 *   ramp       it breaks up when bits change places
 *   white, black   they take a tint when a pair is open or reversed
 *   size       of the raster, inside a frame that touches all four edges
 */
#pragma once

#include "video/base/rect.h"

#define DIAGNOSTIC_CARD "diagnostic"

typedef enum {
    CARD_NUMERALS,
    CARD_RED_DOTS,
    CARD_GREEN_DOTS,
    CARD_BLUE_DOTS,
    CARD_COMBS,
    CARD_BARS,
    CARD_RAMP,
    CARD_WHITE,
    CARD_BLACK,
    CARD_SIZE,
    CARD_ROWS,
} CardRow;

enum { CARD_CELLS = 8, CARD_FAINT_CELL = CARD_CELLS - 1, CARD_PITCH = 8 };

/* On a card of that size. Cells count from 0. */
Rect card_row(int width, int height, CardRow row);
Rect card_cell(int width, int height, CardRow row, int cell);

struct Canvas;
void draw_diagnostic_card(const struct Canvas *canvas);
