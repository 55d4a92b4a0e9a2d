/* Frames for tests of the scaler. */
#pragma once

#include "video/base/frame.h"

/* A black picture of 10 bits. Give it back with frame_free(). */
Frame black_picture(int width, int height);
/* The same for any one seed, and rich in black and white. */
Frame noise_picture(int width, int height, uint32_t seed);

static inline uint16_t *sample_at(const Frame *frame, int plane, int x, int y) {
    return &frame_line(frame, y).plane[plane][x];
}

/* A LineSource's `fetch`, for a Frame. */
Line picture_line(void *frame, int worker, int y, Line spare);
void assert_same_picture(const Frame *a, const Frame *b);
