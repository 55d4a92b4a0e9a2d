#include "video/scaler/scaler.h"

#include <string.h>

#include "video/base/rect.h"
#include "video/scaler/colour.h"
#include "video/scaler/dither.h"
#include "video/scaler/osd_layer.h"
#include "video/scaler/window.h"

enum {
    MAX_OVERDRIVE = 4 * UNITY,
    LINE_ALIGNMENT = 64,
};

/* All that a frame depends on as it reaches the overdrive. Compares with memcmp(). */
typedef struct {
    Source *sources[MAX_WINDOWS];
    Time pictures_at[MAX_WINDOWS]; /* 0 where all are alike. */
    WindowRegisters windows[MAX_WINDOWS];
    ColourRegisters colour;
    int window_count, width, height;
} Composition;

struct Scaler {
    WindowContext context;
    ScalerWindow windows[MAX_WINDOWS];
    ColourStages colour;
    OsdLayer osd[OSD_PLANES];
    Frame spares[MAX_WORKERS]; /* Two lines each. */

    /* The overdrive's frame store, and what is in it. That holds on to its sources. */
    TileStore history;
    Composition remembered;

    /* The frame being rendered. */
    const ScalerJob *job;
    LineSink sink;
    bool overdrives;
};

Scaler *scaler_new(CpuLevel cpu, Workers *workers) {
    Scaler *scaler = NEW_ALIGNED_ARRAY(Scaler, 1);
    scaler->context.crew = (Crew){cpu_best(cpu), workers, NULL};
    scaler->context.kernels = scaler_kernels(scaler->context.crew.cpu);
    return scaler;
}

static void forget(Scaler *scaler) {
    for (int i = 0; i < MAX_WINDOWS; i++)
        source_release(scaler->remembered.sources[i]);
    memset(&scaler->remembered, 0, sizeof scaler->remembered);
}

static void remember(Scaler *scaler, const Composition *composition) {
    forget(scaler);
    memcpy(&scaler->remembered, composition, sizeof *composition);
    for (int i = 0; i < MAX_WINDOWS; i++)
        if (composition->sources[i])
            source_retain(composition->sources[i]);
}

void scaler_free(Scaler *scaler) {
    if (!scaler)
        return;
    workers_release(scaler->context.crew.workers);
    forget(scaler);
    tile_store_free(&scaler->history);
    for (int i = 0; i < MAX_WINDOWS; i++)
        window_free(&scaler->windows[i]);
    for (int i = 0; i < OSD_PLANES; i++)
        osd_layer_free(&scaler->osd[i]);
    for (int i = 0; i < MAX_WORKERS; i++)
        frame_free(&scaler->spares[i]);
    memory_free_aligned(scaler);
}

static Line writable(Line line, Line spare, int width) {
    if (line.plane[0] != spare.plane[0])
        line_copy(spare, line, width);
    return spare;
}

/* How far from the left edge opaque windows cover line y, side by side. */
static int covered_width(const Scaler *scaler, int y) {
    int covered = 0;
    for (int i = 0; i < scaler->job->registers.window_count; i++) {
        Rect area = scaler->windows[i].registers.area;
        if (window_is_opaque_at(&scaler->windows[i], y) && area.x <= covered)
            covered = max_int(covered, area.x + area.width);
    }
    return covered;
}

static Line composed_line(Scaler *scaler, int worker, int y, Line spare) {
    int width = scaler->context.raster.width, count = scaler->job->registers.window_count;
    stage_enter(scaler->context.crew.probe, worker, STAGE_COMPOSE);
    int covered = covered_width(scaler, y);
    for (int plane = 0; plane < 3; plane++)
        memset(spare.plane[plane] + covered, 0, (size_t)(width - covered) * sizeof(uint16_t));

    Line line = spare;
    for (int i = 0; i < count; i++) {
        ScalerWindow *window = &scaler->windows[i];
        if (window_is_opaque_at(window, y) && window->registers.area.width == width) {
            line = window_line(window, worker, y, spare);
        } else if (rect_has_line(window->registers.area, y)) {
            line = writable(line, spare, width);
            window_draw(window, worker, y, line);
        }
    }
    return colour_line(&scaler->colour, &scaler->context.kernels, line, spare, width,
                       scaler->context.crew.probe, worker);
}

static void remember_line(void *context, int worker, int y) {
    Scaler *scaler = context;
    int tiles = tile_count(scaler->context.raster.width);
    Line line = composed_line(scaler, worker, y, frame_line(&scaler->spares[worker], 0));
    scaler->context.kernels.squeeze(scaler->history.tiles + y * tiles, 1, line, tiles);
}

static void output_line(void *context, int worker, int y) {
    Scaler *scaler = context;
    const ScalerRegisters *registers = &scaler->job->registers;
    const ScalerKernels *kernels = &scaler->context.kernels;
    const StageProbe *probe = scaler->context.crew.probe;
    int width = registers->timing.width;
    Line spare = frame_line(&scaler->spares[worker], 0);
    Line line = composed_line(scaler, worker, y, spare);

    if (scaler->overdrives) {
        stage_enter(probe, worker, STAGE_OVERDRIVE);
        kernels->overdrive(spare, line, scaler->history.tiles + y * tile_count(width),
                           min_int(registers->colour.overdrive, MAX_OVERDRIVE), tile_count(width));
        line = spare;
    }
    for (int i = 0; i < OSD_PLANES; i++) {
        if (!rect_has_line(scaler->osd[i].area, y))
            continue;
        stage_enter(probe, worker, STAGE_OSD);
        line = writable(line, spare, width);
        osd_layer_draw(&scaler->osd[i], kernels, line, y);
    }
    if (registers->flip_horizontal) {
        stage_enter(probe, worker, STAGE_FLIP);
        spare = frame_line(&scaler->spares[worker], 1);
        kernels->mirror(spare, line, width);
        line = spare;
    }
    if (registers->flip_vertical)
        y = registers->timing.height - 1 - y;

    stage_enter(probe, worker, STAGE_DITHER);
    line = dither_line(kernels, line, spare, width, y, scaler->job->dither_phase,
                       registers->link.bits);
    /* A crop that met no stage on its way still lies inside the decoder's line. */
    if ((uintptr_t)line.plane[0] % LINE_ALIGNMENT != 0)
        line = writable(line, spare, width);
    scaler->sink.take(scaler->sink.context, worker, y, line);
}

static bool run_pass(Scaler *scaler, LineTask *make_line, const Composition *composition,
                     Error *error) {
    for (int i = 0; i < composition->window_count; i++)
        if (!window_begin(&scaler->windows[i], &scaler->context, &composition->windows[i],
                          composition->sources[i], composition->pictures_at[i], error))
            return false;
    crew_run_lines(&scaler->context.crew, STAGE_COMPOSE, scaler->context.raster.height, make_line,
                   scaler);
    return true;
}

static Source *window_source(const ScalerJob *job, int window) {
    int port = job->registers.windows[window].input.port;
    return window < job->registers.window_count && port != NONE ? job->sources[port] : NULL;
}

FrameRate scaler_frame_rate(const ScalerJob *job, int window) {
    const Timing *inputs[MAX_WINDOWS];
    for (int i = 0; i < MAX_WINDOWS; i++)
        inputs[i] = window_source(job, i) ? &source_signal(window_source(job, i))->timing : NULL;
    return frame_rate_of(&job->registers, inputs, window);
}

Time scaler_picture_time(const ScalerJob *job, int window, int frames_ago) {
    FrameRate rate = scaler_frame_rate(job, window);
    int64_t frame = frame_rate_frame_at(&rate, job->now) - frames_ago;
    return timing_picture_start(&rate.input, frame_rate_picture_in(&rate, frame));
}

static void compose(Composition *composition, const ScalerJob *job, int frames_ago) {
    const ScalerRegisters *registers = &job->registers;
    memset(composition, 0, sizeof *composition);
    memcpy(composition->windows, registers->windows, sizeof registers->windows);
    composition->colour = registers->colour;
    composition->window_count = registers->window_count;
    composition->width = registers->timing.width;
    composition->height = registers->timing.height;
    for (int i = 0; i < registers->window_count; i++) {
        Source *source = composition->sources[i] = window_source(job, i);
        if (source && decoder_moves(source, &registers->windows[i].input))
            composition->pictures_at[i] = scaler_picture_time(job, i, frames_ago);
    }
}

static bool same_composition(const Composition *a, const Composition *b) {
    return memcmp((const char *)a, (const char *)b, sizeof *a) == 0;
}

/* Puts the frame before this one in the frame store, unless it is there already. */
static bool begin_overdrive(Scaler *scaler, const Composition *current, Error *error) {
    Composition previous;
    compose(&previous, scaler->job, 1);
    scaler->overdrives = current->colour.overdrive > 0 && !same_composition(&previous, current);
    if (!scaler->overdrives)
        return true;
    bool there = same_composition(&previous, &scaler->remembered);
    forget(scaler);
    return there || (tile_store_resize(&scaler->history,
                                       tile_count(current->width) * current->height, error) &&
                     run_pass(scaler, remember_line, &previous, error));
}

static bool begin_frame(Scaler *scaler, const ScalerJob *job, Error *error) {
    const ScalerRegisters *registers = &job->registers;
    Rect raster = {0, 0, registers->timing.width, registers->timing.height};
    scaler->job = job;
    scaler->context.raster = raster;
    scaler->context.fresh = job->fresh;
    scaler->context.crew.probe = job->probe;
    colour_set(&scaler->colour, &registers->colour);
    for (int i = 0; i < workers_count(scaler->context.crew.workers); i++)
        if (!frame_resize(&scaler->spares[i], raster.width, 2, LEVEL_BITS, error))
            return false;
    for (int i = 0; i < OSD_PLANES; i++)
        if (!osd_layer_set(&scaler->osd[i], &registers->osd[i], raster, error))
            return false;
    return true;
}

bool scaler_render(Scaler *scaler, const ScalerJob *job, LineSink sink, Error *error) {
    Composition current;
    compose(&current, job, 0);
    scaler->sink = sink;
    if (!begin_frame(scaler, job, error) || !begin_overdrive(scaler, &current, error) ||
        !run_pass(scaler, output_line, &current, error))
        return false;
    if (scaler->overdrives)
        remember(scaler, &current);
    return true;
}
