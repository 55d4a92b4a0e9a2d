/* The board's ports, and what is plugged into each. */
#include "emu/app/workbench.h"

typedef enum { OPTION_FIT, OPTION_ENCODING, OPTION_RANGE, OPTIONS } InputOption;

static const char *const range_names[] = {"full", "limited", NULL};

static const struct {
    const char *key, *title;
    const char *const *names;
} options[OPTIONS] = {
    {"fit", "How the picture fills the mode", fit_names},
    {"encoding", "Encoding", encoding_names},
    {"range", "Range of levels", range_names},
};

static void option_chosen(App *app, int subject, const char *value) {
    app_set_input(app, subject / OPTIONS, options[subject % OPTIONS].key, value);
}

static void show_signal(App *app, Box box, int port) {
    Ui *ui = &app->ui;
    const PortGlance *input = &app->glance.ports[port];
    const char *port_name = app->glance.spec->ports[port].name;
    Box row = box_cut_top(&box, CONTROL_HEIGHT);
    Name name = name_of("%s.source", port_name);
    if (dropdown(ui, box_next_left(&row, (row.w - GAP) / 2), NULL,
                 (Button){name.text, short_source_name(input->source.text), input->source.text,
                          LOOK_PLAIN}))
        pick_source(app, name.text, port);
    name = name_of("%s.mode", port_name);
    if (dropdown(
            ui, row, NULL,
            (Button){name.text, input->mode.name, "The mode that the source sends", LOOK_PLAIN}))
        pick_mode(app, name.text, port);

    box_cut_top(&box, GAP);
    row = box_cut_top(&box, CONTROL_HEIGHT);
    const int values[OPTIONS] = {(int)input->fit, (int)input->signal.encoding,
                                 input->signal.limited_range};
    for (int i = 0; i < OPTIONS; i++) {
        name = name_of("%s.%s", port_name, options[i].key);
        if (dropdown(
                ui, box_next_left(&row, (row.w + GAP) / (OPTIONS - i) - GAP), NULL,
                (Button){name.text, options[i].names[values[i]], options[i].title, LOOK_PLAIN}))
            pick_name(app, name.text,
                      (DialogForm){.title = options[i].title,
                                   .chosen = option_chosen,
                                   .subject = port * OPTIONS + i},
                      options[i].names, values[i]);
    }
}

static void show_port(App *app, Box *column, int port) {
    Ui *ui = &app->ui;
    const Port *spec = &app->glance.spec->ports[port];
    bool plugged = *app->glance.ports[port].source.text;
    bool selected = port == app->glance.scene.selected_port;
    Box box = box_cut_top(column, (plugged ? 3 : 1) * (CONTROL_HEIGHT + GAP) + GAP + 2);
    box_cut_top(column, GAP);
    canvas_edged(&ui->canvas, box, 7, selected ? COLOUR_ACCENT_HOVER : COLOUR_CARD, COLOUR_CARD);
    box = box_inset(box, 10, GAP + 1);
    Box row = box_cut_top(&box, CONTROL_HEIGHT);
    Box plug = box_next_right(&row, 72);
    Box select = box_next_right(&row, 84);
    canvas_word(&ui->canvas, &row, PEN(FONT_BOLD, COLOUR_TEXT), spec->label);
    canvas_text(&ui->canvas, row, PEN(FONT_SMALL, COLOUR_MUTED), plugged ? "" : "no cable");
    if (selected)
        canvas_text(&ui->canvas, select, PEN_CENTRED(FONT_SMALL, COLOUR_FOCUS), "● Selected");
    else if (spec_input_choice(app->glance.spec, port) != NONE &&
             button_in(ui, select,
                       (Button){name_of("%s.select", spec->name).text, "Select",
                                "Have the board show this input", LOOK_PLAIN}))
        app_change(app, change_to_port(app, port), AT_ONCE);
    if (button_in(ui, plug,
                  (Button){name_of("%s.plug", spec->name).text, plugged ? "Unplug" : "Plug in",
                           "The board notices in its own time, as a real one does", LOOK_PLAIN}))
        app_toggle_plug(app, port);
    box_cut_top(&box, GAP);
    if (plugged)
        show_signal(app, box, port);
}

void pane_inputs(App *app, Box *column) {
    box_cut_top(column, GAP + 2);
    for (int port = 0; port < app->glance.spec->port_count; port++)
        show_port(app, column, port);
}
