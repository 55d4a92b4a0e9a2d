/* Test patterns, drawn in integers at any size, a line at a time.
 *
 * Besides those in the table, a colour written as #RRGGBB is a flat field of that colour.
 */
#pragma once

#include "core/signal/timing.h"
#include "video/base/frame.h"

struct Canvas;

typedef struct {
    const char *name;
    const char *description;
    bool moves;
    bool intricate; /* Slower to draw again than to keep. */
    int tone_hz;    /* The sound that goes with it, or 0. */
    void (*draw)(const struct Canvas *canvas);
    uint32_t background; /* 0xRRGGBB, under whatever is drawn. */
} PatternInfo;

extern const PatternInfo patterns[];
extern const int pattern_count;

bool pattern_find(const char *name, PatternInfo *pattern, Error *error);

/* Draws line `y` of the raster's picture number `picture`, as RGB of `bits` bits. */
void pattern_draw(const PatternInfo *pattern, const Timing *timing, int bits, int64_t picture,
                  int y, Line line);

/* How wide the raster looks, in line heights. Only standard definition, which is 4:3, has pixels
 * that are not square. */
static inline int raster_square_width(const Timing *timing) {
    bool standard = timing->width == 720 && (timing->height == 480 || timing->height == 576);
    return standard ? timing->height * 4 / 3 : timing->width;
}
