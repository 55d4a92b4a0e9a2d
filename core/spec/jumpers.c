#include "core/spec/jumpers.h"

#include <ctype.h>
#include <string.h>

void switches_describe(Text *text, const int *switches, int count, int state) {
    for (int i = 0; i < count; i++)
        text_add(text, "%d", state >> (switches[i] - 1) & 1);
}

int switches_set(const int *switches, int count, const char *pattern, int state) {
    for (int i = 0; i < count; i++) {
        int bit = 1 << (switches[i] - 1);
        state = pattern[i] == '1' ? state | bit : state & ~bit;
    }
    return state;
}

int field_set(const JumperField *field, int position, int state) {
    if (field->switch_count == 0)
        return position;
    return switches_set(field->switches, field->switch_count, field->positions[position].name,
                        state);
}

const Position *field_position(const JumperField *field, int state) {
    for (int i = 0; i < field->position_count; i++) {
        if (field_set(field, i, state) == state)
            return &field->positions[i];
    }
    return NULL;
}

void jumper_describe(Text *text, const Jumper *jumper, int state) {
    if (state == JUMPER_UNSET)
        text_add(text, "unset");
    else if (jumper->switch_count == 0)
        text_add(text, "%s", jumper->fields[0].positions[state].name);
    for (int i = 0; i < jumper->switch_count; i++)
        text_add(text, "%d", state >> i & 1);
}

typedef struct {
    char text[64];
} Spelling;

/* One spelling for the many in use: "1-3 & 2-4" is "1-3,2-4", and "3.3 V" is "3v3". */
static Spelling plain_spelling(const char *position) {
    Spelling plain;
    Text text = TEXT_IN(plain.text);
    for (const char *at = position; *at;) {
        uint32_t character = utf8_next(&at);
        if (character == 0x2013)
            text_add(&text, "-");
        else if (character == '&' || character == '+' || character == ';')
            text_add(&text, ",");
        else if (character != ' ')
            text_add(&text, "%c", character < 0x80 ? tolower((int)character) : '?');
    }
    int64_t mv;
    const char *unit = text_read_milli(plain.text, &mv);
    if (unit && mv % 100 == 0 && (strcmp(unit, "v") == 0 || (!*unit && mv > 1000))) {
        text = TEXT_IN(plain.text);
        text_add(&text, "%dv%.0d", (int)(mv / 1000), (int)(mv % 1000 / 100));
    }
    bool closed;
    if (name_find((const char *const[]){"short", "shorted", "close", NULL}, plain.text) != NONE)
        TEXT_FORMAT(plain.text, "closed");
    else if (name_parse_switch(plain.text, &closed))
        TEXT_FORMAT(plain.text, "%s", closed ? "closed" : "open");
    return plain;
}

/* A bit for each pair of pins in "1-3,2-4", whatever their order. 0 for any other kind of name. */
static uint64_t joined_pins(const char *at) {
    uint64_t pairs = 0;
    for (; at[0] >= '1' && at[0] <= '8' && at[1] == '-' && at[2] >= '1' && at[2] <= '8'; at += 4) {
        pairs |= UINT64_C(1) << (8 * (min_int(at[0], at[2]) - '1') + max_int(at[0], at[2]) - '1');
        if (at[3] != ',')
            return at[3] ? 0 : pairs;
    }
    return 0;
}

static bool parse_header(const Jumper *jumper, const char *position, int *state, Error *error) {
    if ((jumper->sets_panel_voltage || jumper->picks_rail) && name_equal(position, "unset")) {
        *state = JUMPER_UNSET;
        return true;
    }
    const JumperField *field = &jumper->fields[0];
    Spelling wanted = plain_spelling(position);
    uint64_t pins = joined_pins(wanted.text);
    for (int i = 0; i < field->position_count; i++) {
        Spelling candidate = plain_spelling(field->positions[i].name);
        if (strcmp(candidate.text, wanted.text) == 0 ||
            (pins && pins == joined_pins(candidate.text))) {
            *state = i;
            return true;
        }
    }
    Text text = TEXT_IN(error->message);
    text_add(&text, "%s has no position '%.40s'; use", jumper->name, position);
    for (int i = 0; i < field->position_count; i++)
        text_add(&text, "%s '%s'",
                 i == 0                           ? ""
                 : i == field->position_count - 1 ? " or"
                                                  : ",",
                 field->positions[i].name);
    return false;
}

static bool parse_bank(const Jumper *jumper, const char *pattern, int *state, Error *error) {
    int count = 0;
    int parsed = 0;
    for (const char *at = pattern; *at && count <= jumper->switch_count; at++) {
        if (*at == '0' || *at == '1')
            parsed |= (*at - '0') << count++;
        else if (*at != ' ')
            count = jumper->switch_count + 1;
    }
    if (count != jumper->switch_count)
        return error_set(error,
                         "%s needs %d digits, 1 for on and 0 for off, position 1 first (in quotes "
                         "in a file); or set one switch, as in %s.1=on",
                         jumper->name, jumper->switch_count, jumper->name);
    *state = parsed;
    return true;
}

bool jumper_parse(const Jumper *jumper, int switch_number, const char *position, int *state,
                  Error *error) {
    if (jumper->switch_count == 0)
        return parse_header(jumper, position, state, error);
    if (switch_number == 0)
        return parse_bank(jumper, position, state, error);
    bool on;
    if (!name_parse_switch(position, &on))
        return error_set(error, "a DIP switch is 'on' or 'off', not '%.40s'", position);
    *state = switches_set(&switch_number, 1, on ? "1" : "0", *state);
    return true;
}
