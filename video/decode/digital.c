#include "video/decode/front_end.h"

static Digital digital_of(const Signal *signal, bool expand_range, int bits) {
    bool rgb = signal->encoding == ENCODING_RGB;
    Matrix matrix = rgb ? MATRIX_NONE : matrix_for_height(signal->timing.height);
    return (Digital){
        .signal = *signal,
        .bits = bits,
        .encodes = !rgb || signal->limited_range,
        .decodes = !rgb || expand_range,
        .encoder = conversion_from_rgb(signal->bits,
                                       coding_digital(matrix, signal->bits, signal->limited_range)),
        .decoder = conversion_to_rgb(coding_digital(matrix, signal->bits, expand_range), bits),
    };
}

Digital digital_receiver(const Signal *signal, bool expand_range) {
    return digital_of(signal, expand_range, DECODED_BITS);
}

Digital digital_monitor(const Signal *signal) {
    Signal shown = *signal;
    if (port_kind_is_analog(signal->kind) && signal->kind != PORT_VGA) {
        shown.encoding = ENCODING_RGB;
        shown.limited_range = false;
    }
    return digital_of(&shown, shown.limited_range && shown.encoding != ENCODING_RGB, shown.bits);
}

/* The other line that shares this one's chroma in 4:2:0: the next or last of the same picture. */
static int chroma_partner(const Timing *timing, int y) {
    int partner = y ^ field_step(timing);
    return partner < timing->height ? partner : y;
}

static Line encode(const Digital *digital, const DecodeKernels *kernels, const Shot *shot, int y,
                   Line to) {
    Line line = shot_line(shot, y, to);
    if (!digital->encodes)
        return line;
    kernels->convert(to, line, &digital->encoder, digital->signal.timing.width);
    return to;
}

static Line with_halved_chroma(const DecodeKernels *kernels, Line line, Line spare, int width) {
    for (int plane = 1; plane < 3; plane++) {
        samples_extend(line.plane[plane], width);
        kernels->halve_chroma(spare.plane[plane], line.plane[plane], width);
        line.plane[plane] = spare.plane[plane];
    }
    return line;
}

/* Codes both lines of a pair, and leaves the other in `spare` for its turn. */
static Line line_of_420(const Digital *digital, const DecodeKernels *kernels, const Shot *shot,
                        int y, Line to, FrontEndWork *work) {
    const Timing *timing = &digital->signal.timing;
    int field = y % field_step(timing);
    Line spare = frame_line(&work->lines, field);
    if (work->left_over[field] == y)
        return spare;
    work->left_over[field] = chroma_partner(timing, y);
    encode(digital, kernels, shot, y, to);
    encode(digital, kernels, shot, work->left_over[field], spare);
    for (int plane = 1; plane < 3; plane++)
        kernels->average(to.plane[plane], to.plane[plane], spare.plane[plane], timing->width);
    return with_halved_chroma(kernels, to, spare, timing->width);
}

static Line coded_line(const Digital *digital, const DecodeKernels *kernels, const Shot *shot,
                       int y, Line to, FrontEndWork *work) {
    const Signal *signal = &digital->signal;
    if (signal->encoding == ENCODING_YCBCR420)
        return line_of_420(digital, kernels, shot, y, to, work);
    if (signal->encoding != ENCODING_YCBCR422)
        return encode(digital, kernels, shot, y, to);
    /* A field's `to` is in the store, and slow to write: that is left to a kernel with sums to do.
     */
    Line room = signal->timing.interlaced ? frame_line(&work->lines, 0) : to;
    return with_halved_chroma(kernels, encode(digital, kernels, shot, y, room), room,
                              signal->timing.width);
}

Line digital_line(const Digital *digital, const DecodeKernels *kernels, const Shot *shot, int y,
                  Line to, FrontEndWork *work) {
    const Signal *signal = &digital->signal;
    int width = signal->timing.width;
    Line line = coded_line(digital, kernels, shot, y, to, work);
    if (digital->decodes) {
        kernels->convert(to, line, &digital->decoder, width);
        return to;
    }
    if (digital->bits == signal->bits)
        return line;
    for (int plane = 0; plane < 3; plane++)
        kernels->widen(to.plane[plane], line.plane[plane], width);
    return to;
}
