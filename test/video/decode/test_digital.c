#include <math.h>

#include "test/support/decoding.h"
#include "test/support/suite.h"
#include "video/decode/monitor.h"
#include "video/kernels/decode.h"

typedef struct {
    double black, luma_span, chroma_zero, chroma_span, top, kr, kb;
} Reference;

/* From ITU-R BT.601, BT.709 and BT.2020. */
static Reference reference_of(Matrix matrix, int bits, bool limited) {
    static const double kr[] = {0, 0.299, 0.2126, 0.2627}, kb[] = {0, 0.114, 0.0722, 0.0593};
    double step = 1 << (bits - 8), top = (1 << bits) - 1;
    return (Reference){limited ? 16 * step : 0,
                       limited ? 219 * step : top,
                       128 * step,
                       limited ? 224 * step : top,
                       top,
                       kr[matrix],
                       kb[matrix]};
}

static void reference_encode(const Reference *r, const double rgb[3], double codes[3]) {
    double y = r->kr * rgb[0] + (1 - r->kr - r->kb) * rgb[1] + r->kb * rgb[2];
    codes[0] = r->black + r->luma_span * y;
    codes[1] = fmin(r->chroma_zero + r->chroma_span * (rgb[2] - y) / (2 - 2 * r->kb), r->top);
    codes[2] = fmin(r->chroma_zero + r->chroma_span * (rgb[0] - y) / (2 - 2 * r->kr), r->top);
}

static void reference_decode(const Reference *r, const double codes[3], double rgb[3]) {
    double y = (codes[0] - r->black) / r->luma_span;
    rgb[0] = y + (codes[2] - r->chroma_zero) / r->chroma_span * (2 - 2 * r->kr);
    rgb[2] = y + (codes[1] - r->chroma_zero) / r->chroma_span * (2 - 2 * r->kb);
    rgb[1] = (y - r->kr * rgb[0] - r->kb * rgb[2]) / (1 - r->kr - r->kb);
}

static void convert_pixel(const Conversion *conversion, const int in[3], int out[3]) {
    uint16_t samples[3] = {in[0], in[1], in[2]};
    Line line = {{&samples[0], &samples[1], &samples[2]}};
    decode_kernels(CPU_C).convert(line, line, conversion, 1);
    for (int i = 0; i < 3; i++)
        out[i] = samples[i];
}

TEST_EACH(conversions_are_within_0_6_of_a_code_of_floating_point, 12) {
    Matrix matrix = MATRIX_BT601 + _i % 3;
    int bits = _i / 3 % 2 ? 10 : 8, top = (1 << bits) - 1;
    Reference reference = reference_of(matrix, bits, _i / 6);
    Coding coding = coding_digital(matrix, bits, _i / 6);
    Conversion encoder = conversion_from_rgb(bits, coding), decoder = conversion_to_rgb(coding, 10);
    double worst = 0;
    for (int n = 0; n < 30 * 30 * 30; n++) {
        const int in[3] = {n % 30 * top / 29, n / 30 % 30 * top / 29, n / 900 * top / 29};
        int out[3];
        double exact[3];
        convert_pixel(&encoder, in, out);
        reference_encode(
            &reference,
            (double[]){in[0] / reference.top, in[1] / reference.top, in[2] / reference.top}, exact);
        for (int i = 0; i < 3; i++)
            worst = fmax(worst, fabs(out[i] - exact[i]));
        convert_pixel(&decoder, in, out);
        reference_decode(&reference, (double[]){in[0], in[1], in[2]}, exact);
        for (int i = 0; i < 3; i++)
            worst = fmax(worst, fabs(out[i] - 1023 * fmin(fmax(exact[i], 0), 1)));
    }
    ck_assert_double_lt(worst, 0.6);
}

TEST_EACH(full_range_rgb_passes_bit_for_bit, 4) {
    Signal signal = test_signal(_i / 2 ? PORT_VGA : PORT_HDMI, "640x480p60");
    signal.bits = _i % 2 ? 10 : 8;
    Source *source = test_source("pattern:test-card", &signal);
    InputRegisters registers = test_registers(&signal);
    Frame drawn = test_drawing("test-card", &signal, 0);
    for (int time = 0; time < 2; time++) { /* The second time it comes from the source's buffer. */
        Frame decoded = test_decode(source, &registers, time);
        ck_assert_double_eq(mean_difference(&decoded, &drawn, whole_of(&drawn)), 0);
        frame_free(&decoded);
    }
    frame_free(&drawn);
    source_release(source);
}

static Frame decoded_pattern(const char *name, const Signal *signal, bool expand_range) {
    Source *source = test_source(name, signal);
    Frame frame = test_decode(source, &(InputRegisters){.expand_range = expand_range}, 0);
    source_release(source);
    return frame;
}

TEST_EACH(a_range_mismatch_gives_grey_blacks_or_crushed_ones, 2) {
    Signal signal = test_signal(PORT_HDMI, "640x480p60");
    signal.limited_range = _i;
    Frame steps = decoded_pattern("pattern:grey-steps", &signal, !signal.limited_range);
    /* The steps are 0, 17 ... 238, 255. Limited, their ends are 16 and 235. */
    static const int expected[2][3] = {{0, 1023, 1023}, {16 << 2, 220 << 2 | 3, 235 << 2 | 3}};
    ck_assert_int_eq(level_at(&steps, 0, 0, 0), expected[_i][0]);
    ck_assert_int_eq(level_at(&steps, 1, 580, 0), expected[_i][1]);
    ck_assert_int_eq(level_at(&steps, 2, 639, 0), expected[_i][2]);
    frame_free(&steps);
}

/* A 10-bit green is luma 64 + 876 Kg, which a receiver that does not expand shows in the mean. */
TEST_EACH(standard_definition_is_bt601_and_high_definition_bt709, 2) {
    Signal signal = test_signal(PORT_HDMI, _i ? "720p60" : "576p50");
    signal.encoding = ENCODING_YCBCR444;
    signal.limited_range = true;
    signal.bits = 10;
    Reference sent = reference_of(MATRIX_BT601 + _i, 10, true);
    Reference taken = reference_of(MATRIX_BT601 + _i, 10, false);
    double codes[3], rgb[3];
    reference_encode(&sent, (double[]){0, 1, 0}, codes);
    reference_decode(&taken, codes, rgb);
    Frame green = decoded_pattern("pattern:green", &signal, false);
    for (int plane = 0; plane < 3; plane++)
        ck_assert_double_eq_tol(level_at(&green, plane, 9, 9), 1023 * rgb[plane], 1.5);
    frame_free(&green);
}

/* Red and blue by turns, across or down. */
static Source *alternating(const Signal *signal, bool across) {
    Frame picture = {0};
    ASSERT_OK(frame_resize(&picture, 640, 480, 8, &error));
    for (int i = 0; i < 640 * 480; i++)
        frame_line(&picture, i / 640).plane[(across ? i : i / 640) % 2 * 2][i % 640] = 200;
    return source_new(footage_of_still(&picture), signal, FIT_CONTAIN, 0);
}

TEST_EACH(subsampling_loses_the_chroma_detail_that_it_should, 6) {
    Signal signal = test_signal(PORT_HDMI, "640x480p60");
    signal.encoding = ENCODING_YCBCR444 + _i / 2;
    signal.limited_range = true;
    bool across = _i % 2;
    bool lost =
        signal.encoding == ENCODING_YCBCR420 || (signal.encoding == ENCODING_YCBCR422 && across);
    Source *source = alternating(&signal, across);
    InputRegisters registers = test_registers(&signal);
    Frame seen[2] = {test_decode(source, &registers, 0), {0}};
    ASSERT_OK(monitor_picture(source, 0, cpu_best(CPU_LEVELS), &seen[1], &error));
    for (int i = 0; i < 2; i++) {
        double red_over_blue = (level_at(&seen[i], 0, 100, 100) - level_at(&seen[i], 2, 100, 100)) /
                               (i ? 255.0 : 1023.0);
        ck_assert_double_eq_tol(red_over_blue, lost ? 0 : 200 / 255.0, 0.01);
        frame_free(&seen[i]);
    }
    source_release(source);
}

TEST(a_frozen_input_keeps_its_picture) {
    Signal signal = test_signal(PORT_HDMI, "640x480p60");
    Source *source = test_source("pattern:moving", &signal);
    InputRegisters registers = {.frozen = true,
                                .frozen_at = timing_picture_start(&signal.timing, 7)};
    Frame decoded = test_decode(source, &registers, 50), drawn = test_drawing("moving", &signal, 7);
    ck_assert_double_eq(mean_difference(&decoded, &drawn, whole_of(&drawn)), 0);
    ck_assert(!decoder_moves(source, &registers));
    ck_assert(decoder_moves(source, &(InputRegisters){0}));
    frame_free(&decoded);
    frame_free(&drawn);
    source_release(source);
}
