#include "video/scaler/rotator.h"

/* Odd numbers of tiles, since those that lie 4096 bytes apart crowd into one set of the cache. */
static int strip_tiles(const Turner *turner) {
    return tile_count(turner->height) * TILE_SAMPLES + 1;
}

static int turned_line_tiles(const Turner *turner) {
    return tile_count(turner->height) | 1;
}

static Line fetch(const Turner *turner, int worker, int y) {
    Line line = turner->source.fetch(turner->source.context, worker, y, (Line){0});
    stage_enter(turner->probe, worker, STAGE_TURN);
    return line;
}

static void store_lines(void *context, int worker, int task) {
    const Turner *turner = context;
    for (int y = task * TILE_SAMPLES; y < min_int((task + 1) * TILE_SAMPLES, turner->height); y++) {
        /* Clockwise, the last line ends up leftmost. */
        int place = turner->quarter_turns == 3 ? turner->height - 1 - y : y;
        turner->kernels->squeeze(turner->store.tiles + place, strip_tiles(turner),
                                 fetch(turner, worker, y), tile_count(turner->width));
    }
    stage_enter(turner->probe, worker, STAGE_IDLE);
}

static bool store_picture(Turner *turner, Workers *workers, Error *error) {
    for (int worker = 0; worker < workers_count(workers); worker++) {
        TurnedStrip *strip = &turner->turned[worker];
        strip->number = NONE;
        if (!tile_store_resize(&strip->lines, TILE_SAMPLES * turned_line_tiles(turner), error))
            return false;
    }
    if (!tile_store_resize(&turner->store, tile_count(turner->width) * strip_tiles(turner), error))
        return false;
    workers_run(workers, tile_count(turner->height), store_lines, turner);
    return true;
}

bool turner_begin(Turner *turner, const ScalerKernels *kernels, Workers *workers, int width,
                  int height, int quarter_turns, LineSource source, Error *error) {
    turner->width = width;
    turner->height = height;
    turner->quarter_turns = quarter_turns & 3;
    turner->kernels = kernels;
    turner->source = source;
    return quarter_turns % 2 == 0 || store_picture(turner, workers, error);
}

static const Tile *column_as_line(Turner *turner, int worker, int x) {
    TurnedStrip *strip = &turner->turned[worker];
    int step = turned_line_tiles(turner);
    if (strip->number != x / TILE_SAMPLES) {
        strip->number = x / TILE_SAMPLES;
        const Tile *upright = turner->store.tiles + strip->number * strip_tiles(turner);
        for (int square = 0; square < tile_count(turner->height); square++)
            turner->kernels->transpose(strip->lines.tiles + square, step,
                                       upright + square * TILE_SAMPLES);
    }
    return strip->lines.tiles + x % TILE_SAMPLES * step;
}

Line turner_line(Turner *turner, int worker, int y, Line spare) {
    if (turner->quarter_turns == 0)
        return turner->source.fetch(turner->source.context, worker, y, spare);
    if (turner->quarter_turns == 2) {
        turner->kernels->mirror(spare, fetch(turner, worker, turner->height - 1 - y),
                                turner->width);
        return spare;
    }
    stage_enter(turner->probe, worker, STAGE_TURN);
    int x = turner->quarter_turns == 1 ? turner->width - 1 - y : y;
    turner->kernels->unsqueeze(spare, column_as_line(turner, worker, x),
                               tile_count(turner->height));
    return spare;
}

void turner_free(Turner *turner) {
    for (int worker = 0; worker < MAX_WORKERS; worker++)
        tile_store_free(&turner->turned[worker].lines);
    tile_store_free(&turner->store);
    *turner = (Turner){0};
}
