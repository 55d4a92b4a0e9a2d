#include "video/base/frame.h"

#include <string.h>

#include "core/base/platform.h"

enum { ALIGNMENT = 64, PAGE = 4096, SAMPLES_PER_VECTOR = ALIGNMENT / sizeof(uint16_t) };

void *frame_memory(size_t size) {
    bool large = size >= 2 * (size_t)HUGE_PAGE;
    /* A load waits for a store that lies just before it in another page, so where the heap happened
     * to put a line buffer could triple the time of a kernel that streams it out to a picture. */
    size_t alignment = large ? HUGE_PAGE : size >= PAGE ? PAGE : ALIGNMENT;
    void *memory = memory_try_aligned(alignment, size);
    if (memory && large)
        prefer_huge_pages(memory, size);
    return memory;
}

/* Lines that lie a whole page apart, as those of 1920 pixels would, crowd into one set of the
 * cache.
 */
static size_t stride_for(int width) {
    enum { CROWDING = PAGE / 2 / ALIGNMENT, STAGGER = 5 };
    size_t vectors = ((size_t)width + 2 * (size_t)LINE_PADDING - 1) / SAMPLES_PER_VECTOR + 1;
    return (vectors % CROWDING ? vectors : vectors + STAGGER) * SAMPLES_PER_VECTOR;
}

static size_t frame_bytes(const Frame *frame) {
    return (frame_span(frame, frame->height) + LINE_PADDING) * sizeof(uint16_t);
}

bool frame_resize(Frame *frame, int width, int height, int bits, Error *error) {
    frame->bits = bits;
    if (frame->samples && frame->width == width && frame->height == height)
        return true;
    if (width < 1 || height < 1 || width > MAX_FRAME_SIDE || height > MAX_FRAME_SIDE)
        return error_set(error, "a picture of %dx%d is outside the limit of %d pixels a side",
                         width, height, MAX_FRAME_SIDE);
    frame_free(frame);
    Frame sized = {width, height, bits, stride_for(width), NULL};
    sized.samples = frame_memory(frame_bytes(&sized));
    if (!sized.samples)
        return error_set(error, "there is no memory for a picture of %dx%d", width, height);
    frame_clear(&sized);
    *frame = sized;
    return true;
}

void frame_clear(Frame *frame) {
    memset(frame->samples, 0, frame_bytes(frame));
}

void frame_free(Frame *frame) {
    memory_free_aligned(frame->samples);
    *frame = (Frame){0};
}

void line_copy(Line to, Line from, int width) {
    for (int plane = 0; plane < 3; plane++)
        memcpy(to.plane[plane], from.plane[plane], (size_t)width * sizeof(uint16_t));
}

void line_prefetch(Line line, int width) {
    enum { TO_WRITE = 1, SECOND_CACHE = 2 };
    for (int plane = 0; plane < 3; plane++)
        for (int x = -SAMPLES_PER_VECTOR; x < width + SAMPLES_PER_VECTOR; x += SAMPLES_PER_VECTOR)
            __builtin_prefetch(line.plane[plane] + x, TO_WRITE, SECOND_CACHE);
}
