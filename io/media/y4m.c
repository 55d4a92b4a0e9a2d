#include "io/media/y4m.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"
#include "video/decode/front_end.h"

static bool read_number(const char **text, int *value) {
    char *end;
    long long number = strtoll(*text, &end, 10);
    bool ok = isdigit((unsigned char)**text) && number <= INT32_MAX;
    *text = end;
    *value = ok ? (int)number : 0;
    return ok;
}

static bool read_whole(const char *text, int *value) {
    return read_number(&text, value) && !*text;
}

static bool read_ratio(const char *text, int *numerator, int *denominator) {
    return read_number(&text, numerator) && *text == ':' && read_whole(text + 1, denominator);
}

static bool read_layout(const char *text, Y4mHeader *header) {
    static const struct {
        const char *name;
        int planes, shift_x, shift_y;
    } layouts[] = {{"444alpha", 4, 0, 0}, {"444", 3, 0, 0}, {"422", 3, 1, 0},
                   {"420", 3, 1, 1},      {"411", 3, 2, 0}, {"mono", 1, 0, 0}};
    static const char *const sitings[] = {"", "jpeg", "mpeg2", "paldv", NULL};
    for (int i = 0; i < COUNT_OF(layouts); i++) {
        size_t length = strlen(layouts[i].name);
        if (strncmp(text, layouts[i].name, length) != 0)
            continue;
        header->planes = layouts[i].planes;
        header->shift_x = layouts[i].shift_x;
        header->shift_y = layouts[i].shift_y;
        text += length;
        return name_find(sitings, text) != NONE ||
               (read_whole(text + (*text == 'p'), &header->bits) && header->bits >= 8 &&
                header->bits <= 16);
    }
    return false;
}

static bool read_parameter(const char *word, Y4mHeader *header, int pixel_shape[2]) {
    VideoFormat *format = &header->format;
    switch (word[0]) {
    case 'W':
        return read_whole(word + 1, &format->width);
    case 'H':
        return read_whole(word + 1, &format->height);
    case 'F':
        return read_ratio(word + 1, &format->frames, &format->in_seconds);
    case 'A':
        return read_ratio(word + 1, &pixel_shape[0], &pixel_shape[1]);
    case 'C':
        return read_layout(word + 1, header);
    case 'I':
        format->bottom_field_first = word[1] == 'b';
        header->interlaced = word[1] == 'b' || word[1] == 't';
        return true;
    default:
        header->full_range |= strcmp(word, "XCOLORRANGE=FULL") == 0;
        return true;
    }
}

static bool check_format(const VideoFormat *format, Error *error) {
    if (format->width == 0 || format->height == 0)
        return error_set(error, "the Y4M header gives no width and height");
    if (format->width > MAX_FRAME_SIDE || format->height > MAX_FRAME_SIDE ||
        format->width * format->height > VIDEO_MAX_PIXELS)
        return error_set(error,
                         "a video of %dx%d is past the limit of %d pixels a side and %d million in "
                         "all; scale it down",
                         format->width, format->height, MAX_FRAME_SIDE, VIDEO_MAX_PIXELS / 1000000);
    if (format->frames == 0 || format->in_seconds == 0)
        return error_set(error, "the Y4M header gives no frame rate; write it as F30:1");
    if (format->frames > (int64_t)format->in_seconds * Y4M_MAX_RATE)
        return error_set(error, "the video is past the limit of %d frames a second", Y4M_MAX_RATE);
    return true;
}

bool y4m_parse_header(const char *parameters, Y4mHeader *header, Error *error) {
    *header = (Y4mHeader){.bits = 8, .planes = 3, .shift_x = 1, .shift_y = 1};
    int pixel_shape[2] = {0, 0};
    char line[Y4M_MAX_LINE], *rest;
    TEXT_FORMAT(line, "%s", parameters);
    for (char *word = strtok_r(line, " \r", &rest); word; word = strtok_r(NULL, " \r", &rest)) {
        if (!read_parameter(word, header, pixel_shape))
            return error_set(error, "the Y4M header has a bad or unknown '%.40s'", word);
    }
    VideoFormat *format = &header->format;
    if (!check_format(format, error))
        return false;
    int64_t square = pixel_shape[0] && pixel_shape[1]
                         ? divide_rounded((int64_t)format->width * pixel_shape[0], pixel_shape[1])
                         : format->width;
    format->square_width =
        square >= 1 && square <= 4 * MAX_FRAME_SIDE ? (int)square : format->width;
    header->matrix = matrix_for_height(format->height);
    return true;
}

static size_t shrunk(int size, int shift) {
    return (size_t)((size + (1 << shift) - 1) >> shift);
}

static size_t row_size(const Y4mHeader *header, int shift) {
    return shrunk(header->format.width, shift) * (header->bits > 8 ? 2 : 1);
}

static size_t plane_size(const Y4mHeader *header, bool chroma) {
    return row_size(header, chroma ? header->shift_x : 0) *
           shrunk(header->format.height, chroma ? header->shift_y : 0);
}

size_t y4m_frame_size(const Y4mHeader *header) {
    return plane_size(header, false) + (size_t)(header->planes - 1) * plane_size(header, true);
}

/* Runs of a fixed length are what compilers turn into vector code. */
enum { RUN = 16 };

/* Gives at most 10 bits. */
static void unpack(uint16_t *restrict to, const uint8_t *restrict from, int count, int bits) {
    if (bits > 8) {
        int top = (1 << bits) - 1, spare_bits = max_int(bits - DECODED_BITS, 0);
        for (int x = 0; x < count; x++)
            to[x] = (uint16_t)(min_int(from[2 * x] | from[2 * x + 1] << 8, top) >> spare_bits);
        return;
    }
    for (; count >= RUN; count -= RUN, to += RUN, from += RUN) {
        for (int x = 0; x < RUN; x++)
            to[x] = from[x];
    }
    for (int x = 0; x < count; x++)
        to[x] = from[x];
}

/* Doubles the number of samples. `from` has one more, and both have a line's padding. */
static void interpolate(uint16_t *restrict to, const uint16_t *restrict from, int count) {
    for (; count > 0; count -= RUN, from += RUN, to += 2 * RUN) {
        for (int x = 0; x < RUN; x++) {
            to[2 * x] = from[x];
            to[2 * x + 1] = (uint16_t)((from[x] + from[x + 1] + 1) >> 1);
        }
    }
}

/* Interlaced 4:2:0 keeps each field's chroma apart. */
static int chroma_row(const Y4mHeader *header, int y) {
    if (!header->interlaced || header->shift_y == 0)
        return y >> header->shift_y;
    return min_int(y / 4 * 2 + y % 2, (header->format.height - 1) / 2);
}

static void read_chroma(const Y4mHeader *header, const uint8_t *plane, int row, uint16_t *to,
                        uint16_t *spare) {
    int count = (int)shrunk(header->format.width, header->shift_x);
    /* The doublings go back and forth, so that the last one ends in `to`. */
    uint16_t *from = header->shift_x % 2 ? spare : to;
    unpack(from, plane + (size_t)row * row_size(header, header->shift_x), count, header->bits);
    for (int i = 0; i < header->shift_x; i++, count *= 2) {
        uint16_t *doubled = from == to ? spare : to;
        from[count] = from[count - 1];
        interpolate(doubled, from, count);
        from = doubled;
    }
}

bool y4m_convert(const Y4mHeader *header, const uint8_t *planes, CpuLevel cpu, int bits,
                 Frame *picture, Error *error) {
    int width = header->format.width, height = header->format.height;
    Frame work = {0};
    if (!frame_resize(picture, width, height, bits, error) ||
        !frame_resize(&work, width, 2, DECODED_BITS, error))
        return false;
    Coding coding =
        coding_digital(header->matrix, min_int(header->bits, DECODED_BITS), !header->full_range);
    Conversion conversion = conversion_to_rgb(coding, bits);
    DecodeKernels kernels = decode_kernels(cpu);
    Line line = frame_line(&work, 0);
    for (int x = 0; x < width; x++)
        line.plane[1][x] = line.plane[2][x] = (uint16_t)coding.chroma_zero;
    for (int y = 0, held = NONE; y < height; y++) {
        unpack(line.plane[0], planes + (size_t)y * row_size(header, 0), width, header->bits);
        if (header->planes > 1 && held != chroma_row(header, y)) {
            const uint8_t *cb = planes + plane_size(header, false);
            held = chroma_row(header, y);
            read_chroma(header, cb, held, line.plane[1], frame_line(&work, 1).plane[0]);
            read_chroma(header, cb + plane_size(header, true), held, line.plane[2],
                        frame_line(&work, 1).plane[0]);
        }
        kernels.convert(frame_line(picture, y), line, &conversion, width);
    }
    frame_free(&work);
    return true;
}
