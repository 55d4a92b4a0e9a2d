#include "io/panel/sheet/owner.h"

#include "io/panel/scan.h"

#define PANEL_WORDS "logic|lcd|lcm|panel|tft|digital|vlcd|ilcd|vccs|iccs|dvdd|lcdvcc|tcon|t con"
#define SUPPLY_SYMBOLS "vdd|vcc|v dd|v cc|vlcd|vccs|dvdd|lcdvcc"
#define CURRENT_SYMBOLS "idd|icc|i dd|i cc|ilcd|iccs"

#define NO_SUPPLY                                                                                  \
    TOUCH_WORDS                                                                                    \
    "|ripple|noise|rush|inrush|irush|irs|peak|surge|dip|drop|permissi*|allow*|threshold|high|low|" \
    "hi|lo|level|vih|vil|voh|vol|iih|iil|leak*|differential|common|swing|lvds|signal*|output|"     \
    "reset|edid|eedid|ddc|hpd|aux|io|i o|iovcc|vddio|vddi|analog*|avdd|gate|vgh|vgl|vcom|"         \
    "gamma|standby|sleep|off|uvlo|lockout|protect*|fuse|esd|test|board|controller|adapter|"        \
    "adaptor|kit|heater|fan|audio|enable|en|pwm|dim*|control|adj*|rating*|withstand*"

enum { SURELY_A_DRIVER_MV = 9000, HIGHEST_LOGIC_MV = 3600 };

static bool is_prose(const char *label) {
    enum { MOST_WORDS = 14 };
    int count = 0;
    for (const char *word = label; word; word = next_word(word))
        count++;
    return count > MOST_WORDS || begins(label, "note*") ||
           says(label, "is|are|be|must|should|shall|not|when|than|exceed*|under|below|above|over");
}

bool row_is_supply(const Row *row) {
    const char *label = row->label.text;
    bool is_named = says(label, SUPPLY_SYMBOLS "|supply|power");
    bool is_input = says(label, "input|operating|operation|driv*|working|converter|inverter|vin") &&
                    !says(label, "logic");
    return row->unit == VOLTS && (is_named || is_input) && !says(label, NO_SUPPLY) &&
           !is_prose(label);
}

bool row_is_current(const Row *row) {
    const char *label = row->label.text;
    return row->unit == MILLIAMPS && !says(label, NO_SUPPLY) && !is_prose(label) &&
           !says(row->line->words, "rush|inrush|start up|startup");
}

static bool backlight_is_near(const Sheet *sheet, const SheetLine *line) {
    enum { NEAR = 2 };
    int index = (int)(line - sheet->lines);
    for (int i = max_int(index - NEAR, 0); i <= min_int(index + NEAR, sheet->count - 1); i++) {
        if (says(sheet->lines[i].words, BACKLIGHT_WORDS))
            return true;
    }
    return false;
}

/* Makers have endless symbols for other rails (VGG, VDDA, VSP, VTP), and few for the supply. */
static bool has_strange_symbol(const char *label) {
    enum { LONGEST_SYMBOL = 7 };
    for (const char *word = label; word; word = next_word(word)) {
        if (begins(word, "v*") && strcspn(word + 1, " ") <= LONGEST_SYMBOL &&
            !begins(word, SUPPLY_SYMBOLS "|v|volt*|value*|vdc|vi|vin|vci|vddd|vddin|vccin|vss"))
            return true;
    }
    return false;
}

/* A remark after the values, or the end of a label that runs on below, may say whose row it is. */
static bool is_said_to_be_anothers(const Sheet *sheet, const Row *row) {
    const SheetLine *below = row->line + 1;
    bool runs_on = below < sheet->lines + sheet->count &&
                   (begins(below->words, "for|of") || *scan_blanks(below->text) == '(') &&
                   !strpbrk(below->text, "0123456789");
    return says(row->line->words, TOUCH_WORDS) ||
           (runs_on && says(below->words, BACKLIGHT_WORDS "|" TOUCH_WORDS)) ||
           (says(row->line->words, "terminal*") && !says(row->label.text, "supply|power|current"));
}

/* A kit's page gives the 5 V or 12 V that its board takes, often as the screen's. */
static bool may_be_a_controllers(const Sheet *sheet, const Row *row) {
    const char *label = row->label.text;
    if (!sheet->has_controller || row->values[TYPICAL] <= HIGHEST_LOGIC_MV ||
        (row->line->columns && says(label, SUPPLY_SYMBOLS)))
        return false;
    return row->values[TYPICAL] >= SURELY_A_DRIVER_MV || !says(label, "panel|logic");
}

static Owner apparent_owner(const Sheet *sheet, const Row *row, Owner group) {
    const SheetLine *line = row->line;
    const char *label = row->label.text;
    bool names_panel = says(label, PANEL_WORDS);
    bool has_symbol = says(label, SUPPLY_SYMBOLS "|" CURRENT_SYMBOLS);
    bool is_high = row->unit == VOLTS && row->values[TYPICAL] >= SURELY_A_DRIVER_MV;
    if (says(label, BACKLIGHT_WORDS))
        return names_panel ? OF_NOBODY : OF_THE_BACKLIGHT;
    if (names_panel) {
        bool may_be_drivers = line->section == SECTION_BACKLIGHT && line->section_is_numbered &&
                              row->unit == VOLTS && row->values[TYPICAL] > HIGHEST_LOGIC_MV;
        return may_be_drivers ? OF_NOBODY : OF_THE_PANEL;
    }
    if (line->section == SECTION_BACKLIGHT) {
        bool is_sure = line->section_is_numbered || is_high || group == OF_THE_BACKLIGHT;
        bool is_like_logic =
            has_symbol && row->unit == VOLTS && row->values[TYPICAL] <= HIGHEST_LOGIC_MV;
        return is_sure && !is_like_logic ? OF_THE_BACKLIGHT : OF_NOBODY;
    }
    if (says(line->words, BACKLIGHT_WORDS) || says(line->words, "driver|kit|adapter|adaptor"))
        return OF_NOBODY;
    if (row->unit != VOLTS)
        return has_symbol && group != OF_THE_BACKLIGHT ? OF_THE_PANEL : group;
    if (is_high && backlight_is_near(sheet, line))
        return OF_NOBODY;
    /* A shop's list has no merged cells. */
    bool stands_alone = !line->columns && row->values[TYPICAL] == 3300;
    return has_symbol || stands_alone || group != OF_THE_BACKLIGHT ? OF_THE_PANEL : OF_NOBODY;
}

Owner row_owner(const Sheet *sheet, const Row *row, Owner group) {
    Owner owner = apparent_owner(sheet, row, group);
    bool is_doubted = is_said_to_be_anothers(sheet, row) ||
                      (row_is_supply(row) &&
                       (has_strange_symbol(row->label.text) || may_be_a_controllers(sheet, row)));
    return owner == OF_THE_PANEL && is_doubted ? OF_NOBODY : owner;
}
