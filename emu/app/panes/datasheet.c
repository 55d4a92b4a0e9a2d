/* The panel's figures, for a user with its datasheet to fill in what the catalogue does not know.
 */
#include "emu/app/workbench.h"
#include "io/json/read.h"
#include "io/panel/json.h"

#define ONLY(link) (1U << (link))
#define CHOICES(...)                                                                               \
    { "unknown", __VA_ARGS__, NULL }

static const struct {
    const char *section, *key; /* As in a panel file. */
    const char *label;
    unsigned links; /* The mask of those that it applies to; 0 for all. */
    const char *choices[8];
} figures[] = {
    {NULL, "supply", "Supply, V", 0, CHOICES("3.3", "5", "10", "12", "18", "24")},
    {NULL, "link", "Link", 0, CHOICES("lvds", "ttl", "vbyone", "edp")},
    {NULL, "channels", "Channels or lanes", 0, CHOICES("1", "2", "4", "8", "16")},
    {NULL, "bits", "Bits a colour", 0, CHOICES("6", "8", "10")},
    {NULL, "mapping", "LVDS mapping", ONLY(LINK_LVDS), CHOICES("vesa", "jeida")},
    {NULL, "latch_edge", "Clock edge that latches", ONLY(LINK_TTL), CHOICES("falling", "rising")},
    {NULL, "divisions", "Divisions", ~ONLY(LINK_TTL), CHOICES("1", "2", "4", "8")},
    {NULL, "lane_mbps", "Fastest lane, Mbit/s", ONLY(LINK_EDP), CHOICES("1620", "2700", "5400")},
    {"backlight", "enable", "On when enable is", 0, CHOICES("high", "low")},
    {"backlight", "enable_volts", "Enable level, V", 0, CHOICES("3.3", "5", "12")},
    {"backlight", "dimming", "Dimming", 0, CHOICES("pwm", "analog", "either")},
    {"backlight", "dimming_volts", "Dimming range, V", 0, CHOICES("3.3", "5")},
    {"backlight", "inverted", "A higher level is darker", 0, CHOICES("no", "yes")},
};

static Name figure_in(const cJSON *panel, int index) {
    const char *section = figures[index].section;
    const cJSON *value = json_get(section ? json_get(panel, section) : panel, figures[index].key);
    if (cJSON_IsNumber(value))
        return name_of("%g", value->valuedouble);
    if (cJSON_IsBool(value))
        return name_of(cJSON_IsTrue(value) ? "yes" : "no");
    return name_of("%s", cJSON_IsString(value) ? value->valuestring : "unknown");
}

static void figure_chosen(App *app, int index, const char *value) {
    cJSON *panel = panel_to_json(&app_setup(app)->datasheet);
    const char *section = figures[index].section;
    cJSON *object = section ? json_get(panel, section) : panel;
    if (!object)
        object = json_add_object(panel, section);
    cJSON_DeleteItemFromObject(object, figures[index].key);
    json_add_text(object, figures[index].key, value);
    app_use_datasheet(app, panel, app_setup(app)->wiring.has_custom_timing);
}

static void show_figure(App *app, Box row, int index, const cJSON *known, const cJSON *assumed) {
    Ui *ui = &app->ui;
    Name value = figure_in(known, index);
    Name usual = figure_in(assumed, index);
    Name name = name_of("figure.%s", figures[index].key);
    int current = name_find(figures[index].choices, value.text);
    Name label = value;
    if (current == 0)
        label = name_equal(usual.text, value.text) ? name_of("? unknown")
                                                   : name_of("? %s assumed", usual.text);
    if (dropdown(ui, box_next_right(&row, 156), NULL,
                 (Button){name.text, label.text,
                          "Take it from the panel's datasheet. The jumpers follow", LOOK_PLAIN}))
        pick_name(
            app, name.text,
            (DialogForm){.title = figures[index].label, .chosen = figure_chosen, .subject = index},
            figures[index].choices, current);
    canvas_text(&ui->canvas, row, PEN(FONT_SMALL, current == 0 ? COLOUR_WARNING : COLOUR_TEXT),
                figures[index].label);
}

void pane_datasheet(App *app, Box *column) {
    Ui *ui = &app->ui;
    const Setup *setup = app_setup(app);
    const PanelSpec *panel = &setup->datasheet;
    box_cut_top(column, GAP);
    Box title = box_cut_top(column, CONTROL_HEIGHT);
    canvas_format(&ui->canvas, box_next_right(&title, 80), PEN_RIGHT(FONT_SMALL, COLOUR_TEXT),
                  "%dx%d", panel->width, panel->height);
    canvas_text(&ui->canvas, title, PEN(FONT_BOLD, COLOUR_TEXT), panel->name);
    canvas_paragraph(&ui->canvas, column, PEN(FONT_SMALL, COLOUR_MUTED), panel->source);
    canvas_paragraph(&ui->canvas, column, PEN(FONT_SMALL, COLOUR_MUTED), panel->note);
    box_cut_top(column, GAP);

    cJSON *known = panel_to_json(panel);
    cJSON *assumed = panel_to_json(&setup->panel);
    for (int i = 0; i < COUNT_OF(figures); i++) {
        if (figures[i].section && !figures[i - 1].section)
            heading(ui, column, "Backlight");
        if (!figures[i].links || figures[i].links & ONLY(setup->panel.link))
            show_figure(app, box_cut_top(column, CONTROL_HEIGHT + 4), i, known, assumed);
    }
    json_delete(assumed);
    heading(ui, column, "Firmware");
    bool custom = setup->wiring.has_custom_timing;
    if (checkbox(ui, box_cut_top(column, CONTROL_HEIGHT),
                 (Button){"custom-timing", "Custom timing, made for this panel",
                          "For a panel that no DIP setting fits", LOOK_PLAIN},
                 custom))
        app_use_datasheet(app, known, !custom);
    else
        json_delete(known);
}
