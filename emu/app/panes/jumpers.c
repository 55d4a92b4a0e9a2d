/* The board's DIP switches and jumpers, drawn from its file. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "emu/app/advice.h"
#include "emu/app/panes/header_pins.h"
#include "emu/diagnosis/advice_sheet.h"

#define COLOUR_BANK 0xFFA8282FU
#define COLOUR_SLOT 0xFF3A0F12U

enum { SWITCH_PITCH = 28, BANK_HEIGHT = 62, PINS_WIDTH = 48, PADDING = 10 };

/* What the switch would stand for the other way. */
static void describe_flip(Text *text, const App *app, int jumper, int index) {
    Setup flipped = *app_setup(app);
    int *state = &flipped.wiring.jumpers.state[jumper];
    *state ^= 1 << index;
    text_add(text, "Switch %s.%d %s", flipped.board->jumpers[jumper].name, index + 1,
             *state >> index & 1 ? "on" : "off");
    BankLegends legends = legends_of_bank(&flipped, jumper);
    for (int i = 0; i < legends.count; i++)
        if (legends.of[i].mask >> index & 1)
            text_add(text, ". %s%s%s", legends.of[i].purpose,
                     *legends.of[i].meaning ? " becomes: " : "", legends.of[i].meaning);
}

static void dip_switch(App *app, Box cell, int jumper, int index) {
    Ui *ui = &app->ui;
    Canvas *canvas = &ui->canvas;
    int state = state_of(app, jumper);
    bool on = state >> index & 1;
    char hint[sizeof ui->hint];
    Text text = TEXT_IN(hint);
    describe_flip(&text, app, jumper, index);
    Name name = name_of("%s.%d", app->glance.spec->jumpers[jumper].name, index + 1);
    Touch touch = ui_touch(ui, name.text, cell, on ? "on" : "off", hint);
    if (touch.clicked)
        app_set_jumper(app, jumper, state ^ 1 << index);

    Box number = box_cut_bottom(&cell, 18);
    Box slot = box_inset((Box){cell.x, cell.y + 7, cell.w, cell.h - 7}, 5, 0);
    ui_focus_ring(ui, touch, slot, 2);
    canvas_round(canvas, slot, 2, COLOUR_SLOT);
    slot = box_inset(slot, 2, 2);
    canvas_round(canvas, on ? box_cut_top(&slot, 15) : box_cut_bottom(&slot, 15), 2,
                 touch.hovered ? COLOUR_FOCUS : COLOUR_TEXT);
    if ((state ^ advised_state(app, jumper)) >> index & 1) {
        canvas_round(canvas, box_inset(number, 1, 2), 3, COLOUR_WARNING);
        canvas_format(canvas, number, PEN_CENTRED(FONT_TINY, COLOUR_BLACK), "▲%d", index + 1);
    } else {
        canvas_format(canvas, number, PEN_CENTRED(FONT_TINY, COLOUR_WHITE), "%d", index + 1);
    }
}

static void card(App *app, Box box, int jumper) {
    bool marked = differs(app, jumper);
    canvas_edged(&app->ui.canvas, box, 7, marked ? COLOUR_WARNING : COLOUR_CARD, COLOUR_CARD);
}

static void advice_line(App *app, Box *column, int jumper) {
    const Jumper *spec = &app->glance.spec->jumpers[jumper];
    int wanted = advised_state(app, jumper);
    Name advised = state_name(spec, wanted);
    if (spec->switch_count) {
        int wrong = wanted ^ state_of(app, jumper);
        Text text = TEXT_IN(advised.text);
        if (wrong & wanted)
            text_add(&text, "%s on%s", legend_switch_numbers(wrong & wanted).text,
                     wrong & ~wanted ? "; " : "");
        if (wrong & ~wanted)
            text_add(&text, "%s off", legend_switch_numbers(wrong & ~wanted).text);
    }
    Box line = box_cut_top(column, LINE_HEIGHT);
    canvas_format(&app->ui.canvas, line, PEN(FONT_SMALL, COLOUR_WARNING), "▲ Advised: %s%s",
                  spec->switch_count ? "switch " : "", advised.text);
    ui_note(&app->ui, name_of("advised.%s", spec->name).text, line, advised.text);
}

static void bank(App *app, Box *column, int jumper) {
    enum { NUMBERS_WIDTH = 36, LABELS_WIDTH = 32 };
    Canvas *canvas = &app->ui.canvas;
    const Jumper *spec = &app->glance.spec->jumpers[jumper];
    BankLegends legends = legends_of_bank(app_setup(app), jumper);
    int count = legends.count;
    int purpose_width = 0;
    for (int i = 0; i < count; i++)
        purpose_width = max_int(
            purpose_width, canvas_text_width(canvas, FONT_SMALL, legends.of[i].purpose) + MARGIN);
    purpose_width = min_int(purpose_width, column->w / 2);
    int meaning_width = column->w - 2 * PADDING - NUMBERS_WIDTH - purpose_width;
    bool awaited = !sheet_has_jumper(&app->glance.advice.setup, jumper);
    int heights[COUNT_OF(legends.of)];
    int height = CONTROL_HEIGHT + BANK_HEIGHT + GAP + PADDING +
                 (awaited || differs(app, jumper)) * LINE_HEIGHT;
    for (int i = 0; i < count; i++) {
        heights[i] = max_int(
            canvas_paragraph_height(canvas, meaning_width, FONT_SMALL, legends.of[i].meaning),
            LINE_HEIGHT);
        height += heights[i];
    }
    Box box = box_cut_top(column, height);
    box_cut_top(column, GAP);
    card(app, box, jumper);
    box = box_inset(box, PADDING, 1);
    Box title = box_cut_top(&box, CONTROL_HEIGHT);
    canvas_word(canvas, &title, PEN(FONT_BOLD, COLOUR_TEXT), spec->name);
    canvas_text(canvas, title, PEN(FONT_SMALL, COLOUR_MUTED), spec->purpose);

    Box body = box_cut_top(&box, BANK_HEIGHT);
    int pitch = min_int(SWITCH_PITCH, (body.w - LABELS_WIDTH - GAP) / spec->switch_count);
    body.w = LABELS_WIDTH + spec->switch_count * pitch + GAP;
    canvas_round(canvas, body, 4, COLOUR_BANK);
    Box labels = box_cut_left(&body, LABELS_WIDTH);
    canvas_text(canvas, (Box){labels.x, labels.y + 9, labels.w - 1, 15},
                PEN_RIGHT(FONT_TINY, COLOUR_WHITE), "ON");
    canvas_text(canvas, (Box){labels.x, labels.y + 27, labels.w - 1, 15},
                PEN_RIGHT(FONT_TINY, COLOUR_WHITE), "OFF");
    for (int i = 0; i < spec->switch_count; i++)
        dip_switch(app, box_cut_left(&body, pitch), jumper, i);

    box_cut_top(&box, GAP);
    for (int i = 0; i < count; i++) {
        bool marked = (state_of(app, jumper) ^ advised_state(app, jumper)) & legends.of[i].mask;
        Box row = box_cut_top(&box, heights[i]);
        Box meaning = box_cut_right(&row, meaning_width);
        row.h = LINE_HEIGHT;
        canvas_text(canvas, box_cut_left(&row, NUMBERS_WIDTH), PEN(FONT_SMALL, COLOUR_MUTED),
                    legend_switch_numbers(legends.of[i].mask).text);
        canvas_text(canvas, row, PEN(FONT_SMALL, COLOUR_MUTED), legends.of[i].purpose);
        canvas_paragraph(canvas, &meaning, PEN(FONT_SMALL, marked ? COLOUR_WARNING : COLOUR_TEXT),
                         legends.of[i].meaning);
    }
    if (awaited)
        paragraph(&app->ui, &box, name_of("advised.%s", spec->name).text,
                  PEN(FONT_SMALL, COLOUR_WARNING), "? Do not copy it: the setting is not known");
    else if (differs(app, jumper))
        advice_line(app, &box, jumper);
}

static void position_chosen(App *app, int jumper, const char *position) {
    app_set_jumper(app, jumper, (int)strtol(position, NULL, 10));
}

static void pick_position(App *app, int jumper) {
    const Jumper *spec = &app->glance.spec->jumpers[jumper];
    char title[256];
    TEXT_FORMAT(title, "%s: %s", spec->name, spec->purpose);
    dialog_open(
        &app->dialog, &app->ui, spec->name,
        (DialogForm){.title = title, .chosen = position_chosen, .subject = jumper, .width = 500});
    for (int i = 0; i < spec->fields[0].position_count; i++) {
        const Position *position = &spec->fields[0].positions[i];
        Name value = name_of("%d", i);
        Row row = {value.text, position->name, position->meaning,
                   .current = i == state_of(app, jumper)};
        if (i == advised_state(app, jumper)) {
            row.mark = "advised";
            row.mark_colour = COLOUR_FOCUS;
        } else if (legend_warns_of_damage(app_setup(app), jumper, i)) {
            row.mark = "⚡ damage";
            row.mark_colour = COLOUR_ERROR;
        }
        dialog_add(&app->dialog, row);
    }
}

/* Under the heading "Panel voltage", "Panel voltage: its source" is "Its source". */
static Words purpose_under(const char *heading, const char *purpose) {
    size_t length = strlen(heading);
    bool repeats =
        strncmp(purpose, heading, length) == 0 && strncmp(purpose + length, ": ", 2) == 0;
    Words words;
    TEXT_FORMAT(words.text, "%s", repeats ? purpose + length + 2 : purpose);
    words.text[0] = (char)toupper((unsigned char)words.text[0]);
    return words;
}

static void header(App *app, Box *column, int jumper, const char *section) {
    Ui *ui = &app->ui;
    Canvas *canvas = &ui->canvas;
    const Jumper *spec = &app->glance.spec->jumpers[jumper];
    int state = state_of(app, jumper);
    const Position *position = field_position(&spec->fields[0], state);
    const char *meaning = !position           ? "Take the panel's voltage from its datasheet"
                          : position->meaning ? position->meaning
                                              : "";
    Words purpose = purpose_under(section, spec->purpose);
    Name label = state_name(spec, state);
    int button_width = max_int(canvas_text_width(canvas, FONT_SMALL, label.text) + 36, 76);
    int text_width = column->w - PINS_WIDTH - button_width - 3 * GAP - GAP;
    char title[256];
    TEXT_FORMAT(title, "%s: %s", spec->name, spec->purpose);
    int height = canvas_paragraph_height(canvas, text_width, FONT_SMALL, purpose.text) +
                 canvas_paragraph_height(canvas, text_width, FONT_SMALL, meaning) +
                 differs(app, jumper) * LINE_HEIGHT;
    Box box = box_cut_top(column, max_int(height, 2 * LINE_HEIGHT + 4) + 2 * GAP);
    box_cut_top(column, GAP - 2);
    card(app, box, jumper);
    box = box_inset(box, GAP, GAP);
    Box pins = box_centred(box_next_left(&box, PINS_WIDTH), PINS_WIDTH, 2 * LINE_HEIGHT + 4);
    bool pins_clicked =
        ui_touch_by_pointer(ui, name_of("pins.%s", spec->name).text, pins, label.text).clicked;
    canvas_text(canvas, box_cut_top(&pins, 15), PEN_CENTRED(FONT_BOLD, COLOUR_TEXT), spec->name);
    header_pins_draw(canvas, pins, &spec->fields[0], state);
    if (dropdown(ui, box_next_right(&box, button_width), NULL,
                 (Button){spec->name, label.text, title, LOOK_PLAIN}) ||
        pins_clicked)
        pick_position(app, jumper);
    box = box_centred(box, box.w, height);
    canvas_paragraph(canvas, &box, PEN(FONT_SMALL, COLOUR_MUTED), purpose.text);
    canvas_paragraph(canvas, &box, PEN(FONT_SMALL, position ? COLOUR_TEXT : COLOUR_WARNING),
                     meaning);
    if (differs(app, jumper))
        advice_line(app, &box, jumper);
}

void pane_jumpers(App *app, Box *column) {
    const BoardSpec *spec = app->glance.spec;
    for (int group = 0; group < LEGEND_GROUPS; group++) {
        bool titled = group == LEGEND_LINK;
        for (int jumper = 0; jumper < spec->jumper_count; jumper++) {
            if (legend_group(spec, jumper) != (LegendGroup)group)
                continue;
            if (!titled)
                heading(&app->ui, column, legend_group_titles[group]);
            titled = true;
            if (spec->jumpers[jumper].switch_count)
                bank(app, column, jumper);
            else
                header(app, column, jumper, legend_group_titles[group]);
        }
    }
}
