/* The boards side by side for the present panel, the best first. */
#include "emu/app/advice.h"
#include "emu/diagnosis/advice_sheet.h"

void boards_open(App *app) {
    boards_close(app);
    app->comparing = true;
    app->boards_scroll = (Scroll){0};
}

void boards_close(App *app) {
    board_choices_free(&app->boards);
    app->comparing = false;
}

static void say(App *app, Box *column, Font font, Colour colour, const char *text) {
    canvas_paragraph(&app->ui.canvas, column, PEN(font, colour), text);
    box_cut_top(column, *text ? GAP : 0);
}

static void show_needs(App *app, Box *column, const Setup *advised) {
    char needs[256];
    Text text = TEXT_IN(needs);
    text_add(&text, "From a %s V supply", words_milli(advised->wiring.supply_mv).text);
    for (int i = 0; accessory_names[i]; i++)
        if (advised->wiring.accessories >> i & 1)
            text_add(&text, ", with the %s", accessory_names[i]);
    int settings = sheet_settings(advised).count;
    if (settings)
        text_add(&text, ", and %d setting%s to send", settings, settings > 1 ? "s" : "");
    text_add(&text, ".");
    say(app, column, FONT_SMALL, COLOUR_TEXT, needs);
}

static void show_reasons(App *app, Box *column, const BoardChoice *choice) {
    const Findings *advice = &choice->advice;
    Verdict verdict = verdict_of(advice);
    Sentence reason = verdict == VERDICT_UNCHECKED ? verdict_doubts(advice) : (Sentence){""};
    if (verdict == VERDICT_FAULTY)
        TEXT_FORMAT(reason.text, "%s", verdict_reason(advice)->plain);
    else
        show_needs(app, column, &advice->setup);
    ui_note(&app->ui, name_of("reason.%s", choice->board->name).text, (Box){0}, reason.text);
    say(app, column, FONT_SMALL, COLOUR_TEXT, reason.text);
    for (const Finding *finding = advice->of; finding < advice->of + advice->count; finding++)
        if (verdict != VERDICT_FAULTY && finding->severity == SEVERITY_WARNING && !finding->doubt)
            say(app, column, FONT_SMALL, COLOUR_WARNING, finding->plain);
}

/* Gives what is left of the column. */
static Box show_card(App *app, Box column, const BoardChoice *choice) {
    Canvas *canvas = &app->ui.canvas;
    Verdict verdict = verdict_of(&choice->advice);
    box_cut_top(&column, MARGIN - 2);
    Box title = box_cut_top(&column, 24);
    canvas_word(canvas, &title, PEN(FONT_TITLE, COLOUR_TEXT), choice->board->title);
    if (name_equal(choice->board->name, app->glance.spec->name))
        canvas_text(canvas, title, PEN_RIGHT(FONT_TINY, COLOUR_FOCUS), "in use");
    canvas_text(canvas, box_cut_top(&column, 28), PEN(FONT_BOLD, verdict_colour(verdict)),
                verdict_title(verdict));
    show_reasons(app, &column, choice);
    say(app, &column, FONT_SMALL, COLOUR_MUTED, choice->board->summary);
    if (verdict != VERDICT_FAULTY)
        advice_show_jumpers(app, &column, &choice->advice.setup, NULL);
    return column;
}

static Box card_of(Box row, int index, int count) {
    int pitch = (row.w + MARGIN) / count;
    return (Box){row.x + index * pitch, row.y, pitch - MARGIN, row.h};
}

/* Gives the board that was chosen, or NULL. */
static const BoardChoice *show_cards(App *app, Box *column) {
    enum { PADDING = 10 };
    Ui *ui = &app->ui;
    const BoardChoices *boards = &app->boards;
    const BoardChoice *chosen = NULL;
    box_cut_top(column, 4);
    int height = 0;
    for (int i = 0; i < boards->count; i++) {
        const BoardChoice *choice = &boards->of[i];
        Box room = card_of(*column, i, boards->count);
        Box card = {room.x, room.y, room.w, app->boards_height};
        Touch touch = ui_touch(ui, name_of("row.%s", choice->board->title).text, card,
                               verdict_title(verdict_of(&choice->advice)), NULL);
        ui_focus_ring(ui, touch, card, 7);
        canvas_edged(&ui->canvas, card, 7, touch.hovered ? COLOUR_FOCUS : COLOUR_LINE,
                     touch.hovered ? COLOUR_CONTROL : COLOUR_CARD);
        height = max_int(height, show_card(app, box_inset(room, PADDING, 0), choice).y - room.y);
        if (touch.clicked)
            chosen = choice;
        int move = touch.focused ? ui_key(ui, SDLK_RIGHT, 0) - ui_key(ui, SDLK_LEFT, 0) : 0;
        if (move)
            ui_focus(ui, name_of("row.%s",
                                 boards->of[clamp_int(i + move, 0, boards->count - 1)].board->title)
                             .text);
    }
    ui->unsettled |= height + GAP != app->boards_height;
    app->boards_height = height + GAP;
    box_cut_top(column, app->boards_height + 4);
    return chosen;
}

void boards_show(App *app, Box window) {
    enum { WIDEST = 1400, AROUND_CARDS = 112 };
    Ui *ui = &app->ui;
    const Setup *setup = app_setup(app);
    if (!app->boards.count) {
        app->boards = board_choices_for(&setup->datasheet, 0, setup->wiring.external_mv);
        ui->focus = name_of("row.%s", app->boards.of[0].board->title);
    }
    ui->focus_shows |= ui->input.kind == INPUT_KEY_DOWN;
    Box box = sheet_frame(ui, window, WIDEST, app->boards_height + AROUND_CARDS);
    bool outside = ui->input.kind == INPUT_PRESS && !ui->inert &&
                   !ui_points_at(ui, box_inset(box, -2 * MARGIN, -MARGIN));
    Box title = box_cut_top(&box, 32);
    ui_note(ui, "boards", title, setup->datasheet.name);
    Box buttons = box_cut_right(&title, 190);
    canvas_format(&ui->canvas, title, PEN(FONT_TITLE, COLOUR_TEXT), "Which board for %s?",
                  setup->datasheet.name);
    char panel[128];
    Text text = TEXT_IN(panel);
    describe_panel(&text, &setup->datasheet);
    bool any = findings_pass(&app->boards.of[0].advice);
    canvas_format(&ui->canvas, box_cut_top(&box, 28),
                  PEN(FONT_SMALL, any ? COLOUR_MUTED : COLOUR_WARNING), "%s. %s", panel,
                  any ? "The best comes first. Click one to take it, with its supply, jumpers and "
                        "settings. * is assumed."
                      : "▲ None of these boards drives it as it is described.");
    box_cut_top(&box, GAP);
    Box column = ui_scroll_begin(ui, &app->boards_scroll, box_inset(box, -MARGIN, 0));
    const BoardChoice *chosen = show_cards(app, &column);
    ui_scroll_end(ui, column);
    ui_scroll_by_keys(ui, &app->boards_scroll);
    bool edits =
        button_left(ui, &buttons, (Button){"boards.edit", "Edit the panel", NULL, LOOK_PLAIN});
    bool closes = button_right(ui, &buttons, (Button){"boards.close", "Close", NULL, LOOK_PLAIN});
    if (chosen)
        app_take_board(app, chosen);
    if (chosen || closes || outside || ui_key(ui, SDLK_ESCAPE, 0))
        boards_close(app);
    else if (edits)
        form_open_at(app, "panel");
}
