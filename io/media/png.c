#include "io/media/image.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "io/media/raster.h"

/* libpng reports a failure by longjmp(), so whatever must be freed lives in here. */
typedef struct {
    png_structp png;
    png_infop info;
    uint8_t *rows;
    const uint8_t *unread;
    size_t unread_size;
} Codec;

static void on_error(png_structp png, const char *message) {
    error_set(png_get_error_ptr(png), "%s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, const char *message) {
    (void)png, (void)message;
}

static void take_bytes(png_structp png, uint8_t *data, size_t size) {
    Codec *codec = png_get_io_ptr(png);
    if (size > codec->unread_size)
        png_error(png, "it is cut short");
    memcpy(data, codec->unread, size);
    codec->unread += size;
    codec->unread_size -= size;
}

static int orientation_of(const Codec *codec) {
    png_uint_32 size = 0;
    uint8_t *exif = NULL;
    return png_get_eXIf_1(codec->png, codec->info, &size, &exif) ? exif_orientation(exif, size) : 1;
}

static bool read_rows(Codec *codec, Frame *picture, Error *error) {
    png_structp png = codec->png;
    png_set_read_fn(png, codec, take_bytes);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* Ours have a clearer message. */
    png_read_info(png, codec->info);
    uint32_t height = png_get_image_height(png, codec->info);
    Raster raster;
    if (!raster_begin(&raster, picture, png_get_image_width(png, codec->info), height,
                      max_int(png_get_bit_depth(png, codec->info), 8), orientation_of(codec),
                      error))
        return false;
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, codec->info);

    /* Each pass of an interlaced file adds to every row, so all of them must be kept. */
    size_t row_size = png_get_rowbytes(png, codec->info), stride = passes > 1 ? row_size : 0;
    codec->rows = calloc(stride * (height - 1) + row_size, 1);
    if (!codec->rows)
        return error_set(error, "there is no memory for the picture");
    for (int pass = 1; pass <= passes; pass++) {
        for (uint32_t y = 0; y < height; y++) {
            uint8_t *row = codec->rows + y * stride;
            png_read_row(png, row, NULL);
            if (pass == passes)
                raster_put_row(&raster, (int)y, row, png_get_channels(png, codec->info) == 4);
        }
    }
    return true;
}

static bool read_guarded(Codec *codec, Frame *picture, Error *error) {
    if (setjmp(png_jmpbuf(codec->png)))
        return error_prefix(error, "the PNG is damaged");
    return read_rows(codec, picture, error);
}

bool png_decode(const uint8_t *data, size_t size, Frame *picture, Error *error) {
    Codec codec = {.unread = data, .unread_size = size};
    codec.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    codec.info = png_create_info_struct(codec.png);
    bool ok = codec.info ? read_guarded(&codec, picture, error)
                         : error_set(error, "there is no memory for the picture");
    png_destroy_read_struct(&codec.png, &codec.info, NULL);
    free(codec.rows);
    return ok;
}

static void give_bytes(png_structp png, uint8_t *data, size_t size) {
    bytes_add(png_get_io_ptr(png), data, size);
}

static void flush_nothing(png_structp png) {
    (void)png;
}

static void pack_row(uint8_t *row, Line line, int width, int bits) {
    for (int plane = 0; plane < 3; plane++) {
        const uint16_t *samples = line.plane[plane];
        for (int x = 0; bits <= 8 && x < width; x++)
            row[3 * x + plane] = (uint8_t)sample_widen(samples[x], bits, 8);
        for (int x = 0; bits > 8 && x < width; x++) {
            uint16_t wide = sample_widen(samples[x], bits, 16);
            row[6 * x + 2 * plane] = (uint8_t)(wide >> 8);
            row[6 * x + 2 * plane + 1] = (uint8_t)wide;
        }
    }
}

static void write_rows(const Codec *codec, const Frame *picture, Bytes *file) {
    /* The quickest level that searches lazily, which halves the size of a test card. */
    enum { COMPRESSION_LEVEL = 4 };
    png_structp png = codec->png;
    png_set_write_fn(png, file, give_bytes, flush_nothing);
    png_set_IHDR(png, codec->info, (uint32_t)picture->width, (uint32_t)picture->height,
                 picture->bits > 8 ? 16 : 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_write_info(png, codec->info);
    for (int y = 0; y < picture->height; y++) {
        pack_row(codec->rows, frame_line(picture, y), picture->width, picture->bits);
        png_write_row(png, codec->rows);
    }
    png_write_end(png, NULL);
}

static bool write_guarded(const Codec *codec, const Frame *picture, Bytes *file, Error *error) {
    if (setjmp(png_jmpbuf(codec->png)))
        return error_prefix(error, "cannot make a PNG");
    write_rows(codec, picture, file);
    return true;
}

bool image_encode_png(const Frame *picture, Bytes *png, Error *error) {
    Codec codec = {.rows = memory_alloc((size_t)picture->width, 3 * sizeof(uint16_t))};
    codec.png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    codec.info = png_create_info_struct(codec.png);
    bool ok = codec.info ? write_guarded(&codec, picture, png, error)
                         : error_set(error, "there is no memory to make a PNG");
    png_destroy_write_struct(&codec.png, &codec.info);
    free(codec.rows);
    return ok;
}
