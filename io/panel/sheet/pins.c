#include "io/panel/sheet/pins.h"

#include "io/panel/scan.h"
#include "io/panel/sheet/part_numbers.h"

typedef struct {
    int data, clocks, auxiliary; /* Differential pairs. */
    int reds;                    /* Parallel bits. */
    bool has_lock;               /* V-by-One's. */
    const SheetLine *first;
} Signals;

static WordList name_words(const PinTable *table, int index) {
    return words_of(table->pinout.names[index], strlen(table->pinout.names[index]));
}

/* A pair's names differ in one character: "RX0+" and "RX0-", or "TXP_0" and "TXN_0". */
static bool is_positive_half(const PinTable *table, int index) {
    const char *name = table->pinout.names[index];
    for (int other = 0; other < PANEL_MAX_PINS && *name; other++) {
        const char *twin = table->pinout.names[other];
        int at = 0;
        while (name[at] && lower_case(name[at]) == lower_case(twin[at]))
            at++;
        bool are_opposite = (name[at] == '+' && twin[at] == '-') ||
                            (lower_case(name[at]) == 'p' && twin[at] && strchr("nNmM", twin[at]));
        if (are_opposite && name_equal(name + at + 1, twin + at + 1))
            return true;
    }
    return false;
}

/* "RXOC+" is a clock only where none is spelt out: LG's third data pair is "RC+". */
static Signals count_signals(const PinTable *table) {
    Signals signals = {0};
    int ending_in_c = 0;
    for (int i = 0; i < PANEL_MAX_PINS; i++) {
        WordList words = name_words(table, i);
        const char *name = table->pinout.names[i];
        bool is_red = begins(words.text, "r|red|dr") &&
                      word_number(next_word(words.text)) != NONE &&
                      !next_word(next_word(words.text)) && !strpbrk(name, "+-");
        signals.reds += is_red;
        signals.has_lock |= scan_to(name, "lockn") || scan_to(name, "htpdn");
        bool is_foreign =
            says(words.text, BACKLIGHT_WORDS "|" TOUCH_WORDS "|led*|x|y|xp|yp|sp*|vsp") ||
            strlen(name) <= strlen("D+");
        bool is_pair = !is_foreign && is_positive_half(table, i);
        if (!signals.first && (is_pair || is_red))
            signals.first = table->lines[i];
        if (!is_pair)
            continue;
        if (scan_to(name, "aux"))
            signals.auxiliary++;
        else if (scan_to(name, "clk") || scan_to(name, "ck"))
            signals.clocks++;
        else
            signals.data++;
        ending_in_c += scan_to(name, "c+") || scan_to(name, "cp") || scan_to(name, "c_p") ||
                       scan_to(name, "c +");
    }
    if (!signals.clocks && !signals.auxiliary && !signals.has_lock) {
        signals.clocks = ending_in_c;
        signals.data -= ending_in_c;
    }
    return signals;
}

static bool carries_video(const Signals *signals) {
    return signals->data >= 3 || (signals->data && signals->auxiliary) || signals->reds >= 5;
}

static bool table_says(const PinTable *table, const char *phrases) {
    for (const SheetLine *line = table->first; line <= table->last; line++) {
        if (says(line->words, phrases))
            return true;
    }
    return false;
}

static void state(const Sheet *sheet, PanelKey key, int value, const Signals *signals,
                  const char *remark) {
    document_state_value(sheet->document, key, value, signals->first->place)->remark =
        arena_copy_text(&sheet->document->reading->arena, remark);
}

/* With a second connector, or with pins left unread, a count of pairs would fall short. */
static void state_link(const Sheet *sheet, const PinTable *table, bool is_whole) {
    Signals signals = count_signals(table);
    char remark[80];
    TEXT_FORMAT(remark, "the pin table has %d data pairs and %d for clocks", signals.data,
                signals.clocks);
    bool is_mipi = sheet_says(sheet, "mipi|dsi");
    if (signals.data && (signals.auxiliary || signals.has_lock)) {
        state(sheet, PANEL_LINK, signals.auxiliary ? LINK_EDP : LINK_VBYONE, &signals,
              signals.auxiliary ? "the pin table has an AUX pair"
                                : "the pin table has LOCKN or HTPDN");
        TEXT_FORMAT(remark, "the pin table has %d lanes", signals.data);
        if (is_whole && !table_says(table, "not used|unused|not connect*"))
            state(sheet, PANEL_CHANNELS, signals.data, &signals, remark);
    } else if (signals.clocks && signals.data >= 3 && !is_mipi &&
               (sheet_says(sheet, "lvds") || table_says(table, "rx*|rin*"))) {
        int pairs = signals.data % signals.clocks ? 0 : signals.data / signals.clocks;
        /* A pin may choose the depth, and some panels leave their last pair unused. */
        bool is_fixed =
            !table_says(table,
                        "sel 68|sel 6 8|6 8|8 6|frc|6 bit|6 bits|18 bit|bit sel*|8 10|10 bit") ||
            pairs == 3;
        state(sheet, PANEL_LINK, LINK_LVDS, &signals, remark);
        if (is_whole && pairs >= 3 && pairs <= 5)
            state(sheet, PANEL_CHANNELS, signals.clocks, &signals, remark);
        if (is_whole && pairs >= 3 && is_fixed)
            state(sheet, PANEL_BITS, 2 * pairs, &signals, remark);
    } else if (signals.reds >= 5 && !signals.data) {
        TEXT_FORMAT(remark, "the pin table has %d red bits", signals.reds);
        state(sheet, PANEL_LINK, LINK_TTL, &signals, remark);
        if (is_whole && signals.reds <= 8) {
            state(sheet, PANEL_CHANNELS, 1, &signals, remark);
            state(sheet, PANEL_BITS, signals.reds, &signals, remark);
        }
    }
}

/* "Power supply, 3.3 V typ." beside a pin that can only be the panel's own supply. */
static void state_supply(const Sheet *sheet, const PinTable *table) {
    int64_t stated = 0;
    for (int i = 0; i < PANEL_MAX_PINS; i++) {
        const SheetLine *line = table->lines[i];
        if (!line || (i > 0 && line == table->lines[i - 1]) ||
            !begins(name_words(table, i).text, "vdd|vcc|vlcd|vccs|dvdd|lcdvcc|lcd vcc|lcd vdd") ||
            says(line->words,
                 BACKLIGHT_WORDS "|" TOUCH_WORDS "|edid|eedid|ddc|io|out*|or|to|max*|min*|analog*"))
            continue;
        int64_t millivolts = 0;
        int found = 0;
        for (const char *word = line->words; word; word = next_word(word)) {
            if (is_digit(word[1]) && begins(next_word(word), "v|volt*") && !found++)
                scan_milli(word, &millivolts);
        }
        int pins_on_the_line = 0;
        for (int other = 0; other < PANEL_MAX_PINS; other++)
            pins_on_the_line += table->lines[other] == line &&
                                !name_equal(table->pinout.names[other], table->pinout.names[i]);
        bool is_usual = millivolts == 3300 || millivolts == 5000 || millivolts == 12000;
        if (found == 1 && is_usual && !pins_on_the_line && !strpbrk(line->text, "/~") &&
            millivolts != stated) {
            document_state_value(sheet->document, PANEL_SUPPLY, (int)millivolts, line->place);
            stated = millivolts;
        }
    }
}

/* An excerpt shows by its holes, its length, or an odd channel without its even one. */
static bool is_whole_table(const Sheet *sheet, const PinTable *table) {
    enum { FEWEST_PINS = 14 };
    int count = pinout_count(&table->pinout);
    for (int i = 0; i < count; i++) {
        if (!*table->pinout.names[i]) {
            document_note(sheet->document,
                          "The pin table has no plain name for pin %d; check it for others.",
                          i + 1);
            return false;
        }
    }
    return count >= FEWEST_PINS && count < PANEL_MAX_PINS &&
           (count_signals(table).clocks != 1 || !table_says(table, "odd|even|rxo*|rxe*"));
}

void sheet_state_pins(const Sheet *sheet, const PinTable *tables, int count) {
    const PinTable *chosen = NULL;
    int with_video = 0;
    for (const PinTable *table = tables; table < tables + count; table++) {
        Signals signals = count_signals(table);
        /* A kit's manual has the controller's inputs too. */
        if (carries_video(&signals) && !table_says(table, "tmds|hdmi|dvi|cec") && !with_video++)
            chosen = table;
    }
    /* One with no video on it is the backlight's, unless it is all that the user gave. */
    if (!chosen && count == 1 && 2 * (tables->last - tables->first + 1) > sheet->count)
        chosen = tables;
    sheet_state_connector(sheet, chosen);
    if (!chosen)
        return;
    document_state_pinout(sheet->document, &chosen->pinout, chosen->first->place);
    if (with_video > 1)
        document_note(sheet->document,
                      "The sheet has %d pin tables with video on them; the pinout is the first.",
                      with_video);
    bool is_whole = is_whole_table(sheet, chosen);
    if (!with_video)
        return;
    state_link(sheet, chosen, with_video == 1 && is_whole);
    if (with_video == 1)
        state_supply(sheet, chosen);
}
