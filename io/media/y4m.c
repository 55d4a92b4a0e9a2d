#include "io/media/y4m.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"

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
        header->planar.planes = layouts[i].planes;
        header->planar.shift_x = layouts[i].shift_x;
        header->planar.shift_y = layouts[i].shift_y;
        text += length;
        return name_find(sitings, text) != NONE ||
               (read_whole(text + (*text == 'p'), &header->planar.bits) &&
                header->planar.bits >= 8 && header->planar.bits <= 16);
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
        header->planar.interlaced = word[1] == 'b' || word[1] == 't';
        return true;
    default:
        header->planar.full_range |= strcmp(word, "XCOLORRANGE=FULL") == 0;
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
    *header = (Y4mHeader){.planar = {.bits = 8, .planes = 3, .shift_x = 1, .shift_y = 1}};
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
    header->planar.width = format->width;
    header->planar.height = format->height;
    /* The format cannot say. */
    header->planar.matrix = matrix_for_height(format->height);
    return true;
}
