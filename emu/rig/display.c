#include "emu/rig/display.h"

#include "panel/glass.h"
#include "panel/receiver.h"
#include "video/decode/monitor.h"
#include "video/link/pack.h"

/* The lines that each worker has to itself. Nothing writes the black one. */
enum { LINE_SENT, LINE_REGROUPED, LINE_LATCHED, LINE_PIXELS, LINE_BLACK, WORKER_LINES };

/* A larger picture would only push the line buffers out of the cache. */
enum { MOST_CACHED_PIXELS = 1280 * 800 };

struct Display {
    CpuLevel cpu;
    int workers;
    Scaler *scaler;
    Receiver receiver;
    Frame lines;
    Frame input;
};

/* One frame's way from the scaler to the sinks. Workers only read it. */
typedef struct {
    Display *display;
    const Scene *scene;
    const DisplaySinks *sinks;
    const Frame *rows; /* Where the panel's rows are made, or NULL for the workers' own lines. */
    Packer packer;
    PanelKernels kernels;
    int gain;
    bool receives; /* Somebody looks at a panel that is driven and locked. */
} Pass;

Display *display_new(CpuLevel cpu, Workers *workers) {
    Display *display = NEW(Display);
    display->cpu = cpu;
    display->workers = workers_count(workers);
    display->scaler = scaler_new(cpu, workers);
    return display;
}

void display_free(Display *display) {
    if (!display)
        return;
    scaler_free(display->scaler);
    receiver_free(&display->receiver);
    frame_free(&display->lines);
    frame_free(&display->input);
    memory_free(display);
}

static Line worker_line(const Display *display, int worker, int which) {
    return frame_line(&display->lines, worker * WORKER_LINES + which);
}

static void give(LineSink sink, int worker, int y, Line line) {
    if (sink.take)
        sink.take(sink.context, worker, y, line);
}

static void show_row(const Pass *pass, int worker, int row, Line latched) {
    const Receiver *receiver = &pass->display->receiver;
    const DisplaySinks *sinks = pass->sinks;
    Line pixels =
        pass->rows ? frame_line(pass->rows, row) : worker_line(pass->display, worker, LINE_PIXELS);
    stage_enter(pass->scene->job.probe, worker, STAGE_UNPACK);
    give(sinks->latched, worker, row, latched);
    receiver_unpack(receiver, pixels, latched);
    give(sinks->of_tap[TAP_PANEL], worker, row, pixels);
    if (!sinks->of_tap[TAP_GLASS].take)
        return;
    stage_enter(pass->scene->job.probe, worker, STAGE_GLASS);
    if (pass->gain < DIM_UNITY)
        pass->kernels.dim(pixels, pixels, receiver->width, pass->gain);
    give(sinks->of_tap[TAP_GLASS], worker, row, pixels);
}

static void take_board_line(void *context, int worker, int y, Line line) {
    const Pass *pass = context;
    const Display *display = pass->display;
    const ScalerJob *job = &pass->scene->job;
    give(pass->sinks->of_tap[TAP_BOARD], worker, y, line);
    if (!pass->receives && !pass->sinks->sent.take)
        return;

    stage_enter(job->probe, worker, STAGE_PACK);
    Line words = worker_line(display, worker, LINE_SENT);
    packer_pack(&pass->packer, words, line, job->registers.timing.width);
    give(pass->sinks->sent, worker, y, words);
    if (!pass->receives)
        return;

    stage_enter(job->probe, worker, STAGE_UNPACK);
    const Receiver *receiver = &display->receiver;
    const Line spares[2] = {worker_line(display, worker, LINE_REGROUPED),
                            worker_line(display, worker, LINE_LATCHED)};
    Line latched = receiver_latch(receiver, words, spares);
    for (int row = y; row < pass->scene->panel.spec.height; row += receiver->vtotal)
        show_row(pass, worker, receiver_row_at(receiver, row), latched);
}

/* Gives a tap the lines that the pass itself will not. */
static void give_black_lines(const Pass *pass, Tap tap) {
    Line black = worker_line(pass->display, 0, LINE_BLACK);
    bool at_panel = tap >= TAP_PANEL;
    for (int y = 0, height = scene_tap_shape(pass->scene, tap).height; y < height; y++)
        if (!at_panel || !pass->receives ||
            receiver_line_of_row(&pass->display->receiver, y) == NONE)
            give(pass->sinks->of_tap[tap], 0, y, black);
}

static bool scan_input(const Pass *pass, Error *error) {
    LineSink sink = pass->sinks->of_tap[TAP_INPUT];
    Source *source = scene_input(pass->scene);
    Frame *picture = &pass->display->input;
    if (!sink.take || !source) {
        frame_free(picture);
        give_black_lines(pass, TAP_INPUT);
        return true;
    }
    if (!monitor_picture(source, pass->scene->job.now, pass->display->cpu, picture, error))
        return false;
    for (int y = 0; y < picture->height; y++)
        give(sink, 0, y, frame_line(picture, y));
    return true;
}

static bool scan(Display *display, const Scene *scene, const DisplaySinks *sinks, const Frame *rows,
                 Error *error) {
    const ScalerRegisters *registers = &scene->job.registers;
    const PanelView *panel = &scene->panel;
    bool watched =
        sinks->latched.take || sinks->of_tap[TAP_PANEL].take || sinks->of_tap[TAP_GLASS].take;
    Pass pass = {
        .display = display,
        .scene = scene,
        .sinks = sinks,
        .rows = rows,
        .kernels = panel_kernels(display->cpu),
        .gain = glass_gain(panel->backlight),
        .receives = watched && registers->running && panel->powered && panel->locked,
    };
    int widest = max_int(scene_tap_shape(scene, TAP_BOARD).width, panel->spec.width);
    if (!frame_resize(&display->lines, widest, display->workers * WORKER_LINES, 16, error) ||
        (pass.receives &&
         !receiver_tune(&display->receiver, panel, &scene->pins, display->cpu, error)) ||
        !scan_input(&pass, error))
        return false;
    bool dims = sinks->of_tap[TAP_GLASS].take && pass.gain < DIM_UNITY;
    display->receiver.setting.past_cache =
        rows && !dims && rows->width * rows->height > MOST_CACHED_PIXELS;
    give_black_lines(&pass, TAP_PANEL);
    give_black_lines(&pass, TAP_GLASS);
    if (!registers->running) {
        give_black_lines(&pass, TAP_BOARD);
        return true;
    }
    if (!pass.receives && !sinks->sent.take && !sinks->of_tap[TAP_BOARD].take)
        return true;
    pass.packer =
        packer_for(&registers->link, link_syncs_at(&registers->timing, 0, 0), display->cpu);
    return scaler_render(display->scaler, &scene->job, (LineSink){take_board_line, &pass}, error);
}

bool display_scan(Display *display, const Scene *scene, const DisplaySinks *sinks, Error *error) {
    return scan(display, scene, sinks, NULL, error);
}

static void keep_line(void *context, int worker, int y, Line line) {
    (void)worker;
    const Frame *picture = context;
    Line kept = frame_line(picture, y);
    if (kept.plane[0] != line.plane[0])
        line_copy(kept, line, picture->width);
}

bool display_render(Display *display, const Scene *scene, Tap tap, Frame *picture, Error *error) {
    if (tap == TAP_INPUT && scene_input(scene))
        return monitor_picture(scene_input(scene), scene->job.now, display->cpu, picture, error);
    TapShape shape = scene_tap_shape(scene, tap);
    DisplaySinks sinks = {0};
    sinks.of_tap[tap] = (LineSink){keep_line, picture};
    return frame_resize(picture, shape.width, shape.height, shape.bits, error) &&
           scan(display, scene, &sinks, tap >= TAP_PANEL ? picture : NULL, error);
}
