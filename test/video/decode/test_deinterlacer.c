#include "test/support/decoding.h"
#include "test/support/suite.h"
#include "video/decode/monitor.h"

/* How far the frame made of field `picture` is from the whole picture numbered `truth`. */
static double error_of(const char *pattern, const char *mode, InputRegisters registers,
                       int64_t picture, int64_t truth, Rect part) {
    char name[32];
    TEXT_FORMAT(name, "pattern:%s", pattern);
    Signal signal = test_signal(PORT_HDMI, mode);
    Source *source = test_source(name, &signal);
    Frame decoded = test_decode(source, &registers, picture);
    Frame drawn = test_drawing(pattern, &signal, truth);
    double difference = mean_difference(&decoded, &drawn, part.width ? part : whole_of(&drawn));
    frame_free(&decoded);
    frame_free(&drawn);
    source_release(source);
    return difference;
}

static const Rect everything = {0}, still_lines = {0, 90, 60, 300}, track = {0, 404, 720, 16};
static const InputRegisters plain = {0}, adaptive = {.motion_adaptive = true};

TEST_EACH(a_field_has_only_its_own_lines, 2) {
    Signal signal = test_signal(PORT_HDMI, "480i60");
    Source *source = test_source("pattern:checker", &signal);
    Frame frame = test_decode(source, &plain, _i);
    for (int y = 0; y < 480; y++)
        ck_assert_int_eq(level_at(&frame, 0, 0, y), _i ? 0 : 1023);
    ck_assert(decoder_moves(source, &plain));
    ck_assert(!decoder_moves(source, &adaptive));
    frame_free(&frame);
    source_release(source);
}

TEST(the_input_tap_weaves_the_last_two_fields) {
    Signal signal = test_signal(PORT_HDMI, "480i60");
    signal.bits = 10;
    Source *source = test_source("pattern:moving", &signal);
    Frame woven = {0};
    ASSERT_OK(monitor_picture(source, timing_picture_start(&signal.timing, 31),
                              cpu_best(CPU_LEVELS), &woven, &error));
    for (int parity = 0; parity < 2; parity++) {
        Frame drawn = test_drawing("moving", &signal, 30 + parity);
        ck_assert_double_eq(mean_difference(&woven, &drawn, (Rect){0, 410 + parity, 720, 1}), 0);
        frame_free(&drawn);
    }
    frame_free(&woven);
    source_release(source);
}

TEST(madi_keeps_still_detail_and_does_not_comb_motion) {
    ck_assert_double_gt(error_of("moving", "480i60", plain, 40, 40, still_lines), 50);
    ck_assert_double_eq(error_of("moving", "480i60", adaptive, 40, 40, still_lines), 0);
    ck_assert_double_eq(error_of("moving", "480i60", adaptive, 40, 40, track), 0);
    ck_assert_double_eq(error_of("test-card", "480i60", adaptive, 3, 0, everything), 0);
}

/* It shows each film frame whole, one field after the frame begins. */
TEST_EACH(afm_puts_film_frames_back_together, 14) {
    const char *mode = _i < 10 ? "480i60" : "576i50";
    InputRegisters film = {.film_mode = true};
    ck_assert_double_eq(error_of("film", mode, film, 20 + _i, 19 + _i, everything), 0);
}

TEST(afm_leaves_video_to_the_other_methods) {
    InputRegisters both = {.film_mode = true, .motion_adaptive = true};
    ck_assert_double_eq(error_of("moving", "480i60", both, 40, 40, track), 0);
}

TEST(ladi_smooths_a_flat_diagonal) {
    Rect hand = {270, 220, 160, 40};
    double jagged = error_of("moving", "480i60", plain, 25, 25, hand);
    double smooth = error_of("moving", "480i60", (InputRegisters){.low_angle = true}, 25, 25, hand);
    ck_assert_double_lt(smooth, jagged / 2);
}

static double noise_left(InputRegisters registers) {
    Signal signal = test_signal(PORT_HDMI, "480i60");
    Source *source = test_source("pattern:noise", &signal);
    Frame decoded = test_decode(source, &registers, 10), grey = test_drawing("grey", &signal, 0);
    double noise = mean_difference(&decoded, &grey, whole_of(&grey));
    frame_free(&decoded);
    frame_free(&grey);
    source_release(source);
    return noise;
}

TEST(tnr_lowers_noise_and_leaves_a_trail) {
    InputRegisters tnr = {.noise_reduction = true};
    ck_assert_double_lt(noise_left(tnr), 0.75 * noise_left(plain));
    ck_assert_double_eq(error_of("moving", "480i60", plain, 40, 40, track), 0);
    ck_assert_double_gt(error_of("moving", "480i60", tnr, 40, 40, track), 0.5);
}

static void assert_decodes_as_if_new(Decoder *decoder, Source *source,
                                     const InputRegisters *registers, int64_t picture) {
    const Timing *timing = &source_signal(source)->timing;
    Frame alone = test_decode(source, registers, picture), spare = {0};
    ASSERT_OK(frame_resize(&spare, timing->width, 1, 10, &error));
    ASSERT_OK(decoder_begin(decoder, source, registers, timing_picture_start(timing, picture),
                            false, &error));
    int wrong = 0;
    for (int y = timing->height - 1; y >= 0; y--) {
        Line line = decoder_line(decoder, 0, y, frame_line(&spare, 0));
        for (int plane = 0; plane < 3; plane++)
            wrong += memcmp(line.plane[plane], frame_line(&alone, y).plane[plane],
                            2 * timing->width) != 0;
    }
    ck_assert_msg(!wrong, "%d lines of picture %d", wrong, (int)picture);
    frame_free(&spare);
    frame_free(&alone);
}

/* On, again, past a dropped field, back, and then the same field with something else changed. */
TEST(a_frame_does_not_depend_on_the_frames_decoded_before) {
    static const int pictures[] = {0, 1, 1, 3, 2, 9};
    Signal signal = test_signal(PORT_COMPOSITE, "ntsc");
    InputRegisters all = {
        .film_mode = true, .noise_reduction = true, .motion_adaptive = true, .low_angle = true};
    Source *source = test_source("pattern:moving", &signal);
    Source *other = test_source("pattern:film", &signal);
    Crew crew = {cpu_best(CPU_LEVELS)};
    Decoder *decoder = decoder_new(&crew);
    for (int i = 0; i < COUNT_OF(pictures); i++)
        assert_decodes_as_if_new(decoder, source, &all, pictures[i]);
    all.unterminated = 1;
    assert_decodes_as_if_new(decoder, source, &all, 9);
    assert_decodes_as_if_new(decoder, other, &all, 9);
    decoder_free(decoder);
    source_release(other);
    source_release(source);
}

/* SECAM and 4:2:0 leave half of a line's work for its neighbour. Here they go from the bottom up.
 */
TEST_EACH(a_line_does_not_depend_on_the_lines_decoded_before, 3) {
    Signal signal = _i == 0 ? test_signal(PORT_COMPOSITE, "secam")
                            : test_signal(PORT_HDMI, _i == 1 ? "480i60" : "480p60");
    signal.encoding = _i == 0 ? signal.encoding : ENCODING_YCBCR420;
    InputRegisters woven = {.film_mode = true};
    Source *source = test_source("pattern:test-card", &signal);
    Crew crew = {cpu_best(CPU_LEVELS)};
    Decoder *decoder = decoder_new(&crew);
    assert_decodes_as_if_new(decoder, source, &woven, 0);
    decoder_free(decoder);
    source_release(source);
}
