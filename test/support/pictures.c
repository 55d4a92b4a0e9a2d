#include "test/support/pictures.h"

#include "test/support/suite.h"

Frame black_picture(int width, int height) {
    Frame frame = {0};
    ASSERT_OK(frame_resize(&frame, width, height, 10, &error));
    return frame;
}

Frame noise_picture(int width, int height, uint32_t seed) {
    Frame frame = black_picture(width, height);
    for (int y = 0; y < height; y++) {
        for (int i = 0; i < 3 * width; i++) {
            seed = seed * 1664525 + 1013904223;
            *sample_at(&frame, i % 3, i / 3, y) =
                clamp_int((int)(seed >> 16) % 1280 - 128, 0, 1023);
        }
    }
    return frame;
}

Line picture_line(void *frame, int worker, int y, Line spare) {
    (void)spare;
    (void)worker;
    return frame_line(frame, y);
}

void assert_same_picture(const Frame *a, const Frame *b) {
    ck_assert_int_eq(a->width, b->width);
    ck_assert_int_eq(a->height, b->height);
    for (int y = 0; y < a->height; y++) {
        for (int i = 0; i < 3 * a->width; i++) {
            int first = *sample_at(a, i % 3, i / 3, y), second = *sample_at(b, i % 3, i / 3, y);
            if (first != second)
                ck_abort_msg("plane %d at %d,%d: %d and %d", i % 3, i / 3, y, first, second);
        }
    }
}
