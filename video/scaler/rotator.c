#include "video/scaler/rotator.h"

/* Odd numbers of tiles, since those that lie 4096 bytes apart crowd into one set of the cache. */
static int strip_tiles(const Rotator *rotator) {
    return tile_count(rotator->height) * TILE_SAMPLES + 1;
}

static int turned_line_tiles(const Rotator *rotator) {
    return tile_count(rotator->height) | 1;
}

static Line fetch(const Rotator *rotator, int worker, int y) {
    Line line = rotator->source.fetch(rotator->source.context, worker, y, (Line){0});
    stage_enter(rotator->probe, worker, STAGE_TURN);
    return line;
}

static void store_lines(void *context, int worker, int task) {
    const Rotator *rotator = context;
    for (int y = task * TILE_SAMPLES; y < min_int((task + 1) * TILE_SAMPLES, rotator->height);
         y++) {
        /* Clockwise, the last line ends up leftmost. */
        int place = rotator->quarter_turns == 3 ? rotator->height - 1 - y : y;
        rotator->kernels->squeeze(rotator->store.tiles + place, strip_tiles(rotator),
                                  fetch(rotator, worker, y), tile_count(rotator->width));
    }
    stage_enter(rotator->probe, worker, STAGE_IDLE);
}

static bool store_picture(Rotator *rotator, Workers *workers, Error *error) {
    for (int worker = 0; worker < workers_count(workers); worker++) {
        TurnedStrip *strip = &rotator->turned[worker];
        strip->number = NONE;
        if (!tile_store_resize(&strip->lines, TILE_SAMPLES * turned_line_tiles(rotator), error))
            return false;
    }
    if (!tile_store_resize(&rotator->store, tile_count(rotator->width) * strip_tiles(rotator),
                           error))
        return false;
    workers_run(workers, tile_count(rotator->height), store_lines, rotator);
    return true;
}

bool rotator_begin(Rotator *rotator, const ScalerKernels *kernels, Workers *workers, int width,
                   int height, int quarter_turns, LineSource source, Error *error) {
    rotator->width = width;
    rotator->height = height;
    rotator->quarter_turns = quarter_turns & 3;
    rotator->kernels = kernels;
    rotator->source = source;
    return quarter_turns % 2 == 0 || store_picture(rotator, workers, error);
}

static const Tile *column_as_line(Rotator *rotator, int worker, int x) {
    TurnedStrip *strip = &rotator->turned[worker];
    int step = turned_line_tiles(rotator);
    if (strip->number != x / TILE_SAMPLES) {
        strip->number = x / TILE_SAMPLES;
        const Tile *upright = rotator->store.tiles + strip->number * strip_tiles(rotator);
        for (int square = 0; square < tile_count(rotator->height); square++)
            rotator->kernels->transpose(strip->lines.tiles + square, step,
                                        upright + square * TILE_SAMPLES);
    }
    return strip->lines.tiles + x % TILE_SAMPLES * step;
}

Line rotator_line(Rotator *rotator, int worker, int y, Line spare) {
    if (rotator->quarter_turns == 0)
        return rotator->source.fetch(rotator->source.context, worker, y, spare);
    if (rotator->quarter_turns == 2) {
        rotator->kernels->mirror(spare, fetch(rotator, worker, rotator->height - 1 - y),
                                 rotator->width);
        return spare;
    }
    stage_enter(rotator->probe, worker, STAGE_TURN);
    int x = rotator->quarter_turns == 1 ? rotator->width - 1 - y : y;
    rotator->kernels->unsqueeze(spare, column_as_line(rotator, worker, x),
                                tile_count(rotator->height));
    return spare;
}

void rotator_free(Rotator *rotator) {
    for (int worker = 0; worker < MAX_WORKERS; worker++)
        tile_store_free(&rotator->turned[worker].lines);
    tile_store_free(&rotator->store);
    *rotator = (Rotator){0};
}
