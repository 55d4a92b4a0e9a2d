#include "emu/sheet/contact_sheet.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"
#include "video/base/font.h"
#include "video/base/thumbnail.h"

enum {
    TILE_SIDE = 480,
    INSET_WIDTH = 144,
    INSET_HEIGHT = 96,
    INSET_ZOOM = 3,
    REACH = INSET_HEIGHT / INSET_ZOOM / 2,
    COLUMNS = 4,
    MARGIN = 16,
    LINE_HEIGHT = GLYPH_HEIGHT + 2,
    LABEL_LINES = 4,
    HEADING_HEIGHT = 2 * GLYPH_HEIGHT + 2 * MARGIN,
};

static const uint16_t paper[3] = {38, 40, 46};
static const uint16_t bright_ink[3] = {255, 255, 255};
static const uint16_t soft_ink[3] = {176, 182, 192};

/* Detail both ways, as lettering has, counts for more than a grating. */
static int detail_around(const Frame *picture, Spot spot) {
    int across = 0;
    int down = 0;
    for (int y = spot.y - REACH; y < spot.y + REACH; y++) {
        const uint16_t *line = frame_line(picture, y).plane[1];
        const uint16_t *above = frame_line(picture, y - 1).plane[1];
        for (int x = spot.x - REACH; x < spot.x + REACH; x++) {
            across += abs(line[x] - line[x - 1]);
            down += abs(line[x] - above[x]);
        }
    }
    return min_int(across, down);
}

/* Only the middle is searched, which most wrong timings still show. */
Spot busiest_spot(const Frame *picture) {
    Spot best = {picture->width / 2, picture->height / 2};
    int most = 0;
    for (int y = picture->height / 8 + 2 * REACH; y < picture->height * 7 / 8 - REACH; y += REACH) {
        for (int x = picture->width / 4 + 2 * REACH; x < picture->width * 3 / 4 - REACH;
             x += REACH) {
            int detail = detail_around(picture, (Spot){x, y});
            if (detail > most) {
                most = detail;
                best = (Spot){x, y};
            }
        }
    }
    return best;
}

static void draw_inset(Frame *small, const Frame *picture, Spot spot) {
    int width = min_int(INSET_WIDTH, small->width / 2);
    int height = min_int(INSET_HEIGHT, small->height / 2);
    for (int y = 0; y < height; y++) {
        Line line = frame_line(small, small->height - height + y);
        int top =
            clamp_int(spot.y + y / INSET_ZOOM - height / INSET_ZOOM / 2, 0, picture->height - 1);
        for (int x = 0; x < width; x++) {
            int left =
                clamp_int(spot.x + x / INSET_ZOOM - width / INSET_ZOOM / 2, 0, picture->width - 1);
            for (int plane = 0; plane < 3; plane++)
                line.plane[plane][small->width - width + x] =
                    x < 2 || y < 2 ? soft_ink[plane]
                                   : mean_of_box(picture, plane, left, top, left + 1, top + 1);
        }
    }
}

bool tile_make(SheetTile *tile, const Frame *picture, Spot inset, Error *error) {
    if (!thumbnail_make(&tile->picture, picture, TILE_SIDE, error))
        return false;
    draw_inset(&tile->picture, picture, inset);
    return true;
}

/* Breaks the text at spaces, and ends with "..." if it needs more lines. Gives the lines used. */
static int draw_wrapped(Frame *sheet, int x, int y, int most_lines, const char *text,
                        const uint16_t ink[3]) {
    enum { LINE_LENGTH = TILE_SIDE / 8 };
    int lines = 0;
    for (; *text && lines < most_lines; lines++) {
        bool cut = lines == most_lines - 1 && strlen(text) > LINE_LENGTH;
        int length = min_int((int)strlen(text), LINE_LENGTH - (cut ? 4 : 0));
        int space = length;
        while (space > 0 && text[space] && text[space] != ' ')
            space--;
        length = space > 0 ? space : length;
        char line[LINE_LENGTH + 1];
        TEXT_FORMAT(line, "%.*s%s", length, text, cut ? " ..." : "");
        font_draw(sheet, x, y + lines * LINE_HEIGHT, 1, line, ink);
        text += length + (text[length] == ' ');
    }
    return lines;
}

static void draw_tile(Frame *sheet, int x, int y, const SheetTile *tile) {
    for (int row = 0; row < tile->picture.height; row++) {
        Line to = frame_line(sheet, y + row);
        line_copy((Line){{to.plane[0] + x, to.plane[1] + x, to.plane[2] + x}},
                  frame_line(&tile->picture, row), tile->picture.width);
    }
    y += tile->picture.height + 4;
    int lines = draw_wrapped(sheet, x, y, LABEL_LINES - 1, tile->title, bright_ink);
    draw_wrapped(sheet, x, y + lines * LINE_HEIGHT, LABEL_LINES - lines, tile->caption, soft_ink);
}

bool contact_sheet_draw(Frame *sheet, const char *heading, const SheetTile *tiles, int count,
                        Error *error) {
    int cell_width = TILE_SIDE + MARGIN;
    int cell_height = tiles[0].picture.height + LABEL_LINES * LINE_HEIGHT + MARGIN;
    int rows = (count + COLUMNS - 1) / COLUMNS;
    if (!frame_resize(sheet, MARGIN + COLUMNS * cell_width, HEADING_HEIGHT + rows * cell_height, 8,
                      error))
        return false;
    for (int y = 0; y < sheet->height; y++) {
        for (int i = 0; i < 3 * sheet->width; i++)
            frame_line(sheet, y).plane[i % 3][i / 3] = paper[i % 3];
    }
    font_draw(sheet, MARGIN, MARGIN, 2, heading, bright_ink);
    for (int i = 0; i < count; i++)
        draw_tile(sheet, MARGIN + i % COLUMNS * cell_width,
                  HEADING_HEIGHT + i / COLUMNS * cell_height, &tiles[i]);
    return true;
}
