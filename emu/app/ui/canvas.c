#include "emu/app/ui/canvas.h"

#include <math.h>
#include <stdlib.h>

bool canvas_set_scale(Canvas *canvas, double scale, Error *error) {
    if (canvas->lettering && canvas->scale == scale)
        return true;
    struct Lettering *lettering = lettering_open(scale, error);
    if (!lettering)
        return false;
    lettering_close(canvas->lettering);
    canvas->lettering = lettering;
    canvas->scale = scale;
    return true;
}

void canvas_free(Canvas *canvas) {
    lettering_close(canvas->lettering);
    for (int radius = 0; radius <= MAX_RADIUS_PIXELS; radius++)
        if (canvas->discs[radius])
            sdl.DestroyTexture(canvas->discs[radius]);
    *canvas = (Canvas){0};
}

static int to_pixels(const Canvas *canvas, int points) {
    return (int)lround(points * canvas->scale);
}

/* Edges are rounded, not sizes, so that boxes which touch still touch. */
SDL_Rect canvas_pixels(const Canvas *canvas, Box box) {
    int x = to_pixels(canvas, box.x);
    int y = to_pixels(canvas, box.y);
    return (SDL_Rect){x, y, to_pixels(canvas, box.x + box.w) - x,
                      to_pixels(canvas, box.y + box.h) - y};
}

Box canvas_clip(Canvas *canvas, Box clip) {
    Box before = canvas->clip;
    canvas->clip = clip;
    SDL_Rect pixels = canvas_pixels(canvas, clip);
    if (canvas->paints)
        sdl.RenderSetClipRect(canvas->renderer, &pixels);
    return before;
}

bool canvas_shows(const Canvas *canvas, Box box) {
    Box seen = box_overlap(box, canvas->clip);
    return canvas->paints && seen.w > 0 && seen.h > 0;
}

static void fill_pixels(Canvas *canvas, SDL_Rect rect, Colour colour) {
    if (rect.w <= 0 || rect.h <= 0)
        return;
    Uint8 alpha = (Uint8)(colour >> 24);
    sdl.SetRenderDrawBlendMode(canvas->renderer,
                               alpha == 0xFF ? SDL_BLENDMODE_NONE : SDL_BLENDMODE_BLEND);
    sdl.SetRenderDrawColor(canvas->renderer, (Uint8)(colour >> 16), (Uint8)(colour >> 8),
                           (Uint8)colour, alpha);
    sdl.RenderFillRect(canvas->renderer, &rect);
}

void canvas_fill(Canvas *canvas, Box box, Colour colour) {
    if (canvas_shows(canvas, box))
        fill_pixels(canvas, canvas_pixels(canvas, box), colour);
}

void canvas_stamp(Canvas *canvas, SDL_Texture *mask, const SDL_Rect *from, SDL_Rect to,
                  Colour colour) {
    sdl.SetTextureBlendMode(mask, SDL_BLENDMODE_BLEND);
    sdl.SetTextureColorMod(mask, (Uint8)(colour >> 16), (Uint8)(colour >> 8), (Uint8)colour);
    sdl.SetTextureAlphaMod(mask, (Uint8)(colour >> 24));
    sdl.RenderCopy(canvas->renderer, mask, from, &to);
}

/* A white disc with a smooth edge. Its quarters are the corners of a rounded box. */
static SDL_Texture *disc_of(Canvas *canvas, int radius) {
    if (canvas->discs[radius])
        return canvas->discs[radius];
    int side = 2 * radius;
    uint32_t *pixels = NEW_ARRAY(uint32_t, side * side);
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++) {
            double inside = radius + 0.5 - hypot(x + 0.5 - radius, y + 0.5 - radius);
            pixels[y * side + x] =
                (uint32_t)clamp_int((int)(inside * 255), 0, 255) << 24 | 0xFFFFFF;
        }
    SDL_Texture *disc = sdl.CreateTexture(canvas->renderer, SDL_PIXELFORMAT_ARGB8888,
                                          SDL_TEXTUREACCESS_STATIC, side, side);
    sdl.UpdateTexture(disc, NULL, pixels, side * (int)sizeof *pixels);
    free(pixels);
    return canvas->discs[radius] = disc;
}

static void round_pixels(Canvas *canvas, SDL_Rect all, int radius, Colour colour) {
    int r = clamp_int(radius, 0, min_int(MAX_RADIUS_PIXELS, min_int(all.w, all.h) / 2));
    for (int corner = 0; r > 0 && corner < 4; corner++) {
        int right = corner % 2;
        int low = corner / 2;
        canvas_stamp(canvas, disc_of(canvas, r), &(SDL_Rect){right * r, low * r, r, r},
                     (SDL_Rect){all.x + right * (all.w - r), all.y + low * (all.h - r), r, r},
                     colour);
    }
    fill_pixels(canvas, (SDL_Rect){all.x + r, all.y, all.w - 2 * r, r}, colour);
    fill_pixels(canvas, (SDL_Rect){all.x, all.y + r, all.w, all.h - 2 * r}, colour);
    fill_pixels(canvas, (SDL_Rect){all.x + r, all.y + all.h - r, all.w - 2 * r, r}, colour);
}

void canvas_round(Canvas *canvas, Box box, int radius, Colour colour) {
    if (canvas_shows(canvas, box))
        round_pixels(canvas, canvas_pixels(canvas, box), to_pixels(canvas, radius), colour);
}

/* The edge is counted in pixels, so that at any scale it is as thick on every side. */
void canvas_edged(Canvas *canvas, Box box, int radius, Colour edge, Colour inside) {
    if (!canvas_shows(canvas, box))
        return;
    SDL_Rect all = canvas_pixels(canvas, box);
    int line = max_int(to_pixels(canvas, 1), 1);
    round_pixels(canvas, all, to_pixels(canvas, radius), edge);
    round_pixels(canvas, (SDL_Rect){all.x + line, all.y + line, all.w - 2 * line, all.h - 2 * line},
                 to_pixels(canvas, radius) - line, inside);
}
