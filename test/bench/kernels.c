/* Times the dearest kernels alone, on lines so short that they stay in the first cache. No order of
 * work and no prefetching can make a chain of them quicker than their sum.
 *
 * Prints one JSON object, in milliseconds of processor time for 3840x2160 pixels of output.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "io/host/processors.h"
#include "panel/unpack/unpack.h"
#include "video/kernels/decode.h"
#include "video/link/pack.h"
#include "video/scaler/colour.h"

enum { WIDTH = 1024, INPUTS = 5, LINES_OF_4K = 3840 * 2160 / WIDTH, SHARPNESS = UNITY / 2 };

typedef struct {
    Tile history[WIDTH / TILE_SAMPLES];
    ScalerKernels scaler;
    DecodeKernels decode;
    PackKernel *pack;
    UnpackKernel *unpack;
    Line in[INPUTS], out[2];
    Filter doubling, sharpening;
    Conversion encoder, decoder;
    ColourMatrix matrix;
    ColourStages colour;
} Workbench;

static void encode(Workbench *bench) {
    bench->decode.convert(bench->out[0], bench->in[0], &bench->encoder, WIDTH);
}

static void halve_chroma(Workbench *bench) {
    for (int plane = 1; plane < 3; plane++)
        bench->decode.halve_chroma(bench->out[0].plane[plane], bench->in[0].plane[plane], WIDTH);
}

static void decode(Workbench *bench) {
    bench->decode.convert(bench->out[0], bench->in[0], &bench->decoder, WIDTH);
}

static void enlarge_across(Workbench *bench) {
    bench->scaler.filter_across(bench->out[0], bench->in[0], &bench->doubling, FILTER_FIRST);
}

static void enlarge_down(Workbench *bench) {
    bench->scaler.filter_down_twice(bench->out, bench->in, 0, filter_weights(&bench->doubling, 5),
                                    WIDTH);
}

static void sharpen(Workbench *bench) {
    for (int i = 0; i < 2; i++)
        bench->scaler.filter_across(bench->out[i], bench->in[i], &bench->sharpening, FILTER_FIRST);
    bench->scaler.filter_down_twice(bench->out, bench->in, 1, filter_weights(&bench->sharpening, 5),
                                    WIDTH);
}

static void matrix(Workbench *bench) {
    bench->scaler.matrix(bench->out[0], bench->in[0], &bench->matrix, WIDTH);
}

static void six_axes(Workbench *bench) {
    bench->scaler.six_axes(bench->out[0], bench->in[0], &bench->colour.axes, WIDTH);
}

static void follow_curves(Workbench *bench) {
    for (int plane = 0; plane < 3; plane++)
        bench->scaler.follow_curve(bench->out[0].plane[plane], bench->in[0].plane[plane],
                                   &bench->colour.transfers[plane].curve, WIDTH);
}

static void overdrive(Workbench *bench) {
    bench->scaler.overdrive(bench->out[0], bench->in[0], bench->history, UNITY / 2,
                            COUNT_OF(bench->history));
}

static void cross_link(Workbench *bench) {
    bench->pack(bench->out[0], bench->in[0], WIDTH, &(PackSetting){.bits = LEVEL_BITS});
    bench->unpack(bench->out[1], bench->out[0], WIDTH, &(UnpackSetting){.bits = LEVEL_BITS});
}

static const struct {
    const char *name;
    void (*run)(Workbench *bench);
    int lines; /* That one run makes. */
} jobs[] = {
    {"encode", encode, 1},         {"halve chroma", halve_chroma, 1}, {"decode", decode, 1},
    {"across", enlarge_across, 1}, {"down", enlarge_down, 2},         {"sharpen", sharpen, 2},
    {"matrix", matrix, 1},         {"six axes", six_axes, 1},         {"gamma", follow_curves, 1},
    {"overdrive", overdrive, 1},   {"link", cross_link, 1},
};

/* The lines stay black: none of these kernels' times depends on the picture. */
static void prepare(Workbench *bench, const Frame *lines) {
    CpuLevel level = processors_best_level();
    bench->scaler = scaler_kernels(level);
    bench->decode = decode_kernels(level);
    bench->pack = pack_kernels(level).of_link[LINK_VBYONE];
    bench->unpack = panel_kernels(level).of_link[LINK_VBYONE];
    for (int y = 0; y < INPUTS; y++)
        bench->in[y] = frame_line(lines, y);
    for (int y = 0; y < 2; y++)
        bench->out[y] = frame_line(lines, INPUTS + y);
    filter_design(&bench->doubling, WIDTH / 2, WIDTH, SHARPNESS);
    filter_design(&bench->sharpening, WIDTH, WIDTH, SHARPNESS);
    Coding coding = coding_digital(MATRIX_BT709, LEVEL_BITS, true);
    bench->encoder = conversion_from_rgb(LEVEL_BITS, coding);
    bench->decoder = conversion_to_rgb(coding, LEVEL_BITS);
    colour_set(&bench->colour, &(ColourRegisters){.gamma = 240, .gain = {UNITY, UNITY, UNITY}});
}

int main(void) {
    Error error;
    Frame lines = {0};
    if (!frame_resize(&lines, WIDTH, INPUTS + 2, LEVEL_BITS, &error)) {
        fprintf(stderr, "bench-kernels: %s\n", error.message);
        return EXIT_FAILURE;
    }
    Workbench *bench = NEW_ALIGNED_ARRAY(Workbench, 1);
    prepare(bench, &lines);
    enum { FRAMES = 5 };
    for (int i = 0; i < COUNT_OF(jobs); i++) {
        clock_t start = clock();
        for (int line = 0; line < FRAMES * LINES_OF_4K; line += jobs[i].lines)
            jobs[i].run(bench);
        printf("%s\"%s\": %.3f", i ? ", " : "{", jobs[i].name,
               1e3 * (double)(clock() - start) / CLOCKS_PER_SEC / FRAMES);
    }
    puts("}");

    filter_free(&bench->doubling);
    filter_free(&bench->sharpening);
    memory_free_aligned(bench);
    frame_free(&lines);
    return EXIT_SUCCESS;
}
