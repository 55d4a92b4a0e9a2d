#include <math.h>

#include "test/support/pictures.h"
#include "test/support/suite.h"
#include "video/kernels/resampler.h"

static Frame scaled(Frame *from, int width, int height, int sharpness) {
    ScalerKernels kernels = scaler_kernels(cpu_best(CPU_LEVELS));
    Resampler resampler = {0};
    Scaling scaling = {from->width, from->height, width, height, sharpness};
    ASSERT_OK(resampler_begin(&resampler, &kernels, 1, &scaling, (LineSource){picture_line, from},
                              &error));
    Frame to = black_picture(width, height), spare = black_picture(width, 1);
    for (int y = 0; y < height; y++)
        line_copy(frame_line(&to, y), resampler_line(&resampler, 0, y, frame_line(&spare, 0)),
                  width);
    resampler_free(&resampler);
    frame_free(&spare);
    return to;
}

/* Mitchell and Netravali's family of cubics, with B + 2C = 1. */
static double cubic(double x, double b) {
    double c = (1 - b) / 2;
    x = fabs(x);
    if (x < 1)
        return ((12 - 9 * b - 6 * c) * x * x * x + (-18 + 12 * b + 6 * c) * x * x + 6 - 2 * b) / 6;
    if (x < 2)
        return ((-b - 6 * c) * x * x * x + (6 * b + 30 * c) * x * x + (-12 * b - 48 * c) * x +
                8 * b + 24 * c) /
               6;
    return 0;
}

/* One output sample as a sum over a patch of the input, with no tables and no second pass. */
static double reference(const Frame *from, const Scaling *scaling, int plane, int x, int y) {
    double step_x = (double)from->width / scaling->to_width, wide = fmax(step_x, 1);
    double step_y = (double)from->height / scaling->to_height, tall = fmax(step_y, 1);
    double centre_x = (x + 0.5) * step_x - 0.5, centre_y = (y + 0.5) * step_y - 0.5;
    double b = -1.5 * scaling->sharpness / UNITY, sum = 0, total = 0;
    for (int v = (int)floor(centre_y - 2 * tall); v <= centre_y + 2 * tall; v++) {
        for (int u = (int)floor(centre_x - 2 * wide); u <= centre_x + 2 * wide; u++) {
            double weight = cubic((u - centre_x) / wide, b) * cubic((v - centre_y) / tall, b);
            sum += weight * *sample_at(from, plane, clamp_int(u, 0, from->width - 1),
                                       clamp_int(v, 0, from->height - 1));
            total += weight;
        }
    }
    return fmin(fmax(sum / total, 0), WHITE_LEVEL);
}

static const Scaling scalings[] = {
    {128, 72, 192, 108, 0},
    {96, 54, 192, 108, 0},
    {192, 108, 102, 77, 0},
    {200, 120, 100, 60, 0},
    {384, 216, 53, 31, 0},
    {640, 480, 20, 15, 0},
    {72, 48, 192, 40, 0},
    {7, 5, 160, 90, 0},
    {1, 1, 9, 9, 0},
    {3, 2, 1, 1, 0},
    {100, 60, 100, 60, UNITY},
    {100, 60, 100, 60, -UNITY},
    {128, 72, 192, 108, UNITY},
    {192, 108, 102, 77, -1234},
    {300, 200, 70, 50, UNITY},
    {600, 44, 150, 11, 0},
    {513, 40, 141, 23, 0},
};

TEST_EACH(scaling_is_within_three_quarters_of_a_level_of_floating_point, COUNT_OF(scalings)) {
    const Scaling *scaling = &scalings[_i];
    Frame from = noise_picture(scaling->from_width, scaling->from_height, _i);
    Frame to = scaled(&from, scaling->to_width, scaling->to_height, scaling->sharpness);
    double worst = 0;
    for (int y = 0; y < to.height; y++)
        for (int x = 0; x < to.width; x++)
            for (int plane = 0; plane < 3; plane++)
                worst = fmax(worst, fabs(*sample_at(&to, plane, x, y) -
                                         reference(&from, scaling, plane, x, y)));
    ck_assert_double_le(worst, 0.75);
    frame_free(&from);
    frame_free(&to);
}

TEST_EACH(lines_are_the_same_in_any_order_and_of_the_newest_picture, COUNT_OF(scalings)) {
    const Scaling *scaling = &scalings[_i];
    ScalerKernels kernels = scaler_kernels(cpu_best(CPU_LEVELS));
    Resampler resampler = {0};
    Frame line = black_picture(scaling->to_width, 1);
    for (int seed = 0; seed < 2; seed++) {
        Frame from = noise_picture(scaling->from_width, scaling->from_height, seed);
        Frame in_order = scaled(&from, scaling->to_width, scaling->to_height, scaling->sharpness);
        ASSERT_OK(resampler_begin(&resampler, &kernels, 1, scaling,
                                  (LineSource){picture_line, &from}, &error));
        /* It jumps both ways, and ends on the line that the next picture starts with. */
        for (int i = 0; i <= in_order.height; i++) {
            int y = i * i % in_order.height;
            Line made = resampler_line(&resampler, 0, y, frame_line(&line, 0));
            for (int plane = 0; plane < 3; plane++)
                ck_assert_mem_eq(made.plane[plane], sample_at(&in_order, plane, 0, y),
                                 line.width * sizeof(uint16_t));
        }
        frame_free(&from);
        frame_free(&in_order);
    }
    resampler_free(&resampler);
    frame_free(&line);
}

TEST(every_phase_sums_to_exactly_one) {
    static const int sizes[] = {1, 2, 5, 240, 480, 720, 768, 1080, 1366, 1920, 4096};
    Filter filter = {0};
    for (int pair = 0; pair < COUNT_OF(sizes) * COUNT_OF(sizes); pair++) {
        filter_design(&filter, sizes[pair / COUNT_OF(sizes)], sizes[pair % COUNT_OF(sizes)],
                      (pair % 3 - 1) * UNITY);
        for (int output = 0; output < filter.outputs; output++) {
            int sum = 0;
            for (int tap = 0; tap < filter.taps; tap++)
                sum += filter_weights(&filter, output)[tap];
            if (sum != FILTER_ONE)
                ck_abort_msg("%d to %d: output %d sums to %d", filter.inputs, filter.outputs,
                             output, sum);
        }
    }
    filter_free(&filter);
}

TEST(a_picture_at_its_own_size_passes_the_filter_unchanged) {
    Frame from = noise_picture(131, 40, 1), to = scaled(&from, 131, 40, 0);
    assert_same_picture(&from, &to);
    frame_free(&from);
    frame_free(&to);
}

/* The swing that is left of gratings of full swing, one each way, away from the edges. */
static double swing_after(int shrink, double cycles_per_output) {
    enum { SIDE = 40, EDGE = 3 };
    Frame from = black_picture(SIDE * shrink, SIDE * shrink);
    for (int y = 0; y < from.height; y++) {
        for (int x = 0; x < from.width; x++) {
            double turn = 2 * M_PI * cycles_per_output / shrink;
            *sample_at(&from, 0, x, y) = lround(511.5 + 511.5 * sin(turn * x));
            *sample_at(&from, 1, x, y) = lround(511.5 + 511.5 * sin(turn * y));
        }
    }
    Frame to = scaled(&from, SIDE, SIDE, 0);
    double swing = 0;
    for (int i = EDGE; i < SIDE - EDGE; i++)
        for (int plane = 0; plane < 2; plane++)
            swing = fmax(swing, fabs(*sample_at(&to, plane, i, i) - 511.5) / 511.5);
    frame_free(&from);
    frame_free(&to);
    return swing;
}

/* The output holds half a cycle a pixel. Picking samples would turn 0.9 into 0.1 at full swing. */
TEST_EACH(shrinking_removes_what_would_alias_and_keeps_the_rest, 4) {
    int shrink = (const int[]){2, 3, 4, 9}[_i];
    ck_assert_double_lt(swing_after(shrink, 0.9), 0.02);
    ck_assert_double_gt(swing_after(shrink, 0.11), 0.97);
}
