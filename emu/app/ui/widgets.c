#include "emu/app/ui/widgets.h"

#include <math.h>
#include <string.h>

enum { PADDING = 10 };

static Touch button_face(Ui *ui, Box box, Button button) {
    Touch touch = ui_touch(ui, button.name, box, button.label, button.hint);
    ui_focus_ring(ui, touch, box, RADIUS);
    Colour colour = touch.hovered ? COLOUR_HOVER : COLOUR_CONTROL;
    if (button.look == LOOK_DISABLED) {
        colour = COLOUR_CARD;
        touch.clicked = touch.held = false;
    } else if (button.look == LOOK_STRONG || touch.held) {
        colour = touch.hovered && !touch.held ? COLOUR_ACCENT_HOVER : COLOUR_ACCENT;
    } else if (button.look == LOOK_QUIET && !touch.hovered) {
        colour = COLOUR_SURFACE;
    }
    canvas_round(&ui->canvas, box, RADIUS, colour);
    return touch;
}

Touch button_touch(Ui *ui, Box box, Button button) {
    static const Colour inks[] = {[LOOK_PLAIN] = COLOUR_TEXT,
                                  [LOOK_STRONG] = COLOUR_WHITE,
                                  [LOOK_QUIET] = COLOUR_MUTED,
                                  [LOOK_DISABLED] = COLOUR_FAINT};
    Touch touch = button_face(ui, box, button);
    Font font = button.look == LOOK_STRONG ? FONT_BOLD : FONT_SMALL;
    canvas_text(&ui->canvas, box_inset(box, 2, 0), PEN_CENTRED(font, inks[button.look]),
                button.label);
    return touch;
}

bool button_in(Ui *ui, Box box, Button button) {
    return button_touch(ui, box, button).clicked;
}

/* Wide enough for bold, so that choosing a button moves nothing. */
static int button_width(Ui *ui, Button button) {
    return canvas_text_width(&ui->canvas, FONT_BOLD, button.label) + 2 * PADDING - 4;
}

static Box at_control_height(Box box) {
    return box_centred(box, box.w, min_int(box.h, CONTROL_HEIGHT));
}

bool button_left(Ui *ui, Box *row, Button button) {
    return button_in(ui, at_control_height(box_next_left(row, button_width(ui, button))), button);
}

bool button_right(Ui *ui, Box *row, Button button) {
    return button_in(ui, at_control_height(box_next_right(row, button_width(ui, button))), button);
}

bool dropdown(Ui *ui, Box box, const char *caption, Button button) {
    box = at_control_height(box);
    Touch touch = button_face(ui, box, button);
    bool disabled = button.look == LOOK_DISABLED;
    Box inside = box_inset(box, PADDING - 1, 0);
    canvas_text(&ui->canvas, box_cut_right(&inside, 12),
                PEN_RIGHT(FONT_SMALL, disabled ? COLOUR_FAINT : COLOUR_MUTED), "▾");
    if (caption)
        canvas_word(&ui->canvas, &inside, PEN(FONT_SMALL, COLOUR_MUTED), caption);
    canvas_text(&ui->canvas, inside,
                PEN(caption ? FONT_BOLD : FONT_SMALL, disabled ? COLOUR_FAINT : COLOUR_TEXT),
                button.label);
    return touch.clicked;
}

bool tab(Ui *ui, Box *row, Button button, bool selected, Colour colour) {
    Box box = box_cut_left(row, button_width(ui, button) - 2);
    Touch touch = ui_touch(ui, button.name, box, button.label, button.hint);
    Box face = box_inset(box, 2, 5);
    ui_focus_ring(ui, touch, face, RADIUS);
    canvas_round(&ui->canvas, face, RADIUS, touch.hovered ? COLOUR_CONTROL : COLOUR_SURFACE);
    if (colour == COLOUR_TEXT && !selected)
        colour = COLOUR_MUTED;
    canvas_text(&ui->canvas, box, PEN_CENTRED(selected ? FONT_BOLD : FONT_SMALL, colour),
                button.label);
    if (selected)
        canvas_fill(&ui->canvas, box_inset(box_cut_bottom(&box, 2), 6, 0), COLOUR_ACCENT_HOVER);
    return touch.clicked;
}

bool checkbox(Ui *ui, Box box, Button button, bool checked) {
    Touch touch = ui_touch(ui, button.name, box, button.label, button.hint);
    Box mark = box_centred(box_next_left(&box, 18), 16, 16);
    ui_focus_ring(ui, touch, mark, 4);
    canvas_edged(&ui->canvas, mark, 4,
                 touch.hovered ? COLOUR_TEXT
                 : checked     ? COLOUR_ACCENT
                               : COLOUR_FAINT,
                 checked ? COLOUR_ACCENT : COLOUR_SUNKEN);
    canvas_text(&ui->canvas, mark, PEN_CENTRED(FONT_BOLD, COLOUR_WHITE), checked ? "✓" : "");
    canvas_text(&ui->canvas, box, PEN(FONT_SMALL, COLOUR_TEXT), button.label);
    return touch.clicked;
}

bool segments(Ui *ui, Box box, const char *name, const char *const *choices, int *current) {
    box = at_control_height(box);
    int count = 0, spare = box.w, before = *current;
    for (; choices[count]; count++)
        spare -= canvas_text_width(&ui->canvas, FONT_BOLD, choices[count]);
    Box cells[MAX_SEGMENTS], rest = box;
    bool hovered[MAX_SEGMENTS];
    for (int i = 0; i < count; i++) {
        int width = canvas_text_width(&ui->canvas, FONT_BOLD, choices[i]) + spare / count;
        cells[i] = box_cut_left(&rest, i == count - 1 ? rest.w : width);
        Touch cell = ui_touch_by_pointer(ui, name_of("%s.%s", name, choices[i]).text, cells[i], "");
        hovered[i] = cell.hovered;
        *current = cell.clicked ? i : *current;
    }
    Touch touch = ui_touch(ui, name, box, choices[*current], NULL);
    if (touch.focused)
        *current = clamp_int(*current + ui_key(ui, SDLK_RIGHT, 0) - ui_key(ui, SDLK_LEFT, 0), 0,
                             count - 1);
    ui_focus_ring(ui, touch, box, RADIUS);
    canvas_edged(&ui->canvas, box, RADIUS, COLOUR_HOVER, COLOUR_SUNKEN);
    for (int i = 0; i < count; i++) {
        bool chosen = i == *current;
        if (chosen || hovered[i])
            canvas_round(&ui->canvas, box_inset(cells[i], 2, 2), RADIUS - 1,
                         chosen && i ? COLOUR_ACCENT : COLOUR_CONTROL);
        canvas_text(&ui->canvas, cells[i],
                    PEN_CENTRED(chosen && i ? FONT_BOLD : FONT_SMALL,
                                chosen && i ? COLOUR_WHITE : COLOUR_MUTED),
                    choices[i]);
    }
    return *current != before;
}

bool slider(Ui *ui, Box box, Button button, int min, int max, int step, int *value) {
    enum { KNOB = 16, BIG_STEP = 10 };
    Touch touch = ui_touch(ui, button.name, box, button.label, button.hint);
    Box track = box_centred(box, box.w - KNOB, 4);
    int steps = 0;
    if (touch.focused)
        steps = ui_key(ui, SDLK_RIGHT, 0) - ui_key(ui, SDLK_LEFT, 0) +
                BIG_STEP * (ui_key(ui, SDLK_PAGEUP, 0) - ui_key(ui, SDLK_PAGEDOWN, 0));
    bool dragged = touch.held && !ui->held_by_key;
    int wanted = *value + steps * step;
    if (dragged)
        wanted = min + step * (int)lround((ui->pointer_x - track.x) / track.w * (max - min) / step);
    wanted = clamp_int(wanted, min, max);
    bool changed = (dragged || steps) && wanted != *value;
    *value = wanted;

    int filled = scale_int(track.w, wanted - min, max - min);
    Box knob = box_centred((Box){track.x + filled, track.y, 0, track.h}, KNOB, KNOB);
    canvas_round(&ui->canvas, track, 2, COLOUR_HOVER);
    canvas_round(&ui->canvas, box_cut_left(&track, filled), 2, COLOUR_ACCENT_HOVER);
    ui_focus_ring(ui, touch, knob, KNOB / 2);
    canvas_round(&ui->canvas, knob, KNOB / 2, touch.hovered ? COLOUR_WHITE : COLOUR_TEXT);
    return changed;
}

void paragraph(Ui *ui, Box *column, const char *name, Pen pen, const char *text) {
    Box box = *column;
    canvas_paragraph(&ui->canvas, column, pen, text);
    ui_note(ui, name, box_cut_top(&box, column->y - box.y), text);
}

Box heading(Ui *ui, Box *column, const char *title) {
    box_cut_top(column, GAP);
    Box row = box_cut_top(column, CONTROL_HEIGHT);
    canvas_word(&ui->canvas, &row, PEN(FONT_BOLD, COLOUR_MUTED), title);
    return row;
}

void text_field_set(TextField *field, const char *text) {
    TEXT_FORMAT(field->text, "%s", text);
    field->cursor = strlen(field->text);
    field->all_selected = false;
}

static size_t neighbour(const TextField *field, int direction) {
    size_t at = field->cursor;
    if (direction < 0 ? at == 0 : !field->text[at])
        return at;
    do
        at += (size_t)direction;
    while (at > 0 && (field->text[at] & 0xC0) == 0x80);
    return at;
}

/* Puts the first line of `insert` in the place of those bytes, or of the selection. */
static void splice(TextField *field, size_t from, size_t to, const char *insert) {
    if (field->all_selected) {
        from = 0;
        to = strlen(field->text);
    }
    size_t length = strcspn(insert, "\r\n");
    size_t tail = strlen(field->text + to) + 1;
    if (from + length + tail > sizeof field->text)
        return;
    memmove(field->text + from + length, field->text + to, tail);
    memmove(field->text + from, insert, length);
    field->cursor = from + length;
    field->all_selected = false;
}

static void move_cursor(Ui *ui, TextField *field) {
    const struct {
        SDL_Keycode key;
        size_t to;
    } moves[] = {{SDLK_LEFT, neighbour(field, -1)},
                 {SDLK_RIGHT, neighbour(field, 1)},
                 {SDLK_HOME, 0},
                 {SDLK_END, strlen(field->text)}};
    for (int i = 0; i < COUNT_OF(moves); i++)
        if (ui_key(ui, moves[i].key, 0)) {
            field->cursor = moves[i].to;
            field->all_selected = false;
        }
    field->all_selected |= ui_key(ui, SDLK_a, WITH_CONTROL);
}

static FieldResult edit(Ui *ui, TextField *field) {
    Input *input = &ui->input;
    move_cursor(ui, field);
    if (ui_key(ui, SDLK_RETURN, 0))
        return FIELD_ENTERED;
    if (input->kind == INPUT_TEXT) {
        splice(field, field->cursor, field->cursor, input->text);
        input->kind = INPUT_NONE;
    } else if (ui_key(ui, SDLK_BACKSPACE, 0)) {
        splice(field, neighbour(field, -1), field->cursor, "");
    } else if (ui_key(ui, SDLK_DELETE, 0)) {
        splice(field, field->cursor, neighbour(field, 1), "");
    } else if (ui_key(ui, SDLK_v, WITH_CONTROL)) {
        char *pasted = sdl.GetClipboardText();
        splice(field, field->cursor, field->cursor, pasted ? pasted : "");
        sdl.free(pasted);
    } else {
        if (input->kind == INPUT_KEY_DOWN && input->key == SDLK_SPACE)
            input->kind = INPUT_NONE; /* It comes again as text. */
        return FIELD_UNTOUCHED;
    }
    return FIELD_EDITED;
}

static void draw_field_text(Canvas *canvas, Box inside, const TextField *field, bool focused) {
    /* Only the bytes near the cursor can show, which keeps a long path cheap. */
    enum { NEAR = 240 };
    size_t first = field->cursor > NEAR ? field->cursor - NEAR : 0;
    char before[NEAR + 1];
    TEXT_FORMAT(before, "%.*s", (int)(field->cursor - first), field->text + first);
    int cursor = canvas_text_width(canvas, FONT_MONO, before);
    Box line = {inside.x - max_int(cursor + 2 - inside.w, 0), inside.y,
                canvas_text_width(canvas, FONT_MONO, field->text + first), inside.h};
    Box outer = canvas_clip(canvas, box_overlap(inside, canvas->clip));
    if (focused && field->all_selected)
        canvas_fill(canvas, box_inset(line, 0, 5), COLOUR_ACCENT);
    canvas_text(canvas, line, PEN(FONT_MONO, COLOUR_TEXT), field->text + first);
    if (focused)
        canvas_fill(canvas, (Box){line.x + cursor, line.y + 6, 1, line.h - 12}, COLOUR_FOCUS);
    canvas_clip(canvas, outer);
}

FieldResult text_field(Ui *ui, Box box, Button button, TextField *field) {
    box = at_control_height(box);
    bool focused = !ui->inert && strcmp(ui->focus.text, button.name) == 0;
    FieldResult result = focused ? edit(ui, field) : FIELD_UNTOUCHED;
    Touch touch = ui_touch(ui, button.name, box, field->text, button.hint);
    if (touch.focused)
        ui->field = ui->focus;
    canvas_edged(&ui->canvas, box, RADIUS, touch.focused ? COLOUR_FOCUS : COLOUR_HOVER,
                 COLOUR_SUNKEN);
    Box inside = box_inset(box, PADDING - 2, 0);
    if (!*field->text)
        canvas_text(&ui->canvas, box_inset(inside, 3, 0), PEN(FONT_SMALL, COLOUR_FAINT),
                    button.label);
    draw_field_text(&ui->canvas, inside, field, touch.focused);
    return result;
}
