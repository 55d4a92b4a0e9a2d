#include "io/media/raster.h"

static size_t read_number(const uint8_t *at, int bytes, bool big_endian) {
    size_t value = 0;
    for (int i = 0; i < bytes; i++)
        value = value << 8 | at[big_endian ? i : bytes - 1 - i];
    return value;
}

int exif_orientation(const uint8_t *exif, size_t size) {
    enum { HEADER_SIZE = 8, ENTRY_SIZE = 12, VALUE_OFFSET = 8, ORIENTATION_TAG = 0x0112 };
    if (size < HEADER_SIZE)
        return 1;
    bool big_endian = exif[0] == 'M';
    size_t directory = read_number(exif + 4, 4, big_endian);
    if (directory > size - 2)
        return 1;
    size_t entries = read_number(exif + directory, 2, big_endian);
    for (size_t at = directory + 2; entries-- > 0 && at + ENTRY_SIZE <= size; at += ENTRY_SIZE) {
        size_t value = read_number(exif + at + VALUE_OFFSET, 2, big_endian);
        if (read_number(exif + at, 2, big_endian) == ORIENTATION_TAG && value >= 1 && value <= 8)
            return (int)value;
    }
    return 1;
}

bool raster_begin(Raster *raster, Frame *frame, uint32_t width, uint32_t height, int bits,
                  int orientation, Error *error) {
    if (width > MAX_FRAME_SIDE || height > MAX_FRAME_SIDE || width * height > IMAGE_MAX_PIXELS)
        return error_set(error,
                         "a picture of %ux%u is past the limit of %d pixels a side and %d million "
                         "in all; scale it down",
                         width, height, MAX_FRAME_SIDE, IMAGE_MAX_PIXELS / 1000000);
    *raster = (Raster){
        .frame = frame,
        .transposed = orientation >= 5,
        .mirrored = orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7,
        .upside_down = orientation == 3 || orientation == 4 || orientation >= 7,
    };
    return raster->transposed ? frame_resize(frame, (int)height, (int)width, bits, error)
                              : frame_resize(frame, (int)width, (int)height, bits, error);
}

/* Golden images take this path. */
static void put_plain_row(Line line, const uint8_t *pixels, int width, int bits) {
    uint16_t *red = line.plane[0], *green = line.plane[1], *blue = line.plane[2];
    for (int x = 0; bits == 8 && x < width; x++, pixels += 3) {
        red[x] = pixels[0];
        green[x] = pixels[1];
        blue[x] = pixels[2];
    }
    for (int x = 0; bits == 16 && x < width; x++, pixels += 6) {
        red[x] = (uint16_t)(pixels[0] << 8 | pixels[1]);
        green[x] = (uint16_t)(pixels[2] << 8 | pixels[3]);
        blue[x] = (uint16_t)(pixels[4] << 8 | pixels[5]);
    }
}

void raster_put_row(const Raster *raster, int row, const uint8_t *pixels, bool has_alpha) {
    const Frame *frame = raster->frame;
    if (!has_alpha && !raster->transposed && !raster->mirrored && !raster->upside_down) {
        put_plain_row(frame_line(frame, row), pixels, frame->width, frame->bits);
        return;
    }
    int bytes = frame->bits / 8, length = raster->transposed ? frame->height : frame->width;
    size_t opaque = ((size_t)1 << frame->bits) - 1;
    for (int i = 0; i < length; i++, pixels += (3 + has_alpha) * bytes) {
        int x = raster->transposed ? row : i, y = raster->transposed ? i : row;
        Line line = frame_line(frame, raster->upside_down ? frame->height - 1 - y : y);
        size_t alpha = has_alpha ? read_number(pixels + 3 * bytes, bytes, true) : opaque;
        for (int plane = 0; plane < 3; plane++) {
            size_t value = read_number(pixels + plane * bytes, bytes, true);
            line.plane[plane][raster->mirrored ? frame->width - 1 - x : x] =
                (uint16_t)(alpha == opaque ? value : (value * alpha + opaque / 2) / opaque);
        }
    }
}
