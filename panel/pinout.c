#include "panel/pinout.h"

#include <string.h>

#include "panel/signal_names.h"

/* Bare names between blanks. '#' stands for any number, or none. VIN and AVDD are left out on
 * purpose: makers use them for more than one supply. */
static const struct {
    PinFunction function;
    const char *names;
} plain_names[] = {
    {{.kind = PIN_OPEN}, "NC# NOCONNECTION NOCONNECT NOTCONNECTED"},
    {{.kind = PIN_RESERVED}, "RESERVED# RESERVE RSVD# RSV# TEST# NCRESERVED"},
    {{.kind = PIN_OTHER},
     "SDA SCL WP BIST SELFTEST LCDSELFTEST THERMISTOR VEDID VEEDID VDDEDID CLKEDID CLKEEDID "
     "DATAEDID DATAEEDID EDIDCLK EDIDDATA EDIDVCC EDIDSCL EDIDSDA"},
    {{.kind = PIN_GROUND}, "GND# VSS# GROUND DGND AGND HGND LCDGND LVDSGND"},
    {{.kind = PIN_SUPPLY_IN}, "VCC VDD VCCS DVDD VLCD LCDVCC LCDVDD LCDVCCS VCCLCD VDDLCD"},
    {{.kind = PIN_TTL_CLOCK}, "CLK CK CLOCK DCLK NCLK PCLK DOTCLK CLKIN"},
    {{.kind = PIN_DATA_ENABLE}, "DE DEN DENA ENAB DTMG"},
    {{.kind = PIN_HSYNC}, "HS HSYNC HD HSD"},
    {{.kind = PIN_VSYNC}, "VS VSYNC VD VSD"},
    {{.kind = PIN_EDP_AUX}, "AUX+ AUXP AUXCH+ AUXCHP"},
    {{.kind = PIN_EDP_AUX, .negative = true}, "AUX- AUXN AUXCH- AUXCHN"},
    {{.kind = PIN_EDP_HPD}, "HPD HOTPLUG"},
    {{.kind = PIN_VBYONE_HTPDN}, "HTPDN"},
    {{.kind = PIN_VBYONE_LOCKN}, "LOCKN"},
    {{.kind = PIN_OPTION},
     "SEL68 SEL6_8 BITSEL FRC REV REVERSE SC SCAN DPS LR RL UD SHLR UPDN SELLVDS LVDSSEL "
     "LVDSSELECT LVDSFORMAT AMODE MSL MODE"},
    {{.kind = PIN_BACKLIGHT_GROUND}, "LEDGND BLGND VLEDGND GNDLED GNDBL VSSLED"},
    {{.kind = PIN_BACKLIGHT_SUPPLY}, "VLED LEDVCC LEDVCCS LEDPWR VBL BLVCC BLPWR BLPOWER VDDBL"},
    {{.kind = PIN_BACKLIGHT_ENABLE}, "BLEN BLENABLE BLON BLONOFF BLUEN LEDEN VLEDEN ENLED ONOFF"},
    {{.kind = PIN_BACKLIGHT_DIMMING}, "PWM BLPWM BLPWMDIM LEDPWM BLDIM DIM DIMMING ADJ VBR"},
    {{.kind = PIN_LED_ANODE}, "LED#+ VLED#+ LEDA# ANODE# LEDANODE#"},
    {{.kind = PIN_LED_CATHODE}, "LED#- VLED#- LEDK# CATHODE# LEDCATHODE# FB#"},
};

static bool is_digit(uint32_t character) {
    return character >= '0' && character <= '9';
}

/* A hyphen is a sign only at the end, where a typeset minus or dash is one too. */
static BareName bare_name(const char *name) {
    BareName bare = {{0}};
    Text text = TEXT_IN(bare.text);
    bool parted = false, minus = false;
    while (*name) {
        uint32_t character = utf8_next(&name);
        bool dash =
            character == '-' || character == 0x2212 || (character >= 0x2010 && character <= 0x2014);
        if (dash || (character < 0x80 && strchr(" _./()[]", (int)character))) {
            parted = true;
            minus |= dash;
            continue;
        }
        if (parted && is_digit(character) && text.length &&
            is_digit((uint8_t)bare.text[text.length - 1]))
            text_add(&text, "_");
        bool small = character >= 'a' && character <= 'z';
        text_add(&text, "%c", character >= 0x80 ? '?' : (int)character - (small ? 'a' - 'A' : 0));
        parted = minus = false;
    }
    text_add(&text, "%s", minus ? "-" : "");
    return bare;
}

static bool is_listed(const char *name, const char *list) {
    while (*list) {
        const char *at = name;
        for (; *list == '#' || (*at && *at == *list); list++)
            at += *list == '#' ? strspn(at, "0123456789") : 1;
        if (!*at && (!*list || *list == ' '))
            return true;
        list += strcspn(list, " ");
        list += *list == ' ';
    }
    return false;
}

static PinFunction plain_function(const char *name, const BareName *bare) {
    for (int i = 0; *name && i < COUNT_OF(plain_names); i++)
        if (is_listed(bare->text, plain_names[i].names))
            return plain_names[i].function;
    PinFunction function = {0};
    pin_function_parse(name, &function);
    bool boards_only = (function.kind > PIN_SUPPLY_IN && function.kind <= PIN_FIXED_SUPPLY) ||
                       function.kind == PIN_OPTION;
    return boards_only ? (PinFunction){0} : function;
}

static bool belongs_to_link(PinFunction function, LinkType link) {
    static const uint32_t kinds[] = {
        [LINK_LVDS] = 1U << PIN_LVDS,
        [LINK_TTL] = 1U << PIN_TTL | 1U << PIN_TTL_CLOCK | 1U << PIN_DATA_ENABLE | 1U << PIN_HSYNC |
                     1U << PIN_VSYNC,
        [LINK_VBYONE] = 1U << PIN_VBYONE | 1U << PIN_VBYONE_HTPDN | 1U << PIN_VBYONE_LOCKN,
        [LINK_EDP] = 1U << PIN_EDP | 1U << PIN_EDP_AUX | 1U << PIN_EDP_HPD,
    };
    return !pin_is_signal(function) || kinds[link] >> function.kind & 1;
}

/* One of two pins with the same signal has been misread, or mistyped. */
static void forget_repeats(PinFunctions *functions) {
    const PinFunctions read = *functions;
    for (int a = 0; a < PANEL_MAX_PINS; a++)
        for (int b = 0; pin_is_signal(read.of[a]) && b < PANEL_MAX_PINS; b++)
            if (a != b && pin_functions_equal(read.of[a], read.of[b]))
                functions->of[a] = (PinFunction){0};
}

PinFunctions pinout_read(const PanelSpec *datasheet) {
    LinkType link = (LinkType)panel_spec_with_usual_link(datasheet).link;
    PinFunctions functions;
    BareName names[PANEL_MAX_PINS];
    bool bare_leds = datasheet->backlight.led_ma > 0, of_other_link = false;
    for (int pin = 0; pin < PANEL_MAX_PINS; pin++) {
        PinFunction *function = &functions.of[pin];
        names[pin] = bare_name(datasheet->pinout.names[pin]);
        *function = plain_function(datasheet->pinout.names[pin], &names[pin]);
        if (function->kind == PIN_OPTION || panel_option_at(datasheet, pin + 1))
            *function = (PinFunction){PIN_OPTION, .number = (uint8_t)(pin + 1)};
        bare_leds |= function->kind == PIN_LED_CATHODE;
        if (!belongs_to_link(*function, link)) {
            of_other_link |= function->kind >= PIN_EDP_AUX;
            *function = (PinFunction){0};
        }
    }
    /* The lanes of one link are named much like another's, but not its handshake. */
    if (link == LINK_TTL)
        read_ttl_names(names, functions.of);
    else if (!of_other_link)
        read_pair_names(names, datasheet, link, functions.of);
    for (int pin = 0; bare_leds && pin < PANEL_MAX_PINS; pin++)
        if (functions.of[pin].kind == PIN_BACKLIGHT_SUPPLY)
            functions.of[pin].kind = PIN_LED_ANODE;
    forget_repeats(&functions);
    return functions;
}
