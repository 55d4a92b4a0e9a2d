#include <math.h>

#include "test/support/decoding.h"
#include "test/support/suite.h"

static Frame received(PortKind kind, const char *mode, const char *pattern, VideoSystem system,
                      int unterminated) {
    Signal signal = test_signal(kind, mode);
    Source *source = test_source(pattern, &signal);
    InputRegisters registers = {.system = system, .unterminated = unterminated, .film_mode = true};
    Frame frame = test_decode(source, &registers, 0);
    source_release(source);
    return frame;
}

static int colourfulness(const Frame *frame, int x, int y) {
    int r = level_at(frame, 0, x, y), g = level_at(frame, 1, x, y), b = level_at(frame, 2, x, y);
    return max_int(r, max_int(g, b)) - min_int(r, min_int(g, b));
}

TEST_EACH(every_system_carries_colour_bars_within_3_per_cent, 3 * SYSTEM_NTSC_N_443) {
    VideoSystem system = SYSTEM_NTSC + _i / 3;
    PortKind kind = PORT_COMPOSITE + _i % 3;
    Signal signal = test_signal(kind, video_system_names[system]);
    Frame frame = received(kind, video_system_names[system], "pattern:smpte-bars", system, 0);
    Frame drawn = test_drawing("smpte-bars", &signal, 0);
    for (int bar = 0; bar < 7; bar++) {
        Rect middle = {720 * bar / 7 + 30, 0, 40, 8};
        ck_assert_double_lt(mean_difference(&frame, &drawn, middle), 0.03 * 1023);
    }
    frame_free(&frame);
    frame_free(&drawn);
}

static const struct {
    const char *sent;
    VideoSystem expected;
} mismatches[] = {{"pal", SYSTEM_NTSC},  {"ntsc", SYSTEM_PAL},   {"secam", SYSTEM_PAL},
                  {"pal", SYSTEM_SECAM}, {"pal-m", SYSTEM_NTSC}, {"pal-60", SYSTEM_NTSC_443}};

TEST_EACH(the_wrong_system_loses_colour_and_keeps_luma, COUNT_OF(mismatches)) {
    Frame frame =
        received(PORT_SVIDEO, mismatches[_i].sent, "pattern:green", mismatches[_i].expected, 0);
    ck_assert_int_eq(colourfulness(&frame, 300, 100), 0);
    ck_assert_double_eq_tol(level_at(&frame, 1, 300, 100), 0.587 * 1023, 40);
    frame_free(&frame);
}

TEST(ntsc_taken_for_ntsc_j_shows_its_pedestal) {
    Frame frame = received(PORT_COMPOSITE, "ntsc", "pattern:black", SYSTEM_NTSC_J, 0);
    ck_assert_double_eq_tol(level_at(&frame, 1, 300, 100), 0.075 * 1023, 1.5);
    frame_free(&frame);
}

/* A grey sine wave of that frequency, a quarter of white high. */
static Frame received_wave(PortKind kind, const char *mode, double mhz) {
    Signal signal = test_signal(kind, mode);
    Frame wave = {0};
    ASSERT_OK(frame_resize(&wave, 720, signal.timing.height, 8, &error));
    for (int i = 0; i < 3 * 720 * 2; i++)
        frame_line(&wave, i / 2160).plane[i / 720 % 3][i % 720] =
            (uint16_t)lround(128 + 64 * sin(2 * M_PI * mhz / 13.5 * (i % 720)));
    Source *source = source_new(footage_of_still(&wave), &signal, FIT_CONTAIN, 0);
    Frame frame = test_decode(source, &(InputRegisters){.film_mode = true}, 0);
    source_release(source);
    return frame;
}

static const struct {
    const char *mode;
    double mhz, response;
    PortKind kind;
    bool coloured;
} waves[] = {
    {"ntsc", 0.5, 1, PORT_COMPOSITE, false},    {"ntsc", 3.58, 0, PORT_COMPOSITE, true},
    {"ntsc", 6, 0, PORT_COMPOSITE, false},      {"pal", 4.43, 0, PORT_COMPOSITE, true},
    {"ntsc", 3.58, 1, PORT_SVIDEO, false},      {"pal", 5.5, 0.5, PORT_SVIDEO, false},
    {"576i50", 3.58, 1, PORT_COMPONENT, false}, {"576i50", 5.75, 0.5, PORT_COMPONENT, false},
};

TEST_EACH(luma_has_its_bandwidth_and_only_composite_turns_it_into_colour, COUNT_OF(waves)) {
    Frame frame = received_wave(waves[_i].kind, waves[_i].mode, waves[_i].mhz);
    double power = 0, colour = 0;
    for (int x = 100; x < 600; x++) {
        double luma = 0.299 * level_at(&frame, 0, x, 0) + 0.587 * level_at(&frame, 1, x, 0) +
                      0.114 * level_at(&frame, 2, x, 0);
        power += pow((luma - 513.5) / 256.75, 2) / 500;
        colour += colourfulness(&frame, x, 0) / 500.0;
    }
    ck_assert_double_eq_tol(sqrt(2 * power), waves[_i].response, 0.06);
    ck_assert(waves[_i].coloured ? colour > 200 : colour < 10);
    frame_free(&frame);
}

TEST_EACH(an_open_terminator_doubles_the_level, 3) {
    Frame frame = received(PORT_COMPOSITE + _i, "pal", "pattern:#404040", SYSTEM_PAL, 1);
    ck_assert_double_eq_tol(level_at(&frame, 1, 300, 100), 2 * 64 * 1023 / 255.0, 2);
    frame_free(&frame);
}

TEST(an_open_chroma_wire_doubles_the_saturation) {
    Frame right = received(PORT_SVIDEO, "pal", "pattern:#907070", SYSTEM_PAL, 0);
    Frame open = received(PORT_SVIDEO, "pal", "pattern:#907070", SYSTEM_PAL, 2);
    ck_assert_double_eq_tol(colourfulness(&open, 300, 100), 2 * colourfulness(&right, 300, 100), 6);
    frame_free(&right);
    frame_free(&open);
}
