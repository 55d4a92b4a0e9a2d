#include "emu/app/panes/header_pins.h"

#include <ctype.h>
#include <stdlib.h>

#define COLOUR_PIN 0xFFD9B65CU
#define COLOUR_SHUNT 0xFF3D82E4U

enum { PIN_PITCH = 9, MAX_PINS = 16 };

/* Two pins, counted from 0, that a shunt joins. */
typedef struct {
    int from, to;
} Shunt;

/* "1-3,2-4" names its pins. Of any other position, such as "5V", only its own pair is drawn: where
 * that lies among the others is not known. */
static int shunts_of(const JumperField *field, int position, Shunt shunts[MAX_PINS], bool *paired) {
    const char *name = field->positions[position].name;
    int count = 0;
    for (char *at = (char *)name; count < MAX_PINS && isdigit((unsigned char)*at);
         at += *at == ',') {
        long from = strtol(at, &at, 10);
        long to = *at == '-' ? strtol(at + 1, &at, 10) : 0;
        if (from < 1 || to <= from || to > MAX_PINS)
            break;
        shunts[count++] = (Shunt){(int)from - 1, (int)to - 1};
        *paired |= to - from > 1;
    }
    if (count || name_equal(name, "open"))
        return count;
    shunts[0] = (Shunt){0, 1};
    return 1;
}

static Box pin_box(Box first, int pin, bool paired) {
    return (Box){first.x + PIN_PITCH * (paired ? pin / 2 : pin),
                 first.y - (paired ? PIN_PITCH * (pin % 2) : 0), first.w, first.h};
}

void header_pins_draw(Canvas *canvas, Box box, const JumperField *field, int state) {
    Shunt shunts[MAX_PINS];
    bool paired = false;
    int pins = 2;
    for (int position = 0; position < field->position_count; position++)
        for (int i = shunts_of(field, position, shunts, &paired); i--;)
            pins = max_int(pins, shunts[i].to + 1);
    paired |= pins > 4;
    int columns = paired ? (pins + 1) / 2 : pins;
    Box body = box_centred(box, columns * PIN_PITCH + 4, (1 + paired) * PIN_PITCH + 4);
    canvas_round(canvas, body, 2, COLOUR_STAGE);
    Box first = {body.x + 4, body.y + body.h - 9, 5, 5};
    for (int i = state == JUMPER_UNSET ? 0 : shunts_of(field, state, shunts, &paired); i--;) {
        Box a = pin_box(first, shunts[i].from, paired);
        Box b = pin_box(first, shunts[i].to, paired);
        Box span = {a.x, min_int(a.y, b.y), b.x - a.x + a.w, abs(a.y - b.y) + a.h};
        canvas_round(canvas, (Box){span.x - 2, span.y - 1, span.w + 4, span.h + 2}, 2,
                     COLOUR_SHUNT);
    }
    for (int pin = 0; pin < (paired ? 2 * columns : pins); pin++)
        canvas_round(canvas, pin_box(first, pin, paired), pin ? 3 : 0, COLOUR_PIN);
}
