#include "emu/app/app.h"
#include "emu/cli/commands/commands.h"
#include "emu/cli/console.h"
#include "emu/cli/live_options.h"
#include "emu/cli/rig_options.h"
#include "emu/cli/serving.h"
#include "emu/rig_file/open.h"
#include "io/host/processors.h"
#include "io/host/signals.h"
#include "io/host/thread_pool.h"
#include "io/media/image.h"

static Rig *build_rig(const Arguments *arguments, Error *warning, Error *error) {
    Json json = {0};
    const char *file = first_operand(arguments);
    bool ok = rig_document_from_arguments(&json, arguments, file, error);
    Rig *rig = ok ? app_rig_new(&json, warning, error) : NULL;
    warn_of_guessed_names(&json);
    json_free(&json);
    if (rig && !rig_may_write_outputs(rig, arguments, error)) {
        rig_free(rig);
        return NULL;
    }
    if (rig && *warning->message)
        print_message("warning: %s", warning->message);
    return rig;
}

static bool write_picture(const Rig *rig, const char *path, Error *error) {
    Scene scene;
    Frame picture = {0};
    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    rig_scene(rig, &scene);
    bool ok = display_render(display, &scene, TAP_GLASS, &picture, error) &&
              image_save_png(path, &picture, error);
    scene_release(&scene);
    display_free(display);
    frame_free(&picture);
    return ok;
}

/* A picture that nobody asked for is no reason to withhold the pty. */
static int run_without_display(Live *live, int signals, const char *output, const Error *why) {
    Error error;
    const char *path = output ? output : "dvemu.png";
    print_message("There is no display (%s), so no window opens.", why->message);
    if (write_picture(live_rig_at(live, 0)->rig, path, &error))
        print_message("The panel's picture is in %s. The board is on its pty until Ctrl+C.", path);
    else if (output)
        return print_failure(&error);
    else
        print_message("warning: %s", error.message);
    return serve_until_stopped(live, signals);
}

static int explain_no_window(DisplaySearch search, const Error *why) {
    if (search == DISPLAY_NEEDS_SDL)
        print_message("dvemu: the app cannot open: %s.", why->message);
    else
        print_message("dvemu: there is no display (%s), so the app cannot open.", why->message);
    print_message("These need no window:");
    print_message("  dvemu advise PANEL        the jumpers for a panel");
    print_message("  dvemu render -o OUT.png   the panel's picture");
    print_message("  dvemu serve               the board on a pty");
    print_message("  dvemu --help              all the commands");
    return EXIT_BAD_INPUT;
}

static int run(const Arguments *arguments) {
    Error warning, error;
    Rig *rig = build_rig(arguments, &warning, &error);
    if (!rig)
        return print_failure(&error);
    int signals = signals_catch();
    Error why_not;
    DisplaySearch search = app_find_display(&why_not);
    bool windowed = search == DISPLAY_FOUND;
    if (search == DISPLAY_NEEDS_SDL || (!windowed && option_value(arguments, "window"))) {
        rig_free(rig);
        return explain_no_window(search, &why_not);
    }
    LiveDefaults defaults = {.records = windowed,
                             .to_stderr = windowed ? LOG_TROUBLE : LOG_EVERYTHING};
    Live *live = live_from_arguments(&rig, 1, arguments, defaults, &error);
    if (!live)
        return print_failure(&error);
    int status = EXIT_FINE;
    if (windowed) {
        serve_announce(live);
        if (!app_run(live, signals, &warning, &error))
            status = print_failure(&error);
    } else {
        status = run_without_display(live, signals, option_value(arguments, "output"), &why_not);
    }
    return live_close(live, &error) ? status : print_failure(&error);
}

static const Option options[] = {
    {"output", "FILE", "With no display: where the picture goes (default dvemu.png)", 'o'},
    {"window", .help = "With no display: fail, and serve nothing"},
    {0},
};

const Subcommand run_command = {
    .name = "run",
    .usage = "[RIG]",
    .summary = "Open the desktop app, with the board on a pty",
    .details =
        "F1 in the window shows the keys. Each board's settings are kept in "
        "$XDG_STATE_HOME/dvemu,\n"
        "unless --nvram names a file.\n"
        "With no display it writes the picture to a file, and serves the pty. 'dvemu' alone is\n"
        "'dvemu run --window'.\n",
    .example = "dvemu run --board svh-1920 --panel generic-1024x768 --pty /tmp/lcd\n",
    .options = {live_options, options, rig_options},
    .max_operands = 1,
    .run = run,
};
