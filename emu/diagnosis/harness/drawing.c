/* A harness as SVG: the board's pins in their order on the left, and the panel's on the right.
 *
 * It has no style sheet and no ids, which would reach into a page that holds it.
 */
#include <string.h>

#include "emu/diagnosis/harness/report.h"
#include "io/base/markup.h"

enum { ROW = 14, HEADING = 2 * ROW, MARGIN = 10, LINE_LETTERS = 118 };
enum { BOARD_NAMES = 140, BOARD_EDGE = 172, PANEL_EDGE = 352, PANEL_NAMES = 384 };
enum { PLACES = 536, REMARKS = 592 };

#define INK "#111111"
#define FAINT "#666666"
#define ALARM "#c00000"

static void add_text(Bytes *out, int x, int y, const char *attributes, const char *text) {
    markup_add(out, "<text x=\"%d\" y=\"%d\" %s>", x, y + 4, attributes);
    markup_text(out, text);
    markup_add(out, "</text>\n");
}

/* Returns the y of the next line. */
static int add_paragraph(Bytes *out, int y, const char *attributes, const char *text, int letters) {
    while (*text) {
        int length = (int)strlen(text);
        for (int end = letters; length > letters && end > 0; end--)
            length = text[end] == ' ' ? end : length;
        Words line;
        TEXT_FORMAT(line.text, "%.*s", length, text);
        add_text(out, MARGIN, y, attributes, line.text);
        text += length + (text[length] == ' ');
        y += ROW;
    }
    return y;
}

static void add_contact(Bytes *out, int x, int y, const char *number) {
    markup_add(out,
               "<rect x=\"%d\" y=\"%d\" width=\"26\" height=\"%d\" fill=\"#f1f3f5\" "
               "stroke=\"#adb5bd\"/>\n",
               x, y - ROW / 2, ROW);
    add_text(out, x + 13, y, "text-anchor=\"middle\"", number);
}

static void add_heading(Bytes *out, int x, int y, const char *name, const char *detail) {
    Words heading;
    TEXT_FORMAT(heading.text, detail && *detail ? "%s: %s" : "%s", name, detail);
    add_text(out, x, y + ROW - 2, "font-weight=\"bold\"", heading.text);
}

/* Whether fewer wires cross with the connector's pins listed from the last up. */
static bool runs_backwards(const Harness *harness, const Connector *connector) {
    int crossings = 0;
    for (const Wire *a = harness->of; a < harness->of + harness->count; a++)
        for (const Wire *b = harness->of; a->actual && a->actual->connector == connector && b < a;
             b++)
            if (b->actual && b->actual->connector == connector)
                crossings += (b->actual > a->actual) - (b->actual < a->actual);
    return crossings > 0;
}

/* Fills in where each wire starts. Returns the y below. */
static int add_board(Bytes *out, int y, const Harness *harness, int starts[MAX_WIRES]) {
    const Connector *used[MAX_HARNESS_CONNECTORS];
    for (int c = 0, count = harness_connectors(harness, used); c < count; c++) {
        add_heading(out, MARGIN, y, used[c]->name, used[c]->mate);
        y += HEADING;
        bool backwards = runs_backwards(harness, used[c]);
        for (int row = 0; row < used[c]->pin_count; row++) {
            const BoardPin *pin = &used[c]->pins[backwards ? used[c]->pin_count - 1 - row : row];
            bool wired = false;
            for (int i = 0; i < harness->count; i++) {
                starts[i] = harness->of[i].actual == pin ? y : starts[i];
                wired |= harness->of[i].actual == pin;
            }
            if (!pin || !wired)
                continue;
            add_text(out, BOARD_NAMES, y, "text-anchor=\"end\"", pin->name);
            add_contact(out, BOARD_EDGE - 26, y, pin->number);
            y += ROW;
        }
    }
    return y;
}

static void add_curve(Bytes *out, int from_y, int to_y, const char *colour, const char *stroke) {
    int middle = (BOARD_EDGE + PANEL_EDGE) / 2;
    markup_add(out, "<path d=\"M%d %dC%d %d %d %d %d %d\" fill=\"none\" stroke=\"%s\" %s/>\n",
               BOARD_EDGE, from_y, middle, from_y, middle, to_y, PANEL_EDGE, to_y, colour, stroke);
}

static void add_wire(Bytes *out, const Wire *wire, int from_y, int y) {
    WireColour colour = wire_colour(wire);
    bool moved = wire_is_moved(wire);
    if (wire->actual && moved)
        add_curve(out, from_y, y, ALARM, "stroke-width=\"7\" stroke-opacity=\"0.25\"");
    if (wire->actual)
        add_curve(out, from_y, y, colour.css,
                  colour.striped ? "stroke-width=\"2\" stroke-dasharray=\"7 3\""
                                 : "stroke-width=\"2\"");
    else if (moved)
        markup_add(out,
                   "<path d=\"M%d %dl8 8m0 -8l-8 8\" stroke=\"" ALARM "\" stroke-width=\"2\"/>\n",
                   PANEL_EDGE - 14, y - 4);
    const char *ink = moved ? "fill=\"" ALARM "\" font-weight=\"bold\"" : "";
    bool doubtful = moved || wire->gap != GAP_NOT_NEEDED;
    add_contact(out, PANEL_EDGE, y, wire->panel_pin ? wire->key : "?");
    add_text(out, PANEL_NAMES, y, ink,
             *wire->name ? wire->name : pin_function_words(wire->function).text);
    add_text(out, PLACES, y, ink, wire->actual || moved ? board_pin_place(wire->actual).text : "");
    add_text(out, REMARKS, y, doubtful ? "fill=\"" ALARM "\"" : "fill=\"" FAINT "\"",
             wire_remark(wire).text);
}

static int add_panel(Bytes *out, int y, const Harness *harness, const PanelSpec *panel,
                     const int starts[MAX_WIRES]) {
    const char *last = NULL;
    for (int i = 0; i < harness->count; i++, y += ROW) {
        const Wire *wire = &harness->of[i];
        const char *part = wire->panel_pin                    ? "Panel"
                           : pin_is_backlight(wire->function) ? "Backlight"
                                                              : "Panel inputs";
        if (!last || strcmp(part, last) != 0) {
            add_heading(out, PANEL_EDGE, y, part,
                        wire->panel_pin ? panel->connector : "find the pins in the datasheet");
            y += HEADING;
        }
        add_wire(out, wire, starts[i], y);
        last = part;
    }
    return y;
}

void harness_write_svg(Bytes *out, const Harness *harness, const Setup *setup,
                       const char *verdict) {
    Bytes body = {0};
    int starts[MAX_WIRES] = {0};
    int y = add_paragraph(&body, MARGIN + ROW / 2, "font-size=\"13\" font-weight=\"bold\"",
                          harness_title(setup).text, LINE_LETTERS * 2 / 3);
    y = add_paragraph(&body, y + 2, "", verdict ? verdict : "", LINE_LETTERS);
    int bottom = add_board(&body, y, harness, starts);
    bottom = max_int(bottom, add_panel(&body, y, harness, &setup->datasheet, starts));
    int height = add_paragraph(&body, bottom + ROW / 2, "fill=\"" FAINT "\"",
                               "Twist each pair: its wires share a colour, and the negative one is "
                               "dashed. The colours are a suggestion. Go by the numbers on the "
                               "plugs; this is no view of either.",
                               LINE_LETTERS);
    markup_add(out,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 "
               "%d %d\" font-family=\"sans-serif\" font-size=\"10\" fill=\"" INK
               "\" role=\"img\">\n"
               "<title>",
               HARNESS_SVG_WIDTH, height, HARNESS_SVG_WIDTH, height);
    markup_text(out, harness_title(setup).text);
    markup_add(out, "</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#ffffff\"/>\n");
    bytes_add(out, body.data, body.length);
    markup_add(out, "</svg>\n");
    bytes_free(&body);
}
