#include "video/source/patterns/canvas.h"

#include <stdlib.h>
#include <wchar.h>

#include "video/maths/wave.h"

enum { SOLID = 256 };

static int64_t square(int64_t value) {
    return value * value;
}

/* Rounded down; 0 for a negative value. */
static int square_root(int64_t value) {
    if (value <= 0)
        return 0;
    int64_t root = INT64_C(1) << (65 - __builtin_clzll((uint64_t)value)) / 2;
    for (int64_t next; (next = (root + value / root) / 2) < root;)
        root = next;
    return (int)root;
}

static int fine_y(const Canvas *canvas) {
    return canvas->y * FINE + FINE / 2;
}

static int fine_x(const Canvas *canvas, int x) {
    if (canvas->fine_width == canvas->width * FINE)
        return x * FINE + FINE / 2;
    return scale_int(2 * x + 1, canvas->fine_width, 2 * canvas->width);
}

int canvas_column(const Canvas *canvas, int fine) {
    return scale_int(fine, canvas->width, canvas->fine_width);
}

Box box_column(Box box, int index, int count) {
    int width = box.right - box.left;
    return (Box){box.left + width * index / count, box.top, box.left + width * (index + 1) / count,
                 box.bottom};
}

Box box_row(Box box, int index, int count) {
    int height = box.bottom - box.top;
    return (Box){box.left, box.top + height * index / count, box.right,
                 box.top + height * (index + 1) / count};
}

/* The part of a box that may be painted on this line. It is empty when right <= left. */
static Box visible(const Canvas *canvas, Box box) {
    box.left = max_int(box.left, canvas->clip_left);
    box.right = canvas_crosses(canvas, box) ? min_int(box.right, canvas->clip_right) : box.left;
    return box;
}

static Box columns_between(const Canvas *canvas, int fine_left, int fine_right) {
    return visible(canvas, (Box){canvas_column(canvas, fine_left), 0,
                                 canvas_column(canvas, fine_right), canvas->height});
}

static int half_chord(const Canvas *canvas, Spot centre, int radius) {
    return radius > 0 ? square_root(square(radius) - square(fine_y(canvas) - centre.y)) : 0;
}

Canvas canvas_within(const Canvas *canvas, Spot centre, int radius) {
    int half = half_chord(canvas, centre, radius);
    Box chord = columns_between(canvas, centre.x - half, centre.x + half);
    Canvas clipped = *canvas;
    clipped.clip_left = chord.left;
    clipped.clip_right = chord.right;
    return clipped;
}

static uint16_t sample_of(const Canvas *canvas, int level) {
    return (uint16_t)(level >> (16 - canvas->bits));
}

static void put_grey(const Canvas *canvas, int x, int level) {
    for (int plane = 0; plane < 3; plane++)
        canvas->line.plane[plane][x] = sample_of(canvas, level);
}

static void blend(const Canvas *canvas, int x, Ink colour, int cover) {
    for (int plane = 0; plane < 3; plane++) {
        uint16_t *sample = &canvas->line.plane[plane][x];
        int sum = sample_of(canvas, colour.level[plane]) * cover + *sample * (SOLID - cover);
        *sample = (uint16_t)((sum + SOLID / 2) / SOLID);
    }
}

/* How much of a pixel lies inside a radius. Near the edge r - d is about (r^2 - d^2) / 2r. */
static int cover_within(int radius, int64_t distance_squared) {
    int64_t depth = square(radius) - distance_squared, band = (int64_t)radius * FINE;
    if (depth <= -band)
        return 0;
    return depth >= band ? SOLID : (int)((depth + band) * SOLID / (2 * band));
}

/* Two samples at a time through wmemset(), which the C library has in every vector width. A wide
 * character on Windows is one sample. */
static void fill(uint16_t *samples, int count, uint16_t value) {
    const size_t per_character = sizeof(wchar_t) == sizeof(uint16_t) ? 1 : 2;
    int odd = (uintptr_t)samples % sizeof(wchar_t) != 0;
    samples[0] = samples[count - 1] = value;
    wmemset((wchar_t *)(samples + odd), (wchar_t)(value * 0x10001U),
            (size_t)(count - odd) / per_character);
}

void paint_box(const Canvas *canvas, Box box, Ink colour) {
    box = visible(canvas, box);
    for (int plane = 0; box.left < box.right && plane < 3; plane++)
        fill(canvas->line.plane[plane] + box.left, box.right - box.left,
             sample_of(canvas, colour.level[plane]));
}

void paint_bars(const Canvas *canvas, Box box, const uint32_t *colours, int count) {
    for (int i = 0; canvas_crosses(canvas, box) && i < count; i++)
        paint_box(canvas, box_column(box, i, count), ink(colours[i]));
}

/* The steps are 8-bit levels, so they are the same greys at either depth. */
void paint_steps(const Canvas *canvas, Box box, int count) {
    for (int i = 0; canvas_crosses(canvas, box) && i < count; i++)
        paint_box(canvas, box_column(box, i, count), ink_grey(scale_int(255, i, count - 1) * 257));
}

static int level_between(int first, int last, int index, int count) {
    return first + (last - first) * index / max_int(count - 1, 1);
}

void paint_ramp(const Canvas *canvas, Box box, Ink left, Ink right) {
    Box shown = visible(canvas, box);
    for (int plane = 0; plane < 3; plane++) {
        for (int x = shown.left; x < shown.right; x++)
            canvas->line.plane[plane][x] =
                sample_of(canvas, level_between(left.level[plane], right.level[plane], x - box.left,
                                                box.right - box.left));
    }
}

void paint_upright_ramp(const Canvas *canvas, Box box, Ink top, Ink bottom) {
    if (!canvas_crosses(canvas, box))
        return;
    Ink colour;
    for (int plane = 0; plane < 3; plane++)
        colour.level[plane] = level_between(top.level[plane], bottom.level[plane],
                                            canvas->y - box.top, box.bottom - box.top);
    paint_box(canvas, box, colour);
}

void paint_stripes(const Canvas *canvas, Box box, int pitch, int shift) {
    Box shown = visible(canvas, box);
    for (int x = shown.left; x < shown.right; x++)
        put_grey(canvas, x, ((x - box.left) / pitch + shift) % 2 ? 0 : FULL_LEVEL);
}

void paint_zone_plate(const Canvas *canvas, Spot centre, int limit_radius) {
    /* A phase of r^2 / (4 * FINE * limit) turns has a slope of half a turn a line at the limit. */
    uint64_t rate = (UINT64_C(1) << 48) / (uint64_t)(4 * FINE * max_int(limit_radius, 1));
    int64_t rise_squared = square(fine_y(canvas) - centre.y);
    for (int x = canvas->clip_left; x < canvas->clip_right; x++) {
        uint64_t radius_squared = (uint64_t)(square(fine_x(canvas, x) - centre.x) + rise_squared);
        int height = WAVE_PEAK + wave_cosine((uint32_t)(radius_squared * rate >> 16));
        put_grey(canvas, x, min_int(height * 2, FULL_LEVEL));
    }
}

void paint_ring(const Canvas *canvas, Spot centre, int inner, int outer, Ink colour) {
    int rise = fine_y(canvas) - centre.y;
    if (abs(rise) >= outer + FINE)
        return;
    /* Only the pixels near an edge need working out: the middle is all hole, or all ink. */
    int reach = half_chord(canvas, centre, outer + 2 * FINE);
    int plain = half_chord(canvas, centre, (inner > 0 ? inner : outer) - 2 * FINE);
    Box whole = columns_between(canvas, centre.x - reach, centre.x + reach);
    Box middle = columns_between(canvas, centre.x - plain, centre.x + plain);
    if (inner <= 0)
        paint_box(canvas, middle, colour);
    for (int x = whole.left; x < whole.right; x++) {
        if (x == middle.left && middle.left < middle.right) {
            x = middle.right - 1;
            continue;
        }
        int64_t distance_squared = square(fine_x(canvas, x) - centre.x) + square(rise);
        int hole = inner > 0 ? cover_within(inner, distance_squared) : 0;
        blend(canvas, x, colour, max_int(cover_within(outer, distance_squared) - hole, 0));
    }
}

void paint_stroke(const Canvas *canvas, Spot from, Spot to, int thickness, Ink colour) {
    if (to.y < from.y) {
        paint_stroke(canvas, to, from, thickness, colour);
        return;
    }
    int radius = max_int(thickness / 2, 1), reach = radius + FINE, y = fine_y(canvas) - from.y;
    int run = to.x - from.x, fall = to.y - from.y;
    if (y < -reach || y > fall + reach)
        return;
    int first = fall ? scale_int(run, max_int(y - reach, 0), fall) : 0;
    int last = fall ? scale_int(run, min_int(y + reach, fall), fall) : run;
    Box near = columns_between(canvas, from.x + min_int(first, last) - reach,
                               from.x + max_int(first, last) + reach);
    int64_t length_squared = square(run) + square(fall);
    int length = max_int(square_root(length_squared), 1);
    for (int column = near.left; column < near.right; column++) {
        int64_t x = fine_x(canvas, column) - from.x, along = x * run + (int64_t)y * fall;
        int64_t aside = llabs(x * fall - (int64_t)y * run); /* Times the length. */
        int cover = SOLID;
        if (along <= 0)
            cover = cover_within(radius, square(x) + square(y));
        else if (along >= length_squared)
            cover = cover_within(radius, square(x - run) + square(y - fall));
        else if (aside > (int64_t)(radius - FINE) * length)
            cover = cover_within(radius, square(aside / length));
        if (cover > 0)
            blend(canvas, column, colour, cover);
    }
}
