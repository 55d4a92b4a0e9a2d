/* Every figure of the panel, known or not. A click on one opens the form there. */
#include <string.h>

#include "emu/app/workbench.h"
#include "io/panel/catalogue.h"
#include "io/panel/guide.h"

void warn_of_made_up_panel(App *app, Box *column) {
    static const char warning[] =
        "▲ This panel is made up, and so are its limits. They say nothing "
        "of a real one: for that, start a new panel from nothing.";
    paragraph(&app->ui, column, "made-up", PEN(FONT_SMALL, COLOUR_WARNING), warning);
}

static Name value_of(const PanelSpec *panel, PanelKey key) {
    if (key >= PANEL_FIELD_COUNT)
        return key == PANEL_PINOUT ? name_of("%d pins", pinout_count(&panel->pinout))
                                   : name_of("%s", panel->connector);
    Name value;
    Text text = TEXT_IN(value.text);
    panel_describe_figure(&text, key, panel_get(panel, key));
    return value;
}

static void show_figure(App *app, Box row, PanelKey key) {
    Ui *ui = &app->ui;
    const Setup *setup = app_setup(app);
    PanelGuide guide = panel_guide(key);
    bool known = panel_key_is_known(&setup->datasheet, key);
    bool assumed = !known && panel_key_is_known(&setup->panel, key);
    Name value = known     ? value_of(&setup->datasheet, key)
                 : assumed ? name_of("? %s assumed", value_of(&setup->panel, key).text)
                           : name_of("unknown");
    Name rig_key = name_of("panel.%s", guide.path);
    char hint[256];
    TEXT_FORMAT(hint, "Click to change it. In a datasheet, see %s", guide.where);
    Touch touch = ui_touch(ui, rig_key.text, row, value.text, hint);
    Box face = box_inset(row, -GAP, 0);
    ui_focus_ring(ui, touch, face, RADIUS);
    canvas_round(&ui->canvas, face, RADIUS, touch.hovered ? COLOUR_CONTROL : COLOUR_SURFACE);
    canvas_word(&ui->canvas, &row, PEN(FONT_SMALL, COLOUR_MUTED), guide.label);
    canvas_text(&ui->canvas, row,
                PEN_RIGHT(FONT_SMALL, known     ? COLOUR_TEXT
                                      : assumed ? COLOUR_WARNING
                                                : COLOUR_FAINT),
                value.text);
    if (touch.clicked)
        form_open_at(app, rig_key.text);
}

static void show_buttons(App *app, Box row) {
    Ui *ui = &app->ui;
    if (button_left(ui, &row,
                    (Button){"panel-new", "New panel",
                             "Enter a datasheet, or have it read (Ctrl+N)", LOOK_STRONG}))
        form_open_new(app);
    if (button_left(ui, &row,
                    (Button){"panel-edit", "Edit", "Change these figures (Ctrl+E)", LOOK_PLAIN}))
        form_open_at(app, "panel");
    if (button_left(ui, &row,
                    (Button){"panel-save", "Save", "Write a panel file, for --panel", LOOK_PLAIN}))
        ask_to_save(app, SAVE_PANEL);
    if (button_left(ui, &row,
                    (Button){"panel-boards", "Which board?",
                             "All the boards side by side for this panel (Ctrl+B)", LOOK_PLAIN}))
        boards_open(app);
}

void pane_datasheet(App *app, Box *column) {
    Ui *ui = &app->ui;
    const Setup *setup = app_setup(app);
    const PanelSpec *panel = &setup->datasheet;
    box_cut_top(column, GAP);
    show_buttons(app, box_cut_top(column, CONTROL_HEIGHT + GAP));
    canvas_text(&ui->canvas, box_cut_top(column, CONTROL_HEIGHT), PEN(FONT_BOLD, COLOUR_TEXT),
                panel->name);
    if (panel_is_made_up(panel))
        warn_of_made_up_panel(app, column);
    else
        canvas_paragraph(&ui->canvas, column, PEN(FONT_SMALL, COLOUR_MUTED), panel->source);
    canvas_paragraph(&ui->canvas, column, PEN(FONT_SMALL, COLOUR_MUTED), panel->note);

    const char *last_heading = "";
    for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++) {
        if (!panel_key_applies(panel, key))
            continue;
        if (strcmp(panel_guide(key).heading, last_heading) != 0)
            heading(ui, column, last_heading = panel_guide(key).heading);
        show_figure(app, box_inset(box_cut_top(column, 24), 0, 2), key);
    }
    heading(ui, column, "Firmware");
    bool custom = setup->wiring.has_custom_timing;
    if (checkbox(ui, box_cut_top(column, CONTROL_HEIGHT),
                 (Button){"custom-timing", "Custom timing, made for this panel",
                          "For a panel that no DIP setting fits", LOOK_PLAIN},
                 custom))
        app_use_datasheet(app, panel_to_json(panel), !custom);
}
