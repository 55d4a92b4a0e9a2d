#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu/cli/console.h"
#include "emu/cli/live_options.h"
#include "emu/cli/rig_options.h"
#include "emu/cli/serving.h"
#include "emu/rig_file/open.h"
#include "io/host/child.h"
#include "io/host/signals.h"

/* The boards go on answering while the command ends, so that it can tidy up. */
static int serve_command_line(Live *live, int signals, const Arguments *arguments) {
    Error error;
    pid_t child;
    int status;
    serve_export_addresses(live);
    if (!option_value(arguments, "no-preload") && !child_preload_modem_lines(&error))
        return print_failure(&error);
    if (!child_start(arguments->command, &child, &status, &error)) {
        print_failure(&error);
        return status;
    }
    for (;;) {
        CaughtSignal caught = signals_take(signals);
        if (child_ended(child, &status))
            break;
        if (caught.number && !caught.from_terminal)
            kill(child, caught.number);
        live_wait(live, live_work(live), signals);
    }
    /* What it wrote with its last breath still reaches the board and its saved settings. */
    for (int turn = 0; turn < 256 && live_work(live) == 0;)
        turn++;
    for (int i = 0; i < live_count(live); i++)
        live_rig_skip_until_settled(live_rig_at(live, i));
    if (live_failed(live, &error) && *error.message && print_failure(&error) && status == EXIT_FINE)
        return EXIT_BAD_INPUT;
    return status;
}

static bool build_rigs(const Arguments *arguments, Rig **rigs, int count, Error *error) {
    for (int i = 0; i < count; i++) {
        const char *file = arguments->operand_count ? arguments->operands[i] : NULL;
        rigs[i] = rig_from_arguments(arguments, file, error);
        if (!rigs[i] && file && !arguments->command && !path_ends_in(file, ".json")) {
            Error cause = *error;
            return error_set(error, "%s. If it is a command to run, put '--' before it",
                             cause.message);
        }
        if (!rigs[i])
            return false;
        const char *nvram = rigs[i]->config.nvram;
        for (int other = 0; nvram && other < i; other++) {
            if (rigs[other]->config.nvram && strcmp(rigs[other]->config.nvram, nvram) == 0)
                return error_set(error,
                                 "%s: two boards cannot share a settings file; give each rig "
                                 "its own \"nvram\"",
                                 nvram);
        }
    }
    return true;
}

static bool save_library(const Arguments *arguments, const Rig *rig, Error *error) {
    const char *path = option_value(arguments, "preload");
    return !path ||
           (rig_config_may_write(&rig->config, path, error) &&
            child_save_modem_lines(path, error)) ||
           error_prefix(error, "--preload");
}

/* A command gets a control socket unasked, where there is a place for one. Otherwise "". */
static Path make_socket_folder(const Arguments *arguments) {
    enum { LONGEST_BASE = 80 }; /* A socket's whole path has 107 bytes. */
    const char *base = getenv("TMPDIR");
    bool usable = base && *base == '/' && strlen(base) <= LONGEST_BASE;
    Path folder = path_join(usable ? base : "/tmp", "dvemu-XXXXXX");
    bool wanted = arguments->command && !option_value(arguments, "control");
    return wanted && mkdtemp(folder.text) ? folder : (Path){""};
}

static Live *start(const Arguments *arguments, const char *socket_folder, int *signals,
                   Error *error) {
    Rig *rigs[MAX_LIVE_RIGS] = {NULL};
    int count = max_int(arguments->operand_count, 1);
    bool runs_command = arguments->command && arguments->command[0];
    if (arguments->command && !runs_command) {
        error_set(error, "a command must follow '--'");
        return NULL;
    }
    if (!build_rigs(arguments, rigs, count, error) || !save_library(arguments, rigs[0], error)) {
        for (int i = 0; i < count; i++)
            rig_free(rigs[i]);
        return NULL;
    }
    *signals = signals_catch();
    Path socket = path_join(socket_folder, "control");
    LiveDefaults defaults = {.to_stderr = runs_command ? LOG_TROUBLE : LOG_EVERYTHING,
                             .control = *socket_folder ? socket.text : NULL};
    return live_from_arguments(rigs, count, arguments, defaults, error);
}

static int serve(const Arguments *arguments, const char *socket_folder) {
    Error error;
    int signals = NONE;
    Live *live = start(arguments, socket_folder, &signals, &error);
    if (!live)
        return print_failure(&error);
    int status = arguments->command ? serve_command_line(live, signals, arguments)
                                    : serve_until_stopped(live, signals);
    if (live_close(live, &error))
        return status;
    print_failure(&error);
    return status == EXIT_FINE ? EXIT_BAD_INPUT : status;
}

static int run_serve(const Arguments *arguments) {
    Path folder = make_socket_folder(arguments);
    int status = serve(arguments, folder.text);
    if (*folder.text)
        rmdir(folder.text);
    return status;
}

static const Option options[] = {
    {"preload", "FILE", .help = "Write the library that gives a pty modem lines, for LD_PRELOAD"},
    {"no-preload", .help = "Run COMMAND without that library"},
    {0},
};

const Subcommand serve_command = {
    .name = "serve",
    .usage = "[RIG...] [-- COMMAND...]",
    .summary = "Run the board without a window, on a pty",
    .details =
        "Prints where the board is, then 'ready', and runs until it is interrupted. With\n"
        "COMMAND, runs that with DVEMU_PORT and DVEMU_CONTROL set, and exits with its status.\n"
        "Several rigs each get their own pty. A path that they share gets each one's number,\n"
        "in the place of {n} or at its end, and a TCP port counts up.\n",
    .example = "dvemu serve --pty /tmp/lcd\n"
               "dvemu serve --speed max -- dvemu send brightness=75 'input?'\n",
    .options = {live_options, options, rig_options},
    .max_operands = MAX_LIVE_RIGS,
    .takes_command = true,
    .run = run_serve,
};
