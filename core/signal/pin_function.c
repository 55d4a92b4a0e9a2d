#include "core/signal/pin_function.h"

/* In a name and in words, these stand for the members: C channel, L lane, N number, S sign,
 * R colour, V volts. */
static const struct {
    const char *name, *words;
} kinds[PIN_KINDS] = {
    [PIN_UNKNOWN] = {"unknown", "unknown"},
    [PIN_OPEN] = {"nc", "not connected"},
    [PIN_RESERVED] = {"reserved", "reserved"},
    [PIN_OTHER] = {"other", "not for the panel"},
    [PIN_GROUND] = {"ground", "ground"},
    [PIN_SUPPLY_IN] = {"supply", "panel supply"},
    [PIN_SUPPLY_LOW] = {"supply-low", "panel supply, low rail"},
    [PIN_SUPPLY_HIGH] = {"supply-high", "panel supply, high rail"},
    [PIN_SUPPLY_SWITCHED] = {"supply-switched", "panel supply, either rail"},
    [PIN_BOARD_SUPPLY] = {"board-supply", "board supply"},
    [PIN_EXTERNAL_SUPPLY] = {"external-supply", "external panel supply"},
    [PIN_FIXED_SUPPLY] = {"$Vv", "$V V supply"},
    [PIN_LVDS] = {"c$C$L$S", "LVDS channel $C $L $S"},
    [PIN_VBYONE] = {"vbyone$L$S", "V-by-One $L $S"},
    [PIN_EDP] = {"edp$L$S", "eDP $L $S"},
    [PIN_TTL] = {"c$C$R$N", "TTL bus $C $R"},
    [PIN_TTL_CLOCK] = {"c$Cclock", "TTL bus $C clock"},
    [PIN_DATA_ENABLE] = {"data-enable", "data enable"},
    [PIN_HSYNC] = {"hsync", "horizontal sync"},
    [PIN_VSYNC] = {"vsync", "vertical sync"},
    [PIN_EDP_AUX] = {"aux$S", "eDP AUX $S"},
    [PIN_EDP_HPD] = {"hpd", "eDP hot plug"},
    [PIN_VBYONE_HTPDN] = {"htpdn", "V-by-One hot plug"},
    [PIN_VBYONE_LOCKN] = {"lockn", "V-by-One lock"},
    [PIN_OPTION] = {"option$N", "option"},
    [PIN_BACKLIGHT_GROUND] = {"backlight-ground", "backlight ground"},
    [PIN_BACKLIGHT_SUPPLY] = {"backlight-supply", "backlight supply"},
    [PIN_BACKLIGHT_ENABLE] = {"backlight-enable", "backlight enable"},
    [PIN_BACKLIGHT_DIMMING] = {"backlight-dimming", "backlight dimming"},
    [PIN_BACKLIGHT_STATUS] = {"backlight-status", "backlight status"},
    [PIN_LED_ANODE] = {"led-anode", "LED anode"},
    [PIN_LED_CATHODE] = {"led-cathode", "LED cathode"},
};

PinFunction link_clock_pin(LinkType link, int channel) {
    if (link == LINK_LVDS)
        return (PinFunction){PIN_LVDS, (uint8_t)channel, .lane = PAIR_CLOCK};
    if (link == LINK_TTL)
        return (PinFunction){PIN_TTL_CLOCK, .channel = (uint8_t)channel};
    return (PinFunction){link == LINK_EDP ? PIN_EDP : PIN_VBYONE, .lane = (uint8_t)channel};
}

int pin_channel(PinFunction function) {
    return function.kind == PIN_VBYONE || function.kind == PIN_EDP ? function.lane
                                                                   : function.channel;
}

bool pin_is_paired(PinFunction function) {
    return (function.kind >= PIN_LVDS && function.kind <= PIN_EDP) || function.kind == PIN_EDP_AUX;
}

bool pin_is_signal(PinFunction function) {
    return function.kind >= PIN_LVDS && function.kind <= PIN_VBYONE_LOCKN;
}

bool pin_is_ground(PinFunction function) {
    return function.kind == PIN_GROUND || function.kind == PIN_BACKLIGHT_GROUND;
}

bool pin_is_supply(PinFunction function) {
    return (function.kind >= PIN_SUPPLY_IN && function.kind <= PIN_FIXED_SUPPLY) ||
           function.kind == PIN_BACKLIGHT_SUPPLY || function.kind == PIN_LED_ANODE;
}

bool pin_is_backlight(PinFunction function) {
    return function.kind >= PIN_BACKLIGHT_GROUND;
}

static void add_lane(Text *text, PinFunction function, bool in_words) {
    if (function.lane == PAIR_CLOCK)
        text_add(text, in_words ? "clock" : "clk");
    else
        text_add(text, "%s%d",
                 in_words                    ? "lane "
                 : function.kind == PIN_LVDS ? "l"
                                             : "",
                 function.lane);
}

static void add_colour(Text *text, PinFunction function, bool in_words) {
    const char *colour = function.lane == 0 ? "red" : function.lane == 1 ? "green" : "blue";
    int below_top = TTL_WIRES - 1 - function.number;
    if (!in_words)
        text_add(text, "%.1s", colour);
    else if (below_top)
        text_add(text, "%s MSB-%d", colour, below_top);
    else
        text_add(text, "%s MSB", colour);
}

static PinWords spell(PinFunction function, bool in_words) {
    PinWords spelt;
    Text text = TEXT_IN(spelt.text);
    const char *at = in_words ? kinds[function.kind].words : kinds[function.kind].name;
    for (; *at; at++) {
        if (*at != '$')
            text_add(&text, "%c", *at);
        else if (*++at == 'C')
            text_add(&text, "%d", function.channel);
        else if (*at == 'L')
            add_lane(&text, function, in_words);
        else if (*at == 'R')
            add_colour(&text, function, in_words);
        else if (*at == 'S')
            text_add(&text, "%c", (in_words ? "+-" : "pn")[function.negative]);
        else if (*at == 'V')
            text_add_milli(&text, (int64_t)function.number * 100);
        else if (function.kind == PIN_TTL || function.number)
            text_add(&text, function.kind == PIN_TTL ? "%d" : "-%d", function.number);
    }
    return spelt;
}

PinWords pin_function_name(PinFunction function) {
    return spell(function, false);
}

PinWords pin_function_words(PinFunction function) {
    return spell(function, true);
}

static char lower(char letter) {
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

static bool take_word(const char **at, const char *word) {
    int length = 0;
    for (; word[length]; length++)
        if (lower((*at)[length]) != word[length])
            return false;
    *at += length;
    return true;
}

static bool take_number(const char **at, int limit, uint8_t *number) {
    int value = NONE;
    for (; **at >= '0' && **at <= '9' && value < limit; ++*at)
        value = max_int(value, 0) * 10 + **at - '0';
    *number = (uint8_t)value;
    return value != NONE && value < limit;
}

static bool take_one_of(const char **at, const char *letters, uint8_t *index) {
    for (*index = 0; letters[*index]; ++*index)
        if (take_word(at, (char[]){letters[*index], '\0'}))
            return true;
    return false;
}

static bool take_member(const char **at, char member, PinFunction *function) {
    enum { LVDS_CHANNELS = 8, LVDS_LANES = 5, OPTION_PINS = 32, MOST_MV = 25000 };
    uint8_t sign;
    int64_t mv = 0;
    switch (member) {
    case 'C':
        return take_number(at, LVDS_CHANNELS, &function->channel);
    case 'L':
        if (function->kind != PIN_LVDS)
            return take_number(at, MAX_LINK_CHANNELS, &function->lane);
        function->lane = PAIR_CLOCK;
        return take_word(at, "clk") ||
               (take_word(at, "l") && take_number(at, LVDS_LANES, &function->lane));
    case 'R':
        return take_one_of(at, "rgb", &function->lane);
    case 'S':
        if (!take_one_of(at, "pn", &sign))
            return false;
        function->negative = sign;
        return true;
    case 'V':
        *at = text_read_milli(*at, &mv);
        function->number = (uint8_t)(mv / 100);
        return *at && mv > 0 && mv <= MOST_MV;
    default:
        if (function->kind == PIN_TTL)
            return take_number(at, TTL_WIRES, &function->number);
        return !take_word(at, "-") || take_number(at, OPTION_PINS, &function->number);
    }
}

static bool has_form(const char *name, const char *form, PinFunction *function) {
    for (; *form; form++)
        if (*form == '$' ? !take_member(&name, *++form, function) : lower(*name++) != *form)
            return false;
    return !*name;
}

bool pin_function_parse(const char *name, PinFunction *function) {
    for (int kind = 0; kind < PIN_KINDS; kind++) {
        PinFunction found = {.kind = (uint8_t)kind};
        if (has_form(name, kinds[kind].name, &found)) {
            *function = found;
            return true;
        }
    }
    return false;
}
