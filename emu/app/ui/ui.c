#include "emu/app/ui/ui.h"

#include <math.h>
#include <string.h>

enum { TALL = 1 << 20, WHEEL_STEP = 48, BAR_WIDTH = 10, MIN_THUMB = 24 };

Name name_of(const char *format, ...) {
    Name name;
    Text text = TEXT_IN(name.text);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    return name;
}

static bool is_named(const Name *name, const char *text) {
    return strncmp(name->text, text, sizeof name->text - 1) == 0;
}

static Input key_input(const SDL_KeyboardEvent *event) {
    /* SDL queues the text that a key types straight after the key. */
    SDL_Event next;
    bool types = event->type == SDL_KEYDOWN &&
                 sdl.PeepEvents(&next, 1, SDL_PEEKEVENT, SDL_KEYDOWN, SDL_TEXTINPUT) == 1 &&
                 next.type == SDL_TEXTINPUT;
    Chord chord = keyboard_chord(event->keysym, types ? next.text.text : "");
    return (Input){
        .kind = event->type == SDL_KEYDOWN ? INPUT_KEY_DOWN : INPUT_KEY_UP,
        .key = chord.key,
        .with = chord.with,
        .place = event->keysym.scancode,
        .repeat = event->repeat,
    };
}

bool ui_take_event(Ui *ui, const SDL_Event *event, double points_per_unit) {
    ui->input = (Input){0};
    switch (event->type) {
    case SDL_MOUSEMOTION:
        ui->input.kind = INPUT_MOVE;
        ui->pointer_x = (event->motion.x + 0.5) * points_per_unit;
        ui->pointer_y = (event->motion.y + 0.5) * points_per_unit;
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        if (event->button.button == SDL_BUTTON_LEFT)
            ui->input.kind = event->type == SDL_MOUSEBUTTONDOWN ? INPUT_PRESS : INPUT_RELEASE;
        ui->pointer_x = (event->button.x + 0.5) * points_per_unit;
        ui->pointer_y = (event->button.y + 0.5) * points_per_unit;
        break;
    case SDL_MOUSEWHEEL:
        ui->input = (Input){.kind = INPUT_WHEEL, .notches = event->wheel.y};
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        ui->input = key_input(&event->key);
        ui->key_spent = false;
        break;
    case SDL_TEXTINPUT:
        ui->input.kind = ui->key_spent ? INPUT_NONE : INPUT_TEXT;
        ui->key_spent = false;
        TEXT_FORMAT(ui->input.text, "%s", event->text.text);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && !*ui->held.text)
            ui->pointer_x = ui->pointer_y = -1;
        if (event->window.event == SDL_WINDOWEVENT_FOCUS_LOST)
            ui->held = (Name){""};
        break;
    default:
        break;
    }
    return ui->input.kind != INPUT_NONE;
}

void ui_begin(Ui *ui, Box window, bool paints) {
    ui->canvas.paints = paints;
    canvas_clip(&ui->canvas, window);
    ui->controls.length = 0;
    ui->hint[0] = '\0';
    ui->unsettled = false;
    if (ui->input.kind == INPUT_PRESS)
        ui->focus_shows = false;
}

const Control *ui_controls(const Ui *ui, int *count) {
    *count = (int)(ui->controls.length / sizeof(Control));
    return (const Control *)ui->controls.data;
}

void ui_focus(Ui *ui, const char *name) {
    ui->focus = name_of("%s", name);
    ui->focus_shows = ui->reveal = ui->unsettled = true;
}

void ui_forward_focus(Ui *ui, const char *group, const char *member) {
    if (is_named(&ui->focus, group))
        ui_focus(ui, member);
}

static void move_focus(Ui *ui, int direction) {
    int count;
    const Control *controls = ui_controls(ui, &count);
    int at = direction > 0 ? count - 1 : 0;
    for (int i = 0; i < count; i++)
        if (is_named(&ui->focus, controls[i].name.text))
            at = i;
    for (int tries = 0; tries < count; tries++) {
        at = (at + count + direction) % count;
        if (controls[at].takes_focus) {
            ui_focus(ui, controls[at].name.text);
            return;
        }
    }
}

static bool is_activating_key(const Input *input) {
    return input->key == SDLK_RETURN || input->key == SDLK_SPACE;
}

void ui_end(Ui *ui) {
    ui->inert = false;
    if (ui_key(ui, SDLK_TAB, 0))
        move_focus(ui, 1);
    if (ui_key(ui, SDLK_TAB, WITH_SHIFT))
        move_focus(ui, -1);
    if (ui_key(ui, SDLK_ESCAPE, 0) || ui->input.kind == INPUT_PRESS)
        ui->focus = (Name){""};
    /* The control may have gone while it was held. */
    if (ui->input.kind == INPUT_RELEASE ||
        (ui->input.kind == INPUT_KEY_UP && is_activating_key(&ui->input)))
        ui->held = (Name){""};
    ui->input = (Input){0};
}

void ui_free(Ui *ui) {
    canvas_free(&ui->canvas);
    bytes_free(&ui->controls);
}

bool ui_key(Ui *ui, SDL_Keycode key, unsigned with) {
    Input *input = &ui->input;
    if (ui->inert || input->kind != INPUT_KEY_DOWN || input->key != key || input->with != with)
        return false;
    input->kind = INPUT_NONE;
    ui->key_spent = true;
    return true;
}

bool ui_is_typing(const Ui *ui) {
    return *ui->focus.text && is_named(&ui->focus, ui->field.text);
}

bool ui_shortcut(Ui *ui, SDL_Keycode key, unsigned with) {
    return !ui_is_typing(ui) && ui_key(ui, key, with);
}

bool ui_points_at(const Ui *ui, Box box) {
    return !ui->inert && box_holds(box_overlap(box, ui->canvas.clip), (int)floor(ui->pointer_x),
                                   (int)floor(ui->pointer_y));
}

static void add_control(Ui *ui, const char *name, Box box, const char *label, bool takes_focus) {
    Control control = {name_of("%s", name), box_overlap(box, ui->canvas.clip), "", takes_focus};
    TEXT_FORMAT(control.label, "%s", label);
    if (!ui->inert)
        bytes_add(&ui->controls, &control, sizeof control);
}

void ui_note(Ui *ui, const char *name, Box box, const char *label) {
    add_control(ui, name, box, label, false);
}

static Touch touch_by_pointer(Ui *ui, const char *name, Box box) {
    Input *input = &ui->input;
    bool held = is_named(&ui->held, name);
    Touch touch = {.hovered = ui_points_at(ui, box) && (held || !*ui->held.text)};
    if (touch.hovered && input->kind == INPUT_PRESS) {
        ui->held = ui->focus = name_of("%s", name);
        ui->held_by_key = false;
        input->kind = INPUT_NONE;
    } else if (held && input->kind == INPUT_RELEASE) {
        ui->held = (Name){""};
        touch.clicked = touch.hovered;
        input->kind = INPUT_NONE;
    }
    touch.held = is_named(&ui->held, name);
    return touch;
}

Touch ui_touch_by_pointer(Ui *ui, const char *name, Box box, const char *label) {
    add_control(ui, name, box, label, false);
    Name focus = ui->focus;
    Touch touch = touch_by_pointer(ui, name, box);
    ui->focus = focus;
    return touch;
}

Touch ui_touch(Ui *ui, const char *name, Box box, const char *label, const char *hint) {
    add_control(ui, name, box, label, true);
    Touch touch = touch_by_pointer(ui, name, box);
    touch.focused = !ui->inert && is_named(&ui->focus, name);
    bool keyed = touch.focused && ui->focus_shows;
    Input *input = &ui->input;
    if (keyed && input->kind == INPUT_KEY_DOWN && is_activating_key(input) && !input->with) {
        touch.clicked = !input->repeat;
        touch.held = ui->held_by_key = true;
        ui->held = ui->focus;
        input->kind = INPUT_NONE;
    }
    if (touch.focused && ui->reveal) {
        if (ui->scroll)
            scroll_reveal(ui->scroll, box_inset(box, 0, -2 * CONTROL_HEIGHT));
        ui->reveal = false;
        ui->unsettled = true;
    }
    if (hint && (keyed || (touch.hovered && !(ui->focus_shows && *ui->hint))))
        TEXT_FORMAT(ui->hint, "%s", hint);
    return touch;
}

void ui_focus_ring(Ui *ui, Touch touch, Box box, int radius) {
    if (touch.focused && ui->focus_shows)
        canvas_round(&ui->canvas, box_inset(box, -2, -2), radius + 2, COLOUR_FOCUS);
}

void scroll_reveal(Scroll *scroll, Box box) {
    Box view = scroll->view;
    if (box.y < view.y)
        scroll->offset -= view.y - box.y;
    else if (box.y + box.h > view.y + view.h)
        scroll->offset += min_int(box.y + box.h - view.y - view.h, box.y - view.y);
}

void ui_scroll_by_keys(Ui *ui, Scroll *scroll) {
    int pages = ui_key(ui, SDLK_PAGEDOWN, 0) - ui_key(ui, SDLK_PAGEUP, 0);
    scroll->offset += pages * scroll->view.h * 2 / 3;
}

static int scroll_range(const Scroll *scroll) {
    return max_int(scroll->content - scroll->view.h, 0);
}

Box ui_scroll_begin(Ui *ui, Scroll *scroll, Box view) {
    scroll->view = view;
    scroll->offset = clamp_int(scroll->offset, 0, scroll_range(scroll));
    scroll->outer_clip = canvas_clip(&ui->canvas, box_overlap(view, ui->canvas.clip));
    ui->scroll = scroll;
    return (Box){view.x + MARGIN, view.y - scroll->offset, view.w - 2 * MARGIN, TALL};
}

static void scroll_bar(Ui *ui, Scroll *scroll) {
    Box view = scroll->view;
    Box track = box_inset(box_cut_right(&view, BAR_WIDTH), 0, 3);
    int length = max_int(scale_int(track.h, view.h, scroll->content), MIN_THUMB);
    int travel = max_int(track.h - length, 1);
    Touch touch = ui_touch_by_pointer(ui, name_of("scroll.%d.%d", view.x, view.y).text, track, "");
    if (touch.held)
        scroll->offset =
            scale_int((int)ui->pointer_y - track.y - length / 2, scroll_range(scroll), travel);
    scroll->offset = clamp_int(scroll->offset, 0, scroll_range(scroll));
    Box thumb = {track.x + 3, track.y + scale_int(travel, scroll->offset, scroll_range(scroll)), 5,
                 length};
    canvas_round(&ui->canvas, thumb, 2, touch.hovered || touch.held ? COLOUR_MUTED : COLOUR_FAINT);
}

/* Content that goes on below must not look as if it had been cut off. */
static void shade_the_rest(Canvas *canvas, Box view) {
    enum { DEPTH = 24 };
    Box shade = box_cut_bottom(&view, DEPTH);
    Box mark = {shade.x, shade.y + DEPTH - 12, shade.w, 12};
    for (Colour depth = 1; depth <= DEPTH; depth++)
        canvas_fill(canvas, box_cut_top(&shade, 1),
                    (Colour)min_int((int)depth * 16, 0xFF) << 24 | (COLOUR_SURFACE & 0xFFFFFF));
    canvas_text(canvas, mark, PEN_CENTRED(FONT_TINY, COLOUR_MUTED), "▼ more");
}

void ui_scroll_end(Ui *ui, Box rest) {
    Scroll *scroll = ui->scroll;
    ui->unsettled |= scroll->content != TALL - rest.h;
    scroll->content = TALL - rest.h;
    if (ui->input.kind == INPUT_WHEEL && ui_points_at(ui, scroll->view)) {
        scroll->offset -= ui->input.notches * WHEEL_STEP;
        ui->input.kind = INPUT_NONE;
    }
    if (scroll->offset < scroll_range(scroll))
        shade_the_rest(&ui->canvas, scroll->view);
    if (scroll_range(scroll) > 0)
        scroll_bar(ui, scroll);
    canvas_clip(&ui->canvas, scroll->outer_clip);
    ui->scroll = NULL;
}
