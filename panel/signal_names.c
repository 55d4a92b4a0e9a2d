#include "panel/signal_names.h"

#include <string.h>

#include "video/link/link.h"

/* A name comes down to a polarity and at most two marks, each a number or a letter, of which one
 * tells the channel and the other the lane. A number stands for itself. */
enum { MOST_NUMBER = 31, NO_MARK = '?', CLOCK_MARK = '@' };

typedef struct {
    bool is_pair, negative;
    int channel, lane;
} Marks;

static bool is_number(int mark) {
    return mark <= MOST_NUMBER;
}

static bool take(const char **at, const char *word) {
    bool found = strncmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

static int take_number(const char **at) {
    int number = NONE;
    for (; **at >= '0' && **at <= '9' && number <= MOST_NUMBER; ++*at)
        number = max_int(number, 0) * 10 + **at - '0';
    return number;
}

/* The next mark, NO_MARK for a word that tells nothing, or NONE. */
static int take_mark(const char **at) {
    static const char *const clocks[] = {"CLOCK", "CLK", "CK"};
    static const char *const fillers[] = {"LVDS", "LANE", "DATA", "LINK", "PORT", "VBY1", "EDP",
                                          "RX",   "IN",   "LV",   "ML",   "CH",   "R",    "_"};
    for (int i = 0; i < COUNT_OF(clocks); i++)
        if (take(at, clocks[i]))
            return CLOCK_MARK;
    for (int i = 0; i < COUNT_OF(fillers); i++)
        if (take(at, fillers[i]))
            return NO_MARK;
    if (take(at, "ODD"))
        return 'O';
    if (take(at, "EVEN"))
        return 'E';
    if (strchr("ABCDEO", **at))
        return *(*at)++;
    int number = take_number(at);
    return is_number(number) ? number : NONE;
}

/* As they come: a lone mark is the lane, and a clock always is. */
static Marks marks_of(BareName name) {
    size_t length = strlen(name.text);
    if (length < 3 || !strchr("+-PNM", name.text[length - 1]))
        return (Marks){0};
    Marks marks = {true, !strchr("+P", name.text[length - 1]), NO_MARK, NO_MARK};
    name.text[length - 1] = '\0';
    for (const char *at = name.text; *at;) {
        int mark = take_mark(&at);
        if (mark == NO_MARK)
            continue;
        if (mark == NONE || marks.channel != NO_MARK)
            return (Marks){0};
        bool after_clock = marks.lane == CLOCK_MARK;
        marks.channel = after_clock ? mark : marks.lane;
        marks.lane = after_clock ? CLOCK_MARK : mark;
    }
    marks.is_pair = marks.lane != NO_MARK;
    return marks;
}

/* Whether lanes go by letter (RA-, R1A-, RA1-), and not channels (RXA0-, RXAC-). */
static bool lanes_have_letters(const Marks *marks) {
    bool lane_a = false, channel_a = false, third = false;
    for (const Marks *m = marks; m < marks + PANEL_MAX_PINS; m++) {
        lane_a |= m->is_pair && m->lane == 'A';
        channel_a |= m->is_pair && m->channel == 'A' && m->lane != 1 && m->lane != 2;
        third |= m->is_pair && m->channel == 'C';
    }
    return lane_a || (third && !channel_a);
}

static void sort_marks(Marks *marks) {
    bool lettered = lanes_have_letters(marks), only_d = true;
    for (Marks *m = marks; m < marks + PANEL_MAX_PINS; m++)
        only_d &= !m->is_pair || m->channel == 'D' || m->channel == NO_MARK;
    for (Marks *m = marks; m < marks + PANEL_MAX_PINS; m++) {
        bool lane_first = lettered ? is_number(m->lane) && m->channel != NO_MARK
                                   : is_number(m->channel) && strchr("OE", m->lane) && m->lane;
        if (lane_first)
            *m = (Marks){m->is_pair, m->negative, m->lane, m->channel};
        if (!lettered && m->lane == 'C')
            m->lane = CLOCK_MARK;
        if (only_d) /* D0+ is data. */
            m->channel = NO_MARK;
        if (m->lane != CLOCK_MARK && (is_number(m->lane) == lettered || m->lane == 'O'))
            m->is_pair = false;
    }
}

/* The mark of the first lane, or NONE. Lanes 1 to 3 of four could lack the first or the last. */
static int first_lane(const Marks *marks, int lanes, int most) {
    int lowest = 'A', highest = 0;
    for (const Marks *m = marks; m < marks + PANEL_MAX_PINS; m++) {
        if (m->is_pair && is_number(m->lane)) {
            lowest = min_int(lowest, m->lane);
            highest = max_int(highest, m->lane);
        }
    }
    bool from_one = lowest == 1 && (lanes == UNKNOWN ? highest >= 3 : highest >= lanes);
    if (lowest == 'A')
        return lowest;
    return (lowest == 0 || from_one) && highest - lowest < most ? lowest : NONE;
}

/* The mark of the first channel, or NONE where the names count channels in several ways. */
static int first_channel(const Marks *marks) {
    static const int firsts[] = {NO_MARK, 'O', 'A', 0, 1};
    bool seen['Z'] = {false};
    for (const Marks *m = marks; m < marks + PANEL_MAX_PINS; m++)
        seen[m->channel] |= m->is_pair;
    int first = NONE;
    for (int i = 0; i < COUNT_OF(firsts); i++) {
        if (!seen[firsts[i]] || (firsts[i] == 1 && seen[0]))
            continue;
        if (first != NONE)
            return NONE;
        first = firsts[i];
    }
    return first;
}

/* The first pixel of a line is number 1, and so the odd one. */
static int channel_number(int mark, int first) {
    enum { MOST_CHANNELS = 8 };
    if (first == 'O')
        return mark == 'O' ? 0 : mark == 'E' ? 1 : NONE;
    if (first == NO_MARK || first == NONE)
        return mark == first ? 0 : NONE;
    return mark >= first && mark - first < (first == 'A' ? 4 : MOST_CHANNELS) ? mark - first : NONE;
}

void read_pair_names(const BareName *names, const PanelSpec *datasheet, LinkType link,
                     PinFunction *functions) {
    Marks marks[PANEL_MAX_PINS];
    for (int pin = 0; pin < PANEL_MAX_PINS; pin++)
        marks[pin] = functions[pin].kind == PIN_UNKNOWN ? marks_of(names[pin]) : (Marks){0};
    sort_marks(marks);
    bool serial = link_is_serial(link);
    int lanes = datasheet->bits == UNKNOWN ? UNKNOWN : lvds_lanes(datasheet->bits);
    int lane_base = serial ? first_lane(marks, datasheet->channels, MAX_LINK_CHANNELS)
                           : first_lane(marks, lanes, LVDS_MAX_LANES);
    int channel_base = serial ? NO_MARK : first_channel(marks);
    PinKind kind = link == LINK_LVDS ? PIN_LVDS : link == LINK_EDP ? PIN_EDP : PIN_VBYONE;
    for (int pin = 0; pin < PANEL_MAX_PINS; pin++) {
        Marks m = marks[pin];
        int channel = channel_number(m.channel, channel_base);
        bool clock = m.lane == CLOCK_MARK;
        if (m.is_pair && channel != NONE && (clock ? !serial : lane_base != NONE))
            functions[pin] =
                (PinFunction){(uint8_t)kind, (uint8_t)channel,
                              (uint8_t)(clock ? PAIR_CLOCK : m.lane - lane_base), 0, m.negative};
    }
}

/* R5, RED5, DR5; with two buses OR5 and ER5, RO5 and RE5, or RA5 and RB5. */
static bool ttl_wire_of(const char *at, PinFunction *wire) {
    static const char *const colours[][2] = {{"RED", "R"}, {"GREEN", "G"}, {"BLUE", "B"}};
    bool second = take(&at, "E");
    bool marked = second || take(&at, "O");
    take(&at, "D");
    int colour = 0;
    while (colour < 3 && !take(&at, colours[colour][0]) && !take(&at, colours[colour][1]))
        colour++;
    if (!marked && !take(&at, "O") && !take(&at, "A"))
        second = take(&at, "E") || take(&at, "B");
    int bit = take_number(&at);
    *wire = (PinFunction){PIN_TTL, second, (uint8_t)colour, (uint8_t)bit, false};
    return colour < 3 && bit != NONE && bit <= TTL_WIRES && !*at;
}

/* The highest number is the top bit, if the numbers span a whole colour. */
void read_ttl_names(const BareName *names, PinFunction *functions) {
    PinFunction wire;
    int lowest = TTL_WIRES, highest = 0;
    for (int pin = 0; pin < PANEL_MAX_PINS; pin++) {
        if (functions[pin].kind == PIN_UNKNOWN && ttl_wire_of(names[pin].text, &wire)) {
            lowest = min_int(lowest, wire.number);
            highest = max_int(highest, wire.number);
        }
    }
    int span = highest - lowest + 1;
    for (int pin = 0; span >= 6 && span % 2 == 0 && pin < PANEL_MAX_PINS; pin++) {
        if (functions[pin].kind == PIN_UNKNOWN && ttl_wire_of(names[pin].text, &wire)) {
            wire.number = (uint8_t)(wire.number + TTL_WIRES - 1 - highest);
            functions[pin] = wire;
        }
    }
}
