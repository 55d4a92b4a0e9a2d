/* Pictures and lines: three planes of 16-bit samples, with the value in the low `bits` bits.
 *
 * Every line starts on a 64-byte boundary and has LINE_PADDING spare samples before and after it,
 * so that a kernel may read and write whole vectors past either end.
 */
#pragma once

#include "core/base/error.h"

enum { LINE_PADDING = 64, MAX_FRAME_SIDE = 16384 };

/* A view of one line. R, G and B, or Y, Cb and Cr. */
typedef struct {
    uint16_t *plane[3];
} Line;

/* A zeroed Frame is empty. */
typedef struct {
    int width, height, bits;
    size_t stride; /* Samples from one plane's line to the next plane's. */
    uint16_t *samples;
} Frame;

/* Memory for something as large as a picture, on a 64-byte boundary, or NULL. Release with
 * memory_free_aligned(). */
void *frame_memory(size_t size);

/* Gives the frame this shape. A new size clears it; the same size keeps its samples. */
bool frame_resize(Frame *frame, int width, int height, int bits, Error *error);
void frame_clear(Frame *frame);
void frame_free(Frame *frame);

/* The samples in so many lines. A line's three planes lie side by side, which keeps them together
 * in the cache. */
static inline size_t frame_span(const Frame *frame, int lines) {
    return (size_t)lines * 3 * frame->stride;
}

static inline Line frame_line(const Frame *frame, int y) {
    uint16_t *first = frame->samples + frame_span(frame, y) + LINE_PADDING;
    return (Line){{first, first + frame->stride, first + 2 * frame->stride}};
}

void line_copy(Line to, Line from, int width);
/* Starts to bring a line that will soon be written from memory to the second cache. */
void line_prefetch(Line line, int width);

/* Widens by repeating the top bits, so that white stays white. `to` is at most twice `from`. */
static inline uint16_t sample_widen(uint16_t sample, int from, int to) {
    return (uint16_t)(sample << (to - from) | sample >> (2 * from - to));
}
