#include "video/source/patterns/diagnostic_card.h"

#include "core/base/text.h"
#include "video/source/patterns/canvas.h"

enum { WHITE = 0xFFFFFF, BLACK = 0x000000, FAINT_GROUND = 0x202020, FAINT_DOT = 0x232323 };

Rect card_row(int width, int height, CardRow row) {
    static const int tops[CARD_ROWS + 1] = {0, 6, 11, 16, 21, 24, 27, 32, 35, 38, 43};
    int top = height * tops[row] / tops[CARD_ROWS];
    return (Rect){0, top, width, height * tops[row + 1] / tops[CARD_ROWS] - top};
}

Rect card_cell(int width, int height, CardRow row, int cell) {
    Rect rect = card_row(width, height, row);
    rect.x = width * cell / CARD_CELLS;
    rect.width = width * (cell + 1) / CARD_CELLS - rect.x;
    return rect;
}

static Box box_of(const Canvas *canvas, CardRow row) {
    Rect rect = card_row(canvas->width, canvas->height, row);
    return (Box){0, rect.y, rect.width, rect.y + rect.height};
}

static Spot middle_of(const Canvas *canvas, Box box) {
    return (Spot){scale_int(box.left + box.right, canvas->fine_width, 2 * canvas->width),
                  (box.top + box.bottom) * FINE / 2};
}

/* The side of the largest square in the box, in fine units. */
static int room_in(const Canvas *canvas, Box box) {
    return min_int(scale_int(box.right - box.left, canvas->fine_width, canvas->width),
                   (box.bottom - box.top) * FINE);
}

static void draw_numerals(const Canvas *canvas) {
    for (int n = 0; n < CARD_CELLS; n++) {
        Box cell = box_column(box_of(canvas, CARD_NUMERALS), n, CARD_CELLS);
        const char numeral[] = {(char)('1' + n), 0};
        paint_text(canvas, middle_of(canvas, cell), room_in(canvas, cell) * 11 / 20, numeral,
                   ink(WHITE));
    }
}

/* A dot's edge is hard, so that it holds no third level. */
static void draw_dot(const Canvas *canvas, Box cell, int pen, uint32_t ground, uint32_t dot) {
    paint_box(canvas, (Box){cell.left + pen, cell.top + pen, cell.right - pen, cell.bottom - pen},
              ink(ground));
    Canvas inside = canvas_within(canvas, middle_of(canvas, cell), room_in(canvas, cell) / 3);
    paint_box(&inside, cell, ink(dot));
}

static void draw_dots(const Canvas *canvas, int pen) {
    for (int plane = 0; plane < 3; plane++) {
        Box row = box_of(canvas, (CardRow)(CARD_RED_DOTS + plane));
        int shift = 16 - 8 * plane;
        for (int n = 1; canvas_crosses(canvas, row) && n <= CARD_FAINT_CELL; n++) {
            uint32_t level = 0x80U | 1U << n;
            draw_dot(canvas, box_column(row, n - 1, CARD_CELLS), pen, (level - 1) << shift,
                     level << shift);
        }
    }
    Box rows = box_of(canvas, CARD_RED_DOTS);
    rows.bottom = box_of(canvas, CARD_BLUE_DOTS).bottom;
    draw_dot(canvas, box_column(rows, CARD_FAINT_CELL, CARD_CELLS), pen, FAINT_GROUND, FAINT_DOT);
}

/* The lines keep their places in the raster's columns, whatever the box. */
static void draw_lines(const Canvas *canvas, Box box, int first, int thickness) {
    int start = (box.left + CARD_PITCH - 1 - first) / CARD_PITCH * CARD_PITCH + first;
    for (int x = start; canvas_crosses(canvas, box) && x + thickness <= box.right; x += CARD_PITCH)
        paint_box(canvas, (Box){x, box.top, x + thickness, box.bottom}, ink(WHITE));
}

static void draw_frame(const Canvas *canvas, int pen) {
    int width = canvas->width, height = canvas->height;
    const Box sides[] = {{0, 0, width, pen},
                         {0, height - pen, width, height},
                         {0, 0, pen, height},
                         {width - pen, 0, width, height}};
    for (int i = 0; i < COUNT_OF(sides); i++)
        paint_box(canvas, sides[i], ink(WHITE));
}

void draw_diagnostic_card(const Canvas *canvas) {
    int pen = max_int(min_int(canvas->width, canvas->height) / 240, 1);
    draw_numerals(canvas);
    draw_dots(canvas, pen);
    for (int n = 0; n < CARD_CELLS; n++) {
        draw_lines(canvas, box_column(box_of(canvas, CARD_COMBS), n, CARD_CELLS), n, 1);
        draw_lines(canvas, box_column(box_of(canvas, CARD_BARS), n, CARD_CELLS),
                   (2 * n + 1) % CARD_PITCH, 2);
    }
    paint_ramp(canvas, box_of(canvas, CARD_RAMP), ink(BLACK), ink(WHITE));
    paint_box(canvas, box_of(canvas, CARD_WHITE), ink(WHITE));

    char size[16];
    TEXT_FORMAT(size, "%dx%d", canvas->width, canvas->height);
    Box foot = box_of(canvas, CARD_SIZE);
    paint_text(canvas, middle_of(canvas, foot), room_in(canvas, box_column(foot, 0, 5)) / 2, size,
               ink(WHITE));
    draw_frame(canvas, pen);
}
