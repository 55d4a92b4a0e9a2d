#include <string.h>

#include "test/support/kernel_check.h"
#include "video/kernels/scaler.h"

enum { MAX_WIDTH = 300, MAX_TAPS = 40 };

static ScalerKernels kernels(const Trial *trial) {
    return scaler_kernels(trial_level(trial));
}

static int any_width(Trial *trial) {
    return trial_int(trial, 1, MAX_WIDTH);
}

/* Crops and windows start anywhere, so lines do too. */
static Line any_line(Trial *trial, int width) {
    int skipped = trial_int(trial, 0, 1) * trial_int(trial, 1, 40);
    return line_from(trial_line(trial, skipped + width, LEVEL_BITS), skipped);
}

static Line same_or_other(Trial *trial, Line line, int width) {
    return trial_int(trial, 0, 1) ? line : any_line(trial, width);
}

static Filter any_filter(Trial *trial, int most_shrink) {
    int outputs = trial_int(trial, 1, trial_int(trial, 0, 3) ? MAX_WIDTH : 4);
    int inputs = trial_int(trial, 1, outputs * (trial_int(trial, 0, 2) ? 2 : most_shrink));
    if (trial_int(trial, 0, 9) == 0)
        inputs = 2 * outputs; /* The widest reach of one shuffle. */
    else if (trial_int(trial, 0, 9) == 0)
        inputs = 4 * outputs; /* The widest reach of sixteen taps. */
    else if (trial_int(trial, 0, 5) == 0)
        inputs = outputs; /* Sharpening alone. */
    Filter filter = {0};
    filter_design(&filter, inputs, outputs, trial_int(trial, -2 * UNITY, 2 * UNITY));
    return filter;
}

static Line line_to_filter(Trial *trial, int width, FilterPass pass) {
    if (pass == FILTER_FIRST)
        return any_line(trial, width);
    /* Sharpening overshoots by up to half the range on either side. */
    Line line = trial_line(trial, width, LEVEL_BITS + FILTER_EXTRA_BITS + 1);
    for (int plane = 0; plane < 3; plane++)
        for (int x = 0; x < width; x++)
            line.plane[plane][x] -= LEVELS << FILTER_EXTRA_BITS >> 1;
    return line;
}

KERNEL_CHECK(scaler_filter_across) {
    FilterPass pass = trial_int(trial, FILTER_FIRST, FILTER_SECOND);
    Filter filter = any_filter(trial, 12);
    Line from = line_to_filter(trial, filter.inputs, pass);
    kernels(trial).filter_across(any_line(trial, filter.outputs), from, &filter, pass);
    filter_free(&filter);
}

/* Two taps at any spacing, as VGA's converter has. */
KERNEL_CHECK(scaler_filter_across_two_taps) {
    int outputs = any_width(trial), step = trial_int(trial, 50, trial_int(trial, 0, 1) ? 120 : 250);
    Filter filter = {0};
    filter_reserve(&filter, step, 100, outputs, 2);
    for (int x = 0, phase = trial_int(trial, 0, 99); x < outputs; x++) {
        int16_t *weights = filter_weights(&filter, x);
        filter.starts[x] = (x * step + phase) / 100;
        weights[0] = (int16_t)trial_int(trial, 0, FILTER_ONE);
        weights[1] = (int16_t)(FILTER_ONE - weights[0]);
    }
    filter_finish(&filter);
    Line from = any_line(trial, filter.starts[outputs - 1] + 2);
    kernels(trial).filter_across(any_line(trial, outputs), from, &filter, FILTER_FIRST);
    filter_free(&filter);
}

KERNEL_CHECK(scaler_filter_down) {
    FilterPass pass = trial_int(trial, FILTER_FIRST, FILTER_SECOND);
    Filter filter = any_filter(trial, MAX_TAPS / 4);
    int width = any_width(trial);
    Line from[MAX_TAPS];
    for (int tap = 0; tap < filter.taps; tap++)
        from[tap] = line_to_filter(trial, width, pass);
    const int16_t *weights = filter_weights(&filter, trial_int(trial, 0, filter.outputs - 1));
    kernels(trial).filter_down(any_line(trial, width), from, weights, filter.taps, width, pass);
    filter_free(&filter);
}

KERNEL_CHECK(scaler_filter_down_twice) {
    int width = any_width(trial), inputs = trial_int(trial, CUBIC_TAPS, 40);
    Filter filter = {0};
    filter_design(&filter, inputs, inputs + trial_int(trial, 0, 1) * trial_int(trial, 1, 80),
                  trial_int(trial, -2 * UNITY, 2 * UNITY));
    int y = trial_int(trial, 0, filter.outputs - 2);
    Line from[CUBIC_TAPS + 1], to[2];
    for (int i = 0; i < COUNT_OF(from); i++)
        from[i] = line_to_filter(trial, width, FILTER_SECOND);
    for (int i = 0; i < COUNT_OF(to); i++)
        to[i] = any_line(trial, width);
    kernels(trial).filter_down_twice(to, from, filter.starts[y + 1] - filter.starts[y],
                                     filter_weights(&filter, y), width);
    filter_free(&filter);
}

KERNEL_CHECK(scaler_mirror) {
    int width = any_width(trial);
    Line from = any_line(trial, width);
    kernels(trial).mirror(any_line(trial, width), from, width);
}

static Tile *any_tiles(Trial *trial, int count) {
    return trial_bytes(trial, count * sizeof(Tile), 0);
}

KERNEL_CHECK(scaler_squeeze) {
    int tiles = trial_int(trial, 1, 9), step = trial_int(trial, 1, 3);
    Line from = any_line(trial, tiles * TILE_SAMPLES);
    kernels(trial).squeeze(any_tiles(trial, tiles * step), step, from, tiles);
}

KERNEL_CHECK(scaler_unsqueeze) {
    int tiles = trial_int(trial, 1, 9);
    const Tile *from = any_tiles(trial, tiles);
    kernels(trial).unsqueeze(any_line(trial, tiles * TILE_SAMPLES), from, tiles);
}

KERNEL_CHECK(scaler_transpose) {
    int step = trial_int(trial, 1, 3);
    const Tile *from = any_tiles(trial, TILE_SAMPLES);
    kernels(trial).transpose(any_tiles(trial, TILE_SAMPLES * step), step, from);
}

/* What lies to the right of `under` is more of the picture, and must stay as it is. */
KERNEL_CHECK(scaler_blend) {
    int width = any_width(trial);
    uint16_t *opacity = trial_samples(trial, width, 9);
    for (int x = 0; x < width; x++)
        opacity[x] = min_int(opacity[x], OPAQUE);
    memset(opacity + width, 0, LINE_PADDING * sizeof *opacity);
    Line over = any_line(trial, width);
    kernels(trial).blend(any_line(trial, width + LINE_PADDING), over, opacity, width);
}

KERNEL_CHECK(scaler_matrix) {
    int width = any_width(trial), most = trial_int(trial, 0, 3) ? UNITY : INT16_MAX;
    ColourMatrix matrix = {.offset = trial_int(trial, -WHITE_LEVEL, WHITE_LEVEL)};
    for (int i = 0; i < 9; i++)
        matrix.gain[i / 3][i % 3] = trial_int(trial, -most, most);
    Line from = any_line(trial, width);
    kernels(trial).matrix(same_or_other(trial, from, width), from, &matrix, width);
}

KERNEL_CHECK(scaler_six_axes) {
    int width = any_width(trial), most = trial_int(trial, 0, 1) ? UNITY / 2 : 4 * UNITY;
    AxisShifts axes = {0};
    for (int i = 0; i < 3 * COLOUR_AXES; i++)
        axes.shift[i % 3][i / 3] = trial_int(trial, -most, most);
    Line from = any_line(trial, width);
    kernels(trial).six_axes(same_or_other(trial, from, width), from, &axes, width);
}

/* Its ends lie on black and white, or just to either side of them. */
static void fit_any_parabola(Trial *trial, Curve *curve) {
    int black = trial_int(trial, -1, 1), white = WHITE_LEVEL + trial_int(trial, -1, 1);
    int sag = trial_int(trial, -3, 3), target[LEVELS];
    for (int level = 0; level < LEVELS; level++)
        target[level] = black * CURVE_TARGET_ONE - sag * level * (WHITE_LEVEL - level) +
                        scale_int(level * CURVE_TARGET_ONE, white - black, WHITE_LEVEL);
    curve_fit(curve, target);
}

KERNEL_CHECK(scaler_follow_curve) {
    int width = any_width(trial);
    Curve *curve = trial_bytes(trial, sizeof *curve, 0);
    /* Terms of up to half the range keep clear of the one product that processors differ on. */
    for (int i = 0; i < CURVE_TERMS * CURVE_SEGMENTS; i++)
        curve_set_term(curve, i % CURVE_TERMS, i / CURVE_TERMS, trial_int(trial, -16128, 16383));
    curve->clips = true;
    if (trial_int(trial, 0, 1))
        fit_any_parabola(trial, curve);
    Line from = any_line(trial, width), to = same_or_other(trial, from, width);
    kernels(trial).follow_curve(to.plane[0], from.plane[0], curve, width);
}

KERNEL_CHECK(scaler_look_up) {
    int width = any_width(trial);
    const uint16_t *table = trial_bytes(trial, LEVELS * sizeof *table, 0);
    Line from = any_line(trial, width), to = same_or_other(trial, from, width);
    kernels(trial).look_up(to.plane[0], from.plane[0], table, width);
}

KERNEL_CHECK(scaler_overdrive) {
    int tiles = trial_int(trial, 1, 9), gain = trial_int(trial, 0, 4 * UNITY);
    Line from = any_line(trial, tiles * TILE_SAMPLES);
    Line to = same_or_other(trial, from, tiles * TILE_SAMPLES);
    kernels(trial).overdrive(to, from, any_tiles(trial, tiles), gain, tiles);
}

KERNEL_CHECK(scaler_dither) {
    int width = any_width(trial), bits = trial_int(trial, 0, 1) ? 8 : 10;
    uint16_t *from = trial_samples(trial, width, bits);
    uint16_t *to = trial_int(trial, 0, 1) ? from : trial_samples(trial, width, bits);
    kernels(trial).dither(to, from, bits, trial_samples(trial, DITHER_PERIOD, 2), width);
}
