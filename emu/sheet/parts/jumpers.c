/* Every jumper and switch, drawn. The drawings need no colour to be read. */
#include <ctype.h>
#include <string.h>

#include "emu/diagnosis/advice_sheet.h"
#include "emu/diagnosis/legend.h"
#include "emu/sheet/parts/parts.h"

enum { PITCH = 20, MARGIN = 12 };

static void begin_drawing(Bytes *html, int width, int height, const char *name,
                          const char *position) {
    html_add(html,
             "<svg role=\"img\" aria-label=\"%s: %s\" width=\"%d\" height=\"%d\" "
             "viewBox=\"0 0 %d %d\">",
             name, position, width, height, width, height);
}

static void draw_box(Bytes *html, Rect box, int rounding, const char *fill) {
    html_add(html,
             "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\" fill=\"%s\" "
             "stroke=\"#16191f\"/>",
             box.x, box.y, box.width, box.height, rounding, fill);
}

/* The square of the header's body that a pin stands in, less a margin. Pin 1 is bottom left. */
static Rect place_of(const HeaderDrawing *header, int pin, int margin) {
    int column = pin / header->rows, row = header->rows - 1 - pin % header->rows;
    return (Rect){1 + column * PITCH + margin, 1 + row * PITCH + margin, PITCH - 2 * margin,
                  PITCH - 2 * margin};
}

static void draw_shunt(Bytes *html, Rect a, Rect b) {
    int x = min_int(a.x, b.x), y = min_int(a.y, b.y);
    draw_box(html, (Rect){x, y, max_int(a.x, b.x) - x + a.width, max_int(a.y, b.y) - y + a.height},
             3, "#1b4f91");
}

static bool numbers_its_pins(const JumperField *field) {
    for (int p = 0; p < field->position_count; p++) {
        if (isdigit((unsigned char)*field->positions[p].name) &&
            strchr(field->positions[p].name, '-'))
            return true;
    }
    return false;
}

static void draw_pins(Bytes *html, const HeaderDrawing *header, bool numbered) {
    draw_box(html, (Rect){1, 1, header->columns * PITCH, header->rows * PITCH}, 1, "#eef0f4");
    for (int i = 0; i < header->shunt_count; i++)
        draw_shunt(html, place_of(header, header->shunts[i].from, 1),
                   place_of(header, header->shunts[i].to, 1));
    for (int pin = 0; pin < header->rows * header->columns; pin++) {
        Rect place = place_of(header, pin, numbered ? 4 : 6);
        draw_box(html, place, numbered && pin == 0 ? 0 : PITCH, "#fff");
        if (numbered)
            html_add(html, "<text x=\"%d\" y=\"%d\">%d</text>", place.x + place.width / 2,
                     place.y + 9, pin + 1);
    }
}

static void add_header(Bytes *html, const Jumper *jumper, int state) {
    const JumperField *field = jumper->fields;
    const Position *position = &field->positions[state];
    HeaderDrawing header = legend_header_drawing(field, state);
    bool numbered = numbers_its_pins(field);
    begin_drawing(html, header.columns * PITCH + 2, header.rows * PITCH + 2, jumper->name,
                  position->name);
    draw_pins(html, &header, numbered);
    html_add(html, "</svg>\n");
    if (header.shunt_count == 0)
        html_add(html, "<p><b>No shunt.</b></p>");
    else if (!numbered && !name_equal(position->name, "closed"))
        html_add(html, "<p><b>One shunt, on the pair marked %s.</b></p>", position->name);
    html_add(html, "<p><span class=\"quiet\">%s</span><br>%s</p>\n", jumper->purpose,
             position->meaning);
}

static void draw_switches(Bytes *html, const Jumper *bank, int state) {
    draw_box(html, (Rect){2 * MARGIN + 1, 1, bank->switch_count * PITCH + 6, 2 * PITCH}, 2,
             "#eef0f4");
    html_add(html, "<text x=\"%d\" y=\"15\">ON</text><text x=\"%d\" y=\"34\">OFF</text>", MARGIN,
             MARGIN);
    for (int i = 0; i < bank->switch_count; i++) {
        Rect slot = {2 * MARGIN + 8 + i * PITCH, 6, 12, 30};
        draw_box(html, slot, 0, "#fff");
        draw_box(html, (Rect){slot.x, state >> i & 1 ? 6 : 22, 12, 14}, 0, "#1b4f91");
    }
}

/* A row of pairs, each of which takes a shunt or not. */
static void draw_links(Bytes *html, const Jumper *bank, int state) {
    HeaderDrawing header = {.rows = 2, .columns = bank->switch_count};
    for (int i = 0; i < bank->switch_count; i++) {
        header.shunts[header.shunt_count].from = 2 * i;
        header.shunts[header.shunt_count].to = 2 * i + 1;
        header.shunt_count += state >> i & 1;
    }
    html_add(html, "<g transform=\"translate(%d)\">", 2 * MARGIN + 3);
    draw_pins(html, &header, false);
    html_add(html, "</g>");
}

static void add_bank(Bytes *html, const Setup *setup, int jumper, const char *position) {
    const Jumper *bank = &setup->board->jumpers[jumper];
    begin_drawing(html, bank->switch_count * PITCH + 4 * MARGIN + 8, 2 * PITCH + 14, bank->name,
                  position);
    /* By the usual designators, J is a header and SW a switch. */
    (*bank->name == 'J' ? draw_links : draw_switches)(html, bank,
                                                      setup->wiring.jumpers.state[jumper]);
    for (int i = 0; i < bank->switch_count; i++)
        html_add(html, "<text x=\"%d\" y=\"%d\">%d</text>", 2 * MARGIN + 14 + i * PITCH,
                 2 * PITCH + 12, i + 1);
    html_add(html, "</svg>\n<table>\n");
    BankLegends legends = legends_of_bank(setup, jumper);
    for (const BankLegend *legend = legends.of; legend < legends.of + legends.count; legend++)
        html_add(html, "<tr><th>%s</th><td class=\"quiet\">%s</td><td>%s</td></tr>\n",
                 legend_switch_numbers(legend->mask).text, legend->purpose, legend->meaning);
    html_add(html, "</table>\n");
}

static Words position_in(const Setup *setup, int jumper) {
    Words position;
    Text text = TEXT_IN(position.text);
    jumper_describe(&text, &setup->board->jumpers[jumper], setup->wiring.jumpers.state[jumper]);
    return position;
}

static void add_undecided(Bytes *html, const Setup *setup, int index) {
    const Jumper *jumper = &setup->board->jumpers[index];
    html_add(html,
             "<div class=\"card doubt\" id=\"jumper-%s\"><h4>%s <span>?</span></h4>\n"
             "<p class=\"quiet\">%s</p><p><b>%s</b></p></div>\n",
             jumper->name, jumper->name, jumper->purpose,
             index == setup->board->timings.jumper
                 ? "The manual has no row for this panel. Ask the board's maker."
                 : "Not given, because the panel's supply voltage is unknown.");
}

static void add_card(const Sheet *sheet, int index) {
    const Setup *setup = sheet->setup, *given = &sheet->plan->given.setup;
    const Jumper *jumper = &setup->board->jumpers[index];
    Bytes *html = sheet->html;
    int state = setup->wiring.jumpers.state[index];
    bool changed = state != given->wiring.jumpers.state[index];
    Words position = position_in(setup, index);
    html_add(html, "<div class=\"card%s%s\" id=\"jumper-%s\"><h4>%s <span>%s</span></h4>\n",
             jumper->switch_count ? " bank" : "", changed ? " bad" : "", jumper->name, jumper->name,
             position.text);
    if (jumper->switch_count)
        add_bank(html, setup, index, position.text);
    else
        add_header(html, jumper, state);
    if (changed)
        html_add(html, "<p><b>Corrected:</b> it was described as %s.</p>\n",
                 position_in(given, index).text);
    if (sheet_assumption(setup, index))
        html_add(html, "<p><span class=\"mark\">assumed</span> See part 10.</p>\n");
    html_add(html, "</div>\n");
}

void sheet_add_jumpers(const Sheet *sheet) {
    const BoardSpec *board = sheet->setup->board;
    html_add(sheet->html, "<p class=\"lead\">Set them with the power off. A dark block is a shunt, "
                          "or a switch's slider. Go by the numbers printed on the board.</p>\n");
    for (LegendGroup group = 0; group < LEGEND_GROUPS; group++) {
        int drawn = 0;
        for (int j = 0; j < board->jumper_count; j++) {
            if (legend_group(board, j) != group)
                continue;
            if (!drawn++)
                html_add(sheet->html, "<h3>%s</h3>\n<div class=\"cards\">\n",
                         legend_group_titles[group]);
            if (sheet_has_jumper(sheet->setup, j))
                add_card(sheet, j);
            else
                add_undecided(sheet->html, sheet->setup, j);
        }
        if (drawn)
            html_add(sheet->html, "</div>\n");
    }
}
