/* A plane of on-screen display: character cells in sixteen colours, as a scaler chip holds them.
 *
 * A cell is 8 by 16 pixels before zoom. A Chinese character fills two cells, and the second holds
 * OSD_CONTINUATION.
 */
#pragma once

#include "core/base/text.h"

enum {
    OSD_CELL_WIDTH = 8,
    OSD_CELL_HEIGHT = 16,
    OSD_MAX_COLUMNS = 64,
    OSD_MAX_ROWS = 24,
    OSD_COLOURS = 16,
    OSD_CLEAR = 0, /* The colour that shows the picture through. */
    OSD_CONTINUATION = 0,
    OPAQUE = 256,
};

typedef struct {
    uint16_t character; /* Unicode. */
    uint8_t ink, paper;
} OsdCell;

typedef struct {
    bool visible;
    int columns, rows;
    int x, y;          /* The top left corner after turning. The raster may cut the plane off. */
    int zoom;          /* Raster pixels to a glyph pixel, each way. */
    int quarter_turns; /* Anticlockwise. */
    int ink_opacity, paper_opacity;
    uint8_t palette[OSD_COLOURS][3];
    OsdCell cells[OSD_MAX_ROWS][OSD_MAX_COLUMNS];
} OsdPlane;

/* The cells that a UTF-8 string fills. */
int osd_text_columns(const char *text);
void osd_fill(OsdPlane *plane, int column, int row, int columns, int rows, int paper);
/* Writes over the paper that is there, using at most `columns` cells. */
void osd_print(OsdPlane *plane, int column, int row, int columns, const char *text, int ink);
/* One row's characters, without the blanks at either end. */
void osd_read_row(const OsdPlane *plane, int row, Text *text);
