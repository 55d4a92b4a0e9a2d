#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "emu/cli/commands/commands.h"
#include "emu/cli/console.h"
#include "emu/cli/rig_options.h"
#include "emu/rig/display.h"
#include "emu/trace/analyser.h"
#include "io/host/file.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"

typedef enum { FORMAT_CSV, FORMAT_VCD } Format;

static const char *const format_names[] = {"csv", "vcd", NULL};

enum { USUAL_GROUPS = (1 << SIGNALS_VALUES) - 1 };

#define POWER_DOWN_MARGIN (20 * MILLISECOND)

typedef struct {
    const char *path;
    int format;
    int y;
    unsigned groups;
} Order;

static bool read_groups(const char *list, unsigned *groups, Error *error) {
    char *copy = memory_copy_text(list);
    bool ok = true;
    *groups = 0;
    for (char *rest = copy; ok && rest;) {
        int group = 0;
        ok = name_parse(signal_group_names, strsep(&rest, ","), "group of signals", &group, error);
        *groups |= 1U << group;
    }
    free(copy);
    return ok || error_prefix(error, "--signals");
}

static bool read_order(const Arguments *arguments, Order *order, Error *error) {
    *order = (Order){.path = option_needed(arguments, "output", error), .groups = USUAL_GROUPS};
    if (!order->path)
        return false;
    const char *ending = strrchr(order->path, '.');
    order->format = ending ? name_find(format_names, ending + 1) : NONE;
    if (!option_enum(arguments, "format", format_names, &order->format, error) ||
        !option_int(arguments, "line", 0, MAX_FRAME_SIDE, &order->y, error))
        return false;
    if (order->format == NONE)
        return error_set(error, "%s: end the name with .csv or .vcd, or give --format",
                         order->path);
    const char *groups = option_value(arguments, "signals");
    if (groups && order->format == FORMAT_CSV)
        return error_set(error, "--signals is for a VCD. A CSV holds the lane words alone");
    return !groups || read_groups(groups, &order->groups, error);
}

typedef struct {
    LinkLine line;
    Frame words;
    Time frame_start, frame_end;
} Capture;

static void keep_words(void *context, int worker, int y, Line words) {
    (void)worker;
    Capture *capture = context;
    if (y == capture->line.y)
        line_copy(capture->line.words, words, capture->words.width);
}

/* Of the picture that `render` gives, timed as the raster's next frame. */
static bool capture_line(const Scene *scene, const Order *order, Capture *capture, Error *error) {
    const Timing *timing = &scene->pins.timing;
    int lines = order->format == FORMAT_CSV ? timing->height : timing_vtotal(timing);
    if (order->y >= lines)
        return error_set(error, "--line %d: the board sends lines 0 to %d", order->y, lines - 1);
    if (!frame_resize(&capture->words, timing->width, 1, 16, error))
        return false;
    capture->line = (LinkLine){scene->pins.link, *timing, order->y, frame_line(&capture->words, 0)};
    Time started = scene->job.registers.started;
    int64_t frame = timing_picture_at(timing, scene->job.now - started) + 1;
    capture->frame_start = started + timing_picture_start(timing, frame);
    capture->frame_end = started + timing_picture_start(timing, frame + 1);

    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    bool ok = display_scan(display, scene, &(DisplaySinks){.sent = {keep_words, capture}}, error);
    display_free(display);
    return ok;
}

static void write_csv(const LinkLine *line, Bytes *out) {
    int lanes = link_lane_count(&line->format);
    for (int clock = NONE; clock < link_line_active_clocks(line); clock++)
        for (int i = 0; i < lanes; i++) {
            char cell[32];
            Text text = TEXT_IN(cell);
            Lane lane = link_lane(&line->format, i);
            if (clock == NONE) {
                link_lane_name(&text, &line->format, lane);
            } else {
                LaneWord word = link_line_word(line, lane, clock);
                text_add(&text, "0x%0*" PRIX64, (word.bits + 3) / 4, word.value);
            }
            text_add(&text, i == lanes - 1 ? "\n" : ",");
            bytes_add(out, cell, text.length);
        }
}

/* The panel is switched off as a person would, so that the sequence shows in both directions. */
static void power_down(Rig *rig) {
    rig->save_settings = NULL;
    keypad_stroke(&rig->board, KEY_POWER);
    board_update(&rig->board);
    rig_settle(rig);
    rig_run_until(rig, rig->clock.now + POWER_DOWN_MARGIN);
}

static bool write_trace(Analyser *analyser, const Order *order, Bytes *out, Error *error) {
    Rig *rig = analyser->rig;
    Scene scene;
    rig_scene(rig, &scene);
    bool running = scene.pins.link_running;
    Capture capture = {.frame_end = rig->clock.now};
    bool ok = !running || capture_line(&scene, order, &capture, error);
    scene_release(&scene);
    if (ok && order->format == FORMAT_VCD) {
        if (running)
            analyser_add_frame(analyser, &capture.line, capture.frame_start);
        else
            print_message("warning: the link is idle, so the trace has no lanes or syncs");
        rig_run_until(rig, capture.frame_end);
        power_down(rig);
        analyser_write(analyser, out);
    } else if (ok && running) {
        write_csv(&capture.line, out);
    } else if (ok) {
        ok = error_set(error, "the link is idle, so it has no words. 'dvemu check' says why");
    }
    frame_free(&capture.words);
    return ok;
}

static int trace(const Arguments *arguments) {
    Error error;
    Order order;
    if (!read_order(arguments, &order, &error))
        return print_failure(&error);
    Rig *rig = rig_from_arguments(arguments, first_operand(arguments), &error);
    if (!rig)
        return print_failure(&error);
    Analyser analyser;
    analyser_attach(&analyser, rig, order.format == FORMAT_VCD ? order.groups : 0);
    Bytes out = {0};
    bool ok = rig_send_arguments(rig, arguments, &error) &&
              write_trace(&analyser, &order, &out, &error) &&
              file_replace(order.path, out.data, out.length, &error);
    bytes_free(&out);
    analyser_detach(&analyser);
    rig_free(rig);
    return ok ? EXIT_FINE : print_failure(&error);
}

static const Option options[] = {
    {"output", "FILE", "Where the trace goes: a .csv or a .vcd", 'o'},
    {"line", "N", "The line of the raster, from 0 (default 0)", 0},
    {"signals", "LIST", "For a VCD: power, uart, syncs, lanes, values (default: all but values)",
     0},
    {"format", "csv|vcd", "For a file whose name does not say", 0},
    {0},
};

const Subcommand trace_command = {
    .name = "trace",
    .usage = "[RIG] [--line N] -o OUT.csv|OUT.vcd",
    .summary = "Write what the board puts on the panel cable: lane words, or waveforms",
    .details = "A CSV has a row for each link clock of the line's active part.\n"
               "A VCD runs from power-on, through each --send and one frame, to soft power off.\n"
               "PulseView makes a sample of every tick, so give it the slow signals (power,uart)\n"
               "or the fast ones (lanes), not both. GTKWave takes them all, and values too.\n",
    .example = "dvemu trace --input hdmi1=pattern:smpte-bars --line 100 -o line.csv\n"
               "dvemu trace --send \"81 '4B'\" --signals power,uart -o boot.vcd\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = trace,
};
