#include "video/base/thumbnail.h"

uint16_t mean_of_box(const Frame *picture, int plane, int left, int top, int right, int bottom) {
    int64_t sum = 0;
    for (int y = top; y < bottom; y++) {
        const uint16_t *samples = frame_line(picture, y).plane[plane];
        for (int x = left; x < right; x++)
            sum += samples[x];
    }
    int64_t white = (int64_t)(right - left) * (bottom - top) * ((1 << picture->bits) - 1);
    return (uint16_t)divide_rounded(sum * 255, white);
}

static void shrink(Frame *small, const Frame *picture) {
    for (int y = 0; y < small->height; y++) {
        int top = y * picture->height / small->height;
        int bottom = max_int((y + 1) * picture->height / small->height, top + 1);
        for (int x = 0; x < small->width; x++) {
            int left = x * picture->width / small->width;
            int right = max_int((x + 1) * picture->width / small->width, left + 1);
            for (int plane = 0; plane < 3; plane++)
                frame_line(small, y).plane[plane][x] =
                    mean_of_box(picture, plane, left, top, right, bottom);
        }
    }
}

bool thumbnail_make(Frame *small, const Frame *picture, int side, Error *error) {
    int longer = max_int(picture->width, picture->height);
    if (!frame_resize(small, max_int(scale_int(picture->width, side, longer), 1),
                      max_int(scale_int(picture->height, side, longer), 1), 8, error))
        return false;
    shrink(small, picture);
    return true;
}
