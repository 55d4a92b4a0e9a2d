#include "video/scaler/window.h"

#include <string.h>

#include "video/base/rect.h"
#include "video/kernels/decode.h"
#include "video/scaler/colour.h"

static Line cropped_line(void *context, int worker, int y, Line spare) {
    ScalerWindow *window = context;
    Rect crop = window->registers.crop;
    stage_enter(window->context->crew.probe, worker, STAGE_DECODE);
    Line room = window->decodes_in_place ? spare : frame_line(&window->decoded, worker);
    return line_from(decoder_line(window->decoder, worker, crop.y + y, room), crop.x);
}

static Line turned_line(void *context, int worker, int y, Line spare) {
    return rotator_line(context, worker, y, spare);
}

static Rect decoded_rect(const Source *source, const InputRegisters *input) {
    if (!source)
        return (Rect){0};
    const Signal *signal = source_signal(source);
    if (signal->kind == PORT_VGA)
        return (Rect){0, 0, input->adc.width, input->adc.height};
    return (Rect){0, 0, signal->timing.width, signal->timing.height};
}

static bool begin_picture(ScalerWindow *window, Source *source, Time at, Error *error) {
    const WindowContext *context = window->context;
    const WindowRegisters *registers = &window->registers;
    Rect crop = registers->crop;
    bool sideways = registers->quarter_turns & 1;
    Scaling scaling = {sideways ? crop.height : crop.width, sideways ? crop.width : crop.height,
                       registers->picture.width, registers->picture.height,
                       registers->adjust.sharpness};
    window->scales = !scaling_is_neutral(&scaling);
    window->adjusts = colour_adjust_matrix(&registers->adjust, &window->adjust);
    window->rotator.probe = window->resampler.probe = context->crew.probe;
    if (!window->decoder)
        window->decoder = decoder_new(&context->crew);

    stage_enter(context->crew.probe, 0, STAGE_DECODE);
    bool decoding =
        decoder_begin(window->decoder, source, &registers->input, at, context->fresh, error);
    stage_enter(context->crew.probe, 0, STAGE_IDLE);
    if (!decoding)
        return false;

    /* The decoder needs the whole line's width, and writes in the padding to its left too. */
    int width = decoder_line_width(window->decoder), workers = workers_count(context->crew.workers);
    window->decodes_in_place = crop.width == width && registers->quarter_turns % 4 == 0 &&
                               (window->scales || registers->picture.x == 0);
    LineSource turned = {turned_line, &window->rotator, window->decodes_in_place};
    return frame_resize(&window->decoded, width, workers, DECODED_BITS, error) &&
           rotator_begin(&window->rotator, &context->kernels, context->crew.workers, crop.width,
                         crop.height, registers->quarter_turns, (LineSource){cropped_line, window},
                         error) &&
           (!window->scales || resampler_begin(&window->resampler, &context->kernels, workers,
                                               &scaling, turned, error));
}

static void fill_samples(uint16_t *samples, int count, uint16_t level) {
    if (level == 0)
        memset(samples, 0, (size_t)count * sizeof *samples);
    else
        for (int x = 0; x < count; x++)
            samples[x] = level;
}

static bool begin_area(ScalerWindow *window, Error *error) {
    int width = window->registers.area.width;
    for (int worker = 0; worker < workers_count(window->context->crew.workers); worker++)
        if (!frame_resize(&window->lines[worker], width, 1, LEVEL_BITS, error))
            return false;
    if (!frame_resize(&window->opacities, width, 1, LEVEL_BITS, error))
        return false;
    fill_samples(frame_line(&window->opacities, 0).plane[0], width,
                 (uint16_t)clamp_int(window->registers.opacity, 0, OPAQUE));
    return true;
}

bool window_begin(ScalerWindow *window, const WindowContext *context,
                  const WindowRegisters *registers, Source *source, Time at, Error *error) {
    WindowRegisters *cut = &window->registers;
    window->context = context;
    *cut = *registers;
    cut->area = rect_overlap(cut->area, context->raster);
    cut->crop = rect_overlap(cut->crop, decoded_rect(source, &cut->input));
    cut->picture = rect_is_empty(cut->crop) ? (Rect){0} : rect_overlap(cut->picture, cut->area);
    if (rect_is_empty(cut->area))
        return true;
    return begin_area(window, error) &&
           (rect_is_empty(cut->picture) || begin_picture(window, source, at, error));
}

void window_free(ScalerWindow *window) {
    if (window->decoder)
        decoder_free(window->decoder);
    rotator_free(&window->rotator);
    resampler_free(&window->resampler);
    frame_free(&window->decoded);
    frame_free(&window->opacities);
    for (int worker = 0; worker < MAX_WORKERS; worker++)
        frame_free(&window->lines[worker]);
    *window = (ScalerWindow){0};
}

bool window_is_opaque_at(const ScalerWindow *window, int y) {
    return rect_has_line(window->registers.area, y) && window->registers.opacity >= OPAQUE;
}

static Line adjusted_line(ScalerWindow *window, int worker, int y, Line spare) {
    Line line = window->scales ? resampler_line(&window->resampler, worker, y, spare)
                               : rotator_line(&window->rotator, worker, y, spare);
    if (!window->adjusts)
        return line;
    stage_enter(window->context->crew.probe, worker, STAGE_COLOUR);
    window->context->kernels.matrix(spare, line, &window->adjust, window->registers.picture.width);
    return spare;
}

/* Fills all of a line but the part from `left` up to `right`. */
static void fill_outside(Line line, int width, int left, int right, const uint16_t levels[3]) {
    for (int plane = 0; plane < 3; plane++) {
        fill_samples(line.plane[plane], left, levels[plane]);
        fill_samples(line.plane[plane] + right, width - right, levels[plane]);
    }
}

Line window_line(ScalerWindow *window, int worker, int y, Line spare) {
    static const uint16_t black[3] = {0};
    const WindowRegisters *registers = &window->registers;
    Rect area = registers->area, picture = registers->picture;
    int border = clamp_int(registers->border_width, 0, area.width);
    if (y < area.y + border || y >= area.y + area.height - border) {
        fill_outside(spare, area.width, 0, 0, registers->border);
        return spare;
    }

    int left = 0, right = 0;
    if (rect_has_line(picture, y)) {
        left = picture.x - area.x;
        right = left + picture.width;
        Line place = line_from(spare, left);
        Line line = adjusted_line(window, worker, y - picture.y, place);
        if (picture.width == area.width && border == 0)
            return line;
        stage_enter(window->context->crew.probe, worker, STAGE_COMPOSE);
        if (line.plane[0] != place.plane[0])
            line_copy(place, line, picture.width);
    }
    fill_outside(spare, area.width, left, right, black);
    fill_outside(spare, area.width, border, area.width - border, registers->border);
    return spare;
}

/* Kernels run on past the end of a line, so what lies to the right is put back afterwards. */
static void draw_in_place(ScalerWindow *window, int worker, int y, Line place) {
    int width = window->registers.area.width;
    uint16_t neighbours[3][LINE_PADDING];
    for (int plane = 0; plane < 3; plane++)
        memcpy(neighbours[plane], place.plane[plane] + width, sizeof neighbours[plane]);
    Line line = window_line(window, worker, y, place);
    stage_enter(window->context->crew.probe, worker, STAGE_COMPOSE);
    if (line.plane[0] != place.plane[0])
        line_copy(place, line, width);
    for (int plane = 0; plane < 3; plane++)
        memcpy(place.plane[plane] + width, neighbours[plane], sizeof neighbours[plane]);
}

void window_draw(ScalerWindow *window, int worker, int y, Line line) {
    Rect area = window->registers.area;
    Line place = line_from(line, area.x);
    if (window_is_opaque_at(window, y)) {
        draw_in_place(window, worker, y, place);
        return;
    }
    Line over = window_line(window, worker, y, frame_line(&window->lines[worker], 0));
    stage_enter(window->context->crew.probe, worker, STAGE_COMPOSE);
    window->context->kernels.blend(place, over, frame_line(&window->opacities, 0).plane[0],
                                   area.width);
}
