#include "io/panel/sheet/timing.h"

#include <string.h>

#include "io/panel/sheet/row.h"

#define ACTIVE_WORDS "active|display*|valid|addr*|effective|visible|thd|tvd|tdisp|hactive|vactive"
#define BLANK_WORDS "blank*|porch|pulse|width|setup|set up|hold|start|position|thb|tvb|high|low"
#define TOTAL_WORDS "total|htotal|vtotal"

typedef enum { ACROSS, DOWN, NO_AXIS } Axis;

typedef struct {
    const Sheet *sheet;
    int sides[2], channels, link;
    int share; /* The width over the active clocks of a line, or UNKNOWN. */
} Known;

static int known_value(const Document *document, PanelKey key) {
    return document_mentions(document, key) ? document_value(document, key)
                                            : panel_get(&document->reading->panel, key).typical;
}

static bool read_timing_row(const SheetLine *line, Row *row) {
    return line->section != SECTION_IGNORED && line->section != SECTION_SEQUENCE &&
           row_read(line, row);
}

/* A line lasts so many clocks and a frame so many lines, so the unit tells as much as the label. */
static Axis axis_of(const Row *row) {
    const char *label = row->label.text;
    bool down = says(label, "vertical|ver|vsync|v sync|vs|vsd|v total|vtotal|v period|"
                            "v active|vactive|frame|tv|tvp|tvd|vt");
    bool across =
        says(label,
             "horizontal|hor|hsync|h sync|hs|hsd|h total|htotal|h period|h active|hactive|ht") ||
        (!down && says(label, "th|thp|thd|line"));
    if (row->unit != NO_UNIT && row->unit != CLOCKS && row->unit != LINES)
        return NO_AXIS;
    across |= row->unit == CLOCKS;
    down |= row->unit == LINES;
    return across == down ? NO_AXIS : across ? ACROSS : DOWN;
}

static bool is_total(const Row *row) {
    const char *label = row->label.text;
    if (says(label, BLANK_WORDS))
        return false;
    /* Its label may be in a merged cell; but only a total is more than the active count. */
    if (row->unit != NO_UNIT && row->values[MINIMUM] != NO_VALUE &&
        row->values[TYPICAL] != NO_VALUE &&
        (!label[1] || (!next_word(label) && says(label, "horizontal|vertical"))))
        return true;
    return says(label, TOTAL_WORDS) ||
           (!says(label, ACTIVE_WORDS) &&
            says(label, "period|cycle|line time|one line|1 line|one frame|1 frame|"
                        "one horizontal|1 horizontal|scanning time|th|tv|thp|tvp"));
}

static bool is_active(const Row *row) {
    return says(row->label.text, ACTIVE_WORDS) &&
           !says(row->label.text, BLANK_WORDS "|" TOTAL_WORDS);
}

static int reference_of(Figure figure) {
    return figure.typical != UNKNOWN ? figure.typical
           : figure.min != UNKNOWN   ? figure.min
                                     : figure.max;
}

/* The active counts, if each axis has just one. */
static void find_actives(const Sheet *sheet, int actives[2], const SheetLine *lines[2]) {
    EACH_LINE(line, sheet) {
        Row row;
        if (!read_timing_row(line, &row) || !is_active(&row) || axis_of(&row) == NO_AXIS)
            continue;
        Axis axis = axis_of(&row);
        int count = row_figure(&row, 1000).typical;
        actives[axis] = !lines[axis] || actives[axis] == count ? count : UNKNOWN;
        lines[axis] = line;
    }
}

static void state_scaled(const Known *known, PanelKey key, Figure figure, int factor,
                         const SheetLine *line) {
    Document *document = known->sheet->document;
    int *parts[] = {&figure.min, &figure.typical, &figure.max};
    for (int i = 0; i < COUNT_OF(parts); i++)
        *parts[i] = *parts[i] == UNKNOWN ? UNKNOWN : *parts[i] * factor;
    char remark[48];
    TEXT_FORMAT(remark, "times %d, since it counts one channel", factor);
    Statement *statement = document_state(document, key, figure, line->place);
    /* The receiver's own table has only limits, and wider ones than the timing table's. */
    statement->is_fallback = figure.typical == UNKNOWN;
    if (factor > 1)
        statement->remark = arena_copy_text(&document->reading->arena, remark);
}

static void state_total(const Known *known, const Row *row, Axis axis) {
    Figure total = row_figure(row, 1000);
    int active = known->sides[axis];
    const int factors[] = {1, known->share, known->channels};
    for (int i = 0; i < (axis == ACROSS ? COUNT_OF(factors) : 1); i++) {
        int factor = factors[i];
        int reference = reference_of(total) * factor;
        if (factor < 1 || reference <= active)
            continue;
        bool is_plausible = total.typical == UNKNOWN
                                ? total.min != UNKNOWN && reference < 2 * active
                                : reference < 3 * active;
        if (is_plausible && (total.min == UNKNOWN || total.min * factor >= active))
            state_scaled(known, axis == ACROSS ? PANEL_HTOTAL : PANEL_VTOTAL, total, factor,
                         row->line);
        return;
    }
}

static bool is_refresh(const Row *row) {
    Figure millihz = row_figure(row, 1);
    const char *label = row->label.text;
    /* Directories of panels call it just that. */
    bool is_listed = strcmp(label, " frequency ") == 0 && !row->line->columns &&
                     row->line->section == SECTION_GENERAL &&
                     (millihz.typical == 60000 || millihz.typical == 120000);
    return row->unit == HERTZ && reference_of(millihz) >= 20000 &&
           max_int(millihz.typical, millihz.max) <= 400000 &&
           (is_listed || says(label, "frame|refresh|vertical|vsync|v sync|fv|f v|fr|field")) &&
           !says(label,
                 BACKLIGHT_WORDS "|pwm|dim*|is|are|be|condition*|vibration|current|power|lum*");
}

static bool is_clock(const Row *row) {
    const char *label = row->label.text;
    return row->unit == HERTZ &&
           says(label, "clock|clk*|dclk|fclk*|pclk|dotclk|tclk|fdclk|tc|fc|rxclk*|frequency") &&
           !says(label, BACKLIGHT_WORDS
                 "|" TOUCH_WORDS "|spread|ssc*|modulat*|deviation|skew|spi|scl|sclk|serial|"
                 "ddc|aux|link|switching|horizontal|hsync|is|are|be|if|when");
}

/* Whether this many pixels a second make the frame rate that the sheet gives, or else the usual. */
static bool fits_the_frame(const Known *known, int64_t clock_khz) {
    const Document *document = known->sheet->document;
    int64_t htotal = document_value(document, PANEL_HTOTAL);
    int64_t vtotal = document_value(document, PANEL_VTOTAL);
    int64_t stated = document_value(document, PANEL_REFRESH);
    int64_t wanted = stated == UNKNOWN ? 60000 : stated;
    if (htotal != UNKNOWN && vtotal != UNKNOWN) {
        int64_t percent = clock_khz * 100000000 / (htotal * vtotal * wanted);
        return percent >= 75 && percent <= 135;
    }
    int64_t percent =
        clock_khz * 100000000 / ((int64_t)known->sides[ACROSS] * known->sides[DOWN] * wanted);
    return percent >= 95 && percent <= 175;
}

static void state_clock(const Known *known, const Row *row) {
    Figure khz = row_figure(row, 1000000);
    int factors[] = {1, known->share, known->channels};
    bool counts_pixels = known->link == LINK_EDP || known->channels == 1;
    /* Limits alone are too wide to tell a factor by. */
    if (khz.typical == UNKNOWN) {
        int factor = known->share > 1 && known->share == known->channels ? known->share : 1;
        if ((counts_pixels || factor > 1) &&
            khz.max * factor < 4 * (int64_t)known->sides[ACROSS] * known->sides[DOWN] * 60 / 1000)
            state_scaled(known, PANEL_CLOCK, khz, factor, row->line);
        return;
    }
    for (int i = 0; i < COUNT_OF(factors); i++) {
        if (factors[i] >= 1 && fits_the_frame(known, (int64_t)khz.typical * factors[i])) {
            state_scaled(known, PANEL_CLOCK, khz, factors[i], row->line);
            return;
        }
    }
}

/* A table alone gives the size only if its clocks are plainly pixels, or its channels are known. */
static void state_size_from_actives(Known *known, const int actives[2],
                                    const SheetLine *const lines[2]) {
    Document *document = known->sheet->document;
    bool is_wide = 5 * actives[ACROSS] >= 6 * actives[DOWN] && actives[ACROSS] <= 2 * actives[DOWN];
    if (document_mentions(document, PANEL_WIDTH) ||
        min_int(actives[ACROSS], actives[DOWN]) < PANEL_MIN_SIDE ||
        !(known->channels == 1 || (is_wide && known->channels <= 2)))
        return;
    document_state_value(document, PANEL_WIDTH, actives[ACROSS], lines[ACROSS]->place);
    document_state_value(document, PANEL_HEIGHT, actives[DOWN], lines[DOWN]->place);
    known->sides[ACROSS] = document_value(document, PANEL_WIDTH);
    known->sides[DOWN] = document_value(document, PANEL_HEIGHT);
}

void sheet_state_timing(const Sheet *sheet) {
    Document *document = sheet->document;
    Known known = {sheet,
                   {known_value(document, PANEL_WIDTH), known_value(document, PANEL_HEIGHT)},
                   known_value(document, PANEL_CHANNELS),
                   known_value(document, PANEL_LINK),
                   UNKNOWN};
    int actives[2] = {UNKNOWN, UNKNOWN};
    const SheetLine *lines[2] = {NULL};
    find_actives(sheet, actives, lines);
    if (known.sides[ACROSS] == UNKNOWN)
        state_size_from_actives(&known, actives, lines);
    bool lacks_size = min_int(known.sides[ACROSS], known.sides[DOWN]) == UNKNOWN;
    if (!lacks_size && actives[ACROSS] > 0 && known.sides[ACROSS] % actives[ACROSS] == 0 &&
        known.sides[ACROSS] / actives[ACROSS] <= MAX_LINK_CHANNELS)
        known.share = known.sides[ACROSS] / actives[ACROSS];
    document->awaits_size = false;
    Row row;
    EACH_LINE(line, sheet) {
        if (!read_timing_row(line, &row))
            continue;
        bool has_total = is_total(&row) && axis_of(&row) != NO_AXIS;
        if (is_refresh(&row))
            state_scaled(&known, PANEL_REFRESH, row_figure(&row, 1), 1, line);
        else if (has_total && !lacks_size)
            state_total(&known, &row, axis_of(&row));
        document->awaits_size |= lacks_size && !document_mentions(document, PANEL_WIDTH) &&
                                 (has_total || is_clock(&row));
    }
    EACH_LINE(line, sheet) {
        if (!lacks_size && read_timing_row(line, &row) && is_clock(&row))
            state_clock(&known, &row);
    }
}
