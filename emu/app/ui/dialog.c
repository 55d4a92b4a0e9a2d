#include "emu/app/ui/dialog.h"

#include <string.h>
#include <strings.h>

enum { ROW_PADDING = 6, MARK_WIDTH = 20, FIELD_ROW = CONTROL_HEIGHT + GAP, TALLEST = 560 };

static const char field_name[] = "dialog.text";

void dialog_open(Dialog *dialog, Ui *ui, const char *opener, DialogForm form) {
    dialog_close(dialog, ui);
    *dialog = (Dialog){
        .open = true,
        .form = form,
        .opener = ui->focus,
        .opened_by_key = ui->focus_shows,
        .reveal = true,
    };
    dialog->form.title = arena_copy_text(&dialog->arena, form.title);
    int count;
    const Control *controls = ui_controls(ui, &count);
    for (int i = 0; opener && i < count; i++)
        if (strcmp(controls[i].name.text, opener) == 0)
            dialog->anchor = controls[i].box;
    ui_focus(ui, field_name);
}

void dialog_close(Dialog *dialog, Ui *ui) {
    if (!dialog->open)
        return;
    ui->focus = dialog->opener;
    ui->focus_shows = dialog->opened_by_key;
    ui->unsettled = true;
    arena_free(&dialog->arena);
    bytes_free(&dialog->rows);
    dialog->open = false;
}

static const Row *rows_of(const Dialog *dialog, int *count) {
    *count = (int)(dialog->rows.length / sizeof(Row));
    return (const Row *)dialog->rows.data;
}

void dialog_add(Dialog *dialog, Row row) {
    const char **texts[] = {&row.value, &row.label, &row.detail, &row.mark};
    for (int i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = arena_copy_text(&dialog->arena, *texts[i] ? *texts[i] : "");
    if (row.current)
        rows_of(dialog, &dialog->highlighted);
    bytes_add(&dialog->rows, &row, sizeof row);
}

static void text_changed(Dialog *dialog) {
    dialog->highlighted = 0;
    dialog->reveal = true;
    if (dialog->form.refill) {
        dialog->rows.length = 0;
        dialog->form.refill(dialog);
    }
}

void dialog_set_text(Dialog *dialog, const char *text) {
    text_field_set(&dialog->field, text);
    text_changed(dialog);
}

/* Each word of the search is somewhere in the row. */
static bool is_found(const Dialog *dialog, const Row *row) {
    for (const char *at = dialog->form.refill ? "" : dialog->field.text; *at;) {
        char word[64];
        size_t length = strcspn(at, " ");
        TEXT_FORMAT(word, "%.*s", (int)length, at);
        if (!strcasestr(row->label, word) && !strcasestr(row->detail, word))
            return false;
        at += length + strspn(at + length, " ");
    }
    return true;
}

static bool matches(const Dialog *dialog, const Row *row) {
    int count;
    const Row *rows = rows_of(dialog, &count);
    bool offered = row->stays;
    for (int i = 0; offered && i < count; i++)
        offered = !is_found(dialog, &rows[i]);
    return offered || is_found(dialog, row);
}

typedef struct {
    int label, mark, detail; /* Widths. */
    int height, matching;
} Columns;

static int row_height(Canvas *canvas, const Row *row, Columns columns) {
    int detail = canvas_paragraph_height(canvas, columns.detail, FONT_SMALL, row->detail);
    return max_int(detail, LINE_HEIGHT) + 2 * ROW_PADDING;
}

static Columns measure(const Dialog *dialog, Canvas *canvas, int width) {
    int count;
    const Row *rows = rows_of(dialog, &count);
    Columns columns = {0};
    bool details = false;
    for (int i = 0; i < count; i++) {
        columns.label =
            max_int(columns.label, canvas_text_width(canvas, FONT_BOLD, rows[i].label) + MARGIN);
        columns.mark =
            max_int(columns.mark, canvas_text_width(canvas, FONT_SMALL, rows[i].mark) + GAP);
        details |= *rows[i].detail != '\0';
    }
    int room = width - MARK_WIDTH - columns.mark - GAP;
    columns.label = details ? min_int(columns.label, room / 2) : room;
    columns.detail = max_int(room - columns.label, 1);
    for (int i = 0; i < count; i++)
        if (matches(dialog, &rows[i])) {
            columns.height += row_height(canvas, &rows[i], columns);
            columns.matching++;
        }
    return columns;
}

static void draw_row(Canvas *canvas, Box box, const Row *row, Columns columns, bool highlighted) {
    if (highlighted)
        canvas_round(canvas, box, RADIUS, COLOUR_HOVER);
    Box rest = box_inset(box, 0, ROW_PADDING);
    Box first = {rest.x, rest.y, rest.w - GAP, LINE_HEIGHT};
    canvas_text(canvas, box_cut_left(&first, MARK_WIDTH), PEN_CENTRED(FONT_SMALL, COLOUR_FOCUS),
                row->current ? "●" : "");
    canvas_text(canvas, box_cut_left(&first, columns.label), PEN(FONT_BOLD, COLOUR_TEXT),
                row->label);
    canvas_text(canvas, box_cut_right(&first, columns.mark),
                PEN_RIGHT(FONT_SMALL, row->mark_colour), row->mark);
    canvas_paragraph(canvas, &(Box){first.x, rest.y, columns.detail, rest.h},
                     PEN(FONT_SMALL, highlighted ? COLOUR_TEXT : COLOUR_MUTED), row->detail);
}

static void move_highlight(Dialog *dialog, Ui *ui, int matching) {
    enum { PAGE = 10 };
    int move = ui_key(ui, SDLK_DOWN, 0) - ui_key(ui, SDLK_UP, 0) +
               PAGE * (ui_key(ui, SDLK_PAGEDOWN, 0) - ui_key(ui, SDLK_PAGEUP, 0));
    dialog->highlighted = clamp_int(dialog->highlighted + move, 0, max_int(matching - 1, 0));
    dialog->reveal |= move != 0;
}

static bool highlight_typed(Dialog *dialog) {
    int count;
    const Row *rows = rows_of(dialog, &count);
    for (int i = 0; i < count; i++) {
        if (strncasecmp(rows[i].label, dialog->typed, strlen(dialog->typed)) == 0) {
            dialog->highlighted = i;
            dialog->reveal = true;
            return true;
        }
    }
    return false;
}

/* In a list with no search, typing goes to the row that begins that way, or else starts afresh. */
static void type_ahead(Dialog *dialog, Input *input) {
    if (input->kind != INPUT_TEXT)
        return;
    input->kind = INPUT_NONE;
    size_t length = strlen(dialog->typed);
    text_format(dialog->typed + length, sizeof dialog->typed - length, "%s", input->text);
    if (highlight_typed(dialog))
        return;
    TEXT_FORMAT(dialog->typed, "%s", input->text);
    if (!highlight_typed(dialog))
        dialog->typed[0] = '\0';
}

/* Gives the value of the row that was clicked, or that `entered` takes; or NULL. */
static const char *show_rows(Dialog *dialog, Ui *ui, Box view, Columns columns, bool entered) {
    const char *chosen = NULL;
    int count;
    const Row *rows = rows_of(dialog, &count);
    dialog->scroll.content = columns.height;
    Box column = ui_scroll_begin(ui, &dialog->scroll, view);
    for (int i = 0, place = 0; i < count; i++) {
        if (!matches(dialog, &rows[i]))
            continue;
        Box box = box_cut_top(&column, row_height(&ui->canvas, &rows[i], columns));
        Touch touch =
            ui_touch_by_pointer(ui, name_of("row.%s", rows[i].label).text, box, rows[i].mark);
        if (touch.hovered && ui->input.kind == INPUT_MOVE)
            dialog->highlighted = place;
        bool highlighted = place++ == dialog->highlighted;
        if (highlighted && dialog->reveal) {
            scroll_reveal(&dialog->scroll, (Box){box.x, box.y, box.w, box.h + LINE_HEIGHT});
            dialog->reveal = false;
            ui->unsettled = true;
        }
        if (touch.clicked || (highlighted && entered))
            chosen = rows[i].value;
        draw_row(&ui->canvas, box, &rows[i], columns, highlighted);
    }
    ui_scroll_end(ui, column);
    return chosen;
}

static void draw_card(Ui *ui, Box box, Colour colour) {
    for (int spread = 9; spread > 0; spread -= 3)
        canvas_round(&ui->canvas,
                     box_inset((Box){box.x, box.y + 3, box.w, box.h}, -spread, -spread), 8 + spread,
                     0x28000000);
    canvas_edged(&ui->canvas, box, 8, COLOUR_FAINT, colour);
}

Box sheet_frame(Ui *ui, Box window, int width, int height) {
    Box room = box_inset(window, MARGIN, MARGIN);
    Box box = box_centred(room, min_int(width, room.w), min_int(height, room.h));
    canvas_fill(&ui->canvas, window, COLOUR_SHADE);
    draw_card(ui, box, COLOUR_SURFACE);
    return box_inset(box, 2 * MARGIN, MARGIN);
}

static Box place(const Dialog *dialog, Box window, int width, int height) {
    Box room = box_inset(window, MARGIN, MARGIN);
    height = min_int(height, min_int(room.h, TALLEST));
    Box anchor = dialog->anchor;
    if (!anchor.w)
        return (Box){box_centred(room, width, 0).x, room.y + min_int(room.h / 8, room.h - height),
                     width, height};
    int y = anchor.y + anchor.h + 4;
    if (y + height > room.y + room.h)
        y = max_int(anchor.y - 4 - height, room.y);
    return (Box){clamp_int(anchor.x, room.x, room.x + room.w - width), y, width, height};
}

/* "J3.3" must not give J3.33, which may come first. */
static void highlight_whole_match(Dialog *dialog) {
    int count;
    const Row *rows = rows_of(dialog, &count);
    for (int i = 0, place = 0; i < count && !dialog->form.refill; i++) {
        if (strcasecmp(rows[i].label, dialog->field.text) == 0) {
            dialog->highlighted = place;
            return;
        }
        place += matches(dialog, &rows[i]);
    }
}

static bool show_field(Dialog *dialog, Ui *ui, Box row) {
    const DialogForm *form = &dialog->form;
    Box buttons = box_cut_right(&row, form->verb ? 92 : 0);
    FieldResult result =
        text_field(ui, row, (Button){field_name, form->prompt, NULL, LOOK_PLAIN}, &dialog->field);
    if (result == FIELD_EDITED) {
        text_changed(dialog);
        highlight_whole_match(dialog);
        ui->unsettled = true;
    }
    box_cut_left(&buttons, GAP);
    bool pressed =
        form->verb && button_in(ui, buttons, (Button){"dialog.ok", form->verb, NULL, LOOK_STRONG});
    return result == FIELD_ENTERED || pressed;
}

void dialog_show(Dialog *dialog, Ui *ui, Box window, App *app) {
    Canvas *canvas = &ui->canvas;
    DialogForm form = dialog->form;
    int width = min_int(form.width, window.w - 2 * MARGIN);
    int inside = width - 2 * MARGIN;
    Columns columns = measure(dialog, canvas, inside);
    bool empty = !columns.matching && !form.verb;
    int note = canvas_paragraph_height(canvas, inside, FONT_SMALL, dialog->note);
    Box box =
        place(dialog, window, width,
              2 * GAP + CONTROL_HEIGHT + (note ? note + GAP : 0) + (form.prompt ? FIELD_ROW : 0) +
                  (empty ? CONTROL_HEIGHT : columns.height) + 2);
    if (!dialog->anchor.w)
        canvas_fill(canvas, window, COLOUR_SHADE);
    draw_card(ui, box, COLOUR_CARD);
    ui_note(ui, "dialog", box, form.title);
    bool dismissed =
        ui_key(ui, SDLK_ESCAPE, 0) || (ui->input.kind == INPUT_PRESS && !ui_points_at(ui, box));

    Box column = box_inset(box, MARGIN, GAP);
    canvas_text(canvas, box_cut_top(&column, CONTROL_HEIGHT), PEN(FONT_BOLD, COLOUR_TEXT),
                form.title);
    canvas_paragraph(canvas, &column, PEN(FONT_SMALL, COLOUR_MUTED), dialog->note);
    box_cut_top(&column, note ? GAP : 0);
    move_highlight(dialog, ui, columns.matching);
    bool entered;
    if (form.prompt) {
        if (!*ui->focus.text)
            ui->focus = name_of(field_name);
        entered = show_field(dialog, ui, box_cut_top(&column, CONTROL_HEIGHT));
        box_cut_top(&column, GAP);
    } else {
        type_ahead(dialog, &ui->input);
        entered = !ui->input.repeat && (ui_key(ui, SDLK_RETURN, 0) || ui_key(ui, SDLK_SPACE, 0));
    }
    if (empty)
        canvas_text(canvas, column, PEN(FONT_SMALL, COLOUR_MUTED),
                    form.takes_text ? "Not in the list. Enter tries it as typed."
                                    : "Nothing matches.");
    const char *chosen = show_rows(dialog, ui, box_inset(column, -MARGIN, 0), columns, entered);
    if (!chosen && entered && form.takes_text && *dialog->field.text)
        chosen = dialog->field.text;
    if (!chosen && !dismissed)
        return;
    Path value;
    TEXT_FORMAT(value.text, "%s", chosen ? chosen : "");
    dialog_close(dialog, ui);
    if (chosen)
        form.chosen(app, form.subject, value.text);
}
