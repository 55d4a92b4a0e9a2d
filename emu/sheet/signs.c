#include "emu/sheet/signs.h"

#include <stdlib.h>
#include <string.h>

#include "video/link/link.h"
#include "video/source/patterns/diagnostic_card.h"

/* Levels are in sixteenths of an 8-bit step. */
enum {
    STEP = 16,
    WHITE = 255 * STEP,
    PLAIN_TO_SEE = 10 * STEP, /* Between a dot and its ground, or two parts of the ramp. */
    TINT = 6 * STEP,
    STRONG = 96 * STEP,
    MOST_COUNTED_TEETH = 8,
};

typedef struct {
    const Frame *seen, *right;
    Text text;
} Reading;

static const char *const colours[] = {"red", "green", "blue"};

Sentence sign_of_geometry(const Rig *trial) {
    const PanelSpec *panel = &trial->panel.view.spec;
    const PanelPins *pins = &trial->panel.pins;
    SeenTiming seen = lock_seen_timing(panel, pins);
    int sent = lane_layout(pins->link.channels, pins->link.divisions, seen.width).per_section;
    int taken = lane_layout(panel->channels, panel->divisions, seen.width).per_section;
    bool right_size = pins->timing.width == panel->width && pins->timing.height == panel->height;
    Sentence sign;
    Text text = TEXT_IN(sign.text);
    if (seen.width > panel->width || seen.height > panel->height)
        text_add(&text, "The card is too large: its right or bottom edge is cut off.");
    else if (!right_size)
        text_add(&text, "The card is too small, and stops short of the right or bottom edge.");
    else if (seen.width < panel->width)
        text_add(&text, "The picture is full height, and only 1/%d of the width.",
                 pins->link.channels / panel->channels);
    else if (sent < taken)
        text_add(&text, "The numerals are stretched, and lie %d deep over each other.",
                 taken / sent);
    else if (sent > taken)
        text_add(&text, "The numerals are squeezed, and each comes %d times.", sent / taken);
    return sign;
}

static int level_at(const Frame *picture, int plane, int x, int y) {
    return frame_line(picture, y).plane[plane][x] * WHITE / ((1 << picture->bits) - 1);
}

/* Of every `pitch`th column, from the one whose number leaves `phase`. */
static int mean_in(const Frame *picture, int plane, Rect rect, int pitch, int phase) {
    int64_t sum = 0, count = 0;
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            if (x % pitch == phase) {
                sum += level_at(picture, plane, x, y);
                count++;
            }
        }
    }
    return count ? (int)(sum / count) : 0;
}

/* A small patch, `eighths` of the way across the rectangle and half way down. */
static Rect patch_of(Rect rect, int eighths) {
    Rect patch = {rect.x + rect.width * eighths / 8 - CARD_PITCH / 2, rect.y + rect.height / 2 - 2,
                  CARD_PITCH, 4};
    return rect_overlap(patch, rect);
}

static Rect cell_of(const Frame *picture, CardRow row, int cell) {
    return card_cell(picture->width, picture->height, row, cell);
}

static Rect row_of(const Frame *picture, CardRow row) {
    return card_row(picture->width, picture->height, row);
}

static void begin_sentence(Reading *reading, const char *words) {
    text_add(&reading->text, "%s%s", reading->text.length ? " " : "", words);
}

/* Whether a part of the right picture appears with its corner at (x, y), running that way. */
static bool appears_at(const Reading *reading, Rect part, int x, int y, int across, int down) {
    for (int row = 0; row < part.height; row++) {
        for (int column = 0; column < part.width; column++) {
            if (abs(level_at(reading->seen, 1, x + across * column, y + down * row) -
                    level_at(reading->right, 1, part.x + column, part.y + row)) > STRONG / 4)
                return false;
        }
    }
    return true;
}

static bool read_mirror(Reading *reading) {
    static const char *const signs[] = {
        NULL, "The numerals are mirrored, and run from 8 to 1.",
        "The numerals are at the bottom, upside down, and run from 1 to 8.",
        "The card is turned half round: the numerals are at the bottom, and run from 8 to 1."};
    const Frame *seen = reading->seen;
    for (int flips = 1; flips < COUNT_OF(signs); flips++) {
        bool across = flips & 1, down = flips & 2;
        if (appears_at(reading, row_of(seen, CARD_NUMERALS), across ? seen->width - 1 : 0,
                       down ? seen->height - 1 : 0, across ? -1 : 1, down ? -1 : 1)) {
            begin_sentence(reading, signs[flips]);
            return true;
        }
    }
    return false;
}

/* Which numeral stands in that cell, or NONE. Their frames are left out. */
static int numeral_in(const Reading *reading, int cell) {
    Rect place = cell_of(reading->seen, CARD_NUMERALS, cell);
    int margin = place.width / 8;
    for (int numeral = 0; numeral < CARD_CELLS; numeral++) {
        Rect part = cell_of(reading->seen, CARD_NUMERALS, numeral);
        part = (Rect){part.x + margin, 0, place.width - 2 * margin, part.height};
        if (appears_at(reading, part, place.x + margin, 0, 1, 1))
            return numeral;
    }
    return NONE;
}

static bool read_order(Reading *reading) {
    char order[2 * CARD_CELLS + 1];
    Text text = TEXT_IN(order);
    bool rising = true;
    for (int cell = 0; cell < CARD_CELLS; cell++) {
        int numeral = numeral_in(reading, cell);
        if (numeral == NONE)
            return false;
        rising &= numeral == cell;
        text_add(&text, " %d", numeral + 1);
    }
    if (!rising)
        text_add(&reading->text, "The numerals run%s.", order);
    return !rising;
}

/* How much lighter the dot is than its ground. */
static int dot_contrast(const Frame *picture, int plane, Rect cell, int pitch, int phase) {
    return mean_in(picture, plane, patch_of(cell, 4), pitch, phase) -
           mean_in(picture, plane,
                   (Rect){patch_of(cell, 4).x, cell.y + cell.height / 12 + 1,
                          patch_of(cell, 4).width, min_int(cell.height / 24 + 1, 4)},
                   pitch, phase);
}

/* A fault in one channel shows in its own columns alone. */
static bool dot_shows(const Frame *picture, Rect cell) {
    for (int i = 0; i < 3 * CARD_PITCH; i++) {
        if (abs(dot_contrast(picture, i % 3, cell, CARD_PITCH, i / 3)) >= PLAIN_TO_SEE)
            return true;
    }
    return false;
}

/* Whole colours change places where a TTL cable has their wires crossed. */
static void read_rows(Reading *reading) {
    for (int row = 0; row < 3; row++) {
        Rect patch = patch_of(cell_of(reading->seen, (CardRow)(CARD_RED_DOTS + row), 0), 4);
        for (int plane = 0; plane < 3; plane++) {
            if (plane == row ||
                mean_in(reading->seen, plane, patch, 1, 0) -
                        mean_in(reading->seen, plane,
                                patch_of(row_of(reading->seen, CARD_BLACK), 1), 1, 0) <
                    STRONG / 2)
                continue;
            begin_sentence(reading, "The");
            text_add(&reading->text, " %s row starts %s.", colours[row], colours[plane]);
            break;
        }
    }
}

static void read_dots(Reading *reading) {
    char cells[3][2 * CARD_CELLS + 1];
    for (int row = 0; row < 3; row++) {
        Text text = TEXT_IN(cells[row]);
        for (int cell = 0; cell < CARD_FAINT_CELL; cell++) {
            if (dot_shows(reading->seen,
                          cell_of(reading->seen, (CardRow)(CARD_RED_DOTS + row), cell)))
                text_add(&text, " %d", cell + 1);
        }
    }
    bool alike = strcmp(cells[0], cells[1]) == 0 && strcmp(cells[0], cells[2]) == 0;
    int told = 0;
    for (int row = 0; row < (alike ? 1 : 3); row++) {
        if (!*cells[row])
            continue;
        if (!told++)
            begin_sentence(reading, "Dots in");
        text_add(&reading->text, "%s %s%s", told > 1 ? "," : "",
                 alike ? "each row at" : colours[row], cells[row]);
    }
    text_add(&reading->text, "%s", told ? "." : "");
}

static Rect faint_cell_of(const Frame *picture) {
    Rect cell = cell_of(picture, CARD_RED_DOTS, CARD_FAINT_CELL);
    Rect last = cell_of(picture, CARD_BLUE_DOTS, CARD_FAINT_CELL);
    cell.height = last.y + last.height - cell.y;
    return cell;
}

bool picture_has_faint_dot(const Frame *picture) {
    return dot_contrast(picture, 1, faint_cell_of(picture), 1, 0) >= STEP;
}

static void read_faint_dot(Reading *reading) {
    Rect cell = faint_cell_of(reading->seen);
    int seen = dot_contrast(reading->seen, 1, cell, 1, 0);
    int right = dot_contrast(reading->right, 1, cell, 1, 0);
    if (dot_shows(reading->seen, cell))
        begin_sentence(reading, "The faint dot stands out.");
    else if (!picture_has_faint_dot(reading->right))
        return;
    else if (4 * seen <= -right)
        begin_sentence(reading, "The faint dot is darker than its ground.");
    else if (4 * seen < right)
        begin_sentence(reading, "The faint dot is gone.");
    else if (4 * seen < 3 * right)
        begin_sentence(reading, "The faint dot is half gone.");
}

/* Which of each eight columns are white, as a mask. */
static unsigned white_columns(const Frame *picture, int cell) {
    Rect patch = patch_of(cell_of(picture, CARD_BARS, cell), 4);
    unsigned columns = (1U << CARD_PITCH) - 1;
    for (int i = 0; i < 3 * CARD_PITCH; i++) {
        if (mean_in(picture, i % 3, patch, CARD_PITCH, i / 3) <= WHITE - TINT)
            columns &= ~(1U << i / 3);
    }
    return columns;
}

static void read_bars(Reading *reading) {
    char cells[2 * CARD_CELLS + 1];
    Text split = TEXT_IN(cells);
    bool thicker = false;
    for (int cell = 0; cell < CARD_CELLS; cell++) {
        unsigned seen = white_columns(reading->seen, cell);
        unsigned right = white_columns(reading->right, cell);
        int gained = __builtin_popcount(seen) - __builtin_popcount(right);
        thicker |= gained > 0;
        if (seen != right && gained == 0)
            text_add(&split, " %d", cell + 1);
    }
    if (thicker) {
        begin_sentence(reading, "The combs and bars are thicker.");
    } else if (split.length == sizeof cells - 1) {
        begin_sentence(reading, "Each bar is split into two thin lines.");
    } else if (split.length) {
        begin_sentence(reading, "The bars are split into thin lines under");
        text_add(&reading->text, "%s.", cells);
    }
}

static void read_ramp(Reading *reading) {
    Rect ramp = row_of(reading->seen, CARD_RAMP);
    int y = ramp.y + ramp.height / 2, margin = ramp.width / 64, most_falls[3] = {0};
    for (int i = 0; i < 3 * CARD_PITCH; i++) {
        int falls = 0;
        for (int x = margin + CARD_PITCH + i / 3; x < ramp.width - margin; x += CARD_PITCH)
            falls += level_at(reading->seen, i % 3, x - CARD_PITCH, y) -
                         level_at(reading->seen, i % 3, x, y) >=
                     4 * PLAIN_TO_SEE;
        most_falls[i % 3] = max_int(most_falls[i % 3], falls);
    }
    int most = max_int(most_falls[0], max_int(most_falls[1], most_falls[2]));
    if (most == 0)
        return;
    begin_sentence(reading, "The ramp breaks into ");
    if (most >= MOST_COUNTED_TEETH)
        text_add(&reading->text, "fine stripes.");
    else if (most_falls[0] + most_falls[1] + most_falls[2] < 3 * most)
        text_add(&reading->text, "coloured bands.");
    else
        text_add(&reading->text, "%d.", most + 1);
}

typedef struct {
    int of_plane[3];
    int most;
} Change;

static Change change_in(const Reading *reading, Rect patch, int sign, int pitch, int phase) {
    Change change = {.most = 0};
    for (int plane = 0; plane < 3; plane++) {
        change.of_plane[plane] = sign * (mean_in(reading->seen, plane, patch, pitch, phase) -
                                         mean_in(reading->right, plane, patch, pitch, phase));
        change.most = max_int(change.most, change.of_plane[plane]);
    }
    return change;
}

/* `sign` is -1 for the white band, which can only lose light. */
static void read_band(Reading *reading, CardRow row, int sign) {
    static const char *const hues[] = {"grey", "red",     "green", "yellow",
                                       "blue", "magenta", "cyan",  "grey"};
    Rect patch = patch_of(cell_of(reading->seen, row, 0), 4);
    Change worst = {.most = 0};
    for (int phase = 0; phase < CARD_PITCH; phase++) {
        Change change = change_in(reading, patch, sign, CARD_PITCH, phase);
        worst = change.most > worst.most ? change : worst;
    }
    if (worst.most < TINT)
        return;
    unsigned lit = 0;
    for (int plane = 0; plane < 3; plane++)
        lit |= (unsigned)((2 * worst.of_plane[plane] >= worst.most) == (sign > 0)) << plane;
    bool striped = 3 * change_in(reading, patch, sign, 1, 0).most < 2 * worst.most;
    const char *shade = sign > 0 ? "dark " : "pale ";
    begin_sentence(reading, sign > 0 ? "Black" : "White");
    text_add(&reading->text, striped ? " has fine %s%s stripes." : " is %s%s.",
             worst.most >= STRONG ? "" : shade, hues[lit]);
}

Sentence sign_in_picture(const Frame *seen, const Frame *right) {
    Sentence sign;
    Reading reading = {seen, right, TEXT_IN(sign.text)};
    if (read_mirror(&reading) || read_order(&reading))
        return sign;
    read_band(&reading, CARD_WHITE, -1);
    read_band(&reading, CARD_BLACK, 1);
    read_rows(&reading);
    read_dots(&reading);
    read_faint_dot(&reading);
    read_ramp(&reading);
    read_bars(&reading);
    return sign;
}
