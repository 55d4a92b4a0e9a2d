#include "io/panel/sheet/power.h"

#include <string.h>

#include "io/panel/sheet/backlight.h"
#include "io/panel/sheet/owner.h"

#define STRING_WORDS "forward|string*|bar|lightbar|chain|each|per|vf|if|vl|il|anode"
#define PATTERN_WORDS "white|black|mosaic|stripe|pattern|checker*|gray|grey"

/* The greatest of a supply's currents, which a sheet may give for several test patterns. */
typedef struct {
    int milliamps;
    const SheetLine *line;
} Draw;

static bool is_among(int millivolts, const int *usual) {
    while (*usual && *usual != millivolts)
        usual++;
    return *usual;
}

/* A lone value that is no usual rail is more likely a limit whose heading was not understood. */
static void state_supply(Document *document, const Row *row) {
    enum { LOWEST_MV = 2500 }; /* Below it are only the rails of a chip's core and pins. */
    static const int rails[] = {3300, 5000, 10000, 12000, 18000, 24000, 0};
    Figure volts = row_figure(row, 1);
    bool has_limits = volts.min != UNKNOWN && volts.max != UNKNOWN;
    int below = volts.min == UNKNOWN ? 0 : volts.typical - volts.min;
    int above = volts.max == UNKNOWN ? 0 : volts.max - volts.typical;
    if (volts.typical < LOWEST_MV || min_int(below, above) < 0 ||
        max_int(below, above) > volts.typical / 3 ||
        (!has_limits && (!is_among(volts.typical, rails) ||
                         says(row->line->words, "vss|gnd|tolerant|option*|rev"))))
        return;
    document_state_value(document, PANEL_SUPPLY, volts.typical, row->line->place);
    if (has_limits && min_int(below, above) > 0)
        document_state_value(document, PANEL_SUPPLY_TOLERANCE,
                             (int)(INT64_C(100) * min_int(below, above) / volts.typical),
                             row->line->place)
            ->remark = "the nearer limit, rounded down";
}

/* A string's own voltage is seldom round, and is no supply. */
static void state_driver_supply(Document *document, const Row *row) {
    static const int rails[] = {3300, 5000, 12000, 24000, 0};
    Figure volts = row_figure(row, 1);
    if (is_among(volts.typical, rails) && volts.min != 0 &&
        !says(row->label.text, STRING_WORDS "|lamp"))
        document_state_value(document, PANEL_DRIVER_SUPPLY, volts.typical, row->line->place);
}

/* A label in a merged cell stands on a line of its own, between its rows. */
static bool may_be_inrush(const Sheet *sheet, const Row *row) {
    int index = (int)(row->line - sheet->lines);
    for (int i = max_int(index - 1, 0); i <= min_int(index + 1, sheet->count - 1); i++) {
        const char *words = sheet->lines[i].words;
        if (says(words, "rush|inrush") && !strpbrk(words, "0123456789"))
            return !says(row->label.text, "current");
    }
    return false;
}

static void add_draw(Draw *draw, const Row *row) {
    Figure milliamps = row_figure(row, 1000);
    int greatest = max_int(milliamps.typical, milliamps.max);
    if (greatest > draw->milliamps)
        *draw = (Draw){greatest, row->line};
}

static void state_draw(Document *document, PanelKey key, Draw draw) {
    if (draw.line)
        document_state_value(document, key, draw.milliamps, draw.line->place)->remark =
            "the greatest";
}

static bool has_driver(const Document *document) {
    return document_mentions(document, PANEL_DRIVER_SUPPLY) ||
           document_mentions(document, PANEL_ENABLE) ||
           document_mentions(document, PANEL_ENABLE_VOLTS);
}

static void state_strings(const Sheet *sheet) {
    EACH_LINE(line, sheet) {
        Row row;
        if (line->section != SECTION_IGNORED && row_read(line, &row) && row_is_current(&row) &&
            (line->section == SECTION_BACKLIGHT || says(row.label.text, BACKLIGHT_WORDS)) &&
            !says(row.label.text, PATTERN_WORDS
                  "|lamp|ccfl|reverse|pulse*|logic|lcd|panel|idd|icc|driver|lum*|life*|bright*"))
            document_state_value(sheet->document, PANEL_LED_MA, row_figure(&row, 1000).typical,
                                 line->place);
    }
}

void sheet_state_power(const Sheet *sheet) {
    enum { GROUP_LINES = 6 };
    Document *document = sheet->document;
    bool is_bare = sheet_has_bare_leds(sheet);
    Draw panel = {0};
    Draw driver = {0};
    Owner group = OF_NOBODY;
    const SheetLine *group_end = sheet->lines;
    EACH_LINE(line, sheet) {
        Row row;
        if (line->section == SECTION_IGNORED || line->section == SECTION_SEQUENCE ||
            !row_read(line, &row))
            continue;
        const char *label = row.label.text;
        Owner owner = row_owner(sheet, &row, line - group_end <= GROUP_LINES ? group : OF_NOBODY);
        if (row_is_supply(&row) && owner == OF_THE_PANEL) {
            state_supply(document, &row);
        } else if (row_is_supply(&row) && owner == OF_THE_BACKLIGHT && !is_bare) {
            state_driver_supply(document, &row);
        } else if (row_is_current(&row) && owner == OF_THE_PANEL) {
            bool shares_a_label = line->columns && group == owner && line - group_end <= 2;
            if ((shares_a_label || says(label, "current|consumption|idd|icc|ilcd|iccs")) &&
                !may_be_inrush(sheet, &row) && !says(label, STRING_WORDS))
                add_draw(&panel, &row);
        } else if (row_is_current(&row) && owner == OF_THE_BACKLIGHT) {
            if (says(label, "input|supply|driver|converter|inverter|power|consumption") &&
                !says(label, STRING_WORDS "|lamp"))
                add_draw(&driver, &row);
        }
        if (row_is_supply(&row) ||
            (owner != OF_NOBODY && (row.unit == VOLTS || row.unit == MILLIAMPS) &&
             !says(label, "vdd|vcc"))) {
            group = owner;
            group_end = line;
        }
    }
    /* Where the supplies disagree, the greatest current may be another part's. */
    if (!document_mentions(document, PANEL_SUPPLY) ||
        document_value(document, PANEL_SUPPLY) != UNKNOWN)
        state_draw(document, PANEL_SUPPLY_MA, panel);
    if (document_mentions(document, PANEL_DRIVER_SUPPLY))
        state_draw(document, PANEL_DRIVER_MA, driver);
    sheet_state_backlight_controls(sheet);
    if (!has_driver(document) &&
        (is_bare || (sheet_says(sheet, "forward") &&
                     !sheet_says(sheet, "led driver|converter|pwm|driver built"))))
        state_strings(sheet);
}
