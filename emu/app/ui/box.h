/* Layout by cutting strips off a rectangle. Sizes are in points: pixels at a scale of 1. */
#pragma once

#include "core/base/base.h"

typedef struct {
    int x, y, w, h;
} Box;

static inline Box box_cut_left(Box *box, int width) {
    Box strip = {box->x, box->y, clamp_int(width, 0, box->w), box->h};
    box->x += strip.w;
    box->w -= strip.w;
    return strip;
}

static inline Box box_cut_right(Box *box, int width) {
    width = clamp_int(width, 0, box->w);
    box->w -= width;
    return (Box){box->x + box->w, box->y, width, box->h};
}

static inline Box box_cut_top(Box *box, int height) {
    Box strip = {box->x, box->y, box->w, clamp_int(height, 0, box->h)};
    box->y += strip.h;
    box->h -= strip.h;
    return strip;
}

static inline Box box_cut_bottom(Box *box, int height) {
    height = clamp_int(height, 0, box->h);
    box->h -= height;
    return (Box){box->x, box->y + box->h, box->w, height};
}

enum { GAP = 6 };

/* The same, and a gap after the strip. */
static inline Box box_next_left(Box *box, int width) {
    Box strip = box_cut_left(box, width);
    box_cut_left(box, GAP);
    return strip;
}

static inline Box box_next_right(Box *box, int width) {
    Box strip = box_cut_right(box, width);
    box_cut_right(box, GAP);
    return strip;
}

static inline Box box_inset(Box box, int across, int down) {
    return (Box){box.x + across, box.y + down, max_int(box.w - 2 * across, 0),
                 max_int(box.h - 2 * down, 0)};
}

static inline Box box_centred(Box box, int width, int height) {
    return (Box){box.x + (box.w - width) / 2, box.y + (box.h - height) / 2, width, height};
}

static inline Box box_overlap(Box a, Box b) {
    int x = max_int(a.x, b.x);
    int y = max_int(a.y, b.y);
    return (Box){x, y, max_int(min_int(a.x + a.w, b.x + b.w) - x, 0),
                 max_int(min_int(a.y + a.h, b.y + b.h) - y, 0)};
}

static inline bool box_holds(Box box, int x, int y) {
    return x >= box.x && x < box.x + box.w && y >= box.y && y < box.y + box.h;
}
