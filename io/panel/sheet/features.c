#include "io/panel/sheet/features.h"

#include "io/panel/scan.h"

#define LINK_WORDS "lvds|edp|e dp|v by one|vbyone|vx 1|vbo"

typedef struct {
    int pixels;
    bool is_across, is_down, has_colours, has_times;
    const char *next; /* The first word after it and its remarks. */
} Side;

/* "1024 (H) x 3 (RGB) x" is one side. */
static Side read_side(const char *word) {
    Side side = {word_number(word)};
    for (word = next_word(word); word; word = next_word(word)) {
        size_t length = strcspn(word + 1, " ");
        bool is_marks = strspn(word + 1, "xrgbhvw") == length;
        if (!is_marks &&
            !begins(word, "3|by|horiz*|hor|vert*|ver|pixel*|dot*|column*|row*|wide|lines"))
            break;
        side.has_times |= (is_marks && memchr(word + 1, 'x', length)) || begins(word, "by");
        side.has_colours |= begins(word, "3") || (is_marks && memchr(word + 1, 'g', length));
        side.is_across |= begins(word, "w|wx|horiz*|wide");
        side.is_down |= begins(word, "v|vx|vert*");
    }
    side.next = word;
    return side;
}

static bool find_size(const char *words, int *width, int *height) {
    enum { SMALLEST = 96 };
    int found = 0;
    for (const char *word = words; word; word = next_word(word)) {
        Side first = word_number(word) >= SMALLEST ? read_side(word) : (Side){0};
        if (!first.has_times || word_number(first.next) < SMALLEST)
            continue;
        Side second = read_side(first.next);
        bool is_turned = first.is_down || second.is_across;
        /* Three dots make a pixel. */
        bool may_count_dots = !first.has_colours && first.pixels % 3 == 0 &&
                              says(words, "dot*|sub|subpixel*") &&
                              8 * first.pixels > 15 * second.pixels;
        if (begins(second.next, "mm|cm|um") ||
            (second.has_times && !second.has_colours &&
             is_digit(second.next ? second.next[1] : 0)) ||
            may_count_dots)
            continue;
        if (found++ && *width != (is_turned ? second : first).pixels)
            return false;
        *width = (is_turned ? second : first).pixels;
        *height = (is_turned ? first : second).pixels;
    }
    return found;
}

void sheet_state_size(const Sheet *sheet) {
    EACH_LINE(line, sheet) {
        int width = 0;
        int height = 0;
        if (line->section == SECTION_IGNORED || line->is_pin ||
            !find_size(line->words, &width, &height) ||
            says(line->words,
                 "touch resolution|up to|max*|input resolution*|pitch|area|outline|dimension*|"
                 "box|carton|pallet|active size"))
            continue;
        bool is_labelled =
            says(line->words, "resolution|pixel*|dots|dot matrix|dot format|display format");
        if (max_int(width, height) > PANEL_MAX_SIDE ||
            (!is_labelled && (says(line->words, "mm") ||
                              !says(line->words, "lcd|tft|panel|display|screen|rgb|" LINK_WORDS))))
            continue;
        document_state_value(sheet->document, PANEL_WIDTH, width, line->place)->is_fallback =
            !is_labelled;
        document_state_value(sheet->document, PANEL_HEIGHT, height, line->place)->is_fallback =
            !is_labelled;
    }
}

static bool is_about_the_panel(const SheetLine *line) {
    return line->section != SECTION_IGNORED && !line->is_pin && !says(line->words, "not");
}

static void state_kind(const Sheet *sheet, const SheetLine *line) {
    const char *words = line->words;
    bool is_labelled = says(words, "interface|i f|signal type|signal system|input signal");
    bool is_parallel =
        is_labelled &&
        says(words, "ttl|parallel|bit rgb|bits rgb|rgb interface|interface rgb|digital rgb") &&
        !says(words, LINK_WORDS "|" BACKLIGHT_WORDS "|mipi|level|voltage|pwm|mcu|v");
    const bool named[] = {[LINK_LVDS] = says(words, "lvds") && !says(words, "mini"),
                          [LINK_TTL] = is_parallel,
                          [LINK_VBYONE] = says(words, "v by one|vbyone|vx 1"),
                          [LINK_EDP] =
                              says(words, "edp|e dp|embedded displayport|embedded display port")};
    for (int link = 0; link < COUNT_OF(named); link++) {
        if (named[link])
            document_state_value(sheet->document, PANEL_LINK, link, line->place)->is_fallback =
                !is_labelled;
    }
}

static int counted(const char *word) {
    return begins(word, "one|single")        ? 1
           : begins(word, "two|dual|double") ? 2
           : begins(word, "four|quad")       ? 4
           : begins(word, "eight")           ? 8
                                             : word_number(word);
}

/* What follows the first count in "single or dual channel", or in "1/2 port". */
static bool offers_a_choice(const char *word) {
    const char *second = begins(word, "or|and|to") ? next_word(word) : word;
    return counted(second) != NONE && begins(next_word(second), "ch|channel*|port*|lane*");
}

/* Some makers call each LVDS pair a channel or a lane, and no small panel has four channels. */
static void state_channels(const Sheet *sheet, const SheetLine *line, int link) {
    enum { FEWEST_PIXELS_ON_EACH = 500000 };
    Document *document = sheet->document;
    bool has_lanes = link == LINK_EDP || link == LINK_VBYONE;
    int64_t pixels =
        (int64_t)document_value(document, PANEL_WIDTH) * document_value(document, PANEL_HEIGHT);
    if (!says(line->words, LINK_WORDS "|interface") ||
        says(line->words, "each|per channel|per port|per lane|skew|aux"))
        return;
    for (const char *word = line->words, *before = NULL; word;
         before = word, word = next_word(word)) {
        const char *noun = next_word(word);
        int count = counted(word);
        if (begins(before, "by"))
            continue;
        if (count != NONE && offers_a_choice(noun))
            return;
        if (count == NONE || begins(before, "channel|port|lane|ch|cn|table|fig*|note") ||
            (word == line->words && word_number(word) != NONE && !begins(noun, "ch|lane*")))
            continue;
        bool is_count = has_lanes ? begins(noun, "lane*")
                                  : begins(noun, "ch|channel*|port|ports|link|pixel clock|"
                                                 "pixels clock|pixel per|pixels per") ||
                                        (begins(word, "single|dual|quad") && begins(noun, "lvds"));
        if (is_count && (has_lanes || count <= 2 || pixels / count >= FEWEST_PIXELS_ON_EACH))
            document_state_value(document, PANEL_CHANNELS, count, line->place);
        if (has_lanes && begins(noun, "division*"))
            document_state_value(document, PANEL_DIVISIONS, count, line->place);
    }
}

/* What counts is the link's depth. A panel that dithers has fewer bits than its link, and claims
 * the link's colours, or nearly. */
static void state_bits(const Sheet *sheet, const SheetLine *line) {
    static const struct {
        int bits;
        const char *colours, *depths;
    } depths[] = {
        {6, "262 k|262144|262 thousand|0.26 m",
         "6 bit|6 bits|18 bit|18 bits|6 8 bit*|6 or 8 bit*|8 6 bit*|18 24 bit*|rgb 666"},
        {8, "16.7 m|16.7 million|16.77 m|16.8 m|16.2 m|16.2 million|16.19 m|16777216|16194277|16 m",
         "8 bit|8 bits|24 bit|24 bits|8 6 bit*|8 10 bit*|8 or 10 bit*|rgb 888"},
        {10, "1.07 b*|1.07 g|1.06 b*|1.073 b|1073741824|1073.7 m", "10 bit|10 bits|30 bit|30 bits"},
    };
    const char *words = line->words;
    if (!says(words, "color*|colour*|depth|interface|" LINK_WORDS) ||
        says(words, "gray|grey|reference|table|fig*|pwm|case|when|if|each primary"))
        return;
    bool dithers = says(words, "frc|hifrc|afrc|dither*|bit d");
    for (int i = 0; i < COUNT_OF(depths); i++) {
        if (says(words, depths[i].colours) || (!dithers && says(words, depths[i].depths)))
            document_state_value(sheet->document, PANEL_BITS, depths[i].bits, line->place)
                ->is_fallback = dithers;
    }
}

/* The bits that a line names, of red, green and blue alike; 0 unless it names all three colours. */
static unsigned bits_named(const char *words) {
    unsigned bits[3] = {0};
    for (const char *word = words; word; word = next_word(word)) {
        static const char *const colours[] = {"r|or|er|ro|re", "g|og|eg|go|ge", "b|ob|eb|bo|be"};
        int bit = word_number(next_word(word));
        for (int i = 0; i < COUNT_OF(colours) && bit != NONE && bit < 10; i++)
            bits[i] |= (unsigned)begins(word, colours[i]) << bit;
    }
    return bits[0] == bits[1] && bits[1] == bits[2] ? bits[0] : 0;
}

/* A panel with a pin to choose the mapping has both, though its sheet may name only one. */
static void state_mapping(const Sheet *sheet) {
    enum { TOP_BITS = 0xC0, BOTTOM_BITS = 0x03 };
    Document *document = sheet->document;
    bool is_chosen = sheet_says(sheet, "sellvds|sel lvds|lvds sel*|lvds option|"
                                       "lvds format sel*|lvfmt|msl|amode|mapping sel*|map sel*");
    EACH_LINE(line, sheet) {
        const char *words = line->words;
        bool is_format = says(words, "format|mapping|map|mode|lvds|jeida") &&
                         !says(words, "mount*|edid|hole*|timing*|displayport|edp");
        unsigned bits = document_value(document, PANEL_BITS) == 10 ? 0 : bits_named(words);
        bool is_vesa = (is_format && says(words, "vesa|ns mode|ns format")) || bits == TOP_BITS;
        bool is_jeida = says(words, "jeida") || bits == BOTTOM_BITS;
        if (line->section == SECTION_IGNORED || (!is_vesa && !is_jeida) || says(words, "not"))
            continue;
        bool depends =
            is_chosen || (!bits && (line->is_pin || says(words, "high|low|open|select*")));
        const char *remark = depends ? "a pin chooses it"
                             : bits  ? "the bits of the fourth pair"
                                     : "";
        if (is_vesa || depends)
            document_state_value(document, PANEL_MAPPING, MAPPING_VESA, line->place)->remark =
                remark;
        if (is_jeida || depends)
            document_state_value(document, PANEL_MAPPING, MAPPING_JEIDA, line->place)->remark =
                remark;
    }
}

static void state_lane_rate(const Sheet *sheet, const SheetLine *line) {
    static const struct {
        int mbps;
        const char *phrases;
    } rates[] = {{8100, "8.1 g*|hbr 3"},
                 {5400, "5.4 g*|hbr 2"},
                 {2700, "2.7 g*|hbr|hbr 1"},
                 {1620, "1.62 g*|rbr"}};
    int i = 0;
    while (i < COUNT_OF(rates) && !says(line->words, rates[i].phrases))
        i++;
    if (i < COUNT_OF(rates) && says(line->words, "interface|link rate|lane*") &&
        !says(line->words, "unit interval|ui|jitter|eye"))
        document_state_value(sheet->document, PANEL_LANE_MBPS, rates[i].mbps, line->place);
}

void sheet_state_link(const Sheet *sheet) {
    Document *document = sheet->document;
    bool is_mipi = false;
    EACH_LINE(line, sheet)
    is_mipi |=
        is_about_the_panel(line) && says(line->words, "mipi|dsi") && !says(line->words, LINK_WORDS);
    if (is_mipi && !document_mentions(document, PANEL_LINK)) {
        document_note(document, "The sheet speaks of MIPI DSI, which none of the boards drives.");
        return;
    }
    EACH_LINE(line, sheet) {
        if (is_about_the_panel(line))
            state_kind(sheet, line);
    }
    int link = document_value(document, PANEL_LINK);
    EACH_LINE(line, sheet) {
        if (!is_about_the_panel(line))
            continue;
        if (link != UNKNOWN && link != LINK_TTL)
            state_channels(sheet, line, link);
        if (link == LINK_EDP)
            state_lane_rate(sheet, line);
        state_bits(sheet, line);
    }
    /* Sheets of six-bit panels often reprint the drawing for eight. */
    if (link == LINK_LVDS && document_value(document, PANEL_BITS) != 6)
        state_mapping(sheet);
}
