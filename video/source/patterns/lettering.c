/* A stroke font, so that a pattern's text is smooth at every size. */
#include "video/source/patterns/canvas.h"

#include <string.h>

enum { GLYPH_WIDTH = 4, GLYPH_HEIGHT = 8, GLYPH_PITCH = 6 };

/* Points as two digits, x then y downwards, joined by strokes. A space lifts the pen. */
static const char *const glyphs[128] = {
    ['0'] = "103041473818070110",
    ['1'] = "022028 0848",
    ['2'] = "0110304143060848",
    ['3'] = "01103041433414 344547381807",
    ['4'] = "3830050646",
    ['5'] = "400003334447381807",
    ['6'] = "3010010718384744331304",
    ['7'] = "00404118",
    ['8'] = "14030110304143341405071838474534",
    ['9'] = "1838474130100104153544",
    ['d'] = "40481807031242",
    ['e'] = "4818070312324345 0545",
    ['m'] = "0802324348 2228",
    ['u'] = "0207184842",
    ['v'] = "022842",
    ['x'] = "0248 0842",
};

void paint_text(const Canvas *canvas, Spot centre, int height, const char *text, Ink colour) {
    int unit = height / GLYPH_HEIGHT;
    int width = ((int)strlen(text) - 1) * GLYPH_PITCH + GLYPH_WIDTH;
    Spot corner = {centre.x - width * unit / 2, centre.y - GLYPH_HEIGHT * unit / 2};
    int line = canvas->y * FINE - corner.y;
    if (line < -unit - FINE || line > height + 2 * unit + FINE)
        return;
    for (; *text; text++, corner.x += GLYPH_PITCH * unit) {
        const char *point = glyphs[*text & 127];
        while (point && point[2]) {
            if (point[2] == ' ') {
                point += 3;
                continue;
            }
            Spot from = {corner.x + (point[0] - '0') * unit, corner.y + (point[1] - '0') * unit};
            Spot to = {corner.x + (point[2] - '0') * unit, corner.y + (point[3] - '0') * unit};
            paint_stroke(canvas, from, to, unit, colour);
            point += 2;
        }
    }
}
