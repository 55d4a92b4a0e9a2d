#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/host/thread_pool.h"
#include "test/support/pictures.h"
#include "test/support/suite.h"
#include "video/decode/monitor.h"
#include "video/scaler/colour.h"
#include "video/scaler/scaler.h"

enum { WIDTH = 150, HEIGHT = 70, RATE = 60 };

static Signal signal_of(int width, int height, int bits) {
    Timing timing = {
        width, 4, 4, 8, height, 1, 2, 3, .clock_hz = (width + 16) * (height + 6) * RATE};
    return (Signal){.kind = PORT_HDMI, .timing = timing, .bits = bits};
}

static Source *noise_source(int width, int height, uint32_t seed) {
    Frame picture = noise_picture(width, height, seed);
    Signal signal = signal_of(width, height, 10);
    return source_new(footage_of_still(&picture), &signal, FIT_CENTER, 0);
}

static Source *pattern_source(const char *name, int width, int height, int bits) {
    Footage *footage;
    ASSERT_OK((footage = footage_of_pattern(name, &error)));
    Signal signal = signal_of(width, height, bits);
    return source_new(footage, &signal, FIT_CENTER, 0);
}

/* The job takes the source over. */
static WindowRegisters *add_window(ScalerJob *job, Source *source, Rect area) {
    int index = job->registers.window_count++;
    const Timing *timing = &source_signal(source)->timing;
    job->sources[index] = source;
    job->registers.windows[index] = (WindowRegisters){
        .input.port = index,
        .crop = {0, 0, timing->width, timing->height},
        .area = area,
        .picture = area,
        .opacity = OPAQUE,
        .adjust = {.contrast = UNITY, .saturation = UNITY},
    };
    return &job->registers.windows[index];
}

/* One source fills the raster, at neutral settings. */
static ScalerJob *job_of(Source *source) {
    ScalerJob *job = NEW(ScalerJob);
    job->now = SECOND + MILLISECOND;
    job->registers.running = true;
    job->registers.timing = signal_of(WIDTH, HEIGHT, 10).timing;
    job->registers.link.bits = 10;
    job->registers.colour.gamma = NEUTRAL_GAMMA;
    for (int i = 0; i < COLOUR_AXES; i++)
        job->registers.colour.axis_saturation[i] = job->registers.colour.gain[i % 3] = UNITY;
    add_window(job, source, (Rect){0, 0, WIDTH, HEIGHT});
    return job;
}

static void job_free(ScalerJob *job) {
    for (int port = 0; port < MAX_PORTS; port++)
        source_release(job->sources[port]);
    free(job);
}

static void keep_line(void *context, int worker, int y, Line line) {
    (void)worker;
    if ((uintptr_t)line.plane[0] % 64 != 0)
        abort();
    line_copy(frame_line(context, y), line, WIDTH);
}

static Frame render_on(Scaler *scaler, const ScalerJob *job) {
    Frame picture = black_picture(WIDTH, HEIGHT);
    ASSERT_OK(scaler_render(scaler, job, (LineSink){keep_line, &picture}, &error));
    return picture;
}

static Frame render(const ScalerJob *job) {
    Scaler *scaler = scaler_new(CPU_LEVELS, NULL);
    Frame picture = render_on(scaler, job);
    scaler_free(scaler);
    return picture;
}

/* Frees both. */
static void assert_shows(Frame shown, Frame expected) {
    assert_same_picture(&shown, &expected);
    frame_free(&shown);
    frame_free(&expected);
}

static void copy_pixel(const Frame *to, int x, int y, const Frame *from, int from_x, int from_y) {
    for (int plane = 0; plane < 3; plane++)
        *sample_at(to, plane, x, y) = *sample_at(from, plane, from_x, from_y);
}

static bool inside(Rect rect, int x, int y) {
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

TEST_EACH(a_native_picture_passes_bit_for_bit, 2) {
    int bits = _i ? 10 : 8;
    ScalerJob *job = job_of(pattern_source("zone-plate", WIDTH, HEIGHT, bits));
    job->registers.link.bits = bits;
    for (job->dither_phase = 0; job->dither_phase < DITHER_CYCLE; job->dither_phase++) {
        Frame sent = {0};
        ASSERT_OK(monitor_picture(job->sources[0], job->now, cpu_best(CPU_LEVELS), &sent, &error));
        assert_shows(render(job), sent);
    }
    job_free(job);
}

TEST_EACH(crops_turns_and_flips_only_move_pixels, 16) {
    enum { SIDE = 170, LEFT = 3, TOP = 5 };
    int turns = _i % 4, across = turns % 2 ? HEIGHT : WIDTH, down = turns % 2 ? WIDTH : HEIGHT;
    ScalerJob *job = job_of(noise_source(SIDE, SIDE, 1));
    job->registers.windows[0].crop = (Rect){LEFT, TOP, across, down};
    job->registers.windows[0].quarter_turns = turns;
    job->registers.flip_horizontal = _i & 4;
    job->registers.flip_vertical = _i & 8;

    Frame sent = noise_picture(SIDE, SIDE, 1), expected = black_picture(WIDTH, HEIGHT);
    for (int i = 0; i < across * down; i++) {
        int x = i % across, y = i / across, width = across, height = down;
        /* Anticlockwise, the top right corner goes to the top left. */
        for (int turn = 0; turn < turns; turn++) {
            int old_x = x, old_width = width;
            x = y;
            y = old_width - 1 - old_x;
            width = height;
            height = old_width;
        }
        copy_pixel(&expected, _i & 4 ? WIDTH - 1 - x : x, _i & 8 ? HEIGHT - 1 - y : y, &sent,
                   LEFT + i % across, TOP + i / across);
    }
    assert_shows(render(job), expected);
    frame_free(&sent);
    job_free(job);
}

TEST_EACH(a_window_lies_over_the_last_with_its_bars_border_and_opacity, 3) {
    const Rect area = {21, 9, 60, 40}, in_border = {23, 11, 56, 36}, picture = {31, 9, 37, 40};
    const uint16_t border[3] = {1023, 400, 0};
    int opacity = (const int[]){OPAQUE, OPAQUE / 4, 0}[_i];
    ScalerJob *job = job_of(noise_source(WIDTH, HEIGHT, 1));
    WindowRegisters *window = add_window(job, noise_source(37, 40, 2), area);
    window->picture = picture;
    window->opacity = opacity;
    window->border_width = 2;
    memcpy(window->border, border, sizeof border);

    Frame expected = noise_picture(WIDTH, HEIGHT, 1), small = noise_picture(37, 40, 2);
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        int x = pixel % WIDTH, y = pixel / WIDTH;
        for (int plane = 0; inside(area, x, y) && plane < 3; plane++) {
            int over = inside(in_border, x, y) ? 0 : border[plane];
            if (inside(in_border, x, y) && inside(picture, x, y))
                over = *sample_at(&small, plane, x - picture.x, y - picture.y);
            uint16_t *sample = sample_at(&expected, plane, x, y);
            *sample = lround((over * opacity + *sample * (OPAQUE - opacity)) / (double)OPAQUE);
        }
    }
    assert_shows(render(job), expected);
    frame_free(&small);
    job_free(job);
}

TEST(four_scaled_windows_do_not_bleed_into_each_other) {
    static const char *const colours[] = {"red", "green", "blue"};
    ScalerJob *job = job_of(pattern_source("white", 64, 48, 8));
    job->registers.windows[0].area = job->registers.windows[0].picture =
        (Rect){WIDTH / 2, HEIGHT / 2, WIDTH / 2, HEIGHT / 2};
    for (int i = 0; i < 3; i++)
        add_window(job, pattern_source(colours[i], 40 + 130 * i, 90, 8),
                   (Rect){i % 2 * WIDTH / 2, i / 2 * HEIGHT / 2, WIDTH / 2, HEIGHT / 2});
    Frame expected = black_picture(WIDTH, HEIGHT);
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        int x = pixel % WIDTH, y = pixel / WIDTH;
        int quarter = 2 * x / WIDTH + 2 * y / HEIGHT * 2;
        for (int plane = 0; plane < 3; plane++)
            *sample_at(&expected, plane, x, y) = quarter == 3 || quarter == plane ? WHITE_LEVEL : 0;
    }
    assert_shows(render(job), expected);
    job_free(job);
}

TEST(a_window_without_a_signal_or_with_nothing_left_of_its_crop_is_black) {
    ScalerJob *job = job_of(noise_source(WIDTH, HEIGHT, 1));
    job->registers.windows[0].crop.x = WIDTH;
    assert_shows(render(job), black_picture(WIDTH, HEIGHT));
    job->registers.windows[0].crop.x = 0;
    job->registers.windows[0].input.port = NONE;
    assert_shows(render(job), black_picture(WIDTH, HEIGHT));
    job_free(job);
}

TEST(overdrive_adds_a_share_of_the_change_since_the_last_frame) {
    ScalerJob *job = job_of(pattern_source("noise", WIDTH, HEIGHT, 10));
    Frame before = render(job);
    job->now += SECOND / RATE;
    Frame expected = render(job);
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        int x = pixel % WIDTH, y = pixel / WIDTH;
        for (int plane = 0; plane < 3; plane++)
            *sample_at(&expected, plane, x, y) +=
                2 * (*sample_at(&expected, plane, x, y) - *sample_at(&before, plane, x, y));
    }
    job->registers.colour.overdrive = 2 * UNITY;
    assert_shows(render(job), expected);
    frame_free(&before);
    job_free(job);
}

TEST(overdrive_leaves_a_still_picture_alone) {
    ScalerJob *job = job_of(noise_source(WIDTH, HEIGHT, 1));
    job->registers.colour.overdrive = UNITY;
    assert_shows(render(job), noise_picture(WIDTH, HEIGHT, 1));
    job_free(job);
}

static OsdPlane *show_osd(ScalerJob *job, uint16_t character) {
    OsdPlane *plane = &job->registers.osd[OSD_MENU_PLANE];
    *plane = (OsdPlane){.visible = true,
                        .columns = 2,
                        .rows = 1,
                        .x = 11,
                        .y = 7,
                        .zoom = 2,
                        .ink_opacity = OPAQUE,
                        .paper_opacity = OPAQUE / 2,
                        .palette = {[1] = {255, 0, 0}, [2] = {0, 0, 255}}};
    plane->cells[0][0] = (OsdCell){character, 1, 2};
    plane->cells[0][1] = (OsdCell){' ', 1, OSD_CLEAR};
    return plane;
}

/* An upper half block is ink in the top half of its cell. The second cell is clear. */
TEST_EACH(the_osd_is_zoomed_turned_and_blended_after_gamma, 4) {
    static const Rect inks[] = {
        {11, 7, 16, 16}, {11, 23, 16, 16}, {27, 23, 16, 16}, {27, 7, 16, 16}};
    ScalerJob *job = job_of(pattern_source("white", WIDTH, HEIGHT, 8));
    job->registers.colour.gain[0] = 0;
    show_osd(job, 0x2580)->quarter_turns = _i;
    Frame expected = black_picture(WIDTH, HEIGHT);
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        int x = pixel % WIDTH, y = pixel / WIDTH;
        bool ink = inside(inks[_i], x, y), paper = inside(inks[(_i + 1) % 4], x, y);
        *sample_at(&expected, 0, x, y) = ink ? WHITE_LEVEL : 0;
        *sample_at(&expected, 1, x, y) = ink ? 0 : paper ? 512 : WHITE_LEVEL;
        *sample_at(&expected, 2, x, y) = ink ? 0 : WHITE_LEVEL;
    }
    assert_shows(render(job), expected);
    job_free(job);
}

static ScalerJob *busy_job(int variant) {
    ScalerJob *job = job_of(pattern_source("moving", 97 + 60 * variant, 55 + 40 * variant, 8));
    ScalerRegisters *registers = &job->registers;
    registers->windows[0].quarter_turns = variant;
    registers->windows[0].adjust = (PictureRegisters){-20, 4500, 5000, 150, 1500};
    add_window(job, noise_source(200, 120, 3), (Rect){90, 30, 75, 33})->opacity = 200;
    registers->colour = (ColourRegisters){.axis_hue = {100, -100, 50},
                                          .axis_saturation = {3000, 4000, 5000, 6000, 2000, 4096},
                                          .gain = {4096, 3900, 3500},
                                          .gamma = 140 + 40 * variant,
                                          .overdrive = UNITY / 2};
    show_osd(job, 'R')->x = -5;
    registers->flip_horizontal = variant < 2;
    registers->link.bits = 6 + variant % 3 * 2;
    return job;
}

TEST_EACH(a_frame_is_the_same_whatever_the_kernels_workers_and_frames_before, 4) {
    ScalerJob *job = busy_job(_i), *other = busy_job(3 - _i);
    Scaler *used = scaler_new(CPU_LEVELS, thread_pool_new(2 + _i));
    assert_shows(render_on(used, other), render(other));
    static const int frames_passed[] = {1, 1, 0, 5, -3, 1};
    for (int i = 0; i < COUNT_OF(frames_passed); i++) {
        job->now += frames_passed[i] * SECOND / RATE;
        Scaler *plain = scaler_new(CPU_C, NULL);
        assert_shows(render_on(used, job), render_on(plain, job));
        scaler_free(plain);
    }
    scaler_free(used);
    job_free(other);
    job_free(job);
}
