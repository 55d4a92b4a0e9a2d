#include "video/source/patterns/pattern.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"
#include "video/maths/wave.h"
#include "video/source/patterns/canvas.h"
#include "video/source/patterns/diagnostic_card.h"

static Box whole(const Canvas *canvas) {
    return (Box){0, 0, canvas->width, canvas->height};
}

static Spot centre_of(const Canvas *canvas) {
    return (Spot){canvas->fine_width / 2, canvas->fine_height / 2};
}

/* Full-range RGB has nothing below black, so the first of the three small bars is black too. */
static void draw_smpte_bars(const Canvas *canvas) {
    static const uint32_t bars[] = {0xBFBFBF, 0xBFBF00, 0x00BFBF, 0x00BF00,
                                    0xBF00BF, 0xBF0000, 0x0000BF};
    static const uint32_t reversed[] = {0x0000BF, 0, 0xBF00BF, 0, 0x00BFBF, 0, 0xBFBFBF};
    static const uint32_t references[] = {0x00214C, 0xFFFFFF, 0x32006A, 0};
    static const uint32_t near_black[] = {0, 0, 0x0A0A0A};
    int width = canvas->width, height = canvas->height;
    Box bottom = {0, height * 3 / 4, width, height};
    paint_bars(canvas, (Box){0, 0, width, height * 2 / 3}, bars, COUNT_OF(bars));
    paint_bars(canvas, (Box){0, height * 2 / 3, width, bottom.top}, reversed, COUNT_OF(reversed));
    paint_bars(canvas, (Box){0, bottom.top, width * 5 / 7, height}, references,
               COUNT_OF(references));
    paint_bars(canvas, box_column(bottom, 5, 7), near_black, COUNT_OF(near_black));
}

static const uint32_t full_bars[] = {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00,
                                     0xFF00FF, 0xFF0000, 0x0000FF, 0x000000};

static void draw_colour_bars(const Canvas *canvas) {
    paint_bars(canvas, whole(canvas), full_bars, COUNT_OF(full_bars));
}

static void draw_ramps(const Canvas *canvas) {
    static const uint32_t ends[] = {0xFFFFFF, 0xFF0000, 0x00FF00, 0x0000FF};
    for (int i = 0; i < COUNT_OF(ends); i++)
        paint_ramp(canvas, box_row(whole(canvas), i, COUNT_OF(ends)), ink(0), ink(ends[i]));
}

static void draw_grey_steps(const Canvas *canvas) {
    paint_steps(canvas, whole(canvas), 16);
}

static void draw_zone_plate(const Canvas *canvas) {
    paint_zone_plate(canvas, centre_of(canvas),
                     max_int(canvas->fine_width, canvas->fine_height) / 2);
}

static void draw_checker(const Canvas *canvas) {
    paint_stripes(canvas, whole(canvas), 1, canvas->y);
}

static void draw_stripes(const Canvas *canvas) {
    paint_stripes(canvas, whole(canvas), 1, 0);
}

static void draw_grid(const Canvas *canvas) {
    enum { PITCH = 32 };
    if (canvas->y % PITCH == 0 || canvas->y == canvas->height - 1)
        paint_box(canvas, whole(canvas), ink(0xFFFFFF));
    for (int x = 0; x < canvas->width + PITCH; x += PITCH) {
        int column = min_int(x, canvas->width - 1);
        paint_box(canvas, (Box){column, 0, column + 1, canvas->height}, ink(0xFFFFFF));
    }
}

/* Something still, something sliding, something turning, and the count. The cycle takes 120
 * pictures, in which the shapes have `steps` positions. */
static void draw_motion(const Canvas *canvas, int64_t count, int steps) {
    int width = canvas->width, height = canvas->height, step = (int)(count % steps);
    int unit = min_int(canvas->fine_width * 3 / 4, canvas->fine_height) / 12;
    Spot centre = centre_of(canvas);
    Box track = {0, height * 5 / 6, width, height}, ruled = {0, height / 6, width / 8, track.top};
    paint_bars(canvas, (Box){0, 0, width, ruled.top}, full_bars, COUNT_OF(full_bars));
    paint_box(canvas, ruled, ink(canvas->y / 3 % 2 ? 0x000000 : 0xC0C0C0));
    paint_box(canvas, track, ink(0x12151C));

    int left = width * step / steps;
    for (int wrap = 0; wrap <= width; wrap += width)
        paint_box(canvas, (Box){left - wrap, ruled.top, left - wrap + width / 16, height},
                  ink(0xFFFFFF));

    uint32_t angle = wave_phase(step, steps);
    Spot reach = {scale_int(3 * unit, wave_sine(angle), WAVE_PEAK),
                  -scale_int(3 * unit, wave_cosine(angle), WAVE_PEAK)};
    Spot head = {centre.x + reach.x, centre.y + reach.y};
    paint_ring(canvas, centre, 0, unit * 15 / 4, ink(0x12151C));
    paint_stroke(canvas, (Spot){centre.x - reach.x, centre.y - reach.y}, head, unit / 5,
                 ink(0xFFFFFF));
    paint_ring(canvas, head, 0, unit / 2, ink(0xFF3030));

    if (!canvas_crosses(canvas, track))
        return;
    char number[8];
    TEXT_FORMAT(number, "%04d", (int)(count % 10000));
    paint_text(canvas, (Spot){centre.x, canvas->fine_height * 11 / 12}, unit * 3 / 4, number,
               ink(0xFFB020));
}

static void draw_moving(const Canvas *canvas) {
    draw_motion(canvas, canvas->picture, 120);
}

/* Film goes to 50 Hz with each frame shown twice, and to other rates three and two times by turns.
 */
static void draw_film(const Canvas *canvas) {
    if (abs(timing_refresh_millihz(canvas->timing) - 50000) < 1000)
        draw_motion(canvas, canvas->picture / 2, 60);
    else
        draw_motion(canvas, canvas->picture * 2 / 5, 48);
}

static void draw_noise(const Canvas *canvas) {
    uint64_t state = (uint64_t)canvas->picture * MAX_FRAME_SIDE + (uint64_t)canvas->y;
    for (int round = 0; round < 3; round++)
        state = (state ^ state >> 31) * UINT64_C(0x9E3779B97F4A7C15) + 1;
    /* Two strands that each leap two steps at a time, so that neither waits for the other. */
    const uint64_t knuth = UINT64_C(6364136223846793005);
    uint64_t strands[2] = {state * knuth + 1, (state * knuth + 1) * knuth + 1};
    uint16_t *samples = canvas->line.plane[0];
    for (int x = 0, spare_bits = 16 - canvas->bits; x < canvas->width; x += 2) {
        for (int i = 0; i < 2; i++) {
            samples[x + i] = (uint16_t)((0x7800 + (strands[i] >> 52)) >> spare_bits);
            strands[i] = strands[i] * (knuth * knuth) + knuth + 1;
        }
    }
    for (int plane = 1; plane < 3; plane++)
        memcpy(canvas->line.plane[plane], samples, (size_t)canvas->width * sizeof *samples);
}

const PatternInfo patterns[] = {
    {"test-card", "Geometry, colour, grey scale and fine detail at once", .intricate = true,
     .draw = draw_test_card},
    {"smpte-bars", "SMPTE colour bars at 75%", .draw = draw_smpte_bars},
    {"bars-and-tone", "SMPTE colour bars with a 1 kHz tone", .tone_hz = 1000,
     .draw = draw_smpte_bars},
    {"colour-bars", "Eight colour bars at 100%", .draw = draw_colour_bars},
    {"ramps", "Grey, red, green and blue ramps at the signal's depth", .intricate = true,
     .draw = draw_ramps},
    {"grey-steps", "Sixteen steps from black to white", .draw = draw_grey_steps},
    {"zone-plate", "Rings of every frequency, which show aliasing", .intricate = true,
     .draw = draw_zone_plate},
    {"checker", "A checkerboard of single pixels", .intricate = true, .draw = draw_checker},
    {"stripes", "Upright lines one pixel wide, for VGA clock and phase", .intricate = true,
     .draw = draw_stripes},
    {"grid", "One-pixel lines every 32 pixels and round the edge", .draw = draw_grid},
    {"moving", "A sliding bar, a turning hand and a count, new in every frame or field",
     .moves = true, .draw = draw_moving, .background = 0x3A4150},
    {"film", "The same as film: 3:2 pull-down, or 2:2 at 50 Hz", .moves = true, .draw = draw_film,
     .background = 0x3A4150},
    {"noise", "Mid grey with 3% of noise, new in every frame or field", .moves = true,
     .draw = draw_noise},
    {DIAGNOSTIC_CARD, "A card on which each wiring mistake leaves its own sign", .intricate = true,
     .draw = draw_diagnostic_card},
    {"black", "Flat black", .background = 0x000000},
    {"grey", "Flat mid grey; any other colour is written #RRGGBB", .background = 0x808080},
    {"white", "Flat white", .background = 0xFFFFFF},
    {"red", "Flat red", .background = 0xFF0000},
    {"green", "Flat green", .background = 0x00FF00},
    {"blue", "Flat blue", .background = 0x0000FF},
};

const int pattern_count = COUNT_OF(patterns);

bool pattern_find(const char *name, PatternInfo *pattern, Error *error) {
    if (name[0] == '#') {
        if (strlen(name) != 7 || strspn(name + 1, "0123456789abcdefABCDEF") != 6)
            return error_set(error, "'%s' is not a colour; write six hex digits, as in #FF8000",
                             name);
        *pattern = (PatternInfo){"flat", "A flat colour",
                                 .background = (uint32_t)strtoul(name + 1, NULL, 16)};
        return true;
    }
    NameHint hint = {.given = name};
    for (int i = 0; i < pattern_count; i++) {
        if (name_equal(name, patterns[i].name)) {
            *pattern = patterns[i];
            return true;
        }
        name_hint_add(&hint, patterns[i].name);
    }
    return name_hint_fail(&hint, "pattern", error);
}

void pattern_draw(const PatternInfo *pattern, const Timing *timing, int bits, int64_t picture,
                  int y, Line line) {
    Canvas canvas = {
        .timing = timing,
        .width = timing->width,
        .height = timing->height,
        .bits = bits,
        .fine_width = raster_square_width(timing) * FINE,
        .fine_height = timing->height * FINE,
        .picture = picture,
        .y = y,
        .line = line,
        .clip_right = timing->width,
    };
    paint_box(&canvas, whole(&canvas), ink(pattern->background));
    if (pattern->draw)
        pattern->draw(&canvas);
}
