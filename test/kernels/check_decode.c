#include "test/support/kernel_check.h"
#include "video/kernels/decode.h"

static DecodeKernels kernels_of(const Trial *trial) {
    return decode_kernels(trial_level(trial));
}

/* For a kernel that looks sideways: real samples lie to both sides of `width`. */
static uint16_t *samples_with_margins(Trial *trial, int width, int bits) {
    return trial_samples(trial, width + 2 * KERNEL_REACH, bits) + KERNEL_REACH;
}

static Line line_with_margins(Trial *trial, int width) {
    Line line;
    for (int plane = 0; plane < 3; plane++)
        line.plane[plane] = samples_with_margins(trial, width, 10);
    return line;
}

KERNEL_CHECK(decode_convert) {
    int width = trial_int(trial, 1, 300);
    Conversion conversion = {.shift = trial_int(trial, 10, 15)};
    conversion.lowest = trial_int(trial, -6000, 0);
    conversion.highest = trial_int(trial, 255, 6000);
    Line from = trial_line(trial, width, 14);
    for (int row = 0; row < 3; row++) {
        conversion.offset[row] = trial_int(trial, -(1 << 27), 1 << 27);
        for (int column = 0; column < 3; column++)
            conversion.weight[row][column] = (int16_t)trial_int(trial, -32767, 32767);
        for (int x = 0; x < width; x++)
            from.plane[row][x] -= 1 << 13;
    }
    Line to = trial_int(trial, 0, 1) ? from : trial_line(trial, width, 10);
    kernels_of(trial).convert(to, from, &conversion, width);
}

KERNEL_CHECK(decode_widen) {
    int width = trial_int(trial, 1, 300);
    uint16_t *to = trial_samples(trial, width, 10);
    kernels_of(trial).widen(to, trial_samples(trial, width, 8), width);
}

KERNEL_CHECK(decode_average) {
    int width = trial_int(trial, 1, 300);
    Line line = trial_line(trial, width, 10);
    kernels_of(trial).average(line.plane[0], line.plane[1], line.plane[2], width);
}

KERNEL_CHECK(decode_halve_chroma) {
    int width = trial_int(trial, 1, 300);
    uint16_t *to = trial_samples(trial, width, 10);
    kernels_of(trial).halve_chroma(to, samples_with_margins(trial, width, 10), width);
}

KERNEL_CHECK(decode_low_pass) {
    int width = trial_int(trial, 1, 300);
    LowPass filter;
    for (int tap = 0; tap < LOW_PASS_TAPS; tap++)
        filter.taps[tap] = (int16_t)trial_int(trial, -2400, 2400);
    uint16_t *to = trial_samples(trial, width, 10);
    kernels_of(trial).low_pass(to, samples_with_margins(trial, width, 16), &filter, width);
}

KERNEL_CHECK(decode_mix) {
    int width = trial_int(trial, 1, 300);
    int16_t *lines[5];
    for (int i = 0; i < COUNT_OF(lines); i++) {
        lines[i] = (int16_t *)trial_samples(trial, width, 15);
        for (int x = 0; x < width; x++)
            lines[i][x] -= 1 << 14;
    }
    int shift = trial_int(trial, 12, 14);
    kernels_of(trial).mix(lines[0], lines[1], lines[2], lines[3], lines[4], shift, width);
}

KERNEL_CHECK(decode_follow_edges) {
    int width = trial_int(trial, 1, 300);
    Line to = trial_line(trial, width, 10), above = line_with_margins(trial, width);
    kernels_of(trial).follow_edges(to, above, line_with_margins(trial, width), width);
}

KERNEL_CHECK(decode_adapt_to_motion) {
    int width = trial_int(trial, 1, 300), bits = trial_int(trial, 4, 10);
    Surroundings around;
    for (int frame = 0; frame < 2; frame++) {
        Line line = trial_line(trial, width, bits);
        around.above[frame] = line.plane[0];
        around.between[frame] = line.plane[1];
        around.below[frame] = line.plane[2];
    }
    kernels_of(trial).adapt_to_motion(trial_samples(trial, width, 10), &around, width);
}

KERNEL_CHECK(decode_denoise) {
    int width = trial_int(trial, 1, 300);
    Line line = trial_line(trial, width, 10);
    kernels_of(trial).denoise(line.plane[0], line.plane[1], line.plane[2], width);
}
