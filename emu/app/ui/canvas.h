/* Drawing in points on an SDL renderer: smooth shapes and text, sharp at any scale. */
#pragma once

#include "core/base/error.h"
#include "emu/app/ui/box.h"
#include "emu/app/ui/sdl.h"
#include "emu/app/ui/theme.h"

typedef enum { FONT_BODY, FONT_BOLD, FONT_SMALL, FONT_TINY, FONT_TITLE, FONT_MONO, FONTS } Font;
typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

typedef struct {
    Font font;
    Colour colour;
    Align align;
} Pen;

#define PEN(font, colour) ((Pen){font, colour, ALIGN_LEFT})
#define PEN_CENTRED(font, colour) ((Pen){font, colour, ALIGN_CENTRE})
#define PEN_RIGHT(font, colour) ((Pen){font, colour, ALIGN_RIGHT})

enum { MAX_RADIUS_PIXELS = 64 };

/* Zero it and set the renderer. */
typedef struct {
    SDL_Renderer *renderer;
    double scale; /* Pixels to a point. */
    bool paints;  /* Otherwise it only measures. */
    Box clip;
    SDL_Texture *discs[MAX_RADIUS_PIXELS + 1];
    struct Lettering *lettering;
} Canvas;

/* Loads the fonts for this scale, unless it has them. */
bool canvas_set_scale(Canvas *canvas, double scale, Error *error);
void canvas_free(Canvas *canvas);

SDL_Rect canvas_pixels(const Canvas *canvas, Box box);
/* Gives the clip that was in force. */
Box canvas_clip(Canvas *canvas, Box clip);
bool canvas_shows(const Canvas *canvas, Box box);

void canvas_fill(Canvas *canvas, Box box, Colour colour);
void canvas_round(Canvas *canvas, Box box, int radius, Colour colour);
/* A rounded box with an edge of one point. */
void canvas_edged(Canvas *canvas, Box box, int radius, Colour edge, Colour inside);
void canvas_stamp(Canvas *canvas, SDL_Texture *mask, const SDL_Rect *from, SDL_Rect to,
                  Colour colour);

/* Text. Control characters, and bytes that are not UTF-8, show as a replacement mark. */

int canvas_text_width(Canvas *canvas, Font font, const char *text);
/* One line, centred from top to bottom, with an ellipsis for what does not fit. */
void canvas_text(Canvas *canvas, Box box, Pen pen, const char *text);
void canvas_format(Canvas *canvas, Box box, Pen pen, const char *format, ...) PRINTF_LIKE(4);
/* Draws at the left of the box, and cuts that and a gap off it. */
void canvas_word(Canvas *canvas, Box *box, Pen pen, const char *text);
/* Wraps at spaces, and cuts the lines that it takes off the top of the box. */
void canvas_paragraph(Canvas *canvas, Box *box, Pen pen, const char *text);
int canvas_paragraph_height(Canvas *canvas, int width, Font font, const char *text);

struct Lettering *lettering_open(double scale, Error *error);
void lettering_close(struct Lettering *lettering); /* Takes NULL too. */
