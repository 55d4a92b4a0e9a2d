#include "emu/app/loupe.h"
#include "emu/app/probe.h"
#include "test/support/suite.h"

enum { SIDE = 6 };

/* Red rises by 30 a column and green by 40 a line, in codes of 8 bits. */
static Slide ramps(void) {
    Slide slide = {0};
    Frame line = {0};
    ASSERT_OK(slide_resize(&slide, (TapShape){SIDE, SIDE, 10}, &error));
    ASSERT_OK(frame_resize(&line, SIDE, 1, 10, &error));
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            frame_line(&line, 0).plane[0][x] = 4 * 30 * x;
            frame_line(&line, 0).plane[1][x] = 4 * 40 * y;
            frame_line(&line, 0).plane[2][x] = 1023;
        }
        slide_put_line(&slide, y, frame_line(&line, 0));
    }
    frame_free(&line);
    return slide;
}

TEST(a_screen_pixel_is_the_mean_of_the_area_under_it) {
    Slide slide = ramps();
    uint32_t pixels[4 * 3] = {0};
    Rect all = {0, 0, 4, 3};
    loupe_draw(&(Print){4, 3, pixels}, &slide, all, all);
    /* A column and a half: (0 + 30 / 2) / 1.5, and (120 / 2 + 150) / 1.5. Two whole lines. */
    ck_assert_uint_eq(pixels[0], 0xFF000000U | 10 << 16 | 20 << 8 | 255);
    ck_assert_uint_eq(pixels[11], 0xFF000000U | 140 << 16 | 180 << 8 | 255);
    slide_free(&slide);
}

TEST(a_magnified_picture_keeps_its_pixels_and_its_window) {
    Slide slide = ramps();
    uint32_t pixels[4] = {0};
    loupe_draw(&(Print){4, 1, pixels}, &slide, (Rect){-19, -50, 60, 60}, (Rect){0, 0, 3, 1});
    ck_assert_uint_eq(pixels[0], 0xFF1EC8FFU);
    ck_assert_uint_eq(pixels[1], 0xFF3CC8FFU);
    ck_assert_uint_eq(pixels[2], 0xFF3CC8FFU);
    ck_assert_uint_eq(pixels[3], 0);
    slide_free(&slide);
}

TEST(the_probe_finds_the_input_pixel_through_a_turn_and_a_flip) {
    Signal signal = {.timing = {640, 16, 96, 48, 480, 10, 2, 33, 25175000}, .bits = 8};
    Error error;
    Scene scene = {.panel.spec = {.width = 1000, .height = 1280, .bits = 8}};
    scene.job.sources[0] = source_new(footage_of_pattern("red", &error), &signal, FIT_CONTAIN, 0);
    ScalerRegisters *registers = &scene.job.registers;
    registers->running = registers->flip_horizontal = true;
    registers->timing = (Timing){.width = 1000, .height = 1280};
    registers->window_count = 1;
    registers->windows[0] = (WindowRegisters){
        .crop = {0, 0, 640, 480}, .quarter_turns = 1, .picture = {0, 0, 960, 1280}};

    /* Anticlockwise, the input's top left goes to the bottom left, and the flip takes it right. */
    Probe probe = probe_at(&scene, TAP_GLASS, (Spot){995, 1259});
    ck_assert_int_eq(probe.taps[TAP_INPUT].spot.x, 10);
    ck_assert_int_eq(probe.taps[TAP_INPUT].spot.y, 2);
    probe = probe_at(&scene, TAP_INPUT, (Spot){10, 2});
    ck_assert_int_eq(probe.taps[TAP_BOARD].spot.x / 2, 995 / 2);
    ck_assert_int_eq(probe.taps[TAP_BOARD].spot.y / 2, 1259 / 2);
    ck_assert(!probe_at(&scene, TAP_GLASS, (Spot){20, 0}).taps[TAP_INPUT].found);
    scene_release(&scene);
}
