#include <string.h>

#include "core/signal/modes.h"
#include "test/support/suite.h"
#include "video/scaler/colour.h"
#include "video/scaler/latency.h"

/* One input filling a 1080p60 panel, at neutral settings. */
typedef struct {
    ScalerRegisters registers;
    Timing input;
} Path;

static Timing timing_named(const char *name) {
    Mode mode;
    ck_assert(mode_standard(name, INT32_MAX, &mode));
    return mode.timing;
}

static Path path_from(const char *mode) {
    Path path = {.registers = {.running = true,
                               .timing = timing_named("1920x1080p60"),
                               .started = 1234567 * MICROSECOND,
                               .window_count = 1,
                               .colour = {.gain = {UNITY, UNITY, UNITY}, .gamma = NEUTRAL_GAMMA},
                               .link.bits = 8},
                 .input = timing_named(mode)};
    for (int axis = 0; axis < COLOUR_AXES; axis++)
        path.registers.colour.axis_saturation[axis] = UNITY;
    path.registers.windows[0] = (WindowRegisters){
        .crop = {0, 0, path.input.width, path.input.height},
        .area = {0, 0, 1920, 1080},
        .picture = {0, 0, 1920, 1080},
        .adjust = {.contrast = UNITY, .saturation = UNITY},
    };
    return path;
}

static WindowTiming timing_at(const Path *path, Time now) {
    return window_timing(&path->registers, (const Timing *[MAX_WINDOWS]){&path->input}, 0, now);
}

static double mean_latency_ms(const Path *path) {
    WindowTiming timing = timing_at(path, MINUTE);
    return (double)(timing.least_latency + timing.most_latency) / 2 / MILLISECOND;
}

/* Steps through the frames one by one. */
static FrameCounts walk(const FrameRate *rate, int64_t first, int frames) {
    FrameCounts counts = {.frames = frames};
    for (int64_t frame = first; frame < first + frames; frame++) {
        int64_t step = frame_rate_picture_in(rate, frame + 1) - frame_rate_picture_in(rate, frame);
        counts.repeated += step == 0;
        counts.dropped += step > 1 ? step - 1 : 0;
    }
    return counts;
}

static const struct {
    const char *mode;
    int seconds, dropped, repeated;
} conversions[] = {
    {"1920x1080p60", 100, 0, 0},  {"1280x720p60", 100, 0, 0},
    {"1920x1080i60", 100, 0, 0},  {"1920x1080p50", 10, 0, 100}, /* One in five of 500. */
    {"1920x1080i50", 10, 0, 100}, {"640x480p75", 10, 150, 0},   /* One in five of 750. */
    {"1920x1080p24", 10, 0, 360}, {"720x480p59.94", 1001, 0, 60},
};

TEST_EACH(drops_and_repeats_follow_the_true_rates, COUNT_OF(conversions)) {
    Path path = path_from(conversions[_i].mode);
    FrameRate rate = timing_at(&path, 0).rate;
    /* Also after ten years, when a product of nanoseconds and clocks has long left 64 bits. */
    for (Time from = 2 * SECOND; from < 100000 * HOUR; from += 87600 * HOUR) {
        FrameCounts counted =
            frame_rate_count(&rate, from, from + conversions[_i].seconds * SECOND);
        FrameCounts walked =
            walk(&rate, frame_rate_frame_at(&rate, from), 60 * conversions[_i].seconds);
        ck_assert_int_eq(counted.frames, walked.frames);
        ck_assert_int_eq(counted.dropped, conversions[_i].dropped);
        ck_assert_int_eq(walked.dropped, conversions[_i].dropped);
        ck_assert_int_eq(counted.repeated, conversions[_i].repeated);
        ck_assert_int_eq(walked.repeated, conversions[_i].repeated);
    }
}

TEST(repeats_and_drops_are_evenly_spread) {
    Path slow = path_from("1920x1080p50"), fast = path_from("640x480p75");
    FrameRate fifty = timing_at(&slow, 0).rate, seventy_five = timing_at(&fast, 0).rate;
    for (int frame = 0; frame < 30; frame++) {
        ck_assert_int_eq(walk(&fifty, frame, 6).repeated, 1);
        ck_assert_int_eq(walk(&seventy_five, frame, 4).dropped, 1);
    }
}

TEST(video_lock_drops_and_repeats_nothing_and_holds_latency_still) {
    Path path = path_from("1920x1080p50");
    path.registers.video_lock = true;
    WindowTiming timing = timing_at(&path, MINUTE);
    FrameCounts counts = frame_rate_count(&timing.rate, SECOND, 11 * SECOND);
    ck_assert_int_eq(counts.frames, 500);
    ck_assert_int_eq(counts.dropped + counts.repeated, 0);
    ck_assert_int_eq(timing.least_latency, timing.most_latency);
    ck_assert_int_eq(timing.latency, timing.least_latency);
}

/* The HSP-1920v2's manual gives 12 ms, for HDMI onto a 1920x1080 panel. */
TEST(latency_at_1080p60_is_within_2_ms_of_the_manual) {
    Path path = path_from("1920x1080p60");
    ck_assert_double_eq_tol(mean_latency_ms(&path), 12, 2);
}

TEST(the_mean_latency_is_that_of_the_frames_as_the_rasters_slide) {
    Path path = path_from("1920x1080p60");
    path.input.clock_hz += path.input.clock_hz / 1000;
    double sum = 0;
    for (int frame = 0; frame < 1000; frame += 5) {
        WindowTiming timing = timing_at(&path, MINUTE + frame * SECOND / 60);
        ck_assert_int_ge(timing.latency, timing.least_latency - 2);
        ck_assert_int_le(timing.latency, timing.most_latency + 2);
        ck_assert_int_gt(timing.lines_ahead, 0);
        sum += (double)timing.latency / MILLISECOND;
    }
    ck_assert_double_eq_tol(sum / 200, mean_latency_ms(&path), 0.1);
}

TEST(reading_lines_out_of_order_waits_for_the_whole_picture) {
    Path flipped = path_from("1920x1080p60"), turned = flipped, upright_again = flipped;
    flipped.registers.flip_vertical = upright_again.registers.flip_vertical = true;
    turned.registers.windows[0].quarter_turns = 1;
    upright_again.registers.windows[0].quarter_turns = 2;
    ck_assert_double_eq_tol(mean_latency_ms(&flipped), 1.5 * 1000 / 60, 0.2);
    ck_assert_double_eq_tol(mean_latency_ms(&turned), 1.5 * 1000 / 60, 0.2);
    ck_assert_double_lt(mean_latency_ms(&upright_again), 14);
}

TEST(the_frame_doubler_adds_a_quarter_of_a_frame) {
    Path plain = path_from("1920x1080p60"), doubled = plain;
    doubled.registers.frame_doubler = true;
    ck_assert_double_eq_tol(mean_latency_ms(&doubled) - mean_latency_ms(&plain), 4.167, 0.001);
}

static const TimedStage *stage_named(const WindowTiming *timing, const char *name) {
    for (int i = 0; i < timing->stage_count; i++)
        if (strcmp(timing->stages[i].name, name) == 0)
            return &timing->stages[i];
    return NULL;
}

TEST(scaling_holds_a_line_for_each_tap) {
    Path native = path_from("1920x1080p60"), small = path_from("1280x720p60");
    Path large = path_from("3840x2160p60");
    WindowTiming timing = timing_at(&native, 0);
    ck_assert(!stage_named(&timing, "shrink") && !stage_named(&timing, "enlarge"));
    ck_assert_int_eq(timing.buffer_bytes_per_second, 1920 * 1080 * INT64_C(120) * 30 / 8);

    timing = timing_at(&small, 0);
    ck_assert_int_eq(stage_named(&timing, "enlarge")->buffered_pixels, 4 * 1920);
    timing = timing_at(&large, 0);
    ck_assert_int_eq(stage_named(&timing, "shrink")->buffered_lines, 8);
    ck_assert(stage_named(&timing, "shrink")->on_input_clock);
}

TEST(with_every_stage_at_work_each_fits_in_its_line) {
    Path path = path_from("1920x1080i60");
    ScalerRegisters *registers = &path.registers;
    registers->windows[0].picture.height = 300;
    registers->windows[0].adjust = (PictureRegisters){1, 2, 3, 4, 5};
    registers->colour.gamma = 180;
    registers->colour.overdrive = UNITY;
    registers->osd[OSD_MENU_PLANE].visible = registers->flip_horizontal = true;
    WindowTiming timing = timing_at(&path, 0);
    ck_assert_int_eq(timing.stage_count, 12);
    for (int i = 0; i < timing.stage_count; i++)
        ck_assert_int_le(timing.stages[i].clocks_per_line, 2200);
}
