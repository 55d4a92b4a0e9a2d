#include "emu/app/advice.h"

#include <string.h>

#include "emu/diagnosis/advice_sheet.h"
#include "io/json/read.h"

Name state_name(const Jumper *jumper, int state) {
    Name name;
    Text text = TEXT_IN(name.text);
    jumper_describe(&text, jumper, state);
    return name;
}

void pane_advice(App *app, Box row) {
    Ui *ui = &app->ui;
    int differing = 0;
    for (int jumper = 0; jumper < app->glance.spec->jumper_count; jumper++)
        differing += differs(app, jumper);
    cJSON *change = change_to_advice(app);
    int changes = cJSON_GetArraySize(json_get(change, "settings"));
    json_delete(change);
    row = box_inset(row, MARGIN, 0);
    Standing standing = app_standing(app);
    Name words = name_of("%s: jumpers as advised", standing.title);
    if (differing)
        words = name_of("▲ %d %s from the advice", differing, differing > 1 ? "differ" : "differs");
    else if (changes)
        words = name_of("▲ %d setting%s to change", changes, changes > 1 ? "s" : "");
    else if (!findings_pass(&app->glance.advice))
        words = name_of("%s: no jumper can cure it", standing.title);
    if ((differing || changes) &&
        button_right(ui, &row,
                     (Button){"use-advice", "Use advice",
                              "Make every jumper and setting suit this panel (A)", LOOK_STRONG}))
        app_follow_advice(app);
    canvas_text(&ui->canvas, row,
                PEN(FONT_SMALL, differing || changes ? COLOUR_WARNING : standing.colour),
                words.text);
    ui_note(ui, "advice", row, words.text);
}

static void show_chip(App *app, Box *column, Box *row, const Setup *advised, int jumper,
                      const char *group) {
    enum { HEIGHT = 22, PADDING = 6, SPACE = 4 };
    Canvas *canvas = &app->ui.canvas;
    const Jumper *spec = &advised->board->jumpers[jumper];
    bool given = sheet_has_jumper(advised, jumper);
    const char *assumption = given ? sheet_assumption(advised, jumper) : NULL;
    Name position = given ? state_name(spec, advised->wiring.jumpers.state[jumper]) : name_of("?");
    position = name_of("%s%s", position.text, assumption ? "*" : "");
    int width = canvas_text_width(canvas, FONT_BOLD, spec->name) + GAP +
                canvas_text_width(canvas, FONT_MONO, position.text) + 2 * PADDING;
    if (width > row->w) {
        *row = box_cut_top(column, HEIGHT);
        box_cut_top(column, SPACE);
    }
    Box chip = box_cut_left(row, width);
    box_cut_left(row, SPACE);
    if (group)
        ui_note(&app->ui, name_of("%s.%s", group, spec->name).text, chip, position.text);
    if (ui_points_at(&app->ui, chip))
        TEXT_FORMAT(app->ui.hint, "%s: %s%s%s%s", spec->name, spec->purpose,
                    spec->switch_count ? ". Switch 1 is first, and 1 is on" : "",
                    assumption ? ". It is assumed " : "", assumption ? assumption : "");
    canvas_round(canvas, chip, RADIUS, COLOUR_SUNKEN);
    chip = box_inset(chip, PADDING, 0);
    canvas_word(canvas, &chip, PEN(FONT_BOLD, COLOUR_MUTED), spec->name);
    canvas_text(canvas, chip, PEN(FONT_MONO, given ? COLOUR_TEXT : COLOUR_WARNING), position.text);
}

void advice_show_jumpers(App *app, Box *column, const Setup *advised, const char *name) {
    Box row = {0};
    for (int group = 0; group < LEGEND_GROUPS; group++)
        for (int jumper = 0; jumper < advised->board->jumper_count; jumper++)
            if (legend_group(advised->board, jumper) == (LegendGroup)group)
                show_chip(app, column, &row, advised, jumper, name);
}

void pane_summary(App *app, Box *column) {
    const Setup *advised = &app->glance.advice.setup;
    if (!findings_pass(&app->glance.advice))
        return;
    char words[256];
    Text text = TEXT_IN(words);
    describe_panel(&text, &advised->datasheet);
    text_add(&text, "; board on %s V", words_milli(advised->wiring.supply_mv).text);
    int settings = sheet_settings(advised).count;
    if (settings)
        text_add(&text, "; %d setting%s to send, below", settings, settings > 1 ? "s" : "");
    Box row = box_inset(box_cut_top(column, CONTROL_HEIGHT), 0, 2);
    show_print_button(app, &row, "print");
    canvas_word(&app->ui.canvas, &row, PEN(FONT_BOLD, COLOUR_MUTED), "Advised");
    canvas_text(&app->ui.canvas, row, PEN(FONT_SMALL, COLOUR_MUTED), words);
    advice_show_jumpers(app, column, advised, "summary");
    box_cut_top(column, 2);
    canvas_fill(&app->ui.canvas, box_cut_top(column, 1), COLOUR_LINE);
}

void pane_commands(App *app, Box *column) {
    Canvas *canvas = &app->ui.canvas;
    SettingList settings = sheet_settings(&app->glance.advice.setup);
    if (!findings_pass(&app->glance.advice) || !settings.count)
        return;
    cJSON *commands = sheet_commands(app->glance.spec, &settings);
    heading(&app->ui, column, "Then send");
    int number = 0;
    JSON_EACH (command, commands) {
        Box row = box_cut_top(column, LINE_HEIGHT + 2);
        Name bytes = name_of("%s%s", json_get(command, "bytes")->valuestring,
                             json_get(command, "assumed") ? "  * assumed" : "");
        ui_note(&app->ui, name_of("send.%d", number++).text, row, bytes.text);
        canvas_text(canvas, box_cut_left(&row, 180), PEN(FONT_MONO, COLOUR_TEXT), bytes.text);
        canvas_text(canvas, row, PEN(FONT_SMALL, COLOUR_MUTED),
                    json_get(command, "meaning")->valuestring);
    }
    json_delete(commands);
}

void pane_assumptions(App *app, Box *column) {
    const Findings *advice = &app->glance.advice;
    for (int i = 0, shown = 0; i < advice->count; i++) {
        const Finding *note = &advice->of[i];
        if (strcmp(note->concern->code, "assumed") != 0)
            continue;
        if (!shown)
            heading(&app->ui, column, "* Assumed in this advice");
        paragraph(&app->ui, column, name_of("assumed.%d", shown++).text,
                  PEN(FONT_SMALL, COLOUR_MUTED), note->plain);
        box_cut_top(column, GAP);
    }
}
