/* A tap's picture at any size on the screen.
 *
 * Each screen pixel is the mean of the area that it covers. So fine patterns do not shimmer when
 * the picture is small, and pixels stay square when it is large.
 */
#pragma once

#include "emu/rig/scene.h"

/* A picture at 8 bits a colour. A zeroed Slide is empty. */
typedef struct {
    TapShape shape;
    size_t stride; /* A line's three planes lie side by side. */
    uint8_t *samples;
} Slide;

bool slide_resize(Slide *slide, TapShape shape, Error *error);
void slide_free(Slide *slide);
/* May be called for different lines at once. */
void slide_put_line(const Slide *slide, int y, Line line);

/* Pixels as 0xAARRGGBB. */
typedef struct {
    int width, height;
    uint32_t *pixels;
} Print;

/* Draws the part within `window` of the slide, as it would be if it filled `place`. */
void loupe_draw(const Print *print, const Slide *slide, Rect place, Rect window);
