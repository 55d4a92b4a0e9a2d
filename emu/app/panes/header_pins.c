#include "emu/app/panes/header_pins.h"

#include <stdlib.h>

#include "emu/diagnosis/legend.h"

#define COLOUR_PIN 0xFFD9B65CU
#define COLOUR_SHUNT 0xFF3D82E4U

enum { PIN_PITCH = 9 };

static Box pin_box(Box first, int pin, bool paired) {
    return (Box){first.x + PIN_PITCH * (paired ? pin / 2 : pin),
                 first.y - (paired ? PIN_PITCH * (pin % 2) : 0), first.w, first.h};
}

void header_pins_draw(Canvas *canvas, Box box, const JumperField *field, int state) {
    HeaderDrawing drawing = legend_header_drawing(field, state);
    bool paired = drawing.rows == 2;
    Box body = box_centred(box, drawing.columns * PIN_PITCH + 4, drawing.rows * PIN_PITCH + 4);
    canvas_round(canvas, body, 2, COLOUR_STAGE);
    Box first = {body.x + 4, body.y + body.h - 9, 5, 5};
    for (int i = drawing.shunt_count; i--;) {
        Box a = pin_box(first, drawing.shunts[i].from, paired);
        Box b = pin_box(first, drawing.shunts[i].to, paired);
        Box span = {a.x, min_int(a.y, b.y), b.x - a.x + a.w, abs(a.y - b.y) + a.h};
        canvas_round(canvas, (Box){span.x - 2, span.y - 1, span.w + 4, span.h + 2}, 2,
                     COLOUR_SHUNT);
    }
    for (int pin = 0; pin < drawing.rows * drawing.columns; pin++)
        canvas_round(canvas, pin_box(first, pin, paired), pin ? 3 : 0, COLOUR_PIN);
}
