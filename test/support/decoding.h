/* Sources and decoded frames for the tests of the input side. Every call asserts its success. */
#pragma once

#include "video/decode/decoder.h"

/* Full-range 8-bit RGB in a standard mode, or limited YCbCr on an analogue video port. */
Signal test_signal(PortKind kind, const char *name);
/* `name` is a pattern's, with "pattern:", or a file's. */
Source *test_source(const char *name, const Signal *signal);
/* Registers that suit the signal, with no de-interlacing but the plainest. */
InputRegisters test_registers(const Signal *signal);

/* The frame decoded from the raster's picture of that number. */
Frame test_decode(Source *source, const InputRegisters *registers, int64_t picture);
/* A pattern as it was drawn, widened to 10 bits. */
Frame test_drawing(const char *name, const Signal *signal, int64_t picture);

static inline int level_at(const Frame *frame, int plane, int x, int y) {
    return frame_line(frame, y).plane[plane][x];
}

/* The mean size of the differences between two frames' samples, in that part of them. */
double mean_difference(const Frame *a, const Frame *b, Rect part);

static inline Rect whole_of(const Frame *frame) {
    return (Rect){0, 0, frame->width, frame->height};
}
