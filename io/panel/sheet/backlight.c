#include "io/panel/sheet/backlight.h"

#define ENABLE_WORDS "enable|en|ena|on off|blon|blen|ven|vblon"
#define DIMMING_WORDS "pwm|fpwm|vpwm|dim|dimming|burst"

enum { LOWEST_HIGH_MV = 1200, HIGHEST_LOW_MV = 1000, HIGHEST_LOGIC_MV = 5500 };

bool sheet_has_bare_leds(const Sheet *sheet) {
    return sheet_says(
        sheet,
        "without led driver|without driver|no driver|no led driver|w o driver|w o led driver|"
        "without converter|w o converter|anode|cathode|leda|ledk|led a|led k");
}

static bool is_of_the_backlight(const SheetLine *line) {
    return line->section == SECTION_BACKLIGHT ||
           (line->section != SECTION_IGNORED && says(line->words, BACKLIGHT_WORDS));
}

/* 1 for on and 0 for off, or NONE. "On/off" only names the pin. */
static int state_in(const char *label) {
    int balance = 0;
    for (const char *word = label; word; word = next_word(word))
        balance += begins(word, "on") - begins(word, "off|disable*");
    return balance == 0 ? NONE : balance > 0;
}

static void state_levels(Document *document, const Row *row) {
    const char *label = row->label.text;
    Figure volts = row_figure(row, 1);
    int highest = max_int(volts.typical, max_int(volts.min, volts.max));
    bool is_high = (volts.min != UNKNOWN ? volts.min : volts.typical) >= LOWEST_HIGH_MV;
    bool is_low = volts.max != UNKNOWN && volts.max <= HIGHEST_LOW_MV;
    if (highest > HIGHEST_LOGIC_MV || is_high == is_low ||
        says(label, "supply|power|forward|turn|lamp|start*|gate"))
        return;
    bool dims = says(label, DIMMING_WORDS);
    if (!dims && state_in(label) != NONE)
        document_state_value(document, PANEL_ENABLE,
                             state_in(label) == is_high ? ENABLE_HIGH : ENABLE_LOW,
                             row->line->place);
    bool enables = says(label, ENABLE_WORDS) || state_in(label) != NONE;
    if (is_high && dims != enables && (volts.typical == 3300 || volts.typical == 5000) &&
        (enables || says(label, "high|hi|h")))
        document_state_value(document, dims ? PANEL_DIMMING_VOLTS : PANEL_ENABLE_VOLTS,
                             volts.typical, row->line->place);
}

/* "High: on, low: off", "on = 3.3 V" or "active low". The last words count, since the pin's own
 * name may hold an "on". */
static int polarity_in(const char *words) {
    enum { OFF, ON, LOW, HIGH };
    static const char *const kinds[] = {"off", "on|active", "low|l|0 v", "high|h|3.3 v|5 v"};
    int last[4] = {NONE, NONE, NONE, NONE};
    for (const char *word = words; word; word = next_word(word)) {
        if (begins(word, "on off")) {
            word = next_word(word);
            continue;
        }
        for (int kind = OFF; kind <= HIGH; kind++) {
            if (begins(word, kinds[kind])) {
                for (int i = COUNT_OF(last) - 1; i > 0; i--)
                    last[i] = last[i - 1];
                last[0] = kind;
            }
        }
    }
    int polarity = UNKNOWN;
    for (int i = 0; i < COUNT_OF(last) && last[i + 1] != NONE; i += 2) {
        int state = min_int(last[i], last[i + 1]);
        int level = max_int(last[i], last[i + 1]);
        int found = (state == ON) == (level == HIGH) ? ENABLE_HIGH : ENABLE_LOW;
        if (state > ON || level < LOW || (polarity != UNKNOWN && polarity != found))
            return UNKNOWN;
        polarity = found;
    }
    return polarity;
}

void sheet_state_backlight_controls(const Sheet *sheet) {
    Document *document = sheet->document;
    bool takes_a_voltage = sheet_says(
        sheet, "analog dim*|analogue dim*|dc dim*|analog control|analog mode|dc mode|internal pwm");
    EACH_LINE(line, sheet) {
        Row row;
        bool dims = says(line->words, DIMMING_WORDS);
        if (line->section == SECTION_IGNORED || line->section == SECTION_SEQUENCE ||
            (!dims && !is_of_the_backlight(line)))
            continue;
        bool is_row = row_read(line, &row);
        if (is_row && row.unit == VOLTS &&
            (line->columns || !says(line->words, "off|active|high|low")))
            state_levels(document, &row);
        else if (!dims && says(line->words, ENABLE_WORDS) && (line->is_pin || !line->columns))
            document_state_value(document, PANEL_ENABLE, polarity_in(line->words), line->place);
        bool is_frequency = is_row && row.unit == HERTZ && says(row.label.text, DIMMING_WORDS) &&
                            !says(row.label.text, "switching|internal|output|is|be");
        if (is_frequency)
            document_state(document, PANEL_PWM_HZ, row_figure(&row, 1000), line->place);
        if ((is_frequency ||
             (says(line->words, "pwm") &&
              (line->is_pin || begins(line->words, "dimming|backlight dimming")))) &&
            !takes_a_voltage && !says(line->words, "out*|pwmo|analog*"))
            document_state_value(document, PANEL_DIMMING, DIMS_BY_PWM, line->place);
    }
}
