/* The form's rows: a figure's name, its value, and the lines that speak of it. */
#include <string.h>

#include "emu/app/form/form.h"

enum { LABEL_WIDTH = 196, VALUE_WIDTH = 300, UNIT_WIDTH = 50, TAKE_WIDTH = 52 };
enum { MOST_STATEMENTS = 6 };

Name form_control_of(int entry) {
    static const char *const levels[] = {".high", ".low"};
    return name_of("figure.%s%s", draft_guide(entry).path,
                   entry >= ENTRY_PINS_HIGH ? levels[entry - ENTRY_PINS_HIGH] : "");
}

static void changed(App *app, int entry) {
    app->form->insists = false;
    draft_typed(app->form->draft, entry);
    form_follow_draft(app);
}

static void show_field(App *app, Box box, int entry, int part, const char *prompt) {
    Ui *ui = &app->ui;
    PanelForm *form = app->form;
    TextField *field = &form->draft->entries[entry].parts[part];
    Name name = name_of("%s%s", form_control_of(entry).text,
                        (const char *const[]){".min", "", ".max"}[part]);
    bool entered_by_key = ui->focus_shows && strcmp(ui->focus.text, name.text) == 0 &&
                          strcmp(form->last_focus.text, name.text) != 0;
    field->all_selected |= entered_by_key && *field->text;
    FieldResult result = text_field(ui, box, (Button){name.text, prompt, NULL, LOOK_PLAIN}, field);
    if (result == FIELD_EDITED)
        changed(app, entry);
    else if (result == FIELD_ENTERED)
        ui->input = (Input){.kind = INPUT_KEY_DOWN, .key = SDLK_TAB};
}

static void show_choices(App *app, Box box, int entry, const char *const *choices) {
    const char *names[MAX_SEGMENTS + 1] = {"unknown"};
    for (int i = 1; i < MAX_SEGMENTS && *choices; i++)
        names[i] = *choices++;
    TextField *field = &app->form->draft->entries[entry].parts[PART_TYPICAL];
    int current = max_int(name_find(names, field->text), 0);
    if (segments(&app->ui, box, form_control_of(entry).text, names, &current)) {
        text_field_set(field, current ? names[current] : "");
        changed(app, entry);
    }
}

static void show_pinout(App *app, Box box) {
    Draft *draft = app->form->draft;
    int count = pinout_count(&draft->panel.pinout);
    Name label = count ? name_of("%d pins", count) : name_of("unknown: drop or paste it");
    if (count && button_right(&app->ui, &box, (Button){"pinout.clear", "Clear", NULL, LOOK_PLAIN}))
        draft_forget_pinout(draft);
    canvas_text(&app->ui.canvas, box, PEN(FONT_SMALL, count ? COLOUR_TEXT : COLOUR_FAINT),
                label.text);
    ui_note(&app->ui, form_control_of(PANEL_PINOUT).text, box, label.text);
}

static void show_value(App *app, Box box, int entry, const PanelGuide *guide) {
    static const char *const prompts[PARTS] = {"min", "typical", "max"};
    if (entry == PANEL_PINOUT)
        show_pinout(app, box);
    else if (guide->choices)
        show_choices(app, box, entry, guide->choices);
    else if (!guide->has_limits)
        show_field(app, box, entry, PART_TYPICAL, entry >= ENTRY_PINS_HIGH ? "none" : "unknown");
    for (int part = 0; guide->has_limits && part < PARTS; part++)
        show_field(app, box_next_left(&box, (box.w + GAP) / (PARTS - part) - GAP), entry, part,
                   prompts[part]);
}

static void show_remark(App *app, Box *column, Name name, Colour colour, const char *remark) {
    paragraph(&app->ui, column, name.text, PEN(FONT_SMALL, colour), remark);
}

static void show_statement(App *app, Box *column, const Statement *statement, int number) {
    Ui *ui = &app->ui;
    Draft *draft = app->form->draft;
    Name name = name_of("%s.%d", panel_guide(statement->key).path, number);
    bool agrees = draft_agrees(draft, statement);
    char place[512];
    Text text = TEXT_IN(place);
    if (!agrees)
        text_add(&text, "%s in ", statement->text);
    statement_describe_place(&text, statement);
    text_add(&text, "%s%s", *statement->remark ? ": " : "", statement->remark);

    Box rest = *column;
    Box side = box_cut_left(&rest, agrees ? 0 : TAKE_WIDTH + GAP);
    if (!agrees &&
        button_in(ui, (Box){side.x, side.y + 3, TAKE_WIDTH, CONTROL_HEIGHT},
                  (Button){name_of("take.%s", name.text).text, "Take", NULL, LOOK_PLAIN})) {
        draft_take(draft, statement);
        form_follow_draft(app);
    }
    show_remark(app, &rest, name_of("place.%s", name.text), agrees ? COLOUR_MUTED : COLOUR_WARNING,
                place);
    paragraph(ui, &rest, name_of("quote.%s", name.text).text, PEN(FONT_MONO, COLOUR_TEXT),
              statement->quote);
    box_cut_top(column, rest.y - column->y + 3);
}

/* Of those that agree, one of each value is enough. */
static bool repeats(const PanelReading *reading, const Statement *statement) {
    for (const Statement *earlier = NULL;
         (earlier = panel_reading_next(reading, statement->key, earlier)) != statement;)
        if (strcmp(earlier->text, statement->text) == 0 && earlier->file == statement->file)
            return true;
    return false;
}

static int show_statements(App *app, Box *column, PanelKey key) {
    const Draft *draft = app->form->draft;
    const PanelReading *reading = &draft->reading;
    if (reading->states[key] == FIGURE_DISPUTED && !draft->entries[key].typed)
        show_remark(app, column, name_of("dispute.%s", panel_guide(key).path), COLOUR_WARNING,
                    "▲ In doubt, so it is left unknown. Take a value, or type your own.");
    int shown = 0;
    for (const Statement *each = NULL;
         shown < MOST_STATEMENTS && (each = panel_reading_next(reading, key, each));)
        if (!repeats(reading, each))
            show_statement(app, column, each, shown++);
    return shown;
}

static void show_pin_names(App *app, Box *column) {
    enum { CELL_WIDTH = 112 };
    const Pinout *pinout = &app->form->draft->panel.pinout;
    Box row = {0};
    for (int pin = 0; pin < PANEL_MAX_PINS; pin++) {
        if (!*pinout->names[pin])
            continue;
        if (row.w < CELL_WIDTH)
            row = box_cut_top(column, LINE_HEIGHT);
        canvas_format(&app->ui.canvas, box_cut_left(&row, CELL_WIDTH), PEN(FONT_MONO, COLOUR_TEXT),
                      "%2d %s", pin + 1, pinout->names[pin]);
    }
}

static void show_options(App *app, Box *column) {
    const PanelSpec *panel = &app->form->draft->panel;
    for (const PanelOption *each = panel->options; each < panel->options + panel->option_count;
         each++) {
        char line[128];
        TEXT_FORMAT(line, "Option pin %d: low selects %s, and high %s.", each->pin,
                    option_effect_names[each->effect[0]], option_effect_names[each->effect[1]]);
        show_remark(app, column, name_of("option.%d", each->pin), COLOUR_MUTED, line);
    }
}

/* `last_where` is the pointer to a datasheet that was last given, which is not given again. */
static void show_evidence(App *app, Box *column, int index, const char **last_where) {
    const PanelForm *form = app->form;
    const Entry *entry = &form->draft->entries[index];
    const char *where = draft_guide(index).where;
    Name name = form_control_of(index);
    char line[sizeof(Error) + 32];
    bool being_typed = strncmp(app->ui.focus.text, name.text, strlen(name.text)) == 0;
    bool missing = form->insists && index == draft_first_fault(form->draft);
    if (missing || (*entry->fault.message && !being_typed)) {
        TEXT_FORMAT(line, "✖ %s",
                    *entry->fault.message ? entry->fault.message : "the size is needed");
        show_remark(app, column, name_of("fault.%s", draft_guide(index).path), COLOUR_ERROR, line);
    }
    int stated = index < PANEL_KEY_COUNT ? show_statements(app, column, (PanelKey)index) : 0;
    if (index == PANEL_PINOUT) {
        show_pin_names(app, column);
        show_options(app, column);
    }
    bool known = index < PANEL_KEY_COUNT ? panel_key_is_known(&form->draft->panel, (PanelKey)index)
                                         : *entry->parts[PART_TYPICAL].text;
    if (stated || known || !*where || (!form->needed[index] && strcmp(where, *last_where) == 0))
        return;
    *last_where = where;
    TEXT_FORMAT(line, "%sSee %s.", form->needed[index] ? "▲ The verdict needs this. " : "", where);
    show_remark(app, column, name_of("where.%s", draft_guide(index).path),
                form->needed[index] ? COLOUR_WARNING : COLOUR_MUTED, line);
}

static void show_entry(App *app, Box *column, int index, const char **last_where) {
    Ui *ui = &app->ui;
    PanelForm *form = app->form;
    PanelGuide guide = draft_guide(index);
    Box evidence = *column;
    Box row = box_cut_left(&evidence, LABEL_WIDTH + VALUE_WIDTH + GAP + UNIT_WIDTH);
    row.h = CONTROL_HEIGHT;
    canvas_text(&ui->canvas, box_cut_left(&row, LABEL_WIDTH), PEN(FONT_SMALL, COLOUR_TEXT),
                guide.label);
    show_value(app, box_next_left(&row, VALUE_WIDTH), index, &guide);
    canvas_text(&ui->canvas, row, PEN(FONT_SMALL, COLOUR_MUTED), guide.unit);
    box_cut_top(&evidence, (CONTROL_HEIGHT - LINE_HEIGHT) / 2);
    show_evidence(app, &evidence, index, last_where);

    Box whole = box_cut_top(column, max_int(evidence.y - column->y + 2, CONTROL_HEIGHT));
    canvas_fill(&ui->canvas, box_inset(box_cut_top(column, 7), 0, 3), COLOUR_CARD);
    Box view = form->scroll.view;
    box_cut_bottom(&view, CONTROL_HEIGHT); /* It fades out there. */
    if (form->sought == index) {
        form->scroll.offset += whole.y - view.y - 2 * CONTROL_HEIGHT;
        form->sought = NONE;
        ui->unsettled = true;
    }
    if (ui->canvas.paints && !ui->inert &&
        box_overlap(whole, view).h >= min_int(whole.h, view.h / 2))
        form->draft->entries[index].unseen = false;
}

static bool is_shown(const App *app, int index) {
    const Draft *draft = app->form->draft;
    if (index >= PANEL_KEY_COUNT || strcmp(app->ui.focus.text, form_control_of(index).text) == 0)
        return true;
    const Entry *entry = &draft->entries[index];
    return panel_key_applies(&draft->panel, (PanelKey)index) || *entry->fault.message ||
           entry->typed || draft->reading.states[index] != FIGURE_UNKNOWN;
}

void form_show_entries(App *app, Box *column) {
    const char *last_where = "", *last_heading = "";
    show_entry(app, column, ENTRY_NAME, &last_where);
    for (int index = 0; index < ENTRIES; index++) {
        if (index == ENTRY_NAME || !is_shown(app, index))
            continue;
        const char *title = draft_guide(index).heading;
        if (strcmp(title, last_heading) != 0)
            heading(&app->ui, column, title);
        last_heading = title;
        show_entry(app, column, index, &last_where);
    }
}
