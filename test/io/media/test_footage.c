#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "io/host/thread_pool.h"
#include "io/media/footage_file.h"
#include "io/media/sound.h"
#include "io/media/y4m.h"
#include "test/support/decoding.h"
#include "test/support/suite.h"
#include "video/decode/monitor.h"

/* Frame n of 2x2 full-range grey has the level 10 (n + 1). */
static Source *y4m_source(bool piped, const char *rate, int frames, const char *tail) {
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    FILE *file = piped ? fdopen(dup(ends[1]), "w") : tmpfile();
    fprintf(file, "YUV4MPEG2 W2 H2 F%s Cmono XCOLORRANGE=FULL\n", rate);
    for (int level = 10; level <= 10 * frames; level += 10)
        fprintf(file, "FRAME\n%c%c%c%c", level, level, level, level);
    fputs(tail, file);
    fflush(file);
    char path[32];
    TEXT_FORMAT(path, "/dev/fd/%d", piped ? ends[0] : fileno(file));
    Signal signal = test_signal(PORT_HDMI, "640x480p60");
    signal.timing = (Timing){.width = 2, .height = 2, .clock_hz = 4 * 60};
    Source *source = test_source(path, &signal);
    fclose(file);
    close(ends[0]);
    close(ends[1]);
    return source;
}

/* NONE for black. */
static int frame_in(Source *source, int64_t picture) {
    Frame sent = {0};
    Time now = timing_picture_start(&source_signal(source)->timing, picture);
    ASSERT_OK(monitor_picture(source, now, cpu_best(CPU_LEVELS), &sent, &error));
    int level = level_at(&sent, 1, 1, 1);
    frame_free(&sent);
    ck_assert_int_eq(level % 10, 0);
    return level / 10 - 1;
}

TEST_EACH(film_at_60_hz_is_shown_three_and_two_times_by_turns, 2) {
    static const int expected[] = {0, 0, 0, 1, 1, 2, 2, 2, 3, 3, 4};
    Source *source = y4m_source(_i, "24:1", 8, "");
    for (int picture = 0; picture < COUNT_OF(expected); picture++)
        ck_assert_int_eq(frame_in(source, picture), expected[picture]);
    source_release(source);
}

TEST(a_file_loops_and_can_go_back) {
    Source *source = y4m_source(false, "60:1", 7, "");
    ck_assert(source_may_break(source));
    ck_assert_int_eq(frame_in(source, 5184000), 5184000 % 7);
    ck_assert_int_eq(frame_in(source, 6), 6);
    ck_assert_int_eq(frame_in(source, 2), 2);
    ck_assert(!source_may_break(source));
    source_release(source);
}

TEST(a_picture_that_is_held_outlasts_any_number_of_later_ones) {
    Source *source = y4m_source(false, "60:1", 20, "");
    Crew crew = {cpu_best(CPU_LEVELS), thread_pool_new(3)};
    Shot shot;
    Frame line = {0};
    ASSERT_OK(source_hold(source, 1, &crew, &shot, &error) && frame_resize(&line, 2, 1, 8, &error));
    for (int picture = 2; picture < 20; picture++)
        ck_assert_int_eq(frame_in(source, picture), picture);
    for (int y = 0; y < 2; y++)
        for (int x = 0; x < 2; x++)
            ck_assert_int_eq(shot_line(&shot, y, frame_line(&line, 0)).plane[0][x], 20);
    frame_free(&line);
    source_drop(source, &shot);
    workers_release(crew.workers);
    source_release(source);
}

TEST(a_pipe_that_ends_stays_on_its_last_frame) {
    Source *source = y4m_source(true, "60:1", 9, "");
    Error reason;
    ck_assert(!source_broken(source, HOUR, &reason));
    ck_assert_int_eq(frame_in(source, 1000), 8);
    source_release(source);
}

TEST_EACH(a_video_breaks_at_its_bad_frame_whoever_finds_it, 8) {
    Source *source = y4m_source(_i % 2, "60:1", 6, _i / 2 % 2 ? "FRAME\nab" : "rubbish\nabcd");
    if (_i / 4)
        ck_assert_int_eq(frame_in(source, 6), NONE);
    Error reason;
    ck_assert(!source_broken(source, 99 * MILLISECOND, &reason));
    ck_assert(source_broken(source, 101 * MILLISECOND, &reason));
    ck_assert_ptr_nonnull(strstr(reason.message, "frame 7 "));
    ck_assert_int_eq(frame_in(source, 5), 5);
    source_release(source);
}

static const char *const bad_headers[][2] = {
    {"W2 F30:1", "no width and height"},
    {"W2 H2", "no frame rate"},
    {"W2 H2 F30:0", "no frame rate"},
    {"W2 H2 F5000:1", "limit of 1000 frames"},
    {"W99999 H2 F30:1", "limit of 16384"},
    {"W16000 H16000 F30:1", "million in all"},
    {"W-2 H2 F30:1", "'W-2'"},
    {"W2 H2 F30:1 C410", "'C410'"},
    {"W2 H2 F30:1 C420p99", "'C420p99'"},
    {"W2 H99999999999 F30:1", "'H99999999999'"},
};

TEST_EACH(a_bad_y4m_header_is_explained, COUNT_OF(bad_headers)) {
    Y4mHeader header;
    ASSERT_FAILS(y4m_parse_header(bad_headers[_i][0], &header, &error), bad_headers[_i][1]);
}

TEST(the_tone_is_1_khz_at_minus_20_db_times_the_gain) {
    Signal signal = test_signal(PORT_HDMI, "640x480p60");
    Source *source = test_source("pattern:bars-and-tone", &signal);
    Sound *sound = sound_new();
    int16_t samples[2 * 100];
    ck_assert(source_has_sound(source));
    for (int call = 0; call < 2; call++) {
        sound_read(sound, source, call * MILLISECOND, UNITY / 2, samples, 100);
        for (int i = 0; i < 200; i++) {
            int pair = call * 100 + i / 2;
            ck_assert_double_eq_tol(samples[i], 1638.35 * sin(2 * M_PI * pair / 48), 2);
        }
    }
    sound_read(sound, NULL, 0, UNITY, samples, 100);
    ck_assert_int_eq(samples[24], 0);
    sound_free(sound);
    source_release(source);
}

/* The clip is a second of a steady level, and the reading goes on into its second time round. */
TEST(a_videos_sound_comes_through_and_loops) {
    char path[] = "/tmp/dvemu-sound-XXXXXX", command[256];
    close(mkstemp(path));
    TEXT_FORMAT(command,
                "ffmpeg -v error -y -f lavfi -i color=s=16x16:d=1 -f lavfi -i "
                "'aevalsrc=0.25|-0.5:d=1:s=48000' -c:v mpeg4 -c:a pcm_s16le -f mov %s",
                path);
    ck_assert_int_eq(system(command), 0);
    Signal signal = test_signal(PORT_HDMI, "640x480p60");
    Source *source = test_source(path, &signal);
    Sound *sound = sound_new();
    int16_t pair[2] = {0};
    for (int tries = 0; pair[0] == 0 && tries < 4000; tries++) {
        usleep(5000);
        sound_read(sound, source, 1500 * MILLISECOND, UNITY, pair, 1);
    }
    unlink(path);
    ck_assert_int_eq(pair[0], 8192);
    ck_assert_int_eq(pair[1], -16384);
    sound_free(sound);
    source_release(source);
}
