/* The picture, and the ways of looking at it: taps, split, zoom, pan and the probe. */
#include <math.h>

#include "emu/app/workbench.h"

enum { TOOLBAR_HEIGHT = 38, BEZEL = 5, MAX_ZOOM = 64, PAN_STEP = 48 };

static const char *const tap_labels[] = {"Input", "Board", "Panel", "Glass", NULL};
static const char *const tap_hints[TAPS] = {
    "The picture as the source sends it (1)",
    "As the board drives it, just before packing (2)",
    "As the panel decodes it from the lanes (3)",
    "As a person sees it, with power and backlight (4)",
};

/* The stage and the picture on it, in screen pixels from the stage's corner. */
typedef struct {
    Box box;
    int width, height;
    double pointer_x, pointer_y;
    TapShape shape;
    double fitting_zoom;
} Viewport;

static double clamp_real(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

static double zoom_of(const Picture *picture, const Viewport *port) {
    return picture->zoom > 0 ? picture->zoom : port->fitting_zoom;
}

static Viewport viewport_of(const App *app, Box box) {
    const Ui *ui = &app->ui;
    SDL_Rect pixels = canvas_pixels(&ui->canvas, box);
    TapShape shape = scene_tap_shape(&app->glance.scene, app->picture.tap);
    double margin = 2 * (BEZEL + GAP) * ui->canvas.scale;
    return (Viewport){
        .box = box,
        .width = max_int(pixels.w, 1),
        .height = max_int(pixels.h, 1),
        .pointer_x = ui->pointer_x * ui->canvas.scale - pixels.x,
        .pointer_y = ui->pointer_y * ui->canvas.scale - pixels.y,
        .shape = shape,
        .fitting_zoom = fmax(
            fmin((pixels.w - margin) / shape.width, (pixels.h - margin) / shape.height), 0.001),
    };
}

static Rect place_of(const Picture *picture, const Viewport *port) {
    double zoom = zoom_of(picture, port);
    int width = max_int((int)lround(port->shape.width * zoom), 1);
    int height = max_int((int)lround(port->shape.height * zoom), 1);
    return (Rect){(int)lround(port->width / 2.0 - picture->centre_x * width),
                  (int)lround(port->height / 2.0 - picture->centre_y * height), width, height};
}

/* The largest rectangle of that shape in the middle of `place`. */
static Rect contained(Rect place, TapShape shape) {
    int width = clamp_int(scale_int(place.height, shape.width, shape.height), 1, place.width);
    int height = clamp_int(scale_int(place.width, shape.height, shape.width), 1, place.height);
    if (place.width - width <= 1 && place.height - height <= 1)
        return place;
    return (Rect){place.x + (place.width - width) / 2, place.y + (place.height - height) / 2, width,
                  height};
}

static void pan(Picture *picture, const Viewport *port, double right, double down) {
    double zoom = zoom_of(picture, port);
    picture->centre_x += right / (port->shape.width * zoom);
    picture->centre_y += down / (port->shape.height * zoom);
}

/* By steps of a square root of two, which land on 100%. What is at (x, y) stays there. */
static void zoom_by(Picture *picture, const Viewport *port, int steps, double x, double y) {
    double from = 2 * log2(zoom_of(picture, port));
    double zoom =
        fmin(exp2(((steps > 0 ? floor(from + 0.01) : ceil(from - 0.01)) + steps) / 2), MAX_ZOOM);
    pan(picture, port, x - port->width / 2.0, y - port->height / 2.0);
    picture->zoom = zoom > fmin(port->fitting_zoom, 0.99) ? zoom : 0;
    pan(picture, port, port->width / 2.0 - x, port->height / 2.0 - y);
}

static void compare_with(App *app, int subject, const char *label) {
    (void)subject;
    app->picture.other_tap = name_find(tap_labels, label);
    app->picture.split = 0.5;
}

static void toolbar(App *app, Box row, const Viewport *port) {
    Ui *ui = &app->ui;
    Picture *picture = &app->picture;
    canvas_fill(&ui->canvas, row, COLOUR_SURFACE);
    row = box_inset(row, GAP, 0);
    for (int tap = 0; tap < TAPS; tap++) {
        if (tap)
            canvas_text(&ui->canvas, box_cut_left(&row, 10), PEN_CENTRED(FONT_SMALL, COLOUR_FAINT),
                        "›");
        Name name = name_of("tap.%s", tap_names[tap]);
        Button button = {name.text, tap_labels[tap], tap_hints[tap], LOOK_PLAIN};
        if (tab(ui, &row, button, picture->tap == (Tap)tap, COLOUR_TEXT) ||
            ui_shortcut(ui, SDLK_1 + tap, 0))
            picture->tap = (Tap)tap;
    }
    box_cut_left(&row, MARGIN);
    const char *other = picture->other_tap == NONE ? "Off" : tap_labels[picture->other_tap];
    if (dropdown(ui, box_next_left(&row, 140), "Compare",
                 (Button){"compare", other, "Split the view between two taps (C)", LOOK_PLAIN}) ||
        ui_shortcut(ui, SDLK_c, 0))
        pick_name(app, "compare", (DialogForm){.title = "Compare with", .chosen = compare_with},
                  (const char *const[]){"Off", "Input", "Board", "Panel", "Glass", NULL},
                  picture->other_tap + 1);

    bool fits = picture->zoom <= 0;
    row = box_cut_right(&row, 202);
    Name percent = name_of("%.0f%%", 100 * zoom_of(picture, port));
    if (button_left(ui, &row,
                    (Button){"zoom.out", "−", "Zoom out (wheel, or Shift+Z)", LOOK_PLAIN}) ||
        ui_shortcut(ui, SDLK_z, WITH_SHIFT))
        zoom_by(picture, port, -1, port->width / 2.0, port->height / 2.0);
    Box figure = box_next_left(&row, 48);
    canvas_text(&ui->canvas, figure, PEN_CENTRED(FONT_SMALL, COLOUR_MUTED), percent.text);
    ui_note(ui, "zoom", figure, percent.text);
    if (button_left(ui, &row, (Button){"zoom.in", "+", "Zoom in (wheel, or Z)", LOOK_PLAIN}) ||
        ui_shortcut(ui, SDLK_z, 0))
        zoom_by(picture, port, 1, port->width / 2.0, port->height / 2.0);
    if (button_left(ui, &row,
                    (Button){"zoom.fit", "Fit", "Show the whole picture (0)",
                             fits ? LOOK_STRONG : LOOK_PLAIN}) ||
        ui_shortcut(ui, SDLK_0, 0))
        picture->zoom = 0;
    if (button_left(ui, &row,
                    (Button){"zoom.actual", "1:1", "A screen pixel for each of the picture's (9)",
                             picture->zoom == 1 ? LOOK_STRONG : LOOK_PLAIN}) ||
        ui_shortcut(ui, SDLK_9, 0))
        picture->zoom = 1;
}

static void steer(App *app, const Viewport *port, Touch touch) {
    Ui *ui = &app->ui;
    Picture *picture = &app->picture;
    if (touch.hovered && ui->input.kind == INPUT_WHEEL && ui->input.notches)
        zoom_by(picture, port, ui->input.notches, port->pointer_x, port->pointer_y);
    if (touch.held && !ui->held_by_key && ui->input.kind == INPUT_MOVE)
        pan(picture, port, picture->grab_x - port->pointer_x, picture->grab_y - port->pointer_y);
    picture->grab_x = port->pointer_x;
    picture->grab_y = port->pointer_y;
    for (unsigned with = WITH_SHIFT; with <= WITH_CONTROL; with *= 2) {
        double step = with == WITH_SHIFT ? PAN_STEP * ui->canvas.scale : zoom_of(picture, port);
        pan(picture, port,
            step * (ui_shortcut(ui, SDLK_RIGHT, with) - ui_shortcut(ui, SDLK_LEFT, with)),
            step * (ui_shortcut(ui, SDLK_DOWN, with) - ui_shortcut(ui, SDLK_UP, with)));
    }
    bool fits = picture->zoom <= 0;
    picture->centre_x = fits ? 0.5 : clamp_real(picture->centre_x, 0, 1);
    picture->centre_y = fits ? 0.5 : clamp_real(picture->centre_y, 0, 1);
}

static ViewOrder order_for(const App *app, const Viewport *port) {
    const Picture *picture = &app->picture;
    bool split = picture->other_tap != NONE;
    int divide = split ? (int)lround(picture->split * port->width) : port->width;
    ViewOrder order = {port->width, port->height, 1 + split, .probed_tap = NONE};
    order.sides[0].tap = picture->tap;
    order.sides[0].place = place_of(picture, port);
    order.sides[0].window = (Rect){0, 0, divide, port->height};
    if (split) {
        order.sides[1].tap = (Tap)picture->other_tap;
        order.sides[1].place = contained(order.sides[0].place,
                                         scene_tap_shape(&app->glance.scene, order.sides[1].tap));
        order.sides[1].window = (Rect){divide, 0, port->width - divide, port->height};
    }
    return order;
}

static void aim_probe(ViewOrder *order, const Scene *scene, double x, double y) {
    int side = order->side_count > 1 && x >= order->sides[1].window.x;
    Rect place = order->sides[side].place;
    TapShape shape = scene_tap_shape(scene, order->sides[side].tap);
    Spot spot = {(int)floor((x - place.x) * shape.width / place.width),
                 (int)floor((y - place.y) * shape.height / place.height)};
    if (spot.x >= 0 && spot.x < shape.width && spot.y >= 0 && spot.y < shape.height) {
        order->probed_tap = (int)order->sides[side].tap;
        order->probed = spot;
    }
}

/* The last view that the viewer made, with a bezel that tells a black picture from the stage. */
static void paint(App *app, Box box) {
    Canvas *canvas = &app->ui.canvas;
    const View *view = &app->picture.view;
    canvas_fill(canvas, box, COLOUR_STAGE);
    if (!canvas->paints || !app->picture.texture)
        return;
    SDL_Rect to = canvas_pixels(canvas, box);
    sdl.RenderCopy(canvas->renderer, app->picture.texture, NULL,
                   &(SDL_Rect){to.x, to.y, view->print.width, view->print.height});
    Rect place = view->order.sides[0].place;
    sdl.SetRenderDrawBlendMode(canvas->renderer, SDL_BLENDMODE_NONE);
    for (int out = 1, bezel = (int)lround(BEZEL * canvas->scale); out <= bezel; out++) {
        Colour colour = out == bezel ? COLOUR_HOVER : COLOUR_CARD;
        sdl.SetRenderDrawColor(canvas->renderer, (Uint8)(colour >> 16), (Uint8)(colour >> 8),
                               (Uint8)colour, 0xFF);
        sdl.RenderDrawRect(canvas->renderer,
                           &(SDL_Rect){to.x + place.x - out, to.y + place.y - out,
                                       place.width + 2 * out, place.height + 2 * out});
    }
}

/* Text on a small plate, which lies to that side of `x`. */
static Box plate(Canvas *canvas, int x, int y, Align align, const char *text) {
    int width = canvas_text_width(canvas, FONT_SMALL, text) + 2 * MARGIN;
    Box box = {x - width * (int)align / 2, y, width, 24};
    canvas_edged(canvas, box, MARGIN, COLOUR_FAINT, COLOUR_CARD);
    canvas_text(canvas, box, PEN_CENTRED(FONT_SMALL, COLOUR_TEXT), text);
    return box;
}

static int divider_x(const Picture *picture, Box box) {
    return box.x + (int)lround(picture->split * box.w);
}

static Touch steer_divider(App *app, Box box) {
    Ui *ui = &app->ui;
    Picture *picture = &app->picture;
    Touch touch =
        ui_touch(ui, "divider", (Box){divider_x(picture, box) - GAP, box.y, 2 * GAP, box.h}, "",
                 "Drag the divider, or move it with ← and →");
    if (touch.held && !ui->held_by_key)
        picture->split = (ui->pointer_x - box.x) / box.w;
    if (touch.focused)
        picture->split += 0.02 * (ui_key(ui, SDLK_RIGHT, 0) - ui_key(ui, SDLK_LEFT, 0));
    picture->split = clamp_real(picture->split, 0.02, 0.98);
    return touch;
}

static void paint_divider(App *app, Box box, Touch touch) {
    Canvas *canvas = &app->ui.canvas;
    int x = divider_x(&app->picture, box);
    Box grip = box_centred((Box){x, box.y, 0, box.h}, 22, 30);
    canvas_fill(canvas, (Box){x - 1, box.y, 2, box.h}, COLOUR_TEXT);
    ui_focus_ring(&app->ui, touch, grip, RADIUS);
    canvas_round(canvas, grip, RADIUS, touch.hovered ? COLOUR_FOCUS : COLOUR_TEXT);
    canvas_text(canvas, grip, PEN_CENTRED(FONT_SMALL, COLOUR_STAGE), "◂▸");
    plate(canvas, x - GAP, box.y + 2 * MARGIN, ALIGN_RIGHT, tap_labels[app->picture.tap]);
    plate(canvas, x + GAP, box.y + 2 * MARGIN, ALIGN_LEFT, tap_labels[app->picture.other_tap]);
}

const char *darkness_of(const Glance *glance, Tap tap) {
    const Scene *scene = &glance->scene;
    if (tap == TAP_INPUT)
        return scene_input(scene) ? NULL : "Nothing is plugged into the selected input";
    if (tap >= TAP_PANEL && scene->panel.damaged && !(tap == TAP_PANEL && scene->panel.locked))
        return "Dark: the panel is damaged";
    if (glance->power != POWER_ON)
        return (const char *const[]){"The board has no power", "The board is starting",
                                     "The board is in standby"}[glance->power];
    if (!scene->job.registers.running)
        return "The board sends no picture";
    if (tap == TAP_BOARD)
        return NULL;
    if (!scene->panel.powered)
        return "Dark: the panel does not have the supply that it needs";
    if (!scene->panel.locked)
        return "Dark: the panel has not locked to the link";
    return tap == TAP_GLASS && !scene->panel.backlight ? "Dark: the backlight is off" : NULL;
}

void pane_picture(App *app, Box box) {
    Ui *ui = &app->ui;
    Canvas *canvas = &ui->canvas;
    Picture *picture = &app->picture;
    Box tools = box_cut_top(&box, TOOLBAR_HEIGHT);
    Viewport port = viewport_of(app, box);
    toolbar(app, tools, &port);
    port = viewport_of(app, box);

    Box outer = canvas_clip(canvas, box);
    bool split = picture->other_tap != NONE;
    Touch divider = split ? steer_divider(app, box) : (Touch){0};
    Touch touch = ui_touch(ui, "picture", box, tap_names[picture->tap], NULL);
    steer(app, &port, touch);
    bool by_key = touch.focused && ui->focus_shows;
    picture->order = order_for(app, &port);
    if (by_key)
        aim_probe(&picture->order, &app->glance.scene, port.width / 2.0, port.height / 2.0);
    else if (touch.hovered && !touch.held)
        aim_probe(&picture->order, &app->glance.scene, port.pointer_x, port.pointer_y);

    paint(app, box);
    if (split)
        paint_divider(app, box, divider);
    if (by_key) {
        canvas_fill(canvas, box_centred(box, 25, 3), COLOUR_BLACK);
        canvas_fill(canvas, box_centred(box, 3, 25), COLOUR_BLACK);
        canvas_fill(canvas, box_centred(box, 23, 1), COLOUR_WHITE);
        canvas_fill(canvas, box_centred(box, 1, 23), COLOUR_WHITE);
    }
    const char *caption = *picture->view.error.message ? picture->view.error.message
                                                       : darkness_of(&app->glance, picture->tap);
    if (caption)
        ui_note(ui, "caption",
                plate(canvas, box.x + box.w / (split ? 4 : 2), box.y + box.h / 2 - 12, ALIGN_CENTRE,
                      caption),
                caption);
    canvas_clip(canvas, outer);
}

static Colour swatch_of(const uint16_t rgb[3], int bits) {
    Colour colour = 0xFF;
    for (int i = 0; i < 3; i++)
        colour = colour << 8 | (Colour)scale_int(rgb[i], 255, (1 << bits) - 1);
    return colour;
}

void pane_probe(App *app, Box row) {
    Ui *ui = &app->ui;
    Canvas *canvas = &ui->canvas;
    const View *view = &app->picture.view;
    Box lanes = box_cut_bottom(&row, row.h / 2);
    canvas_format(canvas, box_next_left(&row, 76), PEN(FONT_MONO, COLOUR_TEXT), "%d,%d",
                  view->order.probed.x, view->order.probed.y);
    for (int tap = 0; tap < TAPS; tap++) {
        const uint16_t *rgb = view->probe.taps[tap].rgb;
        int bits = view->probe.taps[tap].bits;
        bool found = view->probe.taps[tap].found;
        int digits = bits > 8 ? 4 : 3;
        Name values = found ? name_of("%*d %*d %*d", digits, rgb[0], digits, rgb[1], digits, rgb[2])
                            : name_of("%*s", -3 * digits - 2, "none");
        canvas_word(canvas, &row, PEN(FONT_SMALL, COLOUR_MUTED), tap_labels[tap]);
        canvas_edged(canvas, box_centred(box_next_left(&row, 13), 13, 13), 3, COLOUR_FAINT,
                     found ? swatch_of(rgb, bits) : COLOUR_SUNKEN);
        ui_note(ui, name_of("probe.%s", tap_names[tap]).text, row, values.text);
        canvas_word(canvas, &row, PEN(FONT_MONO, COLOUR_TEXT), values.text);
        box_cut_left(&row, MARGIN);
    }
    canvas_word(canvas, &lanes, PEN(FONT_SMALL, COLOUR_MUTED), "Its bits on the cable");
    canvas_text(canvas, lanes, PEN(FONT_MONO, COLOUR_TEXT), view->lanes);
    ui_note(ui, "probe.lanes", lanes, view->lanes);
}
