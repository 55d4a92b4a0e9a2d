#include "io/panel/sheet/owner.h"

#define PANEL_WORDS "logic|lcd|lcm|panel|tft|digital|vlcd|ilcd|vccs|iccs|dvdd|lcdvcc|tcon|t con"
#define SUPPLY_SYMBOLS "vdd|vcc|v dd|v cc|vlcd|vccs|dvdd|lcdvcc"
#define CURRENT_SYMBOLS "idd|icc|i dd|i cc|ilcd|iccs"

#define NO_SUPPLY                                                                                  \
    TOUCH_WORDS                                                                                    \
    "|ripple|noise|rush|inrush|irush|peak|surge|dip|drop|permissi*|allow*|threshold|high|low|"     \
    "hi|lo|level|vih|vil|voh|vol|iih|iil|leak*|differential|common|swing|lvds|signal*|output|"     \
    "reset|edid|eedid|ddc|hpd|aux|io|i o|iovcc|vddio|vddi|analog*|avdd|gate|vgh|vgl|vcom|"         \
    "gamma|standby|sleep|off|uvlo|lockout|protect*|fuse|esd|test|board|controller|adapter|"        \
    "adaptor|kit|heater|fan|audio|enable|en|pwm|dim*|control|adj*|rating*|withstand*"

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
           !says(row->line->words, "rush|inrush");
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

Owner row_owner(const Sheet *sheet, const Row *row, Owner group) {
    enum { SURELY_A_DRIVER_MV = 9000, HIGHEST_LOGIC_MV = 3600 };
    const SheetLine *line = row->line;
    const char *label = row->label.text;
    bool names_panel = says(label, PANEL_WORDS);
    bool has_symbol = says(label, SUPPLY_SYMBOLS "|" CURRENT_SYMBOLS);
    bool is_high = row->unit == VOLTS && row->values[TYPICAL] >= SURELY_A_DRIVER_MV;
    if (says(label, BACKLIGHT_WORDS))
        return names_panel ? OF_NOBODY : OF_THE_BACKLIGHT;
    if (names_panel)
        return OF_THE_PANEL;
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
    return has_symbol || group != OF_THE_BACKLIGHT ? OF_THE_PANEL : OF_NOBODY;
}
