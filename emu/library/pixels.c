#include "emu/library/pixels.h"

#include <string.h>

enum { OPAQUE = 255 };

static const size_t pixel_bytes[] = {[DVEMU_RGB8] = 3, [DVEMU_RGBA8] = 4, [DVEMU_RGB16] = 6};

static size_t row_bytes(const DvemuPicture *picture) {
    return (size_t)picture->width * pixel_bytes[picture->format];
}

static uint8_t *row_of(const DvemuPicture *picture, int y) {
    return (uint8_t *)picture->pixels +
           (size_t)y * (picture->stride ? picture->stride : row_bytes(picture));
}

bool picture_check(const DvemuPicture *picture, Error *error) {
    if (!picture || !picture->pixels)
        return error_set(error, "the picture has no pixels");
    if ((unsigned)picture->format >= COUNT_OF(pixel_bytes))
        return error_set(error, "%d is no DvemuFormat", (int)picture->format);
    if (min_int(picture->width, picture->height) < 1 ||
        max_int(picture->width, picture->height) > MAX_FRAME_SIDE)
        return error_set(error, "a picture of %dx%d is outside the limit of 1 to %d pixels a side",
                         picture->width, picture->height, MAX_FRAME_SIDE);
    if (picture->stride && picture->stride < row_bytes(picture))
        return error_set(error, "a row takes %zu bytes, and the stride is %zu", row_bytes(picture),
                         picture->stride);
    return true;
}

static void take_row(const DvemuPicture *picture, int y, Line line) {
    const uint8_t *pixel = row_of(picture, y);
    for (int x = 0; x < picture->width; x++, pixel += pixel_bytes[picture->format]) {
        int alpha = picture->format == DVEMU_RGBA8 ? pixel[3] : OPAQUE;
        for (int plane = 0; plane < 3; plane++) {
            if (picture->format == DVEMU_RGB16)
                memcpy(&line.plane[plane][x], pixel + 2 * plane, 2);
            else
                line.plane[plane][x] = (uint16_t)scale_int(pixel[plane], alpha, OPAQUE);
        }
    }
}

bool picture_to_frame(const DvemuPicture *picture, Frame *frame, Error *error) {
    if (!frame_resize(frame, picture->width, picture->height,
                      picture->format == DVEMU_RGB16 ? 16 : 8, error))
        return false;
    for (int y = 0; y < picture->height; y++)
        take_row(picture, y, frame_line(frame, y));
    return true;
}

static uint8_t in_8_bits(uint16_t sample, int bits) {
    return (uint8_t)(bits > 8 ? sample >> (bits - 8) : sample_widen(sample, bits, 8));
}

static uint16_t in_16_bits(uint16_t sample, int bits) {
    return bits > 8 ? sample_widen(sample, bits, 16) : sample_widen(in_8_bits(sample, bits), 8, 16);
}

void picture_put_row(const DvemuPicture *picture, int y, Line line, int bits) {
    uint8_t *pixel = row_of(picture, y);
    DvemuFormat format = picture->format;
    for (int x = 0, width = picture->width; x < width; x++, pixel += pixel_bytes[format]) {
        for (int plane = 0; plane < 3; plane++) {
            if (format == DVEMU_RGB16)
                memcpy(pixel + 2 * plane, &(uint16_t){in_16_bits(line.plane[plane][x], bits)}, 2);
            else
                pixel[plane] = in_8_bits(line.plane[plane][x], bits);
        }
        if (format == DVEMU_RGBA8)
            pixel[3] = OPAQUE;
    }
}
