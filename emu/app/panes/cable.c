/* The panel cable, wire by wire: the panel's pin at the left, and the board's at the right. */
#include <stdlib.h>

#include "emu/app/wires.h"
#include "emu/diagnosis/check.h"
#include "emu/diagnosis/harness/report.h"

enum { ROW_HEIGHT = 26, NUMBER_WIDTH = 22, PLACE_WIDTH = 44, LEAST_WIRE = 24 };

typedef struct {
    Harness made;
    Harness faulted; /* The same, after the Bench tab's faults. */
    int name_width;
} Cable;

static Cable cable_of(const App *app) {
    return (Cable){harness_as_made(app_setup(app)), harness_of(app_setup(app)), 0};
}

static bool has_bench_fault(const Cable *cable, int wire) {
    return cable->faulted.of[wire].actual != cable->made.of[wire].actual;
}

static bool lacks_advice(const Wire *wire) {
    return wire->gap != GAP_NONE && wire->gap != GAP_NOT_NEEDED;
}

void pane_cable_advice(App *app, Box row) {
    Ui *ui = &app->ui;
    Cable cable = cable_of(app);
    int differing = 0, unknown = 0;
    for (int i = 0; i < cable.made.count; i++) {
        differing += wire_is_moved(&cable.made.of[i]) || has_bench_fault(&cable, i);
        unknown += lacks_advice(&cable.made.of[i]);
    }
    row = box_inset(row, MARGIN, 0);
    Name words = name_of("Wired as advised");
    if (differing)
        words = name_of("▲ %d %s from the advice", differing, differing > 1 ? "differ" : "differs");
    else if (unknown)
        words = name_of("? %d wire%s cannot be given", unknown, unknown > 1 ? "s" : "");
    if (!differing)
        show_print_button(app, &row, "cable.print");
    else if (button_right(ui, &row,
                          (Button){"cable.advised", "Use advice",
                                   "Put every wire where it is advised", LOOK_STRONG}))
        app_use_advised_cable(app);
    canvas_text(&ui->canvas, row,
                PEN(FONT_SMALL, differing || unknown ? COLOUR_WARNING : COLOUR_MUTED), words.text);
    ui_note(ui, "cable.state", row, words.text);
}

/* Half of a pair is striped, as on the bench sheet. An open wire stops short. */
static void draw_wire(Canvas *canvas, Box box, const Wire *wire, bool open) {
    enum { THICKNESS = 6, STRIPE = 10 };
    WireColour colour = wire_colour(wire);
    Box line = box_centred(box, box.w, THICKNESS);
    if (open)
        line.w /= 3;
    canvas_edged(canvas, line, 2, COLOUR_FAINT,
                 COLOUR_BLACK | (Colour)strtoul(colour.css + 1, NULL, 16));
    for (int x = STRIPE / 2; colour.striped && x + 3 < line.w; x += STRIPE)
        canvas_fill(canvas, (Box){line.x + x, line.y + 1, 3, THICKNESS - 2}, COLOUR_WHITE);
}

static void draw_board_end(Canvas *canvas, Box box, const BoardPin *pin, bool hovered) {
    canvas_round(canvas, box, RADIUS, hovered ? COLOUR_HOVER : COLOUR_CONTROL);
    box = box_inset(box, GAP, 0);
    canvas_text(canvas, box_cut_right(&box, 10), PEN_RIGHT(FONT_SMALL, COLOUR_MUTED), "▾");
    PinWords place = board_pin_place(pin);
    int width = max_int(canvas_text_width(canvas, FONT_SMALL, place.text) + GAP, PLACE_WIDTH);
    canvas_text(canvas, box_cut_left(&box, width),
                PEN(FONT_SMALL, pin ? COLOUR_TEXT : COLOUR_MUTED), place.text);
    canvas_text(canvas, box, PEN(FONT_TINY, COLOUR_MUTED), pin ? pin->name : "");
}

static Name name_at_panel(const Wire *wire) {
    return name_of("%s", *wire->name ? wire->name : pin_function_words(wire->function).text);
}

static Box cut_board_side(Box *row) {
    return box_cut_right(row, row->w * 12 / 25);
}

static void show_route(App *app, Box row, const Cable *cable, int index) {
    Canvas *canvas = &app->ui.canvas;
    const Wire *wire = &cable->made.of[index];
    char hint[sizeof app->ui.hint];
    Text text = TEXT_IN(hint);
    text_add(&text, "%s", pin_function_words(wire->function).text);
    if (wire->actual)
        text_add(&text, ", to %s (%s), %s", board_pin_place(wire->actual).text, wire->actual->name,
                 wire_colour_name(wire).text);
    text_add(&text, ". Click to move it. A rig's \"harness\" calls it %s", wire->key);
    Touch touch =
        ui_touch(&app->ui, wire_control(wire).text, row, board_pin_place(wire->actual).text, hint);
    if (touch.clicked)
        pick_board_pin(app, index);

    Box end = box_inset(cut_board_side(&row), 0, 2);
    ui_focus_ring(&app->ui, touch, end, RADIUS);
    draw_board_end(canvas, end, wire->actual, touch.hovered);
    if (wire->panel_pin)
        canvas_text(canvas, box_next_left(&row, NUMBER_WIDTH), PEN_RIGHT(FONT_BOLD, COLOUR_TEXT),
                    wire->key);
    canvas_text(canvas, box_next_left(&row, min_int(cable->name_width, row.w - LEAST_WIRE)),
                PEN(FONT_SMALL, wire->actual || wire->advised ? COLOUR_TEXT : COLOUR_MUTED),
                name_at_panel(wire).text);
    if (wire->actual || wire->advised)
        draw_wire(canvas, row, wire, !wire->actual || !cable->faulted.of[index].actual);
}

/* What is amiss with a wire, after a sign that says how badly. "" if nothing is. */
static Words remark_on(const App *app, const Cable *cable, int index, Colour *colour) {
    const Wire *wire = &cable->made.of[index];
    const Finding *finding = finding_of_wire(&app->glance.findings, wire);
    Words words = {""}, remark = wire_remark(wire);
    const BoardPin *end = cable->faulted.of[index].actual;
    *colour = finding ? severity_colour(finding->severity) : COLOUR_WARNING;
    if (has_bench_fault(cable, index))
        TEXT_FORMAT(words.text, "▲ %s%s, by a fault in the Bench tab", end ? "Goes to " : "Cut",
                    end ? board_pin_place(end).text : "");
    else if (wire_is_moved(wire))
        TEXT_FORMAT(words.text, "%s; advised: %s",
                    finding ? severity_title(finding->severity) : "▲ Moved",
                    board_pin_place(wire->advised).text);
    else if (*remark.text && wire->gap != GAP_NOT_NEEDED)
        TEXT_FORMAT(words.text, "? %s", remark.text);
    else if (finding)
        TEXT_FORMAT(words.text, "%s: see the findings", severity_title(finding->severity));
    return words;
}

static void show_wire(App *app, Box *column, const Cable *cable, int index) {
    Ui *ui = &app->ui;
    const Wire *wire = &cable->made.of[index];
    Name name = wire_control(wire);
    Colour colour;
    Words remark = remark_on(app, cable, index, &colour);
    if (!*remark.text) {
        show_route(app, box_cut_top(column, ROW_HEIGHT), cable, index);
        return;
    }
    Box card = box_inset(box_cut_top(column, 2 * ROW_HEIGHT + 8), 0, 2);
    canvas_edged(&ui->canvas, box_inset(card, -GAP + 1, 0), RADIUS, colour, COLOUR_CARD);
    card = box_inset(card, 0, 2);
    show_route(app, box_cut_top(&card, ROW_HEIGHT), cable, index);
    card = box_inset(card, 0, 2);
    if (wire_is_moved(wire) && button_in(ui, box_next_right(&card, 76),
                                         (Button){name_of("%s.back", name.text).text, "Put back",
                                                  "Where it is advised", LOOK_PLAIN})) {
        app_put_wire_back(app, wire);
        ui->focus = name;
    }
    canvas_text(&ui->canvas, card, PEN(FONT_SMALL, colour), remark.text);
    ui_note(ui, name_of("%s.remark", name.text).text, card, remark.text);
}

static void show_group(App *app, Box *column, const Cable *cable, bool backlight) {
    bool titled = false;
    for (int i = 0; i < cable->made.count; i++) {
        if (pin_is_backlight(cable->made.of[i].function) != backlight)
            continue;
        if (!titled) {
            Box row = *column;
            heading(&app->ui, column, backlight ? "Backlight" : "Panel");
            box_cut_top(&row, GAP);
            row = box_cut_top(&row, CONTROL_HEIGHT);
            canvas_text(&app->ui.canvas, cut_board_side(&row), PEN(FONT_BOLD, COLOUR_MUTED),
                        "Board");
        }
        titled = true;
        show_wire(app, column, cable, i);
    }
}

/* What `dvemu harness` says beyond the findings: it matters only to whoever makes the cable. */
static void show_cautions(App *app, Box *column, bool has_pinout) {
    Findings cautions = {.setup = *app_setup(app)};
    check_for_cable_making(&cautions);
    Box rest = *column;
    Box buttons = box_next_right(&rest, has_pinout ? 0 : 76);
    for (int i = 0; i < cautions.count; i++) {
        const Finding *caution = &cautions.of[i];
        paragraph(&app->ui, &rest, name_of("cable.caution.%d", i).text,
                  PEN(FONT_SMALL, severity_colour(caution->severity)), caution->plain);
        box_cut_top(&rest, GAP);
    }
    findings_free(&cautions);
    if (!has_pinout && button_in(&app->ui, box_cut_top(&buttons, CONTROL_HEIGHT),
                                 (Button){"cable.pinout", "Pinout…",
                                          "Drop or paste the datasheet's pin table", LOOK_PLAIN}))
        form_open_at(app, "panel.pinout");
    box_cut_top(column, max_int(rest.y, buttons.y) - column->y);
}

static void show_plugs(App *app, Box *column, const Harness *harness) {
    const Connector *used[MAX_HARNESS_CONNECTORS];
    const char *own = app_setup(app)->datasheet.connector;
    char line[512];
    heading(&app->ui, column, "Plugs");
    TEXT_FORMAT(line, "Panel: %s", *own ? own : "not known");
    paragraph(&app->ui, column, "plug.panel", PEN(FONT_SMALL, COLOUR_TEXT), line);
    for (int i = 0, count = harness_connectors(harness, used); i < count; i++) {
        TEXT_FORMAT(line, "%s: %s", used[i]->name,
                    used[i]->mate ? used[i]->mate : "the manual names none");
        paragraph(&app->ui, column, name_of("plug.%s", used[i]->name).text,
                  PEN(FONT_SMALL, COLOUR_TEXT), line);
    }
}

void pane_cable(App *app, Box *column) {
    Cable cable = cable_of(app);
    for (int i = 0; i < cable.made.count; i++)
        cable.name_width =
            max_int(cable.name_width, canvas_text_width(&app->ui.canvas, FONT_SMALL,
                                                        name_at_panel(&cable.made.of[i]).text));
    show_cautions(app, column, cable.made.has_pinout);
    show_group(app, column, &cable, false);
    show_group(app, column, &cable, true);
    show_plugs(app, column, &cable.made);
}
