/* Immediate-mode controls: one function lays a control out, draws it and answers to the user.
 *
 * The window is passed over once for each event, without painting, and then once to paint it. So no
 * click is lost between frames, and a control holds no state beyond its name.
 */
#pragma once

#include "core/base/bytes.h"
#include "emu/app/ui/canvas.h"
#include "emu/app/ui/keyboard.h"

typedef enum {
    INPUT_NONE,
    INPUT_MOVE,
    INPUT_PRESS,
    INPUT_RELEASE,
    INPUT_WHEEL,
    INPUT_KEY_DOWN,
    INPUT_KEY_UP,
    INPUT_TEXT,
} InputKind;

typedef struct {
    InputKind kind; /* Whoever acts on it sets this to INPUT_NONE. */
    SDL_Keycode key;
    unsigned with;
    SDL_Scancode place; /* A key goes up in the same place, but may stand for another by then. */
    bool repeat;
    int notches; /* Of the wheel, away from the user. */
    char text[SDL_TEXTINPUTEVENT_TEXT_SIZE];
} Input;

typedef struct {
    char text[64];
} Name;

Name name_of(const char *format, ...) PRINTF_LIKE(1);

/* What the last pass laid out, in the order of the Tab key. */
typedef struct {
    Name name;
    Box box; /* The part that can be seen. */
    char label[400];
    bool takes_focus;
} Control;

typedef struct {
    int offset, content;
    Box view, outer_clip;
} Scroll;

typedef struct {
    Canvas canvas;
    Input input;
    double pointer_x, pointer_y; /* Below zero while it is outside the window. */
    bool key_spent;              /* On a shortcut, so the text that it types counts for nothing. */
    Name focus, held;
    bool held_by_key;
    bool focus_shows; /* The keyboard put it there. */
    bool reveal;      /* Scroll the focus into view. */
    bool inert;       /* What is being laid out lies under a dialog. */
    Name field;       /* The text field that last had the focus. */
    bool unsettled;   /* This pass changed what it had already drawn. */
    Scroll *scroll;   /* The one being filled. */
    char hint[512];   /* Of the control under the pointer, or else the focus. */
    Bytes controls;
} Ui;

/* False for an event that is not the user's input. */
bool ui_take_event(Ui *ui, const SDL_Event *event, double points_per_unit);
void ui_begin(Ui *ui, Box window, bool paints);
void ui_end(Ui *ui);
void ui_free(Ui *ui);

const Control *ui_controls(const Ui *ui, int *count);
void ui_focus(Ui *ui, const char *name);
/* Lets a group of controls be focused by one name. */
void ui_forward_focus(Ui *ui, const char *group, const char *member);
/* Takes the input if it is this key going down, with just those modifiers. */
bool ui_key(Ui *ui, SDL_Keycode key, unsigned with);
/* The same for a key that a text field would have a use for. */
bool ui_shortcut(Ui *ui, SDL_Keycode key, unsigned with);
bool ui_is_typing(const Ui *ui);
bool ui_points_at(const Ui *ui, Box box);

typedef struct {
    bool hovered, focused, held;
    bool clicked; /* Let go over it, or Enter or Space. */
} Touch;

/* Makes a box a control. `hint` may be NULL. */
Touch ui_touch(Ui *ui, const char *name, Box box, const char *label, const char *hint);
/* The same for one that the Tab key passes by. */
Touch ui_touch_by_pointer(Ui *ui, const char *name, Box box, const char *label);
/* Text that is no control, but that a program reading the window should find. */
void ui_note(Ui *ui, const char *name, Box box, const char *label);
/* Draw it before the control itself. */
void ui_focus_ring(Ui *ui, Touch touch, Box box, int radius);

/* Gives a tall box to cut the content from; hand what is left of it to ui_scroll_end(). */
Box ui_scroll_begin(Ui *ui, Scroll *scroll, Box view);
void ui_scroll_end(Ui *ui, Box rest);
/* By Page Up and Page Down. */
void ui_scroll_by_keys(Ui *ui, Scroll *scroll);
void scroll_reveal(Scroll *scroll, Box box);
