#include "io/media/image.h"

#include <string.h>

#include "io/host/file.h"

static bool is_png(const uint8_t *data, size_t size) {
    return size >= 4 && memcmp(data, "\x89PNG", 4) == 0;
}

static bool is_jpeg(const uint8_t *data, size_t size) {
    return size >= 3 && memcmp(data, "\xFF\xD8\xFF", 3) == 0;
}

bool image_is_native(const uint8_t *data, size_t size) {
    return is_png(data, size) || is_jpeg(data, size);
}

bool image_decode(const uint8_t *data, size_t size, Frame *picture, Error *error) {
    if (is_png(data, size))
        return png_decode(data, size, picture, error);
    if (is_jpeg(data, size))
        return jpeg_decode(data, size, picture, error);
    return error_set(error, size ? "this is neither a PNG nor a JPEG" : "the file is empty");
}

/* Any other ending is allowed, since scripts write to /dev/stdout and to names from mktemp. */
static bool check_png_name(const char *path, Error *error) {
    static const char *const other_kinds[] = {".jpg",  ".jpeg", ".bmp", ".gif", ".tif",
                                              ".tiff", ".webp", ".ppm", ".svg", ".pdf"};
    for (int i = 0; i < COUNT_OF(other_kinds); i++) {
        if (path_ends_in(path, other_kinds[i]))
            return error_set(error, "%s: pictures are written as PNG; end the name in .png", path);
    }
    return true;
}

bool image_save_png(const char *path, const Frame *picture, Error *error) {
    if (!check_png_name(path, error))
        return false;
    Bytes png = {0};
    bool ok = image_encode_png(picture, &png, error)
                  ? file_replace(path, png.data, png.length, error)
                  : error_prefix(error, "%s", path);
    bytes_free(&png);
    return ok;
}
