/* The OSD keypad and the IR remote. */
#include <ctype.h>

#include "emu/app/workbench.h"

/* In the order of the buttons. */
static const struct {
    const char *label, *legend;
    Key key;
    SDL_Keycode codes[3];
} keys[KEY_COUNT] = {
    {"Menu", "M", KEY_MENU, {SDLK_m}},
    {"Down", "↓", KEY_DOWN, {SDLK_DOWN}},
    {"Up", "↑", KEY_UP, {SDLK_UP}},
    {"−", "←", KEY_MINUS, {SDLK_LEFT, SDLK_MINUS}},
    {"+", "→", KEY_PLUS, {SDLK_RIGHT, SDLK_PLUS, SDLK_EQUALS}},
    {"Dimmer", "[", KEY_DIMMER, {SDLK_LEFTBRACKET}},
    {"Brighter", "]", KEY_BRIGHTER, {SDLK_RIGHTBRACKET}},
    {"Power", "P", KEY_POWER, {SDLK_p}},
};

void keypad_follow_keyboard(App *app) {
    Ui *ui = &app->ui;
    unsigned held = app->keys_clicked;
    for (int i = 0; i < KEY_COUNT; i++) {
        SDL_Scancode *holder = &app->keys_typed[keys[i].key];
        for (int c = 0; c < COUNT_OF(keys[i].codes) && keys[i].codes[c]; c++)
            if (ui_shortcut(ui, keys[i].codes[c], 0))
                *holder = ui->input.place;
        if (ui->input.kind == INPUT_KEY_UP && ui->input.place == *holder)
            *holder = SDL_SCANCODE_UNKNOWN;
        held |= (unsigned)(*holder != SDL_SCANCODE_UNKNOWN) << keys[i].key;
    }
    app_hold_keys(app, held);
}

void pane_keypad(App *app, Box row) {
    Ui *ui = &app->ui;
    Canvas *canvas = &ui->canvas;
    canvas_fill(canvas, row, COLOUR_STAGE);
    int widths[KEY_COUNT];
    int total = canvas_text_width(canvas, FONT_TINY, "OSD KEYPAD") + GAP;
    for (int i = 0; i < KEY_COUNT; i++) {
        widths[i] = max_int(canvas_text_width(canvas, FONT_SMALL, keys[i].label), 12) + 38;
        total += widths[i] + GAP;
    }
    row = (Box){box_centred(row, total, 0).x, row.y + 2, total, CONTROL_HEIGHT};
    canvas_word(canvas, &row, PEN(FONT_TINY, COLOUR_MUTED), "OSD KEYPAD");
    app->keys_clicked = 0;
    for (int i = 0; i < KEY_COUNT; i++) {
        Box box = box_next_left(&row, widths[i]);
        bool down = app->glance.keys_held >> keys[i].key & 1;
        Name hint = name_of("Hold it as on the board, or use the %s key", keys[i].legend);
        Touch touch = ui_touch(ui, name_of("key.%s", key_names[keys[i].key]).text, box,
                               down ? "down" : "up", hint.text);
        app->keys_clicked |= (unsigned)touch.held << keys[i].key;
        ui_focus_ring(ui, touch, box, box.h / 2);
        canvas_edged(canvas, box, box.h / 2, COLOUR_HOVER,
                     down            ? COLOUR_ACCENT
                     : touch.hovered ? COLOUR_HOVER
                                     : COLOUR_CARD);
        box = box_inset((Box){box.x, box.y + down, box.w, box.h}, 11, 0);
        canvas_text(canvas, box_cut_right(&box, 12),
                    PEN_RIGHT(FONT_TINY, down ? COLOUR_WHITE : COLOUR_MUTED), keys[i].legend);
        canvas_text(canvas, box, PEN(FONT_SMALL, COLOUR_TEXT), keys[i].label);
    }
}

/* In capitals, as on a remote. */
static Name remote_label(const char *name) {
    Name label = name_of("%s", name);
    for (char *at = label.text; *at; at++)
        *at = (char)toupper((unsigned char)*at);
    return label;
}

enum { REMOTE_COLUMNS = 3, REMOTE_PITCH = CONTROL_HEIGHT + GAP };

/* Where a key lies in the cross of menu keys, counted along its rows of three; or NONE. */
static int place_in_cross(const RemoteKey *key) {
    static const Key cross[] = {KEY_COUNT, KEY_UP,   KEY_COUNT, KEY_MINUS,
                                KEY_MENU,  KEY_PLUS, KEY_COUNT, KEY_DOWN};
    for (int place = 0; key->operation.action == ACTION_KEY && place < COUNT_OF(cross); place++)
        if (cross[place] == key->operation.key)
            return place;
    return NONE;
}

/* The same for a telephone's pad of digits. */
static int place_in_digits(const RemoteKey *key) {
    if (!isdigit((unsigned char)key->name[0]) || key->name[1])
        return NONE;
    return key->name[0] == '0' ? 10 : key->name[0] - '1';
}

static void remote_key(App *app, Box area, int place, const RemoteKey *key) {
    int width = (area.w + GAP) / REMOTE_COLUMNS;
    Box box = {area.x + place % REMOTE_COLUMNS * width,
               area.y + place / REMOTE_COLUMNS * REMOTE_PITCH, width - GAP, CONTROL_HEIGHT};
    if (button_in(&app->ui, box,
                  (Button){name_of("remote.%s", key->name).text, remote_label(key->name).text,
                           "A key of the IR remote", LOOK_PLAIN}))
        app_step(app, "remote", json_new_text(key->name));
}

/* One group of keys: those that `place_of` places, or with NULL those that neither does. */
static void remote_group(App *app, Box *column, const char *title,
                         int (*place_of)(const RemoteKey *key)) {
    const ControlsSpec *controls = &app->glance.spec->controls;
    int count = 0, rows = 0;
    for (int i = 0; i < controls->remote_key_count; i++) {
        const RemoteKey *key = &controls->remote[i];
        bool placed = place_in_cross(key) != NONE || place_in_digits(key) != NONE;
        int place = place_of ? place_of(key) : placed ? NONE : count;
        if (place == NONE)
            continue;
        if (count++ == 0)
            heading(&app->ui, column, title);
        remote_key(app, *column, place, key);
        rows = max_int(rows, place / REMOTE_COLUMNS + 1);
    }
    box_cut_top(column, rows * REMOTE_PITCH);
}

void pane_remote(App *app, Box *column) {
    if (!app->glance.spec->controls.remote_key_count) {
        box_cut_top(column, MARGIN);
        canvas_paragraph(&app->ui.canvas, column, PEN(FONT_SMALL, COLOUR_MUTED),
                         "This board takes no IR remote. Use the keypad under the picture.");
    }
    remote_group(app, column, "Menu", place_in_cross);
    remote_group(app, column, "Functions", NULL);
    remote_group(app, column, "Board number, after Attention", place_in_digits);
}
