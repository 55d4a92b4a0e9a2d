#include "video/scaler/osd_layer.h"

#include <string.h>

#include "video/base/font.h"
#include "video/base/rect.h"

enum { INK = OSD_COLOURS };

/* The plane upright and unzoomed. A pixel is a colour's number, plus INK if it is of a glyph. */
typedef struct {
    int width, height;
    uint8_t pixels[OSD_MAX_ROWS * OSD_CELL_HEIGHT][OSD_MAX_COLUMNS * OSD_CELL_WIDTH];
} Bitmap;

/* The glyph that a cell shows, moved so that the cell's part is the left half. */
static Glyph cell_glyph(const OsdPlane *plane, int column, int row) {
    const OsdCell *cell = &plane->cells[row][column];
    bool second_half = cell->character == OSD_CONTINUATION;
    if (second_half && (column == 0 || cell[-1].character == OSD_CONTINUATION))
        return (Glyph){0};

    Glyph glyph = *font_glyph(second_half ? cell[-1].character : cell->character);
    bool continued = column + 1 < plane->columns && cell[1].character == OSD_CONTINUATION;
    for (int y = 0; y < GLYPH_HEIGHT; y++) {
        if (second_half) {
            glyph.rows[y] = (uint16_t)(glyph.rows[y] << OSD_CELL_WIDTH);
        } else if (glyph.width > OSD_CELL_WIDTH && !continued) {
            int squeezed = 0;
            for (int x = 0; x < glyph.width; x++)
                squeezed |= glyph_pixel(&glyph, x, y) << (15 - x / 2);
            glyph.rows[y] = (uint16_t)squeezed;
        }
    }
    return glyph;
}

static void draw_cell(Bitmap *bitmap, const OsdPlane *plane, int column, int row) {
    const OsdCell *cell = &plane->cells[row][column];
    Glyph glyph = cell_glyph(plane, column, row);
    uint8_t ink = (uint8_t)(INK + cell->ink % OSD_COLOURS), paper = cell->paper % OSD_COLOURS;
    for (int y = 0; y < OSD_CELL_HEIGHT; y++)
        for (int x = 0; x < OSD_CELL_WIDTH; x++)
            bitmap->pixels[row * OSD_CELL_HEIGHT + y][column * OSD_CELL_WIDTH + x] =
                glyph_pixel(&glyph, x, y) ? ink : paper;
}

static uint8_t turned_pixel(const Bitmap *bitmap, int quarter_turns, int x, int y) {
    switch (quarter_turns & 3) {
    case 0:
        return bitmap->pixels[y][x];
    case 1:
        return bitmap->pixels[x][bitmap->width - 1 - y];
    case 2:
        return bitmap->pixels[bitmap->height - 1 - y][bitmap->width - 1 - x];
    default:
        return bitmap->pixels[bitmap->height - 1 - x][y];
    }
}

static uint16_t *opacity_line(const OsdLayer *layer, int y) {
    return layer->opacities + (size_t)y * (size_t)(layer->area.width + LINE_PADDING);
}

static void paint_line(OsdLayer *layer, const Bitmap *bitmap, int y) {
    const OsdPlane *plane = &layer->plane;
    Line line = frame_line(&layer->colours, y);
    uint16_t *opacities = opacity_line(layer, y);
    for (int x = 0; x < layer->area.width; x++) {
        int pixel = turned_pixel(bitmap, plane->quarter_turns,
                                 (layer->area.x + x - plane->x) / plane->zoom, y);
        int colour = pixel % OSD_COLOURS;
        int opacity = pixel >= INK ? plane->ink_opacity : plane->paper_opacity;
        opacities[x] = (uint16_t)(colour == OSD_CLEAR ? 0 : clamp_int(opacity, 0, OPAQUE));
        for (int i = 0; i < 3; i++)
            line.plane[i][x] = sample_widen(plane->palette[colour][i], 8, LEVEL_BITS);
    }
}

static void paint(OsdLayer *layer) {
    const OsdPlane *plane = &layer->plane;
    Bitmap *bitmap = NEW(Bitmap);
    bitmap->width = plane->columns * OSD_CELL_WIDTH;
    bitmap->height = plane->rows * OSD_CELL_HEIGHT;
    for (int row = 0; row < plane->rows; row++)
        for (int column = 0; column < plane->columns; column++)
            draw_cell(bitmap, plane, column, row);

    memory_free(layer->opacities);
    layer->opacities =
        NEW_ARRAY(uint16_t, layer->colours.height * (layer->area.width + LINE_PADDING));
    for (int y = 0; y < layer->colours.height; y++)
        paint_line(layer, bitmap, y);
    memory_free(bitmap);
}

/* The planes have padding between their fields, but the firmware clears that. */
static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

bool osd_layer_set(OsdLayer *layer, const OsdPlane *plane, Rect raster, Error *error) {
    int across = plane->columns * OSD_CELL_WIDTH, down = plane->rows * OSD_CELL_HEIGHT;
    bool sideways = plane->quarter_turns & 1;
    int width = sideways ? down : across, height = sideways ? across : down;
    Rect whole = {plane->x, plane->y, width * plane->zoom, height * plane->zoom};
    Rect area = plane->visible ? rect_overlap(whole, raster) : (Rect){0};
    if (same_bytes(&area, &layer->area, sizeof area) &&
        same_bytes(plane, &layer->plane, sizeof *plane))
        return true;

    layer->area = (Rect){0};
    if (rect_is_empty(area))
        return true;
    if (!frame_resize(&layer->colours, area.width, height, LEVEL_BITS, error))
        return false;
    memcpy(&layer->plane, plane, sizeof *plane);
    layer->area = area;
    paint(layer);
    return true;
}

void osd_layer_draw(const OsdLayer *layer, const ScalerKernels *kernels, Line line, int y) {
    int row = (y - layer->plane.y) / layer->plane.zoom;
    kernels->blend(line_from(line, layer->area.x), frame_line(&layer->colours, row),
                   opacity_line(layer, row), layer->area.width);
}

void osd_layer_free(OsdLayer *layer) {
    frame_free(&layer->colours);
    memory_free(layer->opacities);
    *layer = (OsdLayer){0};
}
