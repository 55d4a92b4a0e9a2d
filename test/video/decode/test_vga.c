#include <stdlib.h>

#include "core/firmware/picture/auto_adjust.h"
#include "test/support/decoding.h"
#include "test/support/suite.h"

static void measure(void *source, int port, const AdcRegisters *adc, AdcMeasurement *result) {
    (void)port;
    decoder_measure_adc(source, adc, 0, result);
}

static Frame sampled(const char *pattern, int clock, int phase, int x, int y) {
    Signal signal = test_signal(PORT_VGA, "640x480p60");
    Source *source = test_source(pattern, &signal);
    InputRegisters registers = test_registers(&signal);
    registers.adc.htotal += clock;
    registers.adc.phase += phase;
    registers.adc.x_start += x;
    registers.adc.y_start += y;
    Frame frame = test_decode(source, &registers, 0);
    source_release(source);
    return frame;
}

static int stripe_contrast(const Frame *frame, int x) {
    return abs(level_at(frame, 1, x, 9) - level_at(frame, 1, x + 1, 9));
}

/* Five extra samples in the 800 of a line beat with the pixels every 161 samples. */
TEST(a_wrong_clock_gives_a_band_for_each_extra_sample) {
    Frame frame = sampled("pattern:stripes", 5, 0, 0, 0);
    int bands = 0;
    for (int x = 10; x < 10 + 3 * 161; x++)
        bands += stripe_contrast(&frame, x) >= 512 && stripe_contrast(&frame, x + 1) < 512;
    ck_assert_int_eq(bands, 3);
    frame_free(&frame);
}

TEST(fine_detail_fades_as_the_phase_moves_to_the_pixels_edge) {
    int last = 1024;
    for (int phase = 0; phase <= ADC_PHASES / 2; phase += 8) {
        Frame frame = sampled("pattern:stripes", 0, -phase, 0, 0);
        int contrast = stripe_contrast(&frame, 300);
        ck_assert_int_lt(contrast, last);
        ck_assert(phase > 0 || contrast == 1023);
        last = contrast;
        frame_free(&frame);
    }
    ck_assert_int_le(last, 1);
}

TEST(position_shifts_the_picture_and_brings_in_blanking) {
    Frame frame = sampled("pattern:white", 0, 0, -3, 5);
    ck_assert_int_eq(level_at(&frame, 0, 2, 0), 0);
    ck_assert_int_eq(level_at(&frame, 0, 3, 0), 1023);
    ck_assert_int_eq(level_at(&frame, 0, 639, 474), 1023);
    ck_assert_int_eq(level_at(&frame, 0, 639, 475), 0);
    frame_free(&frame);
}

/* Totals and starts from VESA DMT. */
static const struct {
    const char *pattern, *mode;
    int clock_error, htotal, x_start, y_start;
} setups[] = {
    {"pattern:test-card", "640x480p60", 17, 800, 144, 35},
    {"pattern:grid", "800x600p60", -40, 1056, 216, 27},
    {"pattern:checker", "1024x768p60", 1, 1344, 296, 35},
    {"pattern:zone-plate", "640x480p60", 0, 800, 144, 35},
    {"pattern:white", "640x480p60", -9, 800, 144, 35},
};

TEST_EACH(auto_setup_finds_the_standard_timing_by_measuring, COUNT_OF(setups)) {
    Signal signal = test_signal(PORT_VGA, setups[_i].mode);
    Source *source = test_source(setups[_i].pattern, &signal);
    AdcRegisters adc = adc_nominal(&signal.timing);
    adc.htotal += setups[_i].clock_error;
    adc.phase = 5;
    adc.x_start += 20;
    adc.y_start -= 7;
    ck_assert(auto_adjust_geometry(&(AdcProbe){measure, source}, 0, &adc));
    ck_assert_int_eq(adc.htotal, setups[_i].htotal);
    ck_assert_int_le(abs(adc.phase - ADC_PHASES / 2), 1);
    ck_assert_int_eq(adc.x_start, setups[_i].x_start);
    ck_assert_int_eq(adc.y_start, setups[_i].y_start);
    source_release(source);
}

TEST_EACH(auto_setup_leaves_a_picture_with_dark_sides_alone, 3) {
    static const char *const patterns[] = {"pattern:black", "pattern:grey-steps",
                                           "pattern:colour-bars"};
    Signal signal = test_signal(PORT_VGA, "640x480p60");
    Source *source = test_source(patterns[_i], &signal);
    AdcRegisters nominal = adc_nominal(&signal.timing), adc = nominal;
    ck_assert(!auto_adjust_geometry(&(AdcProbe){measure, source}, 0, &adc));
    ck_assert_mem_eq(&adc, &nominal, sizeof adc);
    source_release(source);
}

TEST(auto_gain_stretches_a_weak_signal_to_black_and_white) {
    Signal signal = test_signal(PORT_VGA, "640x480p60");
    signal.limited_range = true;
    Source *source = test_source("pattern:colour-bars", &signal);
    Source *flat = test_source("pattern:grey", &signal);
    InputRegisters registers = test_registers(&signal);
    registers.adc.gain[1] = UNITY / 2;
    ck_assert(!auto_adjust_gain(&(AdcProbe){measure, flat}, 0, &registers.adc));
    ck_assert_int_eq(registers.adc.gain[1], UNITY / 2);
    ck_assert(auto_adjust_gain(&(AdcProbe){measure, source}, 0, &registers.adc));
    Frame decoded = test_decode(source, &registers, 0);
    Frame drawn = test_drawing("colour-bars", &signal, 0);
    ck_assert_double_le(mean_difference(&decoded, &drawn, whole_of(&drawn)), 1);
    frame_free(&decoded);
    frame_free(&drawn);
    source_release(source);
    source_release(flat);
}
