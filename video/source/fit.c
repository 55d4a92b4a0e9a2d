#include "video/source/fit.h"

#include "video/base/rect.h"
#include "video/kernels/decode.h"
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
    Fitter *fitter;
    const FitPicture *picture;
    DecodeKernels kernels;
    Frame *raster;
    Rect place, shown; /* The second is the part of the first that lies on the raster. */
    bool scales;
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
    const Drawing *drawing = context;
    const FitPicture *picture = drawing->picture;
    Line line = picture->lines.fetch(picture->lines.context, worker, y, spare);
    if (picture->bits == SCALING_BITS)
        return line;
    change_depth(drawing, spare, SCALING_BITS, line, picture->bits, picture->width);
    return spare;
}

static void draw_line(void *context, int worker, int row) {
    const Drawing *drawing = context;
    const FitPicture *picture = drawing->picture;
    Rect place = drawing->place, shown = drawing->shown;
    int y = shown.y + row;
    Line line = frame_line(&drawing->fitter->spares, 2 * worker);
    if (drawing->scales)
        line = resampler_line(&drawing->fitter->resampler, worker, y - place.y, line);
    else
        line = picture->lines.fetch(picture->lines.context, worker, y - place.y, line);
    /* Kernels write past the end, which would spoil the black beside the picture. */
    Line ready = frame_line(&drawing->fitter->spares, 2 * worker + 1);
    change_depth(drawing, ready, drawing->raster->bits, line_from(line, shown.x - place.x),
                 drawing->scales ? SCALING_BITS : picture->bits, shown.width);
    line_copy(line_from(frame_line(drawing->raster, y), shown.x), ready, shown.width);
}

bool fit_draw(Fitter *fitter, Frame *raster, Rect place, const FitPicture *picture,
              const Crew *crew, Error *error) {
    Scaling scaling = {picture->width, picture->height, place.width, place.height, 0};
    Drawing drawing = {
        .fitter = fitter,
        .picture = picture,
        .kernels = decode_kernels(crew->cpu),
        .raster = raster,
        .place = place,
        .shown = rect_overlap(place, (Rect){0, 0, raster->width, raster->height}),
        .scales = !scaling_is_neutral(&scaling),
    };
    ScalerKernels kernels = scaler_kernels(crew->cpu);
    int workers = workers_count(crew->workers);
    if (!frame_resize(&fitter->spares, max_int(picture->width, place.width), 2 * workers,
                      SCALING_BITS, error) ||
        (drawing.scales &&
         !resampler_begin(&fitter->resampler, &kernels, workers, &scaling,
                          (LineSource){line_for_scaling, &drawing, picture->lines.lasting}, error)))
        return false;
    crew_run_lines(crew, STAGE_DECODE, drawing.shown.height, draw_line, &drawing);
    return true;
}

void fitter_free(Fitter *fitter) {
    resampler_free(&fitter->resampler);
    frame_free(&fitter->spares);
}
