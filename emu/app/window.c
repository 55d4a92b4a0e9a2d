/* How the panes share the window. */
#include "emu/app/advice.h"
#include "video/link/link.h"

enum { TOP_HEIGHT = 46, STATUS_HEIGHT = 26, TABS_HEIGHT = 36, KEYPAD_HEIGHT = 38 };
enum { ROOMY_WIDTH = 1300 };

static void rule(Ui *ui, Box line) {
    canvas_fill(&ui->canvas, line, COLOUR_LINE);
}

static void show_pickers(App *app, Box row) {
    Ui *ui = &app->ui;
    const Glance *glance = &app->glance;
    int port = max_int(glance->scene.selected_port, 0);
    const PortGlance *input = &glance->ports[port];
    bool plugged = *input->source.text;
    const struct {
        const char *caption;
        Button button;
    } pickers[] = {
        {"Board",
         {"board", glance->spec->title, "All the boards side by side for this panel (Ctrl+B)",
          LOOK_PLAIN}},
        {"Panel",
         {"panel", app_setup(app)->datasheet.name,
          "Choose the panel; the jumpers follow it (Ctrl+P)", LOOK_PLAIN}},
        {glance->spec->ports[port].label,
         {"source", plugged ? short_source_name(input->source.text) : "no cable",
          "Choose what the selected input is sent (Ctrl+I)", LOOK_PLAIN}},
        {NULL,
         {"mode", plugged ? input->mode.name : "mode",
          "Choose the mode that it is sent in (Ctrl+M)", LOOK_PLAIN}},
    };
    static const SDL_Keycode shortcuts[COUNT_OF(pickers)] = {SDLK_b, SDLK_p, SDLK_i, SDLK_m};
    int widths[COUNT_OF(pickers)];
    int total = 0;
    for (int i = 0; i < COUNT_OF(pickers); i++) {
        const char *caption = pickers[i].caption;
        widths[i] = 36 +
                    canvas_text_width(&ui->canvas, caption ? FONT_BOLD : FONT_SMALL,
                                      pickers[i].button.label) +
                    (caption ? canvas_text_width(&ui->canvas, FONT_SMALL, caption) + GAP : 0);
        total += widths[i] + GAP;
    }
    /* The names of the panel and the source give way when there is too little room. */
    for (; total > row.w; total--)
        widths[widths[1] > widths[2] ? 1 : 2]--;
    int picked = NONE;
    for (int i = 0; i < COUNT_OF(pickers); i++)
        if (dropdown(ui, box_next_left(&row, widths[i]), pickers[i].caption, pickers[i].button) ||
            ui_key(ui, shortcuts[i], WITH_CONTROL))
            picked = i;
    if (picked == 0 || picked == 1)
        (picked ? pick_panel : boards_open)(app);
    else if (picked != NONE)
        (picked == 2 ? pick_source : pick_mode)(app, pickers[picked].button.name, port);
}

static void show_undo(App *app, Box *row) {
    const History *history = &app->history;
    if (button_left(&app->ui, row,
                    (Button){"undo", "Undo", "Take back the last change to the rig (Ctrl+Z)",
                             history->undo.count ? LOOK_PLAIN : LOOK_DISABLED}))
        app_undo(app);
    if (button_in(&app->ui,
                  box_centred(box_next_left(row, CONTROL_HEIGHT), CONTROL_HEIGHT, CONTROL_HEIGHT),
                  (Button){"redo", "↷", "Redo (Ctrl+Y)",
                           history->redo.count ? LOOK_PLAIN : LOOK_DISABLED}))
        app_redo(app);
}

static void show_top(App *app, Box row) {
    Ui *ui = &app->ui;
    const Glance *glance = &app->glance;
    rule(ui, box_cut_bottom(&row, 1));
    row = box_inset(row, MARGIN, 0);
    if (row.w >= ROOMY_WIDTH)
        canvas_word(&ui->canvas, &row, PEN(FONT_TITLE, COLOUR_TEXT), "dvemu ");
    Box tools = box_cut_right(&row, 484);
    show_pickers(app, row);

    Button pause = {"pause", glance->paused ? "Resume" : "Pause",
                    "Stop or resume the board's time (Space)",
                    glance->paused ? LOOK_STRONG : LOOK_PLAIN};
    if (button_in(ui, box_centred(box_next_left(&tools, 66), 66, CONTROL_HEIGHT), pause))
        app_toggle_pause(app);
    if (button_left(ui, &tools,
                    (Button){"frame", "Frame", "Go on by one frame, and pause (.)", LOOK_PLAIN}))
        app_next_frame(app);
    Name speed = glance->speed == SPEED_MAX ? name_of("max")
                                            : name_of("%s×", words_milli(glance->speed).text);
    if (dropdown(ui, box_next_left(&tools, 62), NULL,
                 (Button){"speed", speed.text, "How fast the board's time runs", LOOK_PLAIN}))
        pick_speed(app);
    rule(ui, box_centred(box_next_left(&tools, 7), 1, 20));
    show_undo(app, &tools);
    if (button_left(ui, &tools,
                    (Button){"open", "Open",
                             "A datasheet, a panel file, a rig, a picture or a video (Ctrl+O)",
                             LOOK_PLAIN}))
        pick_any_file(app);
    if (dropdown(
            ui, box_next_left(&tools, 66), NULL,
            (Button){"save", "Save",
                     "A screenshot, the rig, a scenario of all that you did, or a sheet to print",
                     LOOK_PLAIN}))
        pick_saving(app);
    if (button_in(ui, box_centred(tools, tools.w, CONTROL_HEIGHT),
                  (Button){"help", "Help", "The keys, and how to start (F1)", LOOK_PLAIN}))
        app->helping = true;
}

static void show_side(App *app, Box box) {
    static const struct {
        Button button;
        void (*show)(App *app, Box *column);
    } tabs[SIDE_TABS] = {
        {{"tab.jumpers", "Jumpers", "DIP switches and jumpers (J)", LOOK_PLAIN}, pane_jumpers},
        {{"tab.cable", "Cable", "The panel cable, wire by wire (W)", LOOK_PLAIN}, pane_cable},
        {{"tab.panel", "Panel", "The figures of its datasheet (D)", LOOK_PLAIN}, pane_datasheet},
        {{"tab.inputs", "Inputs", "Ports, sources and cables (I)", LOOK_PLAIN}, pane_inputs},
        {{"tab.bench", "Bench", "Supply, sensors and cable faults (B)", LOOK_PLAIN}, pane_bench},
        {{"tab.remote", "Remote", "The IR remote (R)", LOOK_PLAIN}, pane_remote},
    };
    static const SDL_Keycode shortcuts[SIDE_TABS] = {SDLK_j, SDLK_w, SDLK_d,
                                                     SDLK_i, SDLK_b, SDLK_r};
    Ui *ui = &app->ui;
    rule(ui, box_cut_left(&box, 1));
    pane_meters(app, &box);
    Box row = box_inset(box_cut_top(&box, TABS_HEIGHT - 4), GAP, 0);
    for (int i = 0; i < SIDE_TABS; i++) {
        bool keyed = ui_shortcut(ui, shortcuts[i], 0);
        if (keyed)
            ui_focus(ui, tabs[i].button.name);
        if (tab(ui, &row, tabs[i].button, app->side_tab == (SideTab)i, COLOUR_TEXT) || keyed)
            app->side_tab = (SideTab)i;
    }
    rule(ui, box_cut_top(&box, 1));
    if (app->side_tab == SIDE_JUMPERS)
        pane_advice(app, box_cut_top(&box, CONTROL_HEIGHT + 2 * GAP));
    if (app->side_tab == SIDE_CABLE)
        pane_cable_advice(app, box_cut_top(&box, CONTROL_HEIGHT + 2 * GAP));
    Box column = ui_scroll_begin(ui, &app->side_scrolls[app->side_tab], box);
    tabs[app->side_tab].show(app, &column);
    box_cut_top(&column, GAP);
    ui_scroll_end(ui, column);
}

static void show_dock(App *app, Box box) {
    Ui *ui = &app->ui;
    const Findings *findings = &app->glance.findings;
    rule(ui, box_cut_top(&box, 1));
    canvas_round(&ui->canvas, (Box){box_centred(box, 40, 0).x, box.y + 2, 40, 3}, 1, COLOUR_FAINT);
    Box row = box_inset(box_cut_top(&box, TABS_HEIGHT), GAP, 0);
    rule(ui, box_cut_top(&box, 1));
    Standing standing = app_standing(app);
    Name label = findings->count ? name_of("Findings (%d): %s", findings->count, standing.title)
                                 : name_of("Findings: %s", standing.title);
    if (tab(ui, &row,
            (Button){"tab.findings", label.text, "The verdict, the findings and the advice",
                     LOOK_PLAIN},
            app->dock_tab == DOCK_FINDINGS, standing.colour))
        app->dock_tab = DOCK_FINDINGS;
    bool unread = app->traffic_seen != app->glance.traffic_count;
    if (tab(ui, &row,
            (Button){"tab.serial", unread ? "Serial •" : "Serial",
                     "Traffic, and a line to type commands (Ctrl+L)", LOOK_PLAIN},
            app->dock_tab == DOCK_SERIAL, COLOUR_TEXT))
        app->dock_tab = DOCK_SERIAL;
    if (button_right(ui, &row,
                     (Button){"record", app->recording ? "■ Stop recording" : "● Start recording",
                              "Make a scenario for 'dvemu test' of what happens next (Ctrl+R)",
                              app->recording ? LOOK_STRONG : LOOK_PLAIN}))
        app_toggle_recording(app);
    pane_serial(app, box, row);
    if (app->dock_tab == DOCK_FINDINGS)
        pane_findings(app, box);
}

/* It grows with the findings, but does not shrink with them, so that the picture keeps still. */
static Box cut_dock(App *app, Box *room) {
    enum { LEAST = 150, LEAST_PICTURE = 220 };
    Ui *ui = &app->ui;
    int needed = app->dock_tab == DOCK_SERIAL
                     ? room->h / 3
                     : app->dock_scrolls[DOCK_FINDINGS].content + TABS_HEIGHT + 2;
    if (!app->dock_dragged)
        app->dock_height = min_int(max_int(app->dock_height, needed), room->h * 2 / 5);
    int height = clamp_int(app->dock_height, LEAST, max_int(room->h - LEAST_PICTURE, LEAST));
    int bottom = room->y + room->h;
    Box edge = {room->x, bottom - height - 3, room->w, 7};
    Touch touch = ui_touch_by_pointer(ui, "dock.edge", edge, "");
    if (touch.hovered)
        TEXT_FORMAT(ui->hint, "Drag to give the findings more room, or the picture");
    if (touch.held) {
        app->dock_height = bottom - (int)ui->pointer_y;
        app->dock_dragged = true;
    }
    return box_cut_bottom(room, height);
}

static void describe_link(Text *text, const PanelPins *pins) {
    const LinkFormat *link = &pins->link;
    text_add(text, "%dx%d, %s, %d bits", pins->timing.width, pins->timing.height,
             words_channels(link->type, link->channels).text, link->bits);
    if (link->type == LINK_LVDS && link->bits > 6)
        text_add(text, link->mapping == MAPPING_VESA ? " VESA" : " JEIDA");
    if (link->divisions > 1)
        text_add(text, ", %d divisions", link->divisions);
    text_add(text, ", %s Mbit/s each", words_milli(link_bit_rate(link, &pins->timing) / 1000).text);
}

static void show_status(App *app, Box row) {
    Ui *ui = &app->ui;
    const Glance *glance = &app->glance;
    bool probing =
        app->picture.order.probed_tap != NONE && app->picture.view.order.probed_tap != NONE;
    /* The probe's first line lies over the panes. */
    if (probing)
        row = (Box){row.x, row.y - row.h, row.w, 2 * row.h};
    canvas_fill(&ui->canvas, row, COLOUR_SUNKEN);
    rule(ui, box_cut_top(&row, 1));
    row = box_inset(row, MARGIN, 0);
    if (probing) {
        pane_probe(app, row);
        return;
    }
    char state[256];
    Text text = TEXT_IN(state);
    if (glance->paused)
        text_add(&text, "Paused at %s s", words_milli(glance->scene.job.now / MILLISECOND).text);
    else if (glance->scene.pins.link_running)
        describe_link(&text, &glance->scene.pins);
    const char *hint =
        *ui->hint ? ui->hint : "Point at the picture to probe a pixel. F1 shows the keys.";
    int width = canvas_text_width(&ui->canvas, FONT_SMALL, state);
    ui_note(ui, "status", row, state);
    if (canvas_text_width(&ui->canvas, FONT_SMALL, hint) + 2 * MARGIN + width <= row.w)
        canvas_text(&ui->canvas, row, PEN_RIGHT(FONT_SMALL, COLOUR_MUTED), state);
    canvas_text(&ui->canvas, row, PEN(FONT_SMALL, *ui->hint ? COLOUR_TEXT : COLOUR_MUTED), hint);
}

static Box message_box(App *app, Box stage) {
    Canvas *canvas = &app->ui.canvas;
    const char *text = app->message.text;
    int width = min_int(canvas_text_width(canvas, FONT_SMALL, text) + 2 * MARGIN, stage.w - 130);
    int height = canvas_paragraph_height(canvas, width, FONT_SMALL, text) + 2 * MARGIN;
    return (Box){box_centred(stage, width + 72, 0).x, stage.y + stage.h - height - 2 * MARGIN,
                 width + 72, height};
}

static void show_message(App *app, Box box) {
    Ui *ui = &app->ui;
    Message *message = &app->message;
    Colour colour = message->bad ? COLOUR_ERROR : COLOUR_FOCUS;
    canvas_edged(&ui->canvas, box, 8, colour, COLOUR_CARD);
    box = box_inset(box, MARGIN, MARGIN);
    canvas_text(&ui->canvas, box_cut_left(&box, 24), PEN(FONT_BOLD, colour),
                message->bad ? "✖" : "ℹ");
    canvas_text(&ui->canvas, box_cut_right(&box, 24), PEN_RIGHT(FONT_TINY, COLOUR_MUTED), "Esc");
    canvas_paragraph(&ui->canvas, &box, PEN(FONT_SMALL, COLOUR_TEXT), message->text);
}

static void follow_message(App *app, Box stage) {
    Ui *ui = &app->ui;
    Message *message = &app->message;
    if (*message->text && (ui_touch_by_pointer(ui, message->bad ? "error" : "message",
                                               message_box(app, stage), message->text)
                               .clicked ||
                           ui_key(ui, SDLK_ESCAPE, 0)))
        *message = (Message){0};
}

/* Gives the picture's place. */
static Box show_panes(App *app, Box window) {
    canvas_fill(&app->ui.canvas, window, COLOUR_SURFACE);
    Box rest = window;
    Box status = box_cut_bottom(&rest, STATUS_HEIGHT);
    show_top(app, box_cut_top(&rest, TOP_HEIGHT));
    pane_damage(app, &rest);
    Box side = box_cut_right(&rest, clamp_int(window.w * 3 / 10, 372, 460));
    Box dock = cut_dock(app, &rest);
    Box keypad = box_cut_bottom(&rest, KEYPAD_HEIGHT);
    follow_message(app, rest);
    pane_picture(app, rest);
    pane_keypad(app, keypad);
    show_side(app, side);
    show_dock(app, dock);
    show_status(app, status);
    follow_shortcuts(app);
    return rest;
}

/* Panes, then a sheet, then a dialog. Only the topmost of those that were open answers. */
void window_show(App *app, Box window) {
    Ui *ui = &app->ui;
    follow_window_keys(app);
    bool had_dialog = app->dialog.open;
    void (*sheet)(App *, Box) = app->helping     ? help_show
                                : app->form      ? form_show
                                : app->comparing ? boards_show
                                                 : NULL;
    ui->inert = had_dialog || sheet;
    Box stage = show_panes(app, window);
    ui->inert = had_dialog;
    if (sheet) {
        stage = box_inset(window, 0, 3 * MARGIN);
        follow_message(app, stage);
        if (app->form)
            form_follow_paste(app);
        sheet(app, window);
    }
    if (*app->message.text)
        show_message(app, message_box(app, stage));
    ui->inert = false;
    if (had_dialog && app->dialog.open)
        dialog_show(&app->dialog, ui, window, app);
}
