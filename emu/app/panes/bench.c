/* What lies around the board: its supply, the panel cable, and what its sensors feel. */
#include <string.h>

#include "emu/app/workbench.h"
#include "emu/rig_file/read.h"
#include "io/panel/cable.h"

enum { ROW_HEIGHT = CONTROL_HEIGHT + GAP };

static void external_chosen(App *app, int subject, const char *volts) {
    (void)subject;
    app_change(app, object_of("external_supply", json_new_text(volts)), AT_ONCE);
}

static void show_external_supply(App *app, Box *column) {
    static const char *const choices[] = {"0 V", "3.3 V", "5 V", "10 V", "12 V", "18 V", NULL};
    const BoardSpec *spec = app->glance.spec;
    bool has_input = false;
    for (int i = 0; i < spec->voltage_count; i++)
        has_input |= spec->voltages[i].path == FROM_EXTERNAL;
    if (!has_input)
        return;
    Box row = box_cut_top(column, ROW_HEIGHT);
    Name volts = name_of("%s V", words_milli(app_setup(app)->wiring.external_mv).text);
    if (dropdown(&app->ui, box_next_right(&row, 84), NULL,
                 (Button){"external-supply", volts.text,
                          "It reaches the panel where the voltage jumpers choose it", LOOK_PLAIN}))
        pick_name(app, "external-supply",
                  (DialogForm){.title = "External panel power", .chosen = external_chosen}, choices,
                  name_find(choices, volts.text));
    canvas_text(&app->ui.canvas, row, PEN(FONT_SMALL, COLOUR_TEXT), "External panel power input");
}

static void show_supply(App *app, Box *column) {
    Ui *ui = &app->ui;
    const Glance *glance = &app->glance;
    heading(ui, column, "DC supply");
    Box row = box_cut_top(column, ROW_HEIGHT);
    for (int i = 0; i < glance->spec->supply_count; i++) {
        int mv = glance->spec->supplies_mv[i];
        Name label = name_of("%s V", words_milli(mv).text);
        Name name = name_of("supply.%d", mv / 1000);
        ui_forward_focus(ui, "supply", name.text);
        Look look = mv == app_setup(app)->wiring.supply_mv ? LOOK_STRONG : LOOK_PLAIN;
        if (button_left(
                ui, &row,
                (Button){name.text, label.text,
                         "The board's supply. The voltage jumpers may have to change with it",
                         look}))
            app_change(app, object_of("supply", json_new_number(mv / 1000.0)), AT_ONCE);
    }
    box_cut_left(&row, MARGIN);
    if (button_left(ui, &row,
                    (Button){"power.switch", glance->supplied ? "Switch off" : "Switch on",
                             "The DC supply, in the board's own time", LOOK_PLAIN}))
        app_step(app, "power", json_new_text(glance->supplied ? "off" : "on"));
    if (button_left(
            ui, &row,
            (Button){"power.cycle", "Restart", "Off and on again, without the wait", LOOK_PLAIN}))
        app_step_at_once(app, "power", json_new_text("cycle"));
    show_external_supply(app, column);
}

static void show_accessories(App *app, Box *column) {
    unsigned fitted = app_setup(app)->wiring.accessories;
    for (int i = 0, shown = 0; accessory_names[i]; i++) {
        if (!(app->glance.spec->accessories >> i & 1))
            continue;
        Name name = name_of("accessory.%s", accessory_names[i]);
        if (shown++ == 0) {
            heading(&app->ui, column, "Add-ons");
            ui_forward_focus(&app->ui, "accessories", name.text);
        }
        if (checkbox(&app->ui, box_cut_top(column, 24),
                     (Button){name.text, accessory_names[i],
                              "The rig starts again with it, or without", LOOK_PLAIN},
                     fitted >> i & 1))
            app_fit_accessories(app, fitted ^ 1U << i);
    }
}

/* Fans and power rails are watched by the network module alone. */
static bool has_sensor(const BoardSpec *spec, Sensor sensor) {
    if (sensor == SENSOR_LIGHT_MV && spec->accessories >> ACCESSORY_LIGHT_SENSOR & 1)
        return true;
    for (int i = 0; i < spec->serial_port_count; i++)
        if (spec->serial_ports[i].network)
            return true;
    Action enquiry =
        sensor == SENSOR_BOARD_C ? ACTION_BOARD_TEMPERATURE : ACTION_EXTERNAL_TEMPERATURE;
    bool is_temperature = sensor == SENSOR_BOARD_C || sensor == SENSOR_EXTERNAL_C;
    for (int i = 0; is_temperature && i < spec->controls.command_count; i++)
        if (spec->controls.commands[i].operation.action == enquiry)
            return true;
    return false;
}

static void show_sensors(App *app, Box *column) {
    static const struct {
        const char *label, *unit;
        int min, max, step; /* In thousandths. */
    } scales[SENSOR_COUNT] = {
        [SENSOR_LIGHT_MV] = {"Light", "mV", 0, 3300000, 10000},
        [SENSOR_BOARD_C] = {"Board", "°C", -40000, 125000, 500},
        [SENSOR_EXTERNAL_C] = {"External", "°C", -40000, 125000, 500},
        [SENSOR_FAN1_RPM] = {"Fan 1", "rpm", 0, 6000000, 50000},
        [SENSOR_FAN2_RPM] = {"Fan 2", "rpm", 0, 6000000, 50000},
        [SENSOR_POWER1_V] = {"Power 1", "V", 0, 30000, 100},
        [SENSOR_POWER2_V] = {"Power 2", "V", 0, 30000, 100},
    };
    Ui *ui = &app->ui;
    bool first = true;
    for (int i = 0; i < SENSOR_COUNT; i++) {
        if (!has_sensor(app->glance.spec, (Sensor)i))
            continue;
        if (first)
            heading(ui, column, "Sensors");
        first = false;
        Box row = box_cut_top(column, CONTROL_HEIGHT);
        int value = app->glance.sensors.of[i];
        Name reading = name_of("%s %s", words_milli(value).text, scales[i].unit);
        canvas_text(&ui->canvas, box_next_left(&row, 64), PEN(FONT_SMALL, COLOUR_TEXT),
                    scales[i].label);
        canvas_text(&ui->canvas, box_next_right(&row, 76), PEN_RIGHT(FONT_MONO, COLOUR_TEXT),
                    reading.text);
        if (slider(ui, row,
                   (Button){sensor_names[i], reading.text, "Drag it, or use ← and →", LOOK_PLAIN},
                   scales[i].min, scales[i].max, scales[i].step, &value))
            app_change(
                app,
                object_of("sensors", object_of(sensor_names[i], json_new_number(value / 1000.0))),
                IN_ITS_OWN_TIME);
    }
}

static void set_cable(App *app, const PanelCable *cable) {
    app_change(app, object_of("cable", cable_to_json(cable)), AT_ONCE);
}

/* A click takes a pair from good to open, to reversed, and back. */
static void show_pair(App *app, Box box, int channel, int pair) {
    PanelCable cable = app_setup(app)->cable;
    bool open = pair_set_has(&cable.open, channel, pair);
    bool reversed = pair_set_has(&cable.reversed, channel, pair);
    Name name = pair == PAIR_CLOCK ? name_of("clk") : name_of("l%d", pair);
    Name title = pair == PAIR_CLOCK ? name_of("Clock")
                                    : lane_title((LinkType)app_setup(app)->panel.link, pair);
    Name label = name_of("%s%s", open ? "✖ " : reversed ? "⇅ " : "", title.text);
    PairSet alone = {0};
    alone.of_channel[channel] = 1U << pair;
    char hint[128];
    Text text = TEXT_IN(hint);
    text_add(&text, "%s, which findings and rig files call ", title.text);
    cable_add_pair_names(&text, &alone);
    if (!button_in(&app->ui, box,
                   (Button){name_of("cable.c%d%s", channel, name.text).text, label.text, hint,
                            open || reversed ? LOOK_STRONG : LOOK_PLAIN}))
        return;
    uint32_t bit = 1U << pair;
    cable.open.of_channel[channel] &= ~bit;
    cable.reversed.of_channel[channel] &= ~bit;
    if (!open && !reversed)
        cable.open.of_channel[channel] |= bit;
    else if (open && app_setup(app)->panel.link != LINK_TTL)
        cable.reversed.of_channel[channel] |= bit;
    set_cable(app, &cable);
}

static void show_cable(App *app, Box *column) {
    Ui *ui = &app->ui;
    PanelCable cable = app_setup(app)->cable;
    heading(ui, column, "Faults in the panel cable");
    bool parallel = app_setup(app)->panel.link == LINK_TTL;
    canvas_paragraph(&ui->canvas, column, PEN(FONT_SMALL, COLOUR_MUTED),
                     parallel ? "Click a colour's wires, or the clock, to cut them (✖)."
                              : "A lane is one pair of wires, with a share of the pixels. "
                                "Click one to cut it (✖), and again to reverse it (⇅).");
    if (app_setup(app)->panel.channels > 1 &&
        checkbox(ui, box_cut_top(column, CONTROL_HEIGHT),
                 (Button){"cable.swapped", "Channels swapped", "0 with 1, 2 with 3, and so on",
                          LOOK_PLAIN},
                 cable.channels_swapped)) {
        cable.channels_swapped = !cable.channels_swapped;
        set_cable(app, &cable);
    }
    PairSet all;
    memset(&all, 0xFF, sizeof all);
    PairSet own = pair_set_on(&all, &app_setup(app)->panel);
    for (int channel = 0; channel < CABLE_CHANNELS; channel++) {
        bool clocked = pair_set_has(&own, channel, PAIR_CLOCK);
        int per_row = clocked ? 5 : 4;
        if (clocked)
            canvas_format(&ui->canvas, box_cut_top(column, LINE_HEIGHT + GAP),
                          PEN(FONT_SMALL, COLOUR_TEXT), "%s %d", parallel ? "Bus" : "Channel",
                          channel);
        Box row = {0};
        for (int pair = 0, shown = 0; pair <= PAIR_CLOCK; pair++) {
            if (!pair_set_has(&own, channel, pair))
                continue;
            if (shown++ % per_row == 0)
                row = box_inset(box_cut_top(column, ROW_HEIGHT), 0, GAP / 2);
            show_pair(app, box_next_left(&row, (column->w + GAP) / per_row - GAP), channel, pair);
        }
    }
}

void pane_bench(App *app, Box *column) {
    show_supply(app, column);
    show_sensors(app, column);
    show_cable(app, column);
    show_accessories(app, column);
}
