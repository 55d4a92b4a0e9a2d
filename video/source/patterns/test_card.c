/* The test card. Each part shows one kind of fault:
 *
 *   border, arrows    cropping and overscan: the white blocks touch all four edges
 *   grid, circles     aspect ratio
 *   lettering         flips and rotation
 *   colour bars       swapped or missing channels
 *   stripes, rings    scaling, sharpness, VGA clock and phase, cross-colour
 *   steps, ramps      gamma, depth, dither and bit mapping
 *   faint patches     crushed black and clipped white
 */
#include "video/source/patterns/canvas.h"

#include "core/base/text.h"

enum { WHITE = 0xFFFFFF, BLACK = 0x000000, SLATE = 0x3A4150, RULE = 0x8A93A6, AMBER = 0xFFB020 };

/* The card is laid out from its centre, in tenths of a grid cell. */
typedef struct {
    const Canvas *canvas;
    int cell;                    /* In fine units. */
    int half_width, half_height; /* Of the raster, in tenths. */
    int pen;                     /* The thickness of a rule, in pixels. */
} Card;

static int length(const Card *card, int tenths) {
    return scale_int(card->cell, tenths, 10);
}

static Spot spot(const Card *card, int x, int y) {
    return (Spot){card->canvas->fine_width / 2 + length(card, x),
                  card->canvas->fine_height / 2 + length(card, y)};
}

static Box box(const Card *card, int left, int top, int right, int bottom) {
    Spot first = spot(card, left, top), last = spot(card, right, bottom);
    return (Box){canvas_column(card->canvas, first.x), scale_int(first.y, 1, FINE),
                 canvas_column(card->canvas, last.x), scale_int(last.y, 1, FINE)};
}

static Box grown(Box inner, int margin) {
    return (Box){inner.left - margin, inner.top - margin, inner.right + margin,
                 inner.bottom + margin};
}

static Box rule(const Card *card, int left, int top, int right, int bottom) {
    Box bare = box(card, left, top, right, bottom);
    int before = card->pen / 2, after = card->pen - before;
    return (Box){bare.left - before, bare.top - before, bare.right + after, bare.bottom + after};
}

static void draw_grid(const Card *card) {
    const Canvas *canvas = card->canvas;
    int across = card->half_width / 10 * 10 + 10, down = card->half_height / 10 * 10 + 10;
    paint_box(canvas, (Box){0, 0, canvas->width, canvas->height}, ink(SLATE));
    for (int x = -across; x <= across; x += 10)
        paint_box(canvas, rule(card, x, -down, x, down), ink(RULE));
    for (int y = -down; y <= down; y += 10)
        paint_box(canvas, rule(card, -across, y, across, y), ink(RULE));
}

static void draw_arrow(const Card *card, Spot tip, int dx, int dy) {
    int size = length(card, 5), thickness = length(card, 1);
    tip = (Spot){tip.x - dx * size, tip.y - dy * size};
    for (int side = -1; side <= 1; side += 2) {
        Spot tail = {tip.x - (dx + side * dy) * size, tip.y - (dy + side * dx) * size};
        paint_stroke(card->canvas, tip, tail, thickness, ink(AMBER));
    }
}

/* An odd number of blocks a side makes every corner white. */
static void draw_border(const Card *card) {
    const Canvas *canvas = card->canvas;
    int width = canvas->width, height = canvas->height;
    int depth = max_int(length(card, 3) / FINE, 1);
    int across = card->half_width / 5 | 1, down = card->half_height / 5 | 1;
    const Box rows[] = {{0, 0, width, depth}, {0, height - depth, width, height}};
    const Box columns[] = {{0, 0, depth, height}, {width - depth, 0, width, height}};
    for (int side = 0; side < 2; side++) {
        for (int i = 0; canvas_crosses(canvas, rows[side]) && i < across; i++)
            paint_box(canvas, box_column(rows[side], i, across), ink(i % 2 ? BLACK : WHITE));
        for (int i = 0; i < down; i++)
            paint_box(canvas, box_row(columns[side], i, down), ink(i % 2 ? BLACK : WHITE));
    }
    Spot centre = spot(card, 0, 0);
    draw_arrow(card, (Spot){centre.x, 0}, 0, -1);
    draw_arrow(card, (Spot){centre.x, canvas->fine_height}, 0, 1);
    draw_arrow(card, (Spot){0, centre.y}, -1, 0);
    draw_arrow(card, (Spot){canvas->fine_width, centre.y}, 1, 0);
}

static void draw_rim(const Card *card, Spot centre, int radius) {
    int half = card->pen * FINE;
    paint_ring(card->canvas, centre, radius - half, radius + half, ink(WHITE));
}

static void draw_corner_plates(const Card *card) {
    int radius = length(card, 15), x = card->half_width / 10 * 10 - 25;
    int y = card->half_height / 10 * 10 - 25;
    for (int corner = 0; corner < 4; corner++) {
        Spot centre = spot(card, corner % 2 ? x : -x, corner / 2 ? y : -y);
        Canvas inside = canvas_within(card->canvas, centre, radius);
        paint_zone_plate(&inside, centre, 2 * radius);
        draw_rim(card, centre, radius);
    }
}

static void draw_side_panels(const Card *card) {
    static const uint32_t primaries[] = {0xFF0000, 0x00FF00, 0x0000FF};
    static const uint32_t hues[] = {0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF,
                                    0x0000FF, 0xFF00FF, 0xFF0000};
    /* Two skin tones, sky, foliage, an orange and a violet. */
    static const uint32_t familiar[] = {0xE8B796, 0x8A5A3C, 0x6A9BD1, 0x4F7A38, 0xE8802A, 0x70489C};
    const Canvas *canvas = card->canvas;
    int outer = card->half_width / 10 * 10 - (card->half_width >= 140 ? 20 : 15);
    int inner = max_int(outer - 30, 80);
    Box left = box(card, -outer, -40, -inner, 40), right = box(card, inner, -40, outer, 40);
    paint_box(canvas, grown(left, card->pen), ink(WHITE));
    paint_box(canvas, grown(right, card->pen), ink(WHITE));
    for (int i = 0; i < 3; i++)
        paint_upright_ramp(canvas, box_column(left, i, 3), ink(primaries[i]), ink(BLACK));
    for (int i = 0; i < 6; i++) {
        Box row = box_row(right, i, 6);
        paint_box(canvas, box_column(row, 0, 2), ink(familiar[i]));
        paint_upright_ramp(canvas, box_column(row, 1, 2), ink(hues[i]), ink(hues[i + 1]));
    }
}

/* Patches 2, 4 and 6 per cent away from black on the left, and from white on the right. */
static void draw_faint_patches(const Card *card, const Canvas *inside) {
    paint_box(inside, box(card, -70, -10, 0, 10), ink(BLACK));
    paint_box(inside, box(card, 0, -10, 70, 10), ink(WHITE));
    for (int i = 0; i < 3; i++) {
        int x = 20 + 15 * i, step = 5 * (3 - i) * 257;
        paint_box(inside, box(card, -x - 10, -5, -x, 5), ink_grey(step));
        paint_box(inside, box(card, x, -5, x + 10, 5), ink_grey(FULL_LEVEL - step));
    }
    Spot centre = spot(card, 0, 0);
    paint_ring(inside, centre, 0, length(card, 8), ink(SLATE));
    paint_box(inside, rule(card, -6, 0, 6, 0), ink(AMBER));
    paint_box(inside, rule(card, 0, -6, 0, 6), ink(AMBER));
}

static void draw_circle(const Card *card) {
    static const uint32_t bars[] = {WHITE,    0xFFFF00, 0x00FFFF, 0x00FF00,
                                    0xFF00FF, 0xFF0000, 0x0000FF, BLACK};
    static const int pitches[] = {8, 4, 2, 1, 3, 6};
    Spot centre = spot(card, 0, 0);
    int radius = length(card, 70);
    Canvas inside = canvas_within(card->canvas, centre, radius);
    paint_box(&inside, box(card, -70, -70, 70, 70), ink(0x12151C));
    paint_text(&inside, spot(card, 0, -53), length(card, 13), "dvemu", ink(WHITE));
    paint_bars(&inside, box(card, -70, -40, 70, -10), bars, COUNT_OF(bars));
    draw_faint_patches(card, &inside);
    for (int i = 0; i < COUNT_OF(pitches); i++)
        paint_stripes(&inside, box_column(box(card, -70, 10, 70, 25), i, COUNT_OF(pitches)),
                      pitches[i], 0);
    paint_steps(&inside, box(card, -66, 25, 66, 37), 11);
    paint_box(&inside, box(card, -70, 37, 0, 48), ink(BLACK));
    paint_box(&inside, box(card, 0, 37, 70, 48), ink(WHITE));
    paint_ramp(&inside, box(card, -52, 37, 52, 48), ink(BLACK), ink(WHITE));
    char size[16];
    TEXT_FORMAT(size, "%dx%d", inside.width, inside.height);
    paint_text(&inside, spot(card, 0, 56), length(card, 7), size, ink(AMBER));
    draw_rim(card, centre, radius);
}

void draw_test_card(const Canvas *canvas) {
    int cell = max_int(min_int(canvas->fine_width / 24, canvas->fine_height / 18), 10);
    Card card = {canvas, cell, canvas->fine_width * 5 / cell, canvas->fine_height * 5 / cell,
                 max_int(cell / FINE / 30, 1)};
    /* A rule in one field only would flicker. */
    if (canvas->timing->interlaced)
        card.pen += card.pen % 2;
    draw_grid(&card);
    draw_side_panels(&card);
    draw_corner_plates(&card);
    draw_circle(&card);
    draw_border(&card);
}
