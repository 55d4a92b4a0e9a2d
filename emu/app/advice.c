#include "emu/app/advice.h"

#include "emu/diagnosis/advice_sheet.h"
#include "io/json/read.h"

static bool sets_any(const Jumper *jumper, uint32_t straps) {
    for (int i = 0; i < jumper->field_count; i++)
        if (field_sets_any(&jumper->fields[i], straps))
            return true;
    return false;
}

JumperGroup jumper_group(const BoardSpec *spec, int jumper) {
    const uint32_t link = STRAP_BIT(STRAP_LINK) | STRAP_BIT(STRAP_CHANNELS) |
                          STRAP_BIT(STRAP_BITS) | STRAP_BIT(STRAP_MAPPING) |
                          STRAP_BIT(STRAP_DIVISIONS);
    const uint32_t backlight = STRAP_BIT(STRAP_ENABLE_MV) | STRAP_BIT(STRAP_ENABLE_ACTIVE_HIGH) |
                               STRAP_BIT(STRAP_DIMMING_ROUTE) | STRAP_BIT(STRAP_DIMMING_MAX_MV) |
                               STRAP_BIT(STRAP_FIXED_DIMMING) | STRAP_BIT(STRAP_LED_DRIVER) |
                               STRAP_BIT(STRAP_LED_MA);
    const Jumper *own = &spec->jumpers[jumper];
    if (jumper == spec->timings.jumper || sets_any(own, link))
        return GROUP_LINK;
    if (own->sets_panel_voltage || sets_any(own, STRAP_BIT(STRAP_SERIAL_RAIL)))
        return GROUP_VOLTAGE;
    return sets_any(own, backlight) ? GROUP_BACKLIGHT : GROUP_OTHERS;
}

Name state_name(const Jumper *jumper, int state) {
    Name name;
    Text text = TEXT_IN(name.text);
    jumper_describe(&text, jumper, state);
    return name;
}

void pane_advice(App *app, Box row) {
    Ui *ui = &app->ui;
    int differing = 0;
    bool unset = false;
    for (int jumper = 0; jumper < app->glance.spec->jumper_count; jumper++) {
        differing += differs(app, jumper);
        unset |= state_of(app, jumper) == JUMPER_UNSET;
    }
    const SettingList *settings = &app_setup(app)->settings;
    int changes = 0;
    for (int i = 0; i < settings->count; i++)
        changes += settings->of[i].value != app->glance.advised.settings.of[i].value;
    row = box_inset(row, MARGIN, 0);
    Name verdict = name_of("✓ Set as advised for this panel");
    Colour colour = COLOUR_WARNING;
    if (differing)
        verdict =
            name_of("▲ %d %s from the advice", differing, differing > 1 ? "differ" : "differs");
    else if (changes)
        verdict = name_of("▲ %d setting%s to change", changes, changes > 1 ? "s" : "");
    else if (!findings_pass(&app->glance.findings))
        verdict = name_of("▲ As advised, but see the findings");
    else if (unset)
        verdict = name_of("▲ As advised, but for the panel voltage");
    else
        colour = COLOUR_GOOD;
    if ((differing || changes) &&
        button_right(ui, &row,
                     (Button){"use-advice", "Use advice",
                              "Make every jumper and setting suit this panel (A)", LOOK_STRONG}))
        app_follow_advice(app);
    canvas_text(&ui->canvas, row, PEN(FONT_SMALL, colour), verdict.text);
    ui_note(ui, "advice", row, verdict.text);
}

static void show_chip(App *app, Box *column, Box *row, int jumper) {
    enum { HEIGHT = 24, PADDING = 8 };
    Canvas *canvas = &app->ui.canvas;
    const Jumper *spec = &app->glance.spec->jumpers[jumper];
    bool advised = sheet_has_jumper(&app->glance.advised, jumper);
    Name position = advised ? state_name(spec, advised_state(app, jumper)) : name_of("?");
    int width = canvas_text_width(canvas, FONT_BOLD, spec->name) + GAP +
                canvas_text_width(canvas, FONT_MONO, position.text) + 2 * PADDING;
    if (width > row->w) {
        *row = box_cut_top(column, HEIGHT);
        box_cut_top(column, GAP);
    }
    Box chip = box_next_left(row, width);
    ui_note(&app->ui, name_of("summary.%s", spec->name).text, chip, position.text);
    if (ui_points_at(&app->ui, chip))
        TEXT_FORMAT(app->ui.hint, "%s: %s%s", spec->name, spec->purpose,
                    spec->switch_count ? ". Switch 1 is first, and 1 is on" : "");
    canvas_round(canvas, chip, RADIUS, COLOUR_SUNKEN);
    chip = box_inset(chip, PADDING, 0);
    canvas_word(canvas, &chip, PEN(FONT_BOLD, COLOUR_MUTED), spec->name);
    canvas_text(canvas, chip, PEN(FONT_MONO, advised ? COLOUR_TEXT : COLOUR_WARNING),
                position.text);
}

static void show_commands(App *app, Box *column) {
    Canvas *canvas = &app->ui.canvas;
    SettingList settings = sheet_settings(&app->glance.advised);
    cJSON *commands = sheet_commands(app->glance.spec, &settings);
    const cJSON *command;
    cJSON_ArrayForEach (command, commands) {
        Box row = box_cut_top(column, LINE_HEIGHT + 2);
        canvas_text(canvas, box_cut_left(&row, 84), PEN(FONT_SMALL, COLOUR_MUTED),
                    command == commands->child ? "Then send" : "");
        canvas_text(canvas, box_cut_left(&row, 180), PEN(FONT_MONO, COLOUR_TEXT),
                    json_get(command, "bytes")->valuestring);
        canvas_text(canvas, row, PEN(FONT_SMALL, COLOUR_MUTED),
                    json_get(command, "meaning")->valuestring);
    }
    json_delete(commands);
}

void pane_summary(App *app, Box *column) {
    const BoardSpec *spec = app->glance.spec;
    char panel[128];
    Text text = TEXT_IN(panel);
    describe_panel(&text, &app_setup(app)->datasheet);
    text_add(&text, "; with the board on %s V", words_milli(app_setup(app)->wiring.supply_mv).text);
    canvas_text(&app->ui.canvas, heading(&app->ui, column, "Advised for this panel"),
                PEN(FONT_SMALL, COLOUR_MUTED), panel);
    Box row = {0};
    for (int group = 0; group < JUMPER_GROUPS; group++)
        for (int jumper = 0; jumper < spec->jumper_count; jumper++) {
            bool matters = group != GROUP_OTHERS ||
                           advised_state(app, jumper) != spec->jumpers[jumper].usual_state;
            if (jumper_group(spec, jumper) == (JumperGroup)group && matters)
                show_chip(app, column, &row, jumper);
        }
    show_commands(app, column);
}
