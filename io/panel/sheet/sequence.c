#include "io/panel/sheet/sequence.h"

#include "io/panel/sheet/row.h"

typedef enum { SUPPLY, SIGNAL, LIGHT, SUBJECTS } Subject;

static const char *const subjects[] = {"vdd|vcc|vlcd|vccs|lcdvdd|lcdvcc|power|supply",
                                       "signal*|data|lvds|video", BACKLIGHT_WORDS};

#define OFF_WORDS "off|down|fall*|stop*|invalid|end|disable*"

static const struct {
    Subject from, to;
    bool turns_off;
    PanelKey key;
} delays[] = {
    {SUPPLY, SIGNAL, false, PANEL_SUPPLY_TO_SIGNAL},
    {SIGNAL, LIGHT, false, PANEL_SIGNAL_TO_BACKLIGHT},
    {LIGHT, SIGNAL, true, PANEL_BACKLIGHT_OFF_TO_SIGNAL_OFF},
    {SIGNAL, SUPPLY, true, PANEL_SIGNAL_OFF_TO_SUPPLY_OFF},
};

/* "Backlight power" is the backlight's, so the first subject on each side of the joint counts. */
static PanelKey delay_named(const char *words) {
    Subject sides[2] = {SUBJECTS, SUBJECTS};
    int side = 0;
    bool is_reversed = false;
    for (const char *word = words; word; word = next_word(word)) {
        if (side == 0 && sides[0] != SUBJECTS && begins(word, "to|until|before|after|and")) {
            is_reversed = begins(word, "after");
            side = 1;
        }
        for (Subject subject = SUPPLY; subject < SUBJECTS && sides[side] == SUBJECTS; subject++) {
            if (begins(word, subjects[subject]))
                sides[side] = subject;
        }
    }
    bool turns_off = says(words, OFF_WORDS);
    for (int i = 0; i < COUNT_OF(delays); i++) {
        if (delays[i].from == sides[is_reversed] && delays[i].to == sides[!is_reversed] &&
            delays[i].turns_off == turns_off)
            return delays[i].key;
    }
    bool is_only_of_supply =
        sides[0] == SUPPLY && !says(words, subjects[SIGNAL]) && !says(words, BACKLIGHT_WORDS);
    bool is_rest = says(words, "restart|again|off time|off period|off duration|next") ||
                   (sides[1] == SUPPLY && turns_off);
    return is_only_of_supply && is_rest && !says(words, "fall*|ris*") ? PANEL_SUPPLY_REST
                                                                      : PANEL_KEY_COUNT;
}

void sheet_state_sequence(const Sheet *sheet) {
    const SheetLine *unnamed = NULL;
    bool any = false;
    EACH_LINE(line, sheet) {
        Row row;
        if (line->section == SECTION_IGNORED || !row_read(line, &row) || row.unit != MILLISECONDS ||
            says(line->words, "hpd|aux|black|training|pwm|reset"))
            continue;
        PanelKey key = delay_named(line->words);
        if (key == PANEL_KEY_COUNT) {
            unnamed = !unnamed && line->section == SECTION_SEQUENCE && says(row.label.text, "t 2")
                          ? line
                          : unnamed;
            continue;
        }
        /* Whole milliseconds, rounded inwards. A lone value may well be a limit. */
        Figure microseconds = row_figure(&row, 1);
        Figure delay = row_figure(&row, 1000);
        delay.min = microseconds.min == UNKNOWN ? UNKNOWN : (microseconds.min + 999) / 1000;
        delay.max = microseconds.max == UNKNOWN ? UNKNOWN : microseconds.max / 1000;
        if (delay.min != UNKNOWN || delay.max != UNKNOWN)
            document_state(sheet->document, key, delay, line->place);
        any = true;
    }
    if (unnamed && !any)
        document_note(
            sheet->document,
            "The power sequence (%s %d) is not taken: only its drawing tells which delay is which.",
            unnamed->place.page ? "page" : "line",
            unnamed->place.page ? unnamed->place.page : unnamed->place.line);
}
