#include "video/kernels/resampler.h"

/* Going down first, neighbouring outputs have most of their many lines in common. So they are made
 * together, in strips narrow enough for those to stay in the first cache. Each strip fetches the
 * next. */
enum { LINES_AT_ONCE = 2 };

bool scaling_is_neutral(const Scaling *scaling) {
    return scaling->from_width == scaling->to_width && scaling->from_height == scaling->to_height &&
           scaling->sharpness == 0;
}

static bool ring_begin(LineRing *ring, int width, int from_width, int slots, Error *error) {
    if (!frame_resize(&ring->lines, width, slots, LEVEL_BITS + FILTER_EXTRA_BITS, error) ||
        !frame_resize(&ring->input, from_width, 1, LEVEL_BITS, error) ||
        !frame_resize(&ring->ahead, width, LINES_AT_ONCE, LEVEL_BITS + FILTER_EXTRA_BITS, error))
        return false;
    /* In cache lines of their own, since each worker writes to its ring's for every line. */
    memory_free_aligned(ring->slots);
    memory_free_aligned(ring->taps);
    ring->slots = NEW_ALIGNED_ARRAY(RingSlot, slots);
    ring->taps = NEW_ALIGNED_ARRAY(Line, slots);
    for (int slot = 0; slot < slots; slot++)
        ring->slots[slot].input = NONE;
    ring->ahead_count = 0;
    return true;
}

/* How many lines the taps of `count` outputs from y on span, as far as there are outputs. */
static int span_of(const Filter *down, int y, int count) {
    return down->starts[min_int(y + count, down->outputs) - 1] - down->starts[y] + down->taps;
}

bool resampler_begin(Resampler *resampler, const ScalerKernels *kernels, int workers,
                     const Scaling *scaling, LineSource source, Error *error) {
    filter_design(&resampler->across, scaling->from_width, scaling->to_width, scaling->sharpness);
    filter_design(&resampler->down, scaling->from_height, scaling->to_height, scaling->sharpness);
    resampler->kernels = kernels;
    resampler->source = source;
    resampler->down_first = 2 * scaling->from_height > 3 * scaling->to_height;
    int width = resampler->down_first ? scaling->from_width : scaling->to_width;
    int slots = resampler->down.taps;
    for (int y = 0; y < scaling->to_height; y++)
        slots = max_int(slots, span_of(&resampler->down, y, LINES_AT_ONCE));
    for (int worker = 0; worker < workers; worker++)
        if (!ring_begin(&resampler->rings[worker], width, scaling->from_width, slots, error))
            return false;
    return true;
}

/* Input line y as the second direction takes it: in `room`, or where the source keeps it. */
static Line take_line(Resampler *resampler, int worker, int y, Line room) {
    const LineRing *ring = &resampler->rings[worker];
    const LineSource *source = &resampler->source;
    Line line = source->fetch(source->context, worker, y,
                              resampler->down_first ? room : frame_line(&ring->input, 0));
    stage_enter(resampler->probe, worker, STAGE_SCALE);
    if (!resampler->down_first)
        resampler->kernels->filter_across(room, line, &resampler->across, FILTER_FIRST);
    else if (source->lasting)
        return line;
    else if (line.plane[0] != room.plane[0])
        line_copy(room, line, ring->lines.width);
    return room;
}

/* Points the ring's taps at `span` lines from output y's first, and fetches those that it lacks. */
static void fill_ring(Resampler *resampler, int worker, int y, int span) {
    const Filter *down = &resampler->down;
    LineRing *ring = &resampler->rings[worker];
    for (int tap = 0; tap < span; tap++) {
        int input = min_int(down->starts[y] + tap, down->inputs - 1);
        int slot = input % ring->lines.height;
        if (ring->slots[slot].input != input)
            ring->slots[slot] = (RingSlot){
                input, take_line(resampler, worker, input, frame_line(&ring->lines, slot))};
        ring->taps[tap] = ring->slots[slot].line;
    }
    stage_enter(resampler->probe, worker, STAGE_SCALE);
}

static void make_wide_lines(Resampler *resampler, int worker, int y) {
    const Filter *down = &resampler->down;
    LineRing *ring = &resampler->rings[worker];
    int span = span_of(down, y, LINES_AT_ONCE), width = ring->lines.width;
    ring->first_ahead = y;
    ring->ahead_count = min_int(LINES_AT_ONCE, down->outputs - y);
    fill_ring(resampler, worker, y, span);
    for (int x = 0; x < width; x += STRIP_SAMPLES) {
        for (int tap = 0; x > 0 && tap < span; tap++)
            ring->taps[tap] = line_from(ring->taps[tap], STRIP_SAMPLES);
        for (int i = 0; i < ring->ahead_count; i++)
            resampler->kernels->filter_down(line_from(frame_line(&ring->ahead, i), x),
                                            ring->taps + down->starts[y + i] - down->starts[y],
                                            filter_weights(down, y + i), down->taps,
                                            min_int(STRIP_SAMPLES, width - x), FILTER_FIRST);
    }
}

static bool is_made(const LineRing *ring, int y) {
    return y >= ring->first_ahead && y < ring->first_ahead + ring->ahead_count;
}

static Line line_down_first(Resampler *resampler, int worker, int y, Line spare) {
    const LineRing *ring = &resampler->rings[worker];
    if (!is_made(ring, y))
        make_wide_lines(resampler, worker, y);
    stage_enter(resampler->probe, worker, STAGE_SCALE);
    resampler->kernels->filter_across(spare, frame_line(&ring->ahead, y - ring->first_ahead),
                                      &resampler->across, FILTER_SECOND);
    return spare;
}

static bool shares_all_with_next(const Filter *down, int y) {
    return y + 1 < down->outputs && down->starts[y + 1] == down->starts[y];
}

/* Two outputs made together fetch their lines once, and it is best if they have all in common. So
 * one goes alone where that brings the next two pairs into step. */
static bool goes_with_next(const Filter *down, int y) {
    if (down->taps != CUBIC_TAPS || y + 1 == down->outputs)
        return false;
    return shares_all_with_next(down, y) || !shares_all_with_next(down, y + 1) ||
           !shares_all_with_next(down, y + 3);
}

static Line line_across_first(Resampler *resampler, int worker, int y, Line spare) {
    const Filter *down = &resampler->down;
    const ScalerKernels *kernels = resampler->kernels;
    LineRing *ring = &resampler->rings[worker];
    Line next = frame_line(&ring->ahead, 0);
    if (is_made(ring, y))
        return next;
    bool twice = goes_with_next(down, y);
    int span = span_of(down, y, twice ? 2 : 1), width = ring->lines.width;
    fill_ring(resampler, worker, y, span);
    ring->first_ahead = y + 1;
    ring->ahead_count = twice;
    if (twice)
        kernels->filter_down_twice((Line[]){spare, next}, ring->taps, span - CUBIC_TAPS,
                                   filter_weights(down, y), width);
    else
        kernels->filter_down(spare, ring->taps, filter_weights(down, y), down->taps, width,
                             FILTER_SECOND);
    return spare;
}

Line resampler_line(Resampler *resampler, int worker, int y, Line spare) {
    return (resampler->down_first ? line_down_first : line_across_first)(resampler, worker, y,
                                                                         spare);
}

void resampler_free(Resampler *resampler) {
    filter_free(&resampler->across);
    filter_free(&resampler->down);
    for (int worker = 0; worker < MAX_WORKERS; worker++) {
        frame_free(&resampler->rings[worker].lines);
        frame_free(&resampler->rings[worker].input);
        frame_free(&resampler->rings[worker].ahead);
        memory_free_aligned(resampler->rings[worker].slots);
        memory_free_aligned(resampler->rings[worker].taps);
    }
    *resampler = (Resampler){0};
}
