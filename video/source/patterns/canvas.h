/* Drawing for patterns. A pattern paints its whole picture for every line, back to front, and
 * each call here keeps only the part that falls on that line.
 *
 * Boxes are in pixels and have hard edges. Round things are smooth and are placed in "fine" units,
 * FINE to a line's height both ways, so that they stay round when pixels are not square.
 */
#pragma once

#include "core/signal/timing.h"
#include "video/base/frame.h"

enum { FINE = 16, FULL_LEVEL = 0xFFFF };

typedef struct Canvas {
    const Timing *timing;
    int width, height, bits;
    int fine_width, fine_height;
    int64_t picture;
    int y;
    Line line;
    int clip_left, clip_right; /* Nothing is painted outside these columns. */
} Canvas;

/* Levels run to FULL_LEVEL, whatever the canvas's depth. */
typedef struct {
    int level[3];
} Ink;

typedef struct {
    int left, top, right, bottom; /* The right and bottom edges lie outside it. */
} Box;

typedef struct {
    int x, y;
} Spot;

static inline Ink ink(uint32_t rgb) {
    return (Ink){{(int)(rgb >> 16) * 257, (int)(rgb >> 8 & 255) * 257, (int)(rgb & 255) * 257}};
}

static inline Ink ink_grey(int level) {
    return (Ink){{level, level, level}};
}

static inline bool canvas_crosses(const Canvas *canvas, Box box) {
    return canvas->y >= box.top && canvas->y < box.bottom;
}

/* One of `count` equal parts of a box, side by side or stacked. */
Box box_column(Box box, int index, int count);
Box box_row(Box box, int index, int count);

/* The column in which a fine position lies. */
int canvas_column(const Canvas *canvas, int fine_x);
/* The same canvas, clipped to a circle. */
Canvas canvas_within(const Canvas *canvas, Spot centre, int radius);

void paint_box(const Canvas *canvas, Box box, Ink colour);
/* Equal bars side by side, from colours written 0xRRGGBB. */
void paint_bars(const Canvas *canvas, Box box, const uint32_t *colours, int count);
/* Equal steps of grey from black to white. */
void paint_steps(const Canvas *canvas, Box box, int count);
void paint_ramp(const Canvas *canvas, Box box, Ink left, Ink right);
void paint_upright_ramp(const Canvas *canvas, Box box, Ink top, Ink bottom);
/* Upright black and white stripes, `pitch` pixels each. The first is white when `shift` is 0. */
void paint_stripes(const Canvas *canvas, Box box, int pitch, int shift);
/* Rings that grow finer outwards, and reach two lines a cycle at `limit_radius`. */
void paint_zone_plate(const Canvas *canvas, Spot centre, int limit_radius);

/* Fills between two radii; an inner radius of 0 gives a disc. */
void paint_ring(const Canvas *canvas, Spot centre, int inner, int outer, Ink colour);
/* A straight stroke with round ends. */
void paint_stroke(const Canvas *canvas, Spot from, Spot to, int thickness, Ink colour);
/* Centred on `centre`. There are digits, and "x", and the letters of "dvemu". */
void paint_text(const Canvas *canvas, Spot centre, int height, const char *text, Ink colour);

void draw_test_card(const Canvas *canvas);
