#include "video/turner.h"

/* One spare, since tiles that lie 4096 bytes apart would crowd into the same sets of the cache. */
enum { SQUARE_TILES = TILE_SAMPLES + 1 };

static int strip_count(const Turner *turner) {
    return tile_count(turner->height);
}

static Tile *stored_column(const Turner *turner, int x) {
    return turner->store.tiles + x * strip_count(turner);
}

static void store_strip(void *context, int worker, int strip) {
    Turner *turner = context;
    Tile *rows = turner->strips[worker].tiles;
    /* Clockwise, the last line ends up leftmost. Either way lines are fetched from the top down. */
    bool clockwise = turner->quarter_turns == 3;
    int first = strip * TILE_SAMPLES, count = min_int(TILE_SAMPLES, turner->height - first);
    int squares = tile_count(turner->width);
    for (int i = 0; i < count; i++) {
        int slot = clockwise ? count - 1 - i : i;
        int y = clockwise ? turner->height - 1 - (first + slot) : first + slot;
        Line line = turner->source.fetch(turner->source.context, worker, y);
        stage_enter(turner->probe, worker, STAGE_TURN);
        turner->kernels->squeeze(rows + slot, SQUARE_TILES, line, squares);
    }
    for (int square = 0; square < squares; square++)
        turner->kernels->transpose(stored_column(turner, square * TILE_SAMPLES) + strip,
                                   strip_count(turner), rows + square * SQUARE_TILES);
    stage_enter(turner->probe, worker, STAGE_IDLE);
}

static bool store_picture(Turner *turner, Workers *workers, Error *error) {
    int squares = tile_count(turner->width);
    for (int worker = 0; worker < workers_count(workers); worker++)
        if (!tile_store_resize(&turner->strips[worker], squares * SQUARE_TILES, error))
            return false;
    if (!tile_store_resize(&turner->store, squares * TILE_SAMPLES * strip_count(turner), error))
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
        int x = turner->quarter_turns == 1 ? turner->width - 1 - y : y;
        turner->kernels->unsqueeze(turned, stored_column(turner, x), strip_count(turner));
    }
    return turned;
}

void turner_free(Turner *turner) {
    for (int worker = 0; worker < MAX_WORKERS; worker++) {
        tile_store_free(&turner->strips[worker]);
        frame_free(&turner->lines[worker]);
    }
    tile_store_free(&turner->store);
    *turner = (Turner){0};
}
