/* Times the scaling stage beside zimg and swscale: bicubic, three 10-bit planes, frame to frame, on
 * one thread. Prints one JSON object, in milliseconds of processor time for a frame.
 *
 * The contestants take turns, so that whatever else the machine does weighs on all of them. Each
 * one's picture is compared with ours, to show that all did the same job.
 */
#include <libswscale/swscale.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <zimg.h>

#include "io/host/processors.h"
#include "video/kernels/resampler.h"

enum { ROUNDS = 41, ALIGNMENT = 64 };

typedef struct {
    Frame from, to;
    ScalerKernels kernels;
    Resampler resampler;
    zimg_filter_graph *graph;
    void *graph_memory;
    struct SwsContext *swscale;
} Race;

static void need(bool condition, const char *what) {
    if (condition)
        return;
    fprintf(stderr, "bench-scalers: %s\n", what);
    exit(EXIT_FAILURE);
}

static int line_bytes(const Frame *frame) {
    return (int)(frame_span(frame, 1) * sizeof(uint16_t));
}

static Line input_line(void *frame, int worker, int y, Line spare) {
    (void)spare;
    (void)worker;
    return frame_line(frame, y);
}

static void run_dvemu(Race *race) {
    Error error;
    Scaling scaling = {race->from.width, race->from.height, race->to.width, race->to.height, 0};
    need(resampler_begin(&race->resampler, &race->kernels, 1, &scaling,
                         (LineSource){input_line, &race->from, true}, &error),
         error.message);
    for (int y = 0; y < race->to.height; y++) {
        Line to = frame_line(&race->to, y), made = resampler_line(&race->resampler, 0, y, to);
        if (made.plane[0] != to.plane[0])
            line_copy(to, made, race->to.width);
    }
}

static void run_zimg(Race *race) {
    zimg_image_buffer_const from = {.version = ZIMG_API_VERSION};
    zimg_image_buffer to = {.version = ZIMG_API_VERSION};
    for (int i = 0; i < 3; i++) {
        from.plane[i].data = frame_line(&race->from, 0).plane[i];
        from.plane[i].stride = line_bytes(&race->from);
        to.plane[i].data = frame_line(&race->to, 0).plane[i];
        to.plane[i].stride = line_bytes(&race->to);
        from.plane[i].mask = to.plane[i].mask = ZIMG_BUFFER_MAX;
    }
    need(!zimg_filter_graph_process(race->graph, &from, &to, race->graph_memory, 0, 0, 0, 0),
         "zimg failed");
}

/* As 4:4:4, which swscale scales plane by plane. RGB it would convert there and back. */
static void run_swscale(Race *race) {
    const uint8_t *from[4] = {0};
    uint8_t *to[4] = {0};
    int from_strides[4] = {0}, to_strides[4] = {0};
    for (int i = 0; i < 3; i++) {
        from[i] = (const uint8_t *)frame_line(&race->from, 0).plane[i];
        to[i] = (uint8_t *)frame_line(&race->to, 0).plane[i];
        from_strides[i] = line_bytes(&race->from);
        to_strides[i] = line_bytes(&race->to);
    }
    need(sws_scale(race->swscale, from, from_strides, 0, race->from.height, to, to_strides) > 0,
         "swscale failed");
}

static const struct {
    const char *name;
    void (*run)(Race *race);
} contestants[] = {{"dvemu", run_dvemu}, {"zimg", run_zimg}, {"swscale", run_swscale}};

static zimg_image_format format_of(const Frame *frame) {
    zimg_image_format format;
    zimg_image_format_default(&format, ZIMG_API_VERSION);
    format.width = frame->width;
    format.height = frame->height;
    format.pixel_type = ZIMG_PIXEL_WORD;
    format.color_family = ZIMG_COLOR_RGB;
    format.depth = LEVEL_BITS;
    format.pixel_range = ZIMG_RANGE_FULL;
    return format;
}

static void prepare_peers(Race *race) {
    zimg_image_format from = format_of(&race->from), to = format_of(&race->to);
    zimg_graph_builder_params options;
    zimg_graph_builder_params_default(&options, ZIMG_API_VERSION);
    options.resample_filter = ZIMG_RESIZE_BICUBIC;
    options.filter_param_a = 0;
    options.filter_param_b = 0.5;
    options.cpu_type = ZIMG_CPU_AUTO_64B;
    size_t size = 0;
    race->graph = zimg_filter_graph_build(&from, &to, &options);
    need(race->graph && !zimg_filter_graph_get_tmp_size(race->graph, &size), "zimg refused");
    race->graph_memory = aligned_alloc(ALIGNMENT, (size / ALIGNMENT + 1) * ALIGNMENT);

    const double catmull_rom[2] = {0, 0.5};
    race->swscale =
        sws_getContext(race->from.width, race->from.height, AV_PIX_FMT_YUV444P10, race->to.width,
                       race->to.height, AV_PIX_FMT_YUV444P10, SWS_BICUBIC, NULL, NULL, catmull_rom);
    need(race->graph_memory && race->swscale, "swscale refused");
}

static void paint_noise(Frame *frame) {
    uint32_t state = 1;
    for (int y = 0; y < frame->height; y++) {
        for (int i = 0; i < 3 * frame->width; i++) {
            state = state * 1664525 + 1013904223;
            frame_line(frame, y).plane[i % 3][i / 3] = LEVELS / 4 + (state >> (33 - LEVEL_BITS));
        }
    }
}

static double mean_difference(const Frame *a, const Frame *b) {
    double sum = 0;
    for (int y = 0; y < a->height; y++)
        for (int i = 0; i < 3 * a->width; i++)
            sum += abs(frame_line(a, y).plane[i % 3][i / 3] - frame_line(b, y).plane[i % 3][i / 3]);
    return sum / (3.0 * a->width * a->height);
}

static double processor_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(Race *race) {
    double times[COUNT_OF(contestants)][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < COUNT_OF(contestants); i++) {
            double start = processor_ms();
            contestants[i].run(race);
            times[i][round] = processor_ms() - start;
        }
    }

    Error error;
    Frame ours = {0};
    need(frame_resize(&ours, race->to.width, race->to.height, LEVEL_BITS, &error), error.message);
    for (int i = 0; i < COUNT_OF(contestants); i++) {
        frame_clear(&race->to);
        contestants[i].run(race);
        for (int y = 0; i == 0 && y < ours.height; y++)
            line_copy(frame_line(&ours, y), frame_line(&race->to, y), ours.width);
        qsort(times[i], ROUNDS, sizeof(double), ascending);
        printf("%s\"%s\": {\"ms\": %.3f, \"mean_difference\": %.3f}", i ? ", " : "{",
               contestants[i].name, times[i][ROUNDS / 2], mean_difference(&ours, &race->to));
    }
    puts("}");
    frame_free(&ours);
}

static void size_frame(Frame *frame, const char *size) {
    Error error;
    char *end;
    int width = (int)strtol(size, &end, 10);
    int height = *end == 'x' ? (int)strtol(end + 1, NULL, 10) : 0;
    need(frame_resize(frame, width, height, LEVEL_BITS, &error), error.message);
}

int main(int count, char **arguments) {
    need(count == 3, "usage: bench-scalers 1280x720 1920x1080");
    Race race = {.kernels = scaler_kernels(processors_best_level())};
    size_frame(&race.from, arguments[1]);
    size_frame(&race.to, arguments[2]);
    paint_noise(&race.from);
    prepare_peers(&race);
    report(&race);

    sws_freeContext(race.swscale);
    zimg_filter_graph_free(race.graph);
    free(race.graph_memory);
    resampler_free(&race.resampler);
    frame_free(&race.from);
    frame_free(&race.to);
    return EXIT_SUCCESS;
}
