#include "emu/golden/compare.h"

#include <stdlib.h>
#include <string.h>

#include "video/base/rect.h"
#include "video/kernels/scaler.h"

/* As a PNG holds it, and then as far again as it takes. */
static int to_16_bits(uint16_t sample, int bits) {
    return bits > 8 ? sample_widen(sample, bits, 16) : sample_widen(sample, bits, 8) * 257;
}

static int to_depth(uint16_t sample, int from, int to) {
    return to_16_bits(sample, from) >> (16 - to);
}

/* In the picture's codes. A golden image with a value between two codes matches neither. */
static int distance(Line expected, int expected_bits, Line actual, int bits, int x) {
    int largest = 0;
    for (int plane = 0; plane < 3; plane++) {
        uint16_t wanted = expected.plane[plane][x], got = actual.plane[plane][x];
        if (to_16_bits(wanted, expected_bits) != to_16_bits(got, bits))
            largest =
                max_int(largest, max_int(abs(to_depth(wanted, expected_bits, bits) - got), 1));
    }
    return largest;
}

static bool is_ignored(const Leeway *leeway, int x, int y) {
    for (int i = 0; i < leeway->ignored_count; i++) {
        if (!rect_is_empty(rect_overlap(leeway->ignored[i], (Rect){x, y % leeway->period, 1, 1})))
            return true;
    }
    return false;
}

static bool same_samples(Line a, Line b, int width) {
    for (int plane = 0; plane < 3; plane++) {
        if (memcmp(a.plane[plane], b.plane[plane], (size_t)width * sizeof(uint16_t)) != 0)
            return false;
    }
    return true;
}

static void note(Difference *difference, int x, int y, int codes) {
    Rect *box = &difference->box;
    if (difference->count++ == 0) {
        *box = (Rect){x, y, 1, 1};
        difference->first_x = x;
        difference->first_y = y;
    }
    int left = min_int(box->x, x), right = max_int(box->x + box->width, x + 1);
    *box = (Rect){left, box->y, right - left, y + 1 - box->y};
    difference->largest = max_int(difference->largest, codes);
}

static void mark(Line map, Line actual, int bits, int x, bool differs, bool ignored) {
    static const uint16_t magenta[3] = {255, 0, 255};
    int sum = actual.plane[0][x] + 2 * actual.plane[1][x] + actual.plane[2][x];
    for (int plane = 0; plane < 3; plane++) {
        int faded = (sum << 4 >> bits) + (ignored && plane == 2 ? 96 : 16);
        map.plane[plane][x] = differs ? magenta[plane] : (uint16_t)faded;
    }
}

Difference compare_pictures(const Frame *expected, const Frame *actual, const Leeway *leeway,
                            const Frame *map) {
    Difference difference = {0};
    for (int y = 0; y < actual->height; y++) {
        Line wanted = frame_line(expected, y), got = frame_line(actual, y);
        if (!map && expected->bits == actual->bits && same_samples(wanted, got, actual->width))
            continue;
        for (int x = 0; x < actual->width; x++) {
            int codes = distance(wanted, expected->bits, got, actual->bits, x);
            bool differs = codes > leeway->codes && !is_ignored(leeway, x, y);
            if (differs)
                note(&difference, x, y, codes);
            if (map)
                mark(frame_line(map, y), got, actual->bits, x, differs, is_ignored(leeway, x, y));
        }
    }
    int x = difference.first_x, y = difference.first_y;
    for (int plane = 0; plane < 3; plane++) {
        difference.first_expected[plane] =
            to_depth(frame_line(expected, y).plane[plane][x], expected->bits, actual->bits);
        difference.first_actual[plane] = frame_line(actual, y).plane[plane][x];
    }
    return difference;
}

void copy_part(const Frame *to, int y, const Frame *from, Rect part) {
    for (int i = 0; i < part.height; i++)
        line_copy(frame_line(to, y + i), line_from(frame_line(from, part.y + i), part.x),
                  part.width);
}
