#include "video/turner.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64, PREFETCH_COLUMNS = 2 };

static int strip_count(const Turner *turner) {
    return (turner->height + TILE_SAMPLES - 1) / TILE_SAMPLES;
}

static size_t strip_columns(const Turner *turner) {
    return (size_t)((turner->width + TILE_BATCH - 1) / TILE_BATCH * TILE_BATCH);
}

static void store_strip(void *context, int worker, int strip) {
    Turner *turner = context;
    const Frame *lines = &turner->strips[worker];
    /* Clockwise, the last line ends up leftmost. Either way lines are fetched from the top down. */
    bool clockwise = turner->quarter_turns == 3;
    int first = strip * TILE_SAMPLES, count = min_int(TILE_SAMPLES, turner->height - first);
    for (int i = 0; i < count; i++) {
        int slot = clockwise ? count - 1 - i : i;
        int y = clockwise ? turner->height - 1 - (first + slot) : first + slot;
        Line line = turner->source.fetch(turner->source.context, worker, y);
        stage_enter(turner->probe, worker, STAGE_TURN);
        line_copy(frame_line(lines, slot), line, turner->width);
    }
    turner->kernels->transpose(turner->store + (size_t)strip * strip_columns(turner),
                               frame_line(lines, 0), (int)(3 * lines->stride), turner->width);
    stage_enter(turner->probe, worker, STAGE_IDLE);
}

static bool store_picture(Turner *turner, Workers *workers, Error *error) {
    size_t size = (size_t)strip_count(turner) * strip_columns(turner) * sizeof(TileColumn);
    if (size != turner->store_size) {
        free(turner->store);
        turner->store = aligned_alloc(CACHE_LINE, size);
        turner->store_size = turner->store ? size : 0;
        if (!turner->store)
            return error_set(error, "there is no memory to turn a picture of %dx%d", turner->width,
                             turner->height);
    }
    for (int worker = 0; worker < workers_count(workers); worker++)
        if (!frame_resize(&turner->strips[worker], turner->width, TILE_SAMPLES, LEVEL_BITS, error))
            return false;
    workers_run(workers, strip_count(turner), store_strip, turner);
    return true;
}

bool turner_begin(Turner *turner, const ScalerKernels *kernels, Workers *workers, int width,
                  int height, int quarter_turns, LineSource source, Error *error) {
    turner->width = width;
    turner->height = height;
    turner->quarter_turns = quarter_turns & 3;
    turner->kernels = kernels;
    turner->source = source;
    if (turner->quarter_turns == 0)
        return true;
    bool sideways = quarter_turns & 1;
    for (int worker = 0; worker < workers_count(workers); worker++)
        if (!frame_resize(&turner->lines[worker], sideways ? height : width, 1, LEVEL_BITS, error))
            return false;
    return !sideways || store_picture(turner, workers, error);
}

static void read_column(const Turner *turner, int x, Line to) {
    /* There are more strips than the processor follows by itself. */
    int ahead = turner->quarter_turns == 1 ? -PREFETCH_COLUMNS : PREFETCH_COLUMNS;
    int next = clamp_int(x + ahead, 0, turner->width - 1);
    for (int strip = 0; strip < strip_count(turner); strip++) {
        const TileColumn *columns = turner->store + (size_t)strip * strip_columns(turner);
        for (int plane = 0; plane < 3; plane++) {
            __builtin_prefetch(columns[next].plane[plane]);
            memcpy(to.plane[plane] + strip * TILE_SAMPLES, columns[x].plane[plane],
                   sizeof columns->plane[0]);
        }
    }
}

Line turner_line(Turner *turner, int worker, int y) {
    LineSource source = turner->source;
    if (turner->quarter_turns == 0)
        return source.fetch(source.context, worker, y);

    Line turned = frame_line(&turner->lines[worker], 0);
    if (turner->quarter_turns == 2) {
        Line line = source.fetch(source.context, worker, turner->height - 1 - y);
        stage_enter(turner->probe, worker, STAGE_TURN);
        turner->kernels->mirror(turned, line, turner->width);
    } else {
        stage_enter(turner->probe, worker, STAGE_TURN);
        read_column(turner, turner->quarter_turns == 1 ? turner->width - 1 - y : y, turned);
    }
    return turned;
}

void turner_free(Turner *turner) {
    for (int worker = 0; worker < MAX_WORKERS; worker++) {
        frame_free(&turner->strips[worker]);
        frame_free(&turner->lines[worker]);
    }
    free(turner->store);
    *turner = (Turner){0};
}
