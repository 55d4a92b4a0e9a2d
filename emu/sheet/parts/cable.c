/* The cable, as `dvemu harness` has it. */
#include "emu/diagnosis/harness/report.h"
#include "emu/sheet/parts/parts.h"

/* More would not be legible on one page. */
enum { MOST_DRAWN_WIRES = 64 };

static void add_wire(Bytes *html, const Wire *wire) {
    WireColour colour = wire_colour(wire);
    html_add(html, "<tr><td class=\"tick\"></td><td>");
    if (wire->panel_pin)
        html_add(html, "<b>%d</b> %s", wire->panel_pin, wire->name);
    html_add(html, "</td><td>%s</td><td><b>%s</b> %s</td><td>",
             pin_function_words(wire->function).text, board_pin_place(wire->actual).text,
             wire->actual ? wire->actual->name : "");
    if (wire->actual)
        html_add(html, "%s%s", colour.name, colour.striped ? ", striped" : "");
    html_add(html, "</td><td>%s</td></tr>\n", wire_remark(wire).text);
}

void sheet_add_cable(const Sheet *sheet) {
    const Harness *harness = sheet->harness;
    Bytes *html = sheet->html;
    if (!harness->has_pinout)
        html_add(
            html,
            "<p class=\"notice doubt lead\"><b>The panel's pinout is not known,</b> so only the "
            "board's end is given. Take each panel pin from the datasheet.</p>\n");
    html_add(html, "<p class=\"lead\">Twist the two wires of each pair together. The colours are a "
                   "suggestion. Test every wire from end to end before you tick it.</p>\n");
    if (harness->count <= MOST_DRAWN_WIRES) {
        html_add(html, "<div class=\"cable\">");
        harness_write_svg(html, harness, sheet->setup, NULL);
        html_add(html, "</div>\n");
    }
    html_add(html, "<table class=\"tight wires\">\n<thead><tr><th class=\"tick\"></th>"
                   "<th>Panel pin</th><th>Carries</th><th>Board pin</th><th>Colour</th>"
                   "<th>Remark</th></tr></thead>\n");
    for (int i = 0; i < harness->count; i++)
        add_wire(html, &harness->of[i]);
    html_add(html, "</table>\n");
    const Connector *used[MAX_HARNESS_CONNECTORS];
    for (int i = 0, count = harness_connectors(harness, used); i < count; i++) {
        if (used[i]->note)
            html_add(html, "<p><b>%s:</b> %s</p>\n", used[i]->name, used[i]->note);
    }
}
