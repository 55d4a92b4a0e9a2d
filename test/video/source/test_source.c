#include <math.h>

#include "test/support/decoding.h"
#include "test/support/suite.h"
#include "video/decode/monitor.h"
#include "video/maths/wave.h"

static const struct {
    Fit fit;
    int width, height;
    const char *mode;
    Rect place;
} placings[] = {
    {FIT_CONTAIN, 600, 400, "1080p60", {150, 0, 1620, 1080}},
    {FIT_CONTAIN, 1600, 900, "640x480p60", {0, 60, 640, 360}},
    {FIT_CONTAIN, 400, 300, "576i50", {0, 0, 720, 576}},
    {FIT_CONTAIN, 720, 480, "480p60", {0, 0, 720, 480}},
    {FIT_CONTAIN, 4000, 1, "640x480p60", {0, 239, 640, 1}},
    {FIT_CENTER, 101, 50, "640x480p60", {269, 215, 101, 50}},
    {FIT_CENTER, 800, 100, "640x480p60", {0, 190, 640, 100}},
    {FIT_STRETCH, 1, 1, "640x480p60", {0, 0, 640, 480}},
};

TEST_EACH(a_picture_lands_where_its_fit_says_and_the_rest_is_black, 2 * COUNT_OF(placings)) {
    int bits = _i % 2 ? 16 : 8, n = _i / 2;
    Frame still = {0}, sent = {0};
    ASSERT_OK(frame_resize(&still, placings[n].width, placings[n].height, bits, &error));
    for (int i = 0; i < still.width * still.height; i++)
        frame_line(&still, i / still.width).plane[1][i % still.width] = bits == 8 ? 77 : 77 * 257;
    Signal signal = test_signal(PORT_HDMI, placings[n].mode);
    Source *source = source_new(footage_of_still(&still), &signal, placings[n].fit, 0);
    ASSERT_OK(monitor_picture(source, 0, cpu_best(CPU_LEVELS), &sent, &error));
    Rect place = placings[n].place;
    int wrong = 0;
    for (int y = 0; y < sent.height; y++) {
        for (int x = 0; x < sent.width; x++) {
            bool inside = x >= place.x && x < place.x + place.width && y >= place.y &&
                          y < place.y + place.height;
            wrong += level_at(&sent, 1, x, y) != (inside ? 77 : 0);
        }
    }
    ck_assert_int_eq(wrong, 0);
    frame_free(&sent);
    source_release(source);
}

TEST_EACH(every_pattern_stays_in_range_and_moves_only_if_it_says_so, 2) {
    Signal signal = {
        .timing = {.width = _i ? 33 : 320, .height = _i ? 7 : 200, .clock_hz = 1000000},
        .bits = 10};
    for (int i = 0; i < pattern_count; i++) {
        Frame first = test_drawing(patterns[i].name, &signal, 0);
        Frame later = test_drawing(patterns[i].name, &signal, 20);
        ck_assert_int_eq(mean_difference(&first, &later, whole_of(&first)) > 0, patterns[i].moves);
        int highest = 0;
        for (int n = 0; n < 3 * first.width * first.height; n++)
            highest =
                max_int(highest, level_at(&first, n % 3, n / 3 % first.width, n / 3 / first.width));
        ck_assert_int_le(highest, 1023);
        frame_free(&first);
        frame_free(&later);
    }
}

TEST(a_ten_bit_ramp_has_every_level) {
    Signal signal = {.timing = {.width = 1024, .height = 4}, .bits = 10};
    Frame ramps = test_drawing("ramps", &signal, 0);
    for (int x = 0; x < 1024; x++)
        ck_assert_int_eq(level_at(&ramps, 0, x, 0), x);
    frame_free(&ramps);
}

TEST(a_misspelt_pattern_gets_a_suggestion) {
    PatternInfo pattern;
    ASSERT_FAILS(pattern_find("smpte-bras", &pattern, &error), "smpte-bars");
    ASSERT_FAILS(pattern_find("#12345", &pattern, &error), "six hex digits");
}

TEST(integer_sines_match_the_library) {
    double worst = 0;
    for (uint32_t i = 0; i < 100000; i++) {
        uint32_t phase = i * 2654435761U;
        worst = fmax(worst, fabs(wave_sine(phase) - WAVE_PEAK * sin(ldexp(phase, -31) * M_PI)));
    }
    ck_assert_double_le(worst, 1);
}
