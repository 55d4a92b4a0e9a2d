#include "emu/app/loupe.h"

#include <stdlib.h>
#include <string.h>

#include "video/base/rect.h"

/* Inner loops of a fixed length, which compilers turn into vector instructions. */
enum { CHUNK = 16, WHOLE = 256 };

bool slide_resize(Slide *slide, TapShape shape, Error *error) {
    if (!slide->samples || slide->shape.width != shape.width ||
        slide->shape.height != shape.height) {
        slide_free(slide);
        slide->stride = (size_t)shape.width + CHUNK;
        slide->samples = calloc(3 * slide->stride, (size_t)shape.height);
    }
    slide->shape = shape;
    return slide->samples ||
           error_set(error, "there is no memory for a picture of %dx%d", shape.width, shape.height);
}

void slide_free(Slide *slide) {
    free(slide->samples);
    *slide = (Slide){0};
}

static uint8_t *slide_plane(const Slide *slide, int y, int colour) {
    return slide->samples + (size_t)(3 * y + colour) * slide->stride;
}

/* The top eight bits. Six are widened by repeating theirs. */
static void narrow(uint8_t *restrict to, const uint16_t *restrict from, int width, int bits) {
    uint16_t gain = (uint16_t)(bits < 8 ? 0x410 : 1 << (16 - bits));
    for (int x = 0; x < width; x += CHUNK, to += CHUNK, from += CHUNK)
        for (int i = 0; i < CHUNK; i++)
            to[i] = (uint8_t)((uint16_t)(from[i] * gain) >> 8);
}

void slide_put_line(const Slide *slide, int y, Line line) {
    for (int colour = 0; colour < 3; colour++)
        narrow(slide_plane(slide, y, colour), line.plane[colour], slide->shape.width,
               slide->shape.bits);
}

/* The samples under one screen pixel, and their shares of WHOLE. */
typedef struct {
    int first, count;
    const uint16_t *shares;
} Cover;

typedef struct {
    Cover *covers;
    uint16_t *shares;
} Covers;

/* For `count` pixels from `from`, where `samples` are spread over `pixels`. */
static Covers covers_of(int from, int count, int samples, int pixels) {
    Covers all = {NEW_ARRAY(Cover, count), NEW_ARRAY(uint16_t, count * (samples / pixels + 2))};
    uint16_t *share = all.shares;
    for (int i = 0; i < count; i++) {
        int64_t start = (int64_t)(from + i) * samples;
        Cover *cover = &all.covers[i];
        *cover = (Cover){(int)(start / pixels), 0, share};
        for (int64_t given = 0; given < WHOLE; cover->count++) {
            int64_t reach = (int64_t)(cover->first + cover->count + 1) * pixels - start;
            int64_t due = reach >= samples ? WHOLE : reach * WHOLE / samples;
            *share++ = (uint16_t)(due - given);
            given = due;
        }
    }
    return all;
}

static void add_line(uint16_t *restrict sum, const uint8_t *restrict line, int width,
                     uint16_t share) {
    for (int x = 0; x < width; x += CHUNK, sum += CHUNK, line += CHUNK)
        for (int i = 0; i < CHUNK; i++)
            sum[i] = (uint16_t)(sum[i] + line[i] * share);
}

static void mix_lines(uint16_t *mixed, const Slide *slide, int colour, Cover lines, int from,
                      int to) {
    memset(mixed + from, 0, (size_t)(to - from) * sizeof *mixed);
    for (int i = 0; i < lines.count; i++)
        add_line(mixed + from, slide_plane(slide, lines.first + i, colour) + from, to - from,
                 lines.shares[i]);
}

static uint32_t mix_columns(const uint16_t *mixed, size_t stride, Cover columns) {
    enum { HALF = WHOLE * WHOLE / 2 };
    uint32_t red = HALF, green = HALF, blue = HALF;
    mixed += columns.first;
    for (int i = 0; i < columns.count; i++, mixed++) {
        uint32_t share = columns.shares[i];
        red += mixed[0] * share;
        green += mixed[stride] * share;
        blue += mixed[2 * stride] * share;
    }
    return 0xFF000000 | (red & 0xFF0000) | (green >> 8 & 0xFF00) | blue >> 16;
}

void loupe_draw(const Print *print, const Slide *slide, Rect place, Rect window) {
    Rect seen =
        rect_overlap(rect_overlap(place, window), (Rect){0, 0, print->width, print->height});
    if (seen.width <= 0 || seen.height <= 0)
        return;
    Covers across = covers_of(seen.x - place.x, seen.width, slide->shape.width, place.width);
    Covers down = covers_of(seen.y - place.y, seen.height, slide->shape.height, place.height);
    Cover last = across.covers[seen.width - 1];
    uint16_t *mixed = NEW_ARRAY(uint16_t, 3 * slide->stride);
    for (int y = 0; y < seen.height; y++) {
        for (int colour = 0; colour < 3; colour++)
            mix_lines(mixed + (size_t)colour * slide->stride, slide, colour, down.covers[y],
                      across.covers[0].first, last.first + last.count);
        uint32_t *row = print->pixels + (size_t)(seen.y + y) * (size_t)print->width + seen.x;
        for (int x = 0; x < seen.width; x++)
            row[x] = mix_columns(mixed, slide->stride, across.covers[x]);
    }
    free(mixed);
    free(across.covers);
    free(across.shares);
    free(down.covers);
    free(down.shares);
}
