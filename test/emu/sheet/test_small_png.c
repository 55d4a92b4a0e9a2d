/* libpng is the judge. */
#include <png.h>
#include <stdlib.h>

#include "emu/sheet/small_png.h"
#include "test/support/suite.h"

static const struct {
    int width, height, longest_run;
} shapes[] = {{1, 1, 1}, {97, 61, 1}, {300, 200, 7}, {1500, 400, 400}};

/* Runs of every length, of every value. */
static Frame runs_of_grey_and_colour(int width, int height, int longest_run) {
    Frame picture = {0};
    ASSERT_OK(frame_resize(&picture, width, height, 8, &error));
    uint32_t state = 1, colour = 0;
    for (int at = 0, left = 0; at < width * height; at++) {
        if (left-- == 0) {
            colour = state = state * 1664525 + 1013904223;
            left = (int)(state >> 8) % longest_run;
        }
        for (int plane = 0; plane < 3; plane++)
            frame_line(&picture, at / width).plane[plane][at % width] =
                (uint8_t)(colour >> (8 + 8 * plane));
    }
    return picture;
}

TEST_EACH(libpng_reads_back_every_sample, COUNT_OF(shapes)) {
    int width = shapes[_i].width, height = shapes[_i].height;
    Frame picture = runs_of_grey_and_colour(width, height, shapes[_i].longest_run);
    Bytes png = {0};
    small_png_encode(&png, &picture);
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_memory(&image, png.data, png.length));
    ck_assert(image.width == width && image.height == height && image.format == PNG_FORMAT_RGB);
    uint8_t *read = malloc(3 * (size_t)width * (size_t)height);
    ck_assert(png_image_finish_read(&image, NULL, read, 0, NULL));
    ck_assert_msg(!image.warning_or_error, "%s", image.message);
    int wrong = 0;
    for (int i = 0; i < 3 * width * height; i++)
        wrong += read[i] != frame_line(&picture, i / 3 / width).plane[i % 3][i / 3 % width];
    ck_assert_int_eq(wrong, 0);
    free(read);
    bytes_free(&png);
    frame_free(&picture);
}
