/* The serial port: where a host finds it, what crosses it, and a line to type into. */
#include <inttypes.h>
#include <string.h>

#include "core/protocol/named_command.h"
#include "emu/app/workbench.h"

static void show_address(App *app, Box row) {
    Ui *ui = &app->ui;
    const Addresses *addresses = &app->glance.addresses;
    const char *path = *addresses->pty_link.text ? addresses->pty_link.text : addresses->pty;
    if (button_right(ui, &row,
                     (Button){"pty.copy", "Copy", "Copy the path of the board's serial device",
                              LOOK_PLAIN}) &&
        sdl.SetClipboardText(path) == 0)
        app_say(app, "Copied %s", path);
    Box box = box_next_right(
        &row, min_int(canvas_text_width(&ui->canvas, FONT_MONO, path) + GAP, row.w * 2 / 3));
    canvas_text(&ui->canvas, box, PEN(FONT_MONO, COLOUR_TEXT), path);
    ui_note(ui, "pty", box, path);
    canvas_format(&ui->canvas, row, PEN_RIGHT(FONT_SMALL, COLOUR_MUTED),
                  "Serial, %d 8N1:", app->glance.spec->baud);
}

static void show_line(Ui *ui, Box row, const TrafficLine *line) {
    static const struct {
        const char *who;
        Colour colour;
    } kinds[] = {
        [LOG_COMMAND] = {"host →", COLOUR_FOCUS},    [LOG_REPLY] = {"← board", COLOUR_GOOD},
        [LOG_DROPPED] = {"host ✖", COLOUR_WARNING},  [LOG_NOTE] = {"note", COLOUR_MUTED},
        [LOG_WARNING] = {"warning", COLOUR_WARNING},
    };
    Canvas *canvas = &ui->canvas;
    int64_t ms = line->time / MILLISECOND;
    canvas_format(canvas, box_next_left(&row, 66), PEN_RIGHT(FONT_MONO, COLOUR_MUTED),
                  "%" PRId64 ".%03d", ms / 1000, (int)(ms % 1000));
    box_cut_left(&row, GAP);
    canvas_text(canvas, box_next_left(&row, 60), PEN(FONT_SMALL, kinds[line->kind].colour),
                kinds[line->kind].who);
    if (*line->port)
        canvas_text(canvas, box_next_left(&row, 56), PEN(FONT_SMALL, COLOUR_MUTED), line->port);
    if (*line->bytes)
        canvas_text(canvas, box_next_left(&row, row.w / 4), PEN(FONT_MONO, COLOUR_TEXT),
                    line->bytes);
    canvas_text(canvas, row, PEN(FONT_SMALL, COLOUR_TEXT), line->meaning);
    if (ui_points_at(ui, row))
        TEXT_FORMAT(ui->hint, "%s  %s", line->bytes, line->meaning);
}

static void show_traffic(App *app, Box box) {
    Ui *ui = &app->ui;
    const Glance *glance = &app->glance;
    Scroll *scroll = &app->dock_scrolls[DOCK_SERIAL];
    int64_t first = glance->traffic_count - TRAFFIC_LINES;
    first = first > app->traffic_cleared ? first : app->traffic_cleared;
    bool at_end = scroll->offset + scroll->view.h >= scroll->content;
    scroll->content = (int)(glance->traffic_count - first) * LINE_HEIGHT + 2 * 4;
    if (at_end && app->traffic_seen != glance->traffic_count)
        scroll->offset = scroll->content;
    app->traffic_seen = glance->traffic_count;

    if (first == glance->traffic_count)
        canvas_text(
            &ui->canvas, box, PEN_CENTRED(FONT_SMALL, COLOUR_MUTED),
            "No traffic yet. Open the device from your own program, or type a command below.");
    else
        ui_note(ui, "traffic", box,
                glance->traffic[(glance->traffic_count - 1) % TRAFFIC_LINES].meaning);
    Box column = ui_scroll_begin(ui, scroll, box);
    box_cut_top(&column, 4);
    for (int64_t i = first; i < glance->traffic_count; i++)
        show_line(ui, box_cut_top(&column, LINE_HEIGHT), &glance->traffic[i % TRAFFIC_LINES]);
    box_cut_top(&column, 4);
    ui_scroll_end(ui, column);
}

static void send_typed(App *app) {
    const char *typed = app->command.text;
    Error error;
    Bytes bytes = {0};
    if (*typed &&
        app_report(app, named_command_parse(app->glance.spec, typed, &bytes, &error), &error)) {
        char notation[4 * sizeof app->command.text];
        Text text = TEXT_IN(notation);
        bytes_describe(&text, bytes.data, bytes.length);
        app_step(app, "write", json_new_text(notation));
        TEXT_FORMAT(app->typed[app->typed_count % TYPED_HISTORY], "%s", typed);
        app->typed_count++;
        app->typed_back = 0;
        text_field_set(&app->command, "");
    }
    bytes_free(&bytes);
}

static void recall(App *app) {
    int back = ui_key(&app->ui, SDLK_UP, 0) - ui_key(&app->ui, SDLK_DOWN, 0);
    if (!back)
        return;
    back = app->typed_back =
        clamp_int(app->typed_back + back, 0, min_int(app->typed_count, TYPED_HISTORY));
    text_field_set(&app->command,
                   back ? app->typed[(app->typed_count - back) % TYPED_HISTORY] : "");
}

static void show_prompt(App *app, Box row) {
    Ui *ui = &app->ui;
    Box buttons = box_cut_right(&row, 124);
    if (ui_is_typing(ui))
        recall(app);
    bool entered =
        text_field(ui, row,
                   (Button){"command", "brightness=75, input? or bytes such as 81 '4B'",
                            "↑ recalls earlier commands. Esc gives the keys back to the keypad",
                            LOOK_PLAIN},
                   &app->command) == FIELD_ENTERED;
    box_cut_left(&buttons, GAP);
    if (button_left(ui, &buttons, (Button){"command.send", "Send", NULL, LOOK_PLAIN}) || entered)
        send_typed(app);
    if (button_left(ui, &buttons,
                    (Button){"traffic.clear", "Clear", "Empty the list of traffic", LOOK_PLAIN}))
        app->traffic_cleared = app->glance.traffic_count;
}

void pane_serial(App *app, Box box, Box tab_row) {
    show_address(app, tab_row);
    if (app->dock_tab != DOCK_SERIAL)
        return;
    Box prompt = box_cut_bottom(&box, CONTROL_HEIGHT + 2 * GAP);
    canvas_fill(&app->ui.canvas, box, COLOUR_SUNKEN);
    show_traffic(app, box);
    show_prompt(app, box_inset(prompt, GAP, GAP));
}
