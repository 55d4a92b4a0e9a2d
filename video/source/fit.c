#include "video/source/fit.h"

#include "video/kernels/decode.h"
#include "video/kernels/resampler.h"
#include "video/source/patterns/pattern.h"

enum { SCALING_BITS = 10 };

const char *const fit_names[] = {"contain", "center", "stretch", NULL};

Rect fit_place(Fit fit, int width, int height, int square_width, const Timing *raster) {
    Rect place = {0, 0, raster->width, raster->height};
    int raster_square = raster_square_width(raster);
    if (fit == FIT_STRETCH || (width == raster->width && height == raster->height))
        return place;
    if (fit == FIT_CENTER) {
        place.width = width;
        place.height = height;
    } else if ((int64_t)square_width * raster->height > (int64_t)raster_square * height) {
        place.height = max_int(scale_int(raster_square, height, square_width), 1);
    } else {
        place.width =
            max_int((int)divide_rounded((int64_t)square_width * raster->height * raster->width,
                                        (int64_t)height * raster_square),
                    1);
    }
    place.x = (raster->width - place.width) / 2;
    place.y = (raster->height - place.height) / 2;
    return place;
}

typedef struct {
    const Frame *picture;
    DecodeKernels kernels;
    Frame spare;
} Drawing;

/* Narrowing rounds to the nearest, which undoes widening. */
static void change_depth(const Drawing *drawing, Line to, int to_bits, Line from, int from_bits,
                         int width) {
    if (from_bits == to_bits) {
        line_copy(to, from, width);
    } else if (from_bits <= SCALING_BITS && to_bits < from_bits) {
        Conversion narrowing =
            conversion_from_rgb(from_bits, coding_digital(MATRIX_NONE, to_bits, false));
        drawing->kernels.convert(to, from, &narrowing, width);
    } else if (from_bits < to_bits) {
        for (int plane = 0; plane < 3; plane++)
            drawing->kernels.widen(to.plane[plane], from.plane[plane], width);
    } else {
        uint32_t top = (1U << to_bits) - 1;
        for (int plane = 0; plane < 3; plane++) {
            for (int x = 0; x < width; x++)
                to.plane[plane][x] = (uint16_t)((from.plane[plane][x] * top + 0x7FFF) / 0xFFFF);
        }
    }
}

static Line line_for_scaling(void *context, int worker, int y, Line spare) {
    (void)worker;
    const Drawing *drawing = context;
    const Frame *picture = drawing->picture;
    if (picture->bits == SCALING_BITS)
        return frame_line(picture, y);
    change_depth(drawing, spare, SCALING_BITS, frame_line(picture, y), picture->bits,
                 picture->width);
    return spare;
}

bool fit_draw(Frame *raster, Rect place, const Frame *picture, CpuLevel cpu, Error *error) {
    Drawing drawing = {.picture = picture, .kernels = decode_kernels(cpu)};
    ScalerKernels kernels = scaler_kernels(cpu);
    Scaling scaling = {picture->width, picture->height, place.width, place.height, 0};
    Resampler resampler = {0};
    bool scales = !scaling_is_neutral(&scaling);
    bool ok = frame_resize(&drawing.spare, max_int(picture->width, place.width), 2, SCALING_BITS,
                           error) &&
              (!scales || resampler_begin(&resampler, &kernels, 1, &scaling,
                                          (LineSource){line_for_scaling, &drawing}, error));
    int left = max_int(place.x, 0), width = min_int(place.width, raster->width);
    int top = max_int(place.y, 0), height = min_int(place.height, raster->height);
    for (int y = top; ok && y < top + height; y++) {
        Line line = scales ? frame_line(&drawing.spare, 0) : frame_line(picture, y - place.y);
        /* Kernels write past the end, which would spoil the black beside the picture. */
        Line ready = frame_line(&drawing.spare, 1);
        if (scales)
            resampler_line(&resampler, 0, y - place.y, line);
        change_depth(&drawing, ready, raster->bits, line_from(line, left - place.x),
                     scales ? SCALING_BITS : picture->bits, width);
        line_copy(line_from(frame_line(raster, y), left), ready, width);
    }
    resampler_free(&resampler);
    frame_free(&drawing.spare);
    return ok;
}
