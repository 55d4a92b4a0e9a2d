#include "video/maths/filter.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "core/chip/registers.h"

enum { DISTANCE_ONE = 1 << 16 };

static int round_up(int value, int step) {
    return (value + step - 1) / step * step;
}

static int64_t cubic(int64_t t, int64_t a, int64_t b, int64_t c, int64_t d) {
    const int64_t one = DISTANCE_ONE;
    return (((a * t + b * one) * t + c * one * one) * t + d * one * one * one) / (1 << 24);
}

/* The kernel at distance t, on a scale of its own: the caller normalises. */
static int64_t kernel_at(int64_t t, int sharpness) {
    if (t >= 2 * (int64_t)DISTANCE_ONE)
        return 0;
    bool inner = t < DISTANCE_ONE;
    int64_t catmull_rom = inner ? cubic(t, 9, -15, 0, 6) : cubic(t, -3, 15, -24, 12);
    int64_t b_spline = inner ? cubic(t, 3, -6, 0, 4) : cubic(t, -1, 6, -12, 8);
    return catmull_rom + (catmull_rom - b_spline) * 3 * sharpness / (2 * (int64_t)UNITY);
}

/* `raw` is room for one weight a tap. Positions count in 1 / (2 * outputs) of an input sample. */
static void design_phase(Filter *filter, int output, int64_t *raw) {
    int64_t step = 2 * (int64_t)filter->outputs;
    int64_t unit = 2 * (int64_t)max_int(filter->inputs, filter->outputs);
    int64_t centre = (2 * (int64_t)output + 1) * filter->inputs - filter->outputs;
    int64_t left = centre - 2 * unit;
    int first = (int)(left >= 0 ? left / step + 1 : -((-left - 1) / step));
    int start = clamp_int(first, 0, max_int(filter->inputs - filter->taps, 0));
    filter->starts[output] = start;

    int64_t total = 0;
    memset(raw, 0, (size_t)filter->taps * sizeof *raw);
    for (int input = first; input * step < centre + 2 * unit; input++) {
        int64_t distance = divide_rounded(llabs(input * step - centre) * DISTANCE_ONE, unit);
        int64_t weight = kernel_at(distance, filter->sharpness);
        raw[clamp_int(input, 0, filter->inputs - 1) - start] += weight;
        total += weight;
    }
    assert(total > 0);

    /* Rounding the running sum, not each weight, makes the last sum exactly one. */
    int16_t *weights = filter_weights(filter, output);
    int64_t running = 0, given = 0;
    for (int tap = 0; tap < filter->taps; tap++) {
        running += raw[tap];
        weights[tap] = (int16_t)(divide_rounded(running * FILTER_ONE, total) - given);
        given += weights[tap];
    }
}

static void lay_out_half(const Filter *filter, int first, FilterHalfBatch *half,
                         FilterPhases *phases) {
    for (int place = 0; place < FILTER_BATCH / 2; place++) {
        int quad = place / QUAD, output = first + 2 * QUAD * quad + place % QUAD;
        int start = filter->starts[output];
        if (place % QUAD == 0)
            half->starts[quad] = start;
        for (int byte = 0; byte < 4; byte++)
            phases->picks[place][byte] = (uint8_t)(2 * (start - half->starts[quad]) + byte);
        for (int tap = 0; tap < 2; tap++)
            phases->far_picks[place][tap] = (uint16_t)(start - half->starts[0] + tap);
        for (int tap = 0; tap < filter->taps; tap++)
            phases->weights[tap / 2][place][tap % 2] = filter_weights(filter, output)[tap];
    }
}

static void lay_out_for_vectors(Filter *filter, int padded_outputs) {
    enum { LONGEST_ROUND = 32 };
    int count = 2 * padded_outputs / FILTER_BATCH, kept = 0;
    filter->halves = NEW_ALIGNED_ARRAY(FilterHalfBatch, count);
    filter->phases = NEW_ALIGNED_ARRAY(FilterPhases, count);
    for (int i = 0; i < count; i++) {
        FilterPhases *fresh = &filter->phases[kept];
        lay_out_half(filter, i / 2 * FILTER_BATCH + i % 2 * QUAD, &filter->halves[i], fresh);
        int like = max_int(kept - LONGEST_ROUND, 0);
        while (memcmp(&filter->phases[like], fresh, sizeof *fresh) != 0)
            like++;
        filter->halves[i].phases = &filter->phases[like];
        kept += like == kept;
    }
}

int filter_reach(int inputs, int outputs) {
    return (CUBIC_TAPS * max_int(inputs, outputs) + outputs - 1) / outputs;
}

void filter_reserve(Filter *filter, int from, int to, int outputs, int taps) {
    int padded_outputs = round_up(outputs, FILTER_BATCH);
    filter_free(filter);
    filter->outputs = outputs;
    filter->steep = from > 2 * to;
    /* Kernels take it that with few taps a half batch's inputs lie close together. */
    bool close = (FILTER_BATCH - QUAD - 1) * from <= (FILTER_BATCH - round_up(taps, 2)) * to;
    filter->taps = round_up(close ? taps : max_int(taps, CUBIC_TAPS + 1),
                            filter->steep ? STEEP_TAPS_BATCH : 2);
    filter->starts = NEW_ARRAY(int32_t, padded_outputs);
    filter->weights = NEW_ALIGNED_ARRAY(int16_t, padded_outputs * filter->taps);
}

void filter_finish(Filter *filter) {
    int padded_outputs = round_up(filter->outputs, FILTER_BATCH);
    for (int output = filter->outputs; output < padded_outputs; output++)
        filter->starts[output] = filter->starts[filter->outputs - 1];
    if (!filter->steep)
        lay_out_for_vectors(filter, padded_outputs);
}

void filter_design(Filter *filter, int inputs, int outputs, int sharpness) {
    sharpness = clamp_int(sharpness, -UNITY, UNITY);
    if (filter->inputs == inputs && filter->outputs == outputs && filter->sharpness == sharpness)
        return;
    filter_reserve(filter, inputs, outputs, outputs,
                   min_int(filter_reach(inputs, outputs), inputs));
    filter->inputs = inputs;
    filter->sharpness = sharpness;
    int64_t *raw = NEW_ARRAY(int64_t, filter->taps);
    for (int output = 0; output < outputs; output++)
        design_phase(filter, output, raw);
    memory_free(raw);
    filter_finish(filter);
}

void filter_free(Filter *filter) {
    memory_free(filter->starts);
    memory_free_aligned(filter->weights);
    memory_free_aligned(filter->halves);
    memory_free_aligned(filter->phases);
    *filter = (Filter){0};
}
