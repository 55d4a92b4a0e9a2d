#include <string.h>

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

/* Conversions from and to YCbCr have paths of their own. */
static void give_any_shape(Trial *trial, Conversion *conversion) {
    int16_t(*weight)[3] = conversion->weight;
    int shape = trial_int(trial, 0, 2);
    if (shape == 1)
        weight[0][1] = weight[2][2] = 0;
    for (int row = 1; shape == 2 && row < 3; row++) {
        weight[row][0] /= 2;
        weight[row][2] /= 2;
        weight[row][1] = (int16_t)(-weight[row][0] - weight[row][2]);
    }
}

KERNEL_CHECK(decode_convert) {
    int width = trial_int(trial, 1, 300);
    Conversion conversion = {.shift = trial_int(trial, 10, 15)};
    conversion.lowest = trial_int(trial, 0, 1) * trial_int(trial, -6000, 0);
    conversion.highest = trial_int(trial, 255, 6000);
    Line from = trial_line(trial, width, 14);
    for (int row = 0; row < 3; row++) {
        conversion.offset[row] = trial_int(trial, -(1 << 27), 1 << 27);
        for (int column = 0; column < 3; column++)
            conversion.weight[row][column] = (int16_t)trial_int(trial, -32767, 32767);
        for (int x = 0; x < width; x++)
            from.plane[row][x] -= 1 << 13;
    }
    give_any_shape(trial, &conversion);
    Line to = trial_int(trial, 0, 1) ? from : trial_line(trial, width, 10);
    kernels_of(trial).convert(to, from, &conversion, width);
}

KERNEL_CHECK(decode_unpack) {
    int width = trial_int(trial, 1, 300), skipped = trial_int(trial, 0, 3);
    int bits = trial_int(trial, 0, 1) ? 8 : trial_int(trial, 9, 16);
    const uint8_t *from =
        trial_bytes(trial, skipped + width * (bits > 8 ? 2 : 1), 2 * LINE_PADDING);
    kernels_of(trial).unpack(trial_samples(trial, width, 10), from + skipped, bits, width);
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
    uint16_t *from = samples_with_margins(trial, width, 10);
    uint16_t *to = trial_int(trial, 0, 1) ? from : trial_samples(trial, width, 10);
    kernels_of(trial).halve_chroma(to, from, width);
    memset(from + width, 0, KERNEL_REACH * sizeof *from); /* In place, that margin is padding. */
}

KERNEL_CHECK(decode_double_chroma) {
    int count = trial_int(trial, 1, 300);
    uint16_t *to = trial_samples(trial, 2 * count, 10);
    kernels_of(trial).double_chroma(to, trial_samples(trial, count + 1, 10), count);
}

KERNEL_CHECK(decode_low_pass) {
    int width = trial_int(trial, 1, 300);
    LowPass filter;
    for (int tap = 0; tap < LOW_PASS_TAPS; tap++)
        filter.taps[tap] = (int16_t)trial_int(trial, -2400, 2400);
    uint16_t *to = trial_samples(trial, width, 10);
    kernels_of(trial).low_pass(to, samples_with_margins(trial, width, 16), &filter, width);
}

static int16_t *signed_samples(Trial *trial, int width) {
    int16_t *samples = (int16_t *)trial_samples(trial, width, 15);
    for (int x = 0; x < width; x++)
        samples[x] -= 1 << 14;
    return samples;
}

KERNEL_CHECK(decode_mix) {
    int width = trial_int(trial, 1, 300);
    int16_t *lines[5];
    for (int i = 0; i < COUNT_OF(lines); i++)
        lines[i] = signed_samples(trial, width);
    kernels_of(trial).mix(lines[0], lines[1], lines[2], lines[3], lines[4], width);
}

KERNEL_CHECK(decode_add) {
    int width = trial_int(trial, 1, 300);
    int a_weight = trial_int(trial, -32767, 32767), b_weight = trial_int(trial, -32767, 32767);
    int16_t *a = signed_samples(trial, width), *b = signed_samples(trial, width);
    kernels_of(trial).add(a, a, a_weight, b, b_weight, width);
}

KERNEL_CHECK(decode_discriminate) {
    int width = trial_int(trial, 1, 300), rest = trial_int(trial, -(1 << 26), 1 << 26);
    int swing = trial_int(trial, 1, 100000) * (trial_int(trial, 0, 1) ? 1 : -1);
    int16_t *a = signed_samples(trial, width + 1), *b = signed_samples(trial, width + 1);
    /* Points that lie close together stay clear of the limiter. */
    for (int x = 1, close = trial_int(trial, 0, 3); close && x <= width; x++) {
        a[x] = (int16_t)(a[0] / 2 + a[x] / 16);
        b[x] = (int16_t)(b[0] / 2 + b[x] / 16);
    }
    kernels_of(trial).discriminate(signed_samples(trial, width), a + 1, b + 1, rest, swing, width);
}

KERNEL_CHECK(decode_overload) {
    int width = trial_int(trial, 1, 300), limit = trial_int(trial, 1, INT16_MAX);
    kernels_of(trial).overload(signed_samples(trial, width), limit, width);
}

KERNEL_CHECK(decode_measure_combing) {
    int width = trial_int(trial, 1, 300), bits = trial_int(trial, 5, 10);
    int64_t *sums = trial_bytes(trial, 2 * sizeof *sums, 0);
    sums[0] = sums[1] = 1;
    Line older = trial_line(trial, width, bits);
    const uint16_t *line[2] = {trial_samples(trial, width, bits), older.plane[0]};
    kernels_of(trial).measure_combing(sums, line, older.plane[1], older.plane[2], width, 0);
}

/* Lines that differ by about as much as a slant's penalty try the short cut for those that match.
 */
KERNEL_CHECK(decode_follow_edges) {
    int width = trial_int(trial, 1, 300), apart = trial_int(trial, 3, 9);
    Line to = trial_line(trial, width, 10), above = line_with_margins(trial, width);
    Line below = line_with_margins(trial, width);
    for (int x = -KERNEL_REACH; apart < 7 && x < width + KERNEL_REACH; x++) {
        above.plane[1][x] = (uint16_t)(apart * (x + KERNEL_REACH) / 2);
        below.plane[1][x] = (uint16_t)(above.plane[1][x] + apart);
    }
    if (trial_int(trial, 0, 1))
        below.plane[1][trial_int(trial, -2, width + 1)] = DECODED_WHITE;
    kernels_of(trial).follow_edges(to, above, below, width, 0);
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
    uint16_t *guess = trial_samples(trial, width, 10);
    /* For the short cut, a guess that is right but for one sample. */
    if (trial_int(trial, 0, 1)) {
        memcpy(guess, around.between[0], width * sizeof *guess);
        guess[trial_int(trial, 0, width - 1)] = DECODED_WHITE;
    }
    kernels_of(trial).adapt_to_motion(guess, &around, width, 0);
}

KERNEL_CHECK(decode_denoise) {
    int width = trial_int(trial, 1, 300);
    Line line = trial_line(trial, width, 10);
    kernels_of(trial).denoise(line.plane[0], line.plane[1], line.plane[2], width);
}
