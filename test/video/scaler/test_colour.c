#include <math.h>

#include "test/support/pictures.h"
#include "test/support/suite.h"
#include "video/scaler/colour.h"

enum { COLOURS = 4096 };

static const ColourRegisters neutral = {
    .axis_saturation = {UNITY, UNITY, UNITY, UNITY, UNITY, UNITY},
    .gain = {UNITY, UNITY, UNITY},
    .gamma = NEUTRAL_GAMMA,
};

static double clipped(double level) {
    return fmin(fmax(level, 0), WHITE_LEVEL);
}

/* Through Y, Cb and Cr, with the figures of BT.709. */
static void turn_chroma(double rgb[3], double degrees, double saturation) {
    double y = 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
    double cb = (rgb[2] - y) / 1.8556, cr = (rgb[0] - y) / 1.5748;
    double length = hypot(cb, cr) * saturation, angle = atan2(cr, cb) + degrees * M_PI / 180;
    rgb[0] = y + 1.5748 * length * sin(angle);
    rgb[2] = y + 1.8556 * length * cos(angle);
    rgb[1] = (y - 0.2126 * rgb[0] - 0.0722 * rgb[2]) / 0.7152;
}

/* Line 0 holds colours, and line 1 is for the result. */
static Frame colours(void) {
    return noise_picture(COLOURS, 2, 7);
}

static void read_colour(const Frame *frame, int x, double rgb[3]) {
    for (int plane = 0; plane < 3; plane++)
        rgb[plane] = *sample_at(frame, plane, x, 0);
}

static void assert_colour(const Frame *frame, int x, const double rgb[3], double bound) {
    for (int plane = 0; plane < 3; plane++)
        if (fabs(*sample_at(frame, plane, x, 1) - clipped(rgb[plane])) > bound)
            ck_abort_msg("colour %d, plane %d: %d for %.2f", x, plane,
                         *sample_at(frame, plane, x, 1), rgb[plane]);
}

static void run_stages(const ColourRegisters *registers, const Frame *frame) {
    ScalerKernels kernels = scaler_kernels(cpu_best(CPU_LEVELS));
    ColourStages stages = {0};
    colour_set(&stages, registers);
    Line spare = frame_line(frame, 1);
    Line line = colour_line(&stages, &kernels, frame_line(frame, 0), spare, frame->width, NULL, 0);
    if (line.plane[0] != spare.plane[0])
        line_copy(spare, line, frame->width);
}

static Frame ramp_through(const ColourRegisters *registers) {
    Frame frame = black_picture(LEVELS, 2);
    for (int i = 0; i < 3 * LEVELS; i++)
        *sample_at(&frame, i % 3, i / 3, 0) = i / 3;
    run_stages(registers, &frame);
    return frame;
}

static const PictureRegisters adjustments[] = {
    {40, UNITY, UNITY, 0, 0},    {0, UNITY / 2, UNITY, 0, 0}, {0, UNITY, 0, 0, 0},
    {0, UNITY, 2 * UNITY, 0, 0}, {0, UNITY, UNITY, 300, 0},   {0, UNITY, UNITY, -1800, 0},
    {-100, 5000, 6000, -275, 0},
};

TEST_EACH(picture_controls_are_within_three_quarters_of_a_level, COUNT_OF(adjustments)) {
    const PictureRegisters *adjust = &adjustments[_i];
    Frame frame = colours();
    ColourMatrix matrix;
    ck_assert(colour_adjust_matrix(adjust, &matrix));
    scaler_kernels(cpu_best(CPU_LEVELS))
        .matrix(frame_line(&frame, 1), frame_line(&frame, 0), &matrix, COLOURS);
    for (int x = 0; x < COLOURS; x++) {
        double rgb[3];
        read_colour(&frame, x, rgb);
        turn_chroma(rgb, adjust->hue / 10.0, (double)adjust->saturation / UNITY);
        for (int plane = 0; plane < 3; plane++)
            rgb[plane] = rgb[plane] * adjust->contrast / UNITY + adjust->black_level;
        assert_colour(&frame, x, rgb, 0.75);
    }
    frame_free(&frame);
}

TEST(neutral_registers_use_no_stage) {
    ColourMatrix matrix;
    ck_assert(!colour_adjust_matrix(&(PictureRegisters){0, UNITY, UNITY, 0, 0}, &matrix));
    ColourStages stages = {0};
    ColourRegisters registers = neutral;
    colour_set(&stages, &registers);
    ck_assert(!stages.uses_axes && !stages.uses_channels && !stages.uses_transfers);

    registers.gamma = 0;
    for (int i = 0; i < 3 * GAMMA_POINTS; i++)
        registers.gamma_table[i % 3][i / 3] = i / 3;
    colour_set(&stages, &registers);
    ck_assert(!stages.uses_transfers);
}

static const int gammas[] = {60, 100, 160, 180, 190, 200, 210, 220, 230, 240, 250, 260, 280};

TEST_EACH(gain_offset_and_gamma_are_within_0_85_of_a_level_and_never_fall, COUNT_OF(gammas)) {
    for (int offset = -40; offset <= 40; offset += 40) {
        ColourRegisters registers = {.gain = {UNITY, 3300, 5555}, .gamma = gammas[_i]};
        for (int i = 0; i < COLOUR_AXES; i++) {
            registers.axis_saturation[i] = UNITY;
            registers.offset[i % 3] = offset;
        }
        Frame frame = ramp_through(&registers);
        for (int x = 0; x < LEVELS; x++) {
            double rgb[3];
            for (int plane = 0; plane < 3; plane++) {
                double level = clipped((double)x * registers.gain[plane] / UNITY + offset);
                rgb[plane] = WHITE_LEVEL * pow(level / WHITE_LEVEL, gammas[_i] / 220.0);
                const uint16_t *result = sample_at(&frame, plane, x, 1);
                if (x > 0 && result[0] < result[-1])
                    ck_abort_msg("plane %d falls at %d", plane, x);
            }
            assert_colour(&frame, x, rgb, 0.85);
        }
        if (offset == 0) {
            ck_assert_int_eq(*sample_at(&frame, 0, 0, 1), 0);
            ck_assert_int_eq(*sample_at(&frame, 0, WHITE_LEVEL, 1), WHITE_LEVEL);
        }
        frame_free(&frame);
    }
}

TEST(the_usual_gammas_need_no_table) {
    for (int gamma = 180; gamma <= 280; gamma += 10) {
        ColourStages stages = {0};
        colour_set(&stages, &(ColourRegisters){.gain = {UNITY, 3700, 2500}, .gamma = gamma});
        for (int plane = 0; plane < 3; plane++)
            ck_assert_msg(stages.transfers[plane].smooth, "gamma %d, plane %d", gamma, plane);
    }
}

TEST(the_users_table_is_met_at_its_points_and_joined_by_lines) {
    ColourRegisters registers = neutral;
    registers.gamma = 0;
    for (int i = 0; i < 3 * GAMMA_POINTS; i++)
        registers.gamma_table[i % 3][i / 3] = i * 37 % 256;
    Frame frame = ramp_through(&registers);
    for (int i = 0; i < 3 * GAMMA_POINTS; i++)
        ck_assert_int_eq(*sample_at(&frame, i % 3, sample_widen(i / 3, 8, 10), 1),
                         sample_widen(i * 37 % 256, 8, 10));
    /* Red's first two points are 0 and 111, which widens to 445. */
    ck_assert_int_eq(*sample_at(&frame, 0, 1, 1), 111);
    ck_assert_int_eq(*sample_at(&frame, 0, 3, 1), 334);
    frame_free(&frame);
}

TEST_EACH(single_colour_and_mono_modes_keep_one_channel, 6) {
    ColourRegisters registers = neutral;
    registers.channels = CHANNELS_RED_ONLY + _i;
    Frame frame = colours();
    run_stages(&registers, &frame);
    for (int x = 0; x < COLOURS; x++) {
        double rgb[3], expected[3] = {0};
        read_colour(&frame, x, rgb);
        if (registers.channels >= CHANNELS_RED_MONO)
            turn_chroma(rgb, 0, 0);
        expected[_i % 3] = rgb[_i % 3];
        assert_colour(&frame, x, expected, 0.75);
    }
    frame_free(&frame);
}

/* Takes the colour apart by sorting its channels: grey, then a secondary, then a primary. */
static void through_axes(double rgb[3], const ColourRegisters *registers) {
    static const int axis_of_channels[8] = {[1] = 0, [3] = 1, [2] = 2, [6] = 3, [4] = 4, [5] = 5};
    int top = 0, bottom = 2;
    for (int plane = 0; plane < 3; plane++) {
        top = rgb[plane] > rgb[top] ? plane : top;
        bottom = rgb[plane] < rgb[bottom] ? plane : bottom;
    }
    double middle = rgb[3 - top - bottom];
    double amounts[2] = {rgb[top] - middle, middle - rgb[bottom]};
    int channels[2] = {1 << top, 7 ^ 1 << bottom};
    rgb[0] = rgb[1] = rgb[2] = rgb[bottom];
    for (int part = 0; part < 2; part++) {
        int axis = axis_of_channels[channels[part]];
        double pure[3] = {channels[part] & 1, channels[part] >> 1 & 1, channels[part] >> 2};
        turn_chroma(pure, registers->axis_hue[axis] / 10.0,
                    (double)registers->axis_saturation[axis] / UNITY);
        for (int plane = 0; plane < 3; plane++)
            rgb[plane] += amounts[part] * pure[plane];
    }
}

TEST(six_axes_are_within_one_level) {
    ColourRegisters registers = neutral;
    for (int axis = 0; axis < COLOUR_AXES; axis++) {
        registers.axis_hue[axis] = 110 * axis - 300;
        registers.axis_saturation[axis] = (axis * 5 % 7) * UNITY / 3;
    }
    Frame frame = colours();
    run_stages(&registers, &frame);
    for (int x = 0; x < COLOURS; x++) {
        double rgb[3];
        read_colour(&frame, x, rgb);
        through_axes(rgb, &registers);
        assert_colour(&frame, x, rgb, 1);
    }
    frame_free(&frame);
}
