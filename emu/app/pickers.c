#include <stdlib.h>
#include <string.h>

#include "emu/app/workbench.h"
#include "io/panel/catalogue.h"
#include "video/source/patterns/pattern.h"

/* The value of a row that leads on to the files. */
#define BROWSE ""
#define NEW_PANEL "+"

void describe_panel(Text *text, const PanelSpec *panel) {
    text_add(text, "%dx%d", panel->width, panel->height);
    if (panel->link != UNKNOWN) {
        LinkType link = (LinkType)panel->link;
        Words words =
            panel->channels == UNKNOWN ? words_link(link) : words_channels(link, panel->channels);
        text_add(text, ", %s", words.text);
    }
    if (panel->bits != UNKNOWN)
        text_add(text, ", %d bits", panel->bits);
    if (panel->supply_mv != UNKNOWN)
        text_add(text, ", %s V", words_milli(panel->supply_mv).text);
}

const char *short_source_name(const char *source) {
    const char *mark = strrchr(source, strncmp(source, "pattern:", 8) == 0 ? ':' : '/');
    return mark && mark[1] ? mark + 1 : source;
}

void pick_name(App *app, const char *opener, DialogForm form, const char *const *names,
               int current) {
    form.width = 220;
    dialog_open(&app->dialog, &app->ui, opener, form);
    for (int i = 0; names[i]; i++)
        dialog_add(&app->dialog,
                   (Row){.value = names[i], .label = names[i], .current = i == current});
}

static void panel_chosen(App *app, int subject, const char *name) {
    (void)subject;
    if (strcmp(name, NEW_PANEL) == 0)
        form_open_new(app);
    else if (*name)
        app_use_panel(app, name);
    else
        pick_any_file(app);
}

void pick_panel(App *app) {
    Error error;
    PanelCatalogue catalogue = {0};
    if (app_report(app, panel_catalogue_load(&catalogue, &error), &error)) {
        dialog_open(&app->dialog, &app->ui, "panel",
                    (DialogForm){.title = "Panel",
                                 .chosen = panel_chosen,
                                 .width = 720,
                                 .prompt = "Search by maker, part number, size or link"});
        dialog_add(&app->dialog, (Row){.value = NEW_PANEL,
                                       .label = "New panel…",
                                       .detail = "Enter the figures of its datasheet",
                                       .stays = true});
        dialog_add(&app->dialog,
                   (Row){.value = BROWSE,
                         .label = "From a file…",
                         .detail = "A datasheet, panel file, EDID, device tree or modeline",
                         .stays = true});
    }
    for (int i = 0; app->dialog.open && i < catalogue.count; i++) {
        const PanelSpec *panel = &catalogue.panels[i];
        char detail[128];
        Text text = TEXT_IN(detail);
        describe_panel(&text, panel);
        dialog_add(&app->dialog,
                   (Row){.value = panel->name,
                         .label = panel->name,
                         .detail = detail,
                         .current = name_equal(panel->name, app_setup(app)->datasheet.name)});
    }
    panel_catalogue_free(&catalogue);
}

static void source_chosen(App *app, int port, const char *source) {
    if (*source)
        app_set_input(app, port, "source", source);
    else
        pick_file(app, "Open a picture or a video", source_chosen, port);
}

void pick_source(App *app, const char *opener, int port) {
    Name title = name_of("Source on %s", app->glance.spec->ports[port].label);
    dialog_open(&app->dialog, &app->ui, opener,
                (DialogForm){.title = title.text,
                             .chosen = source_chosen,
                             .subject = port,
                             .width = 600,
                             .prompt = "Search"});
    dialog_add(&app->dialog,
               (Row){.value = BROWSE,
                     .label = "From a file…",
                     .detail = "A picture or a video. You can also drop one on the window"});
    for (int i = 0; i < pattern_count; i++) {
        Name value = name_of("pattern:%s", patterns[i].name);
        dialog_add(&app->dialog,
                   (Row){.value = value.text,
                         .label = patterns[i].name,
                         .detail = patterns[i].description,
                         .current = name_equal(value.text, app->glance.ports[port].source.text)});
    }
}

static void mode_chosen(App *app, int port, const char *mode) {
    app_set_input(app, port, "mode", mode);
}

void pick_mode(App *app, const char *opener, int port) {
    const Port *spec = &app->glance.spec->ports[port];
    const PortGlance *present = &app->glance.ports[port];
    dialog_open(&app->dialog, &app->ui, opener,
                (DialogForm){.title = name_of("Mode on %s", spec->label).text,
                             .chosen = mode_chosen,
                             .subject = port,
                             .width = 440,
                             .prompt = "Search, or type any mode: 1280x720p50",
                             .takes_text = true});
    dialog_add(&app->dialog, (Row){.value = "auto",
                                   .label = "auto",
                                   .detail = "The picture's size, or the EDID's",
                                   .current = !present->mode_named});
    for (int i = 0; i < spec->mode_count; i++) {
        const Mode *mode = &spec->modes[i];
        Name clock = name_of("%s MHz", words_milli(mode->timing.clock_hz / 1000).text);
        dialog_add(&app->dialog, (Row){.value = mode->name,
                                       .label = mode->name,
                                       .detail = clock.text,
                                       .current = present->mode_named &&
                                                  name_equal(mode->name, present->mode.name)});
    }
}

static void speed_chosen(App *app, int subject, const char *speed) {
    (void)subject;
    live_rig_set_speed(session_hold(app->session), (int)strtol(speed, NULL, 10));
    session_release(app->session);
}

void pick_speed(App *app) {
    static const struct {
        int speed;
        const char *label, *detail;
    } speeds[] = {
        {SPEED_REAL / 10, "0.1×", ""},   {SPEED_REAL / 2, "0.5×", ""},
        {SPEED_REAL, "1×", "Real time"}, {SPEED_REAL * 2, "2×", ""},
        {SPEED_REAL * 10, "10×", ""},    {SPEED_MAX, "max", "Skips the board's waits"},
    };
    dialog_open(&app->dialog, &app->ui, "speed",
                (DialogForm){.title = "Speed", .chosen = speed_chosen, .width = 280});
    for (int i = 0; i < COUNT_OF(speeds); i++)
        dialog_add(&app->dialog, (Row){.value = name_of("%d", speeds[i].speed).text,
                                       .label = speeds[i].label,
                                       .detail = speeds[i].detail,
                                       .current = speeds[i].speed == app->glance.speed});
}
