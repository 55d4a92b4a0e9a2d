/* The OSD's character generator: the glyphs of GNU Unifont that the boards use.
 *
 * A glyph is 16 pixels high and 8 or 16 wide. The build takes printable ASCII and Latin-1, arrows,
 * box drawing, blocks, geometric shapes, a tick, a note, and every character that a board file or a
 * menu string holds. Any other character draws as a box.
 */
#pragma once

#include "video/base/frame.h"

enum { GLYPH_HEIGHT = 16 };

typedef struct {
    uint16_t character;
    uint16_t width;
    uint16_t rows[GLYPH_HEIGHT]; /* Bit 15 is the leftmost pixel. */
} Glyph;

/* Written by video/base/extract-glyphs, in the order of their characters. */
extern const Glyph font_glyphs[];
extern const int font_glyph_count;

const Glyph *font_glyph(uint32_t character);

static inline bool glyph_pixel(const Glyph *glyph, int x, int y) {
    return (glyph->rows[y] << x & 0x8000) != 0;
}

/* Draws the ink alone, with its top left corner at (x, y). The frame's edges cut it off. */
void font_draw(Frame *frame, int x, int y, int zoom, const char *text, const uint16_t ink[3]);
