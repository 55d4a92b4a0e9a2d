/* What a voltmeter and the board's LEDs would tell. */
#include "emu/app/workbench.h"

typedef struct {
    Name value;
    Colour colour;
} Reading;

static Reading volts(int mv, const char *complaint) {
    if (complaint)
        return (Reading){name_of("%s %s V", complaint, words_milli(mv).text), COLOUR_ERROR};
    return (Reading){name_of("%s V", words_milli(mv).text), COLOUR_TEXT};
}

static const Reading off = {{"Off"}, COLOUR_MUTED};

static Reading supply_reading(const App *app) {
    int mv = app_setup(app)->wiring.supply_mv;
    int nominal;
    if (!app->glance.supplied)
        return off;
    return volts(mv, supply_judge(app->glance.spec, mv, &nominal) == SUPPLY_GOOD ? NULL : "✖");
}

static Reading panel_reading(const Scene *scene) {
    int mv = scene->pins.supply_mv;
    if (mv == SUPPLY_UNSET)
        return (Reading){{"▲ Unset"}, COLOUR_WARNING};
    PowerVerdict verdict = power_judge(&scene->panel.spec, &scene->pins);
    return verdict == POWER_ABSENT ? off
                                   : volts(mv, verdict == POWER_OK         ? NULL
                                               : verdict == POWER_TOO_HIGH ? "⚡"
                                                                           : "✖");
}

static Reading link_reading(const Glance *glance) {
    if (glance->scene.panel.locked)
        return (Reading){{"Locked"}, COLOUR_TEXT};
    if (!glance->scene.pins.link_running)
        return (Reading){{"Idle"}, COLOUR_MUTED};
    if (glance->receiver == RECEIVER_TRAINING)
        return (Reading){{"Training"}, COLOUR_TEXT};
    return (Reading){{"✖ No lock"}, COLOUR_ERROR};
}

static Box meter(Ui *ui, Box *row, int left, const char *name, const char *title, Reading reading) {
    Box box = box_next_left(row, (row->w + GAP) / left - GAP);
    canvas_round(&ui->canvas, box, 7, COLOUR_SUNKEN);
    ui_note(ui, name, box, reading.value.text);
    Box inside = box_inset(box, 2, 5);
    canvas_text(&ui->canvas, box_cut_top(&inside, 15), PEN_CENTRED(FONT_TINY, COLOUR_MUTED), title);
    canvas_text(&ui->canvas, inside, PEN_CENTRED(FONT_BOLD, reading.colour), reading.value.text);
    return box;
}

/* What an LED's colour tells. */
static const char *led_meaning(const Led *led, LedColour colour) {
    static const char *const meanings[][3] = {
        [LED_SHOWS_POWER] = {"no power", "power on", "power on"},
        [LED_SHOWS_BACKLIGHT] = {"no power", "backlight on", "backlight off"},
        [LED_SHOWS_SIGNAL] = {"no power", "signal", "no signal"},
        [LED_SHOWS_PICTURE] = {"no power", "signal", "no picture"},
        [LED_SHOWS_RAIL] = {"no panel supply", "panel at 10 V up", "panel at 3.3/5 V"},
        [LED_SHOWS_LOCK] = {"no lock", "locked", "no lock"},
    };
    if (led->swapped && colour != LED_OFF)
        colour = colour == LED_GREEN ? LED_RED : LED_GREEN;
    return meanings[led->function][colour];
}

static void leds(App *app, Box row) {
    static const Colour lights[] = {
        [LED_OFF] = COLOUR_STAGE, [LED_GREEN] = 0xFF3BE585, [LED_RED] = 0xFFFF4D42};
    Ui *ui = &app->ui;
    const BoardSpec *spec = app->glance.spec;
    int count = min_int(spec->led_count, GLANCE_LEDS);
    for (int i = 0; i < count; i++) {
        const Led *led = &spec->leds[i];
        LedColour colour = app->glance.leds[i];
        Box box = box_cut_left(&row, row.w / (max_int(count, 3) - i));
        ui_note(ui, name_of("led.%s", led->name).text, box, led_colour_names[colour]);
        canvas_edged(&ui->canvas, box_centred(box_cut_left(&box, 18), 10, 10), 5,
                     colour ? lights[colour] : COLOUR_FAINT, lights[colour]);
        box = box_centred(box, box.w, 24);
        canvas_format(&ui->canvas, box_cut_top(&box, 12), PEN(FONT_TINY, COLOUR_TEXT), "%s %s",
                      led->name, led_colour_names[colour]);
        canvas_text(&ui->canvas, box, PEN(FONT_TINY, COLOUR_MUTED), led_meaning(led, colour));
    }
}

void pane_meters(App *app, Box *column) {
    Ui *ui = &app->ui;
    const Scene *scene = &app->glance.scene;
    box_cut_top(column, 8);
    Box row = box_inset(box_cut_top(column, 46), MARGIN, 0);
    int light = scene->panel.backlight;
    Reading backlight = {name_of("%d%%", scale_int(light, 100, LEVEL_FULL)), COLOUR_TEXT};
    meter(ui, &row, 4, "meter.supply", "SUPPLY", supply_reading(app));
    meter(ui, &row, 3, "meter.panel", "PANEL", panel_reading(scene));
    meter(ui, &row, 2, "meter.link", "LINK", link_reading(&app->glance));
    Box box = meter(ui, &row, 1, "meter.backlight", "BACKLIGHT", light ? backlight : off);
    Box bar = {box.x + 8, box.y + box.h - 6, box.w - 16, 2};
    canvas_fill(&ui->canvas, bar, COLOUR_LINE);
    canvas_fill(&ui->canvas, box_cut_left(&bar, scale_int(bar.w, light, LEVEL_FULL)), COLOUR_FOCUS);
    box_cut_top(column, 4);
    leds(app, box_inset(box_cut_top(column, 32), MARGIN, 0));
}
