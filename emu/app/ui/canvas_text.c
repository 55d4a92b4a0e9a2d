#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"
#include "emu/app/ui/canvas.h"
#include "io/host/file.h"

enum { CACHE_SLOTS = 8192, LINE_BYTES = 1024, CAPITAL_HEIGHT = 9 };

/* A string in one font. Its texture is made when it is first drawn. */
typedef struct {
    char *text;
    Font font;
    int width; /* In pixels. */
    SDL_Texture *mask;
} Run;

typedef struct Lettering {
    TTF_Font *fonts[FONTS];
    Run runs[CACHE_SLOTS]; /* By hash. All are forgotten when half the slots are taken. */
    int run_count;
} Lettering;

static const struct {
    const char *file;
    int size;
} faces[FONTS] = {
    [FONT_BODY] = {"DejaVuSans.ttf", 13},       [FONT_BOLD] = {"DejaVuSans-Bold.ttf", 12},
    [FONT_SMALL] = {"DejaVuSans.ttf", 12},      [FONT_TINY] = {"DejaVuSans.ttf", 10},
    [FONT_TITLE] = {"DejaVuSans-Bold.ttf", 16}, [FONT_MONO] = {"DejaVuSansMono.ttf", 12},
};

static TTF_Font *open_face(const char *file, int pixels) {
    const char *const folders[] = {
        getenv("DVEMU_FONTS"),
        "/usr/share/fonts/truetype/dejavu",
        "/usr/share/fonts/dejavu-sans-fonts",
        "/usr/share/fonts/dejavu-sans-mono-fonts",
        "/usr/share/fonts/dejavu",
        "/usr/share/fonts/truetype",
        "/usr/share/fonts/TTF",
        "/Library/Fonts",
    };
    TTF_Font *font = NULL;
    for (int i = 0; !font && i < COUNT_OF(folders); i++)
        if (folders[i])
            font = ttf.OpenFont(path_join(folders[i], file).text, pixels);
    if (font)
        ttf.SetFontHinting(font, TTF_HINTING_LIGHT_SUBPIXEL);
    return font;
}

static void forget_runs(Lettering *lettering) {
    for (Run *run = lettering->runs; run < lettering->runs + CACHE_SLOTS; run++) {
        free(run->text);
        if (run->mask)
            sdl.DestroyTexture(run->mask);
        *run = (Run){0};
    }
    lettering->run_count = 0;
}

Lettering *lettering_open(double scale, Error *error) {
    if (ttf.Init() != 0) {
        error_set(error, "cannot draw text: %s", sdl.GetError());
        return NULL;
    }
    Lettering *lettering = NEW(Lettering);
    for (int font = 0; font < FONTS; font++) {
        lettering->fonts[font] = open_face(faces[font].file, (int)lround(faces[font].size * scale));
        if (!lettering->fonts[font]) {
            error_set(error,
                      "the font %s is missing. Install fonts-dejavu-core, or set DVEMU_FONTS to "
                      "the folder that has it",
                      faces[font].file);
            lettering_close(lettering);
            return NULL;
        }
    }
    return lettering;
}

void lettering_close(Lettering *lettering) {
    if (!lettering)
        return;
    forget_runs(lettering);
    for (int font = 0; font < FONTS; font++)
        if (lettering->fonts[font])
            ttf.CloseFont(lettering->fonts[font]);
    free(lettering);
    ttf.Quit();
}

typedef struct {
    char text[LINE_BYTES];
} Printable;

/* The first `length` bytes, or as many as a line could show. */
static Printable printable(const char *text, size_t length) {
    Printable line;
    int used = 0;
    for (const char *at = text; at < text + length && used < LINE_BYTES - 8;) {
        uint32_t character = utf8_next(&at);
        bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
        used += utf8_encode(control ? UTF8_INVALID : character, line.text + used);
    }
    line.text[used] = '\0';
    return line;
}

/* Valid until the next call. */
static Run *run_of(Canvas *canvas, Font font, const char *text, size_t length) {
    Printable line = printable(text, length);
    uint32_t hash = 2166136261U + font;
    for (const char *at = line.text; *at; at++)
        hash = (hash ^ (uint8_t)*at) * 16777619U;
    Lettering *lettering = canvas->lettering;
    if (lettering->run_count == CACHE_SLOTS / 2)
        forget_runs(lettering);
    Run *run = &lettering->runs[hash % CACHE_SLOTS];
    while (run->text && (run->font != font || strcmp(run->text, line.text) != 0))
        run = &lettering->runs[++hash % CACHE_SLOTS];
    if (!run->text) {
        *run = (Run){.text = memory_copy_text(line.text), .font = font};
        ttf.SizeUTF8(lettering->fonts[font], run->text, &run->width, NULL);
        lettering->run_count++;
    }
    return run;
}

static int width_of(Canvas *canvas, Font font, const char *text, size_t length) {
    return (int)ceil(run_of(canvas, font, text, length)->width / canvas->scale);
}

int canvas_text_width(Canvas *canvas, Font font, const char *text) {
    return width_of(canvas, font, text, strlen(text));
}

static void draw_run(Canvas *canvas, SDL_Rect area, Pen pen, Run *run) {
    if (!run->mask && run->width > 0) {
        SDL_Surface *surface = ttf.RenderUTF8_Blended(canvas->lettering->fonts[run->font],
                                                      run->text, (SDL_Color){255, 255, 255, 255});
        run->mask = surface ? sdl.CreateTextureFromSurface(canvas->renderer, surface) : NULL;
        sdl.FreeSurface(surface);
    }
    /* Every font gets the same baseline in the same box. */
    int baseline = area.y + (area.h + (int)lround(CAPITAL_HEIGHT * canvas->scale)) / 2;
    SDL_Rect to = {area.x + (area.w - run->width) * (int)pen.align / 2,
                   baseline - ttf.FontAscent(canvas->lettering->fonts[run->font]), 0, 0};
    if (run->mask && sdl.QueryTexture(run->mask, NULL, NULL, &to.w, &to.h) == 0)
        canvas_stamp(canvas, run->mask, NULL, to, pen.colour);
}

/* The bytes of as many whole characters as fit in `width` points; at least one character's. */
static size_t fitting_bytes(Canvas *canvas, Font font, const char *text, size_t length, int width) {
    const char *end = text;
    for (int used = 0; end < text + length;) {
        const char *next = end;
        utf8_next(&next);
        used += run_of(canvas, font, end, (size_t)(next - end))->width;
        if (used > width * canvas->scale && end > text)
            break;
        end = next;
    }
    return (size_t)(end - text);
}

void canvas_text(Canvas *canvas, Box box, Pen pen, const char *text) {
    if (!canvas_shows(canvas, box))
        return;
    size_t length = strlen(text);
    char cut[LINE_BYTES];
    if (width_of(canvas, pen.font, text, length) > box.w) {
        int room = box.w - canvas_text_width(canvas, pen.font, "…");
        TEXT_FORMAT(cut, "%.*s…", (int)fitting_bytes(canvas, pen.font, text, length, room), text);
        text = cut;
    }
    draw_run(canvas, canvas_pixels(canvas, box), pen, run_of(canvas, pen.font, text, strlen(text)));
}

void canvas_format(Canvas *canvas, Box box, Pen pen, const char *format, ...) {
    char line[LINE_BYTES];
    Text text = TEXT_IN(line);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    canvas_text(canvas, box, pen, line);
}

void canvas_word(Canvas *canvas, Box *box, Pen pen, const char *text) {
    canvas_text(canvas, box_next_left(box, canvas_text_width(canvas, pen.font, text)), pen, text);
}

/* The bytes of the words that fit on one line. A word that is wider than the line is broken. */
static size_t line_bytes(Canvas *canvas, Font font, const char *text, int width) {
    size_t length = 0;
    for (int used = 0; text[length] && text[length] != '\n';) {
        size_t spaces = strspn(text + length, " ");
        size_t word = spaces + strcspn(text + length + spaces, " \n");
        used += run_of(canvas, font, text + length, word)->width;
        if (used > width * canvas->scale)
            return length ? length : fitting_bytes(canvas, font, text, word, width);
        length += word;
    }
    return length;
}

void canvas_paragraph(Canvas *canvas, Box *box, Pen pen, const char *text) {
    while (*text) {
        size_t length = line_bytes(canvas, pen.font, text, box->w);
        Box line = box_cut_top(box, LINE_HEIGHT);
        if (canvas_shows(canvas, line))
            draw_run(canvas, canvas_pixels(canvas, line), pen,
                     run_of(canvas, pen.font, text, length));
        text += length + strspn(text + length, " \n");
    }
}

int canvas_paragraph_height(Canvas *canvas, int width, Font font, const char *text) {
    int height = 0;
    for (; *text; text += strspn(text, " \n"), height += LINE_HEIGHT)
        text += line_bytes(canvas, font, text, width);
    return height;
}
