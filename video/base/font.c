#include "video/base/font.h"

#include <stdlib.h>

#include "core/base/text.h"

static const Glyph box = {
    .width = 8,
    .rows = {0, 0, 0, 0x7E00, 0x4200, 0x4200, 0x4200, 0x4200, 0x4200, 0x4200, 0x4200, 0x4200,
             0x4200, 0x7E00},
};

static int compare_character(const void *key, const void *element) {
    uint32_t wanted = *(const uint32_t *)key;
    uint32_t found = ((const Glyph *)element)->character;
    return (wanted > found) - (wanted < found);
}

const Glyph *font_glyph(uint32_t character) {
    const Glyph *glyph = bsearch(&character, font_glyphs, (size_t)font_glyph_count, sizeof *glyph,
                                 compare_character);
    return glyph ? glyph : &box;
}

static void draw_glyph(Frame *frame, int left, int top, int zoom, const Glyph *glyph,
                       const uint16_t ink[3]) {
    int right = min_int(left + glyph->width * zoom, frame->width);
    int bottom = min_int(top + GLYPH_HEIGHT * zoom, frame->height);
    for (int y = max_int(top, 0); y < bottom; y++) {
        Line line = frame_line(frame, y);
        for (int x = max_int(left, 0); x < right; x++) {
            if (!glyph_pixel(glyph, (x - left) / zoom, (y - top) / zoom))
                continue;
            for (int plane = 0; plane < 3; plane++)
                line.plane[plane][x] = ink[plane];
        }
    }
}

void font_draw(Frame *frame, int x, int y, int zoom, const char *text, const uint16_t ink[3]) {
    while (*text && x < frame->width) {
        const Glyph *glyph = font_glyph(utf8_next(&text));
        draw_glyph(frame, x, y, zoom, glyph, ink);
        x += glyph->width * zoom;
    }
}
