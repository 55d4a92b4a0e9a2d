#include "video/kernels/resampler.h"

bool scaling_is_neutral(const Scaling *scaling) {
    return scaling->from_width == scaling->to_width && scaling->from_height == scaling->to_height &&
           scaling->sharpness == 0;
}

static bool ring_begin(LineRing *ring, int width, int from_width, int taps, Error *error) {
    if (!frame_resize(&ring->lines, width, taps, LEVEL_BITS + FILTER_EXTRA_BITS, error) ||
        !frame_resize(&ring->wide, from_width, 1, LEVEL_BITS + FILTER_EXTRA_BITS, error))
        return false;
    /* In cache lines of their own, since each worker writes to its ring's for every line. */
    memory_free_aligned(ring->slots);
    memory_free_aligned(ring->taps);
    ring->slots = NEW_ALIGNED_ARRAY(RingSlot, taps);
    ring->taps = NEW_ALIGNED_ARRAY(Line, taps);
    for (int slot = 0; slot < taps; slot++)
        ring->slots[slot].input = NONE;
    return true;
}

bool resampler_begin(Resampler *resampler, const ScalerKernels *kernels, int workers,
                     const Scaling *scaling, LineSource source, Error *error) {
    filter_design(&resampler->across, scaling->from_width, scaling->to_width, scaling->sharpness);
    filter_design(&resampler->down, scaling->from_height, scaling->to_height, scaling->sharpness);
    resampler->kernels = kernels;
    resampler->source = source;
    resampler->down_first = 2 * scaling->from_height > 3 * scaling->to_height;
    int width = resampler->down_first ? scaling->from_width : scaling->to_width;
    for (int worker = 0; worker < workers; worker++)
        if (!ring_begin(&resampler->rings[worker], width, scaling->from_width, resampler->down.taps,
                        error))
            return false;
    return true;
}

/* Input line y as the second direction takes it: in `room`, or where the source keeps it. */
static Line take_line(Resampler *resampler, int worker, int y, Line room) {
    const LineRing *ring = &resampler->rings[worker];
    const LineSource *source = &resampler->source;
    Line line = source->fetch(source->context, worker, y,
                              resampler->down_first ? room : frame_line(&ring->wide, 0));
    stage_enter(resampler->probe, worker, STAGE_SCALE);
    if (!resampler->down_first)
        resampler->kernels->filter_across(room, line, &resampler->across, FILTER_FIRST);
    else if (source->lasting)
        return line;
    else if (line.plane[0] != room.plane[0])
        line_copy(room, line, ring->lines.width);
    return room;
}

/* Points the ring's taps at the lines that output line y needs, and fetches those that it lacks. */
static void fill_ring(Resampler *resampler, int worker, int y) {
    const Filter *down = &resampler->down;
    LineRing *ring = &resampler->rings[worker];
    for (int tap = 0; tap < down->taps; tap++) {
        int input = min_int(down->starts[y] + tap, down->inputs - 1), slot = input % down->taps;
        if (ring->slots[slot].input != input)
            ring->slots[slot] = (RingSlot){
                input, take_line(resampler, worker, input, frame_line(&ring->lines, slot))};
        ring->taps[tap] = ring->slots[slot].line;
    }
}

void resampler_line(Resampler *resampler, int worker, int y, Line to) {
    const Filter *down = &resampler->down;
    const LineRing *ring = &resampler->rings[worker];
    fill_ring(resampler, worker, y);
    stage_enter(resampler->probe, worker, STAGE_SCALE);
    bool first = resampler->down_first;
    Line between = frame_line(&ring->wide, 0);
    resampler->kernels->filter_down(first ? between : to, ring->taps, filter_weights(down, y),
                                    down->taps, ring->lines.width,
                                    first ? FILTER_FIRST : FILTER_SECOND);
    if (first)
        resampler->kernels->filter_across(to, between, &resampler->across, FILTER_SECOND);
}

void resampler_free(Resampler *resampler) {
    filter_free(&resampler->across);
    filter_free(&resampler->down);
    for (int worker = 0; worker < MAX_WORKERS; worker++) {
        frame_free(&resampler->rings[worker].lines);
        frame_free(&resampler->rings[worker].wide);
        memory_free_aligned(resampler->rings[worker].slots);
        memory_free_aligned(resampler->rings[worker].taps);
    }
    *resampler = (Resampler){0};
}
