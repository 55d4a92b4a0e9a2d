#include "io/panel/sheet/pin_table.h"

#include "io/panel/scan.h"

enum { LONGEST_NAME = 20, FEWEST_PINS = 4 };
/* In lines: a description may run on, and a page's foot and head may come between two rows. */
enum { DESCRIPTION_LINES = 5, PAGE_BREAK_LINES = 30, MOST_PINS_SKIPPED = 3 };

#define PIN_WORDS "pin|pins|no|number|terminal|pad|contact"
#define NAME_WORDS                                                                                 \
    "symbol*|signal*|name|assignment|mnemonic|designation|net|pin name|pin symbol|pin assignment"

typedef struct {
    const SheetLine *line; /* NULL when there is no header. */
    int cells_before;      /* Before the pin's number. */
    int cells_between;     /* Between that and its name. */
    int name_cell;         /* Where the name comes first, or else NONE. */
    bool is_side_by_side;
} Header;

typedef struct {
    int first, last;
    const char *name; /* NULL when the row has none, as under a merged cell. */
    size_t length;
} Entry;

typedef struct {
    PinTable *table;
    Header header;
    int last_pin, last_right_pin;
    int name_column;
} Progress;

static const char *cell_end(const char *at) {
    while (*at && *at != '\t' && !(at[0] == ' ' && (at[1] == ' ' || at[1] == '\t')))
        at++;
    return at;
}

/* Between tabs a cell may be empty. */
static const char *next_cell(const SheetLine *line, const char *at) {
    if (!strchr(line->text, '\t'))
        return scan_blanks(has_gaps(line->text) ? cell_end(at) : at + strcspn(at, " "));
    at += strcspn(at, "\t");
    return *at ? at + 1 + strspn(at + 1, " ") : at;
}

static bool read_header(const SheetLine *line, Header *header) {
    if (!says(line->words, PIN_WORDS "|symbol") ||
        !says(line->words, NAME_WORDS "|function|description") ||
        says(line->words, "min|max|typ|is|are|table") || strpbrk(line->text, "0123456789"))
        return false;
    int pin = NONE;
    int name = NONE;
    int index = 0;
    *header = (Header){line, .name_cell = NONE};
    for (const char *at = scan_blanks(line->text); *at; at = next_cell(line, at), index++) {
        WordList cell = words_of(at, (size_t)(next_cell(line, at) - at));
        bool is_name = begins(cell.text, NAME_WORDS);
        bool is_pin = !is_name && (begins(cell.text, PIN_WORDS) || *at == '#');
        header->is_side_by_side |=
            is_pin && pin != NONE && name != NONE && !says(cell.text, "function|description|type");
        pin = is_pin && pin == NONE ? index : pin;
        name = is_name && name == NONE ? index : name;
    }
    /* Without gaps, a header's words cannot be told into cells. */
    if (has_gaps(line->text) && pin != NONE && name > pin) {
        header->cells_before = pin;
        header->cells_between = name - pin - 1;
    } else if (strchr(line->text, '\t') && name != NONE && pin > name) {
        header->cells_before = pin;
        header->name_cell = name;
    }
    return true;
}

/* "7", "28-30" or "1, 2". Returns what follows, or NULL. */
static const char *read_numbers(const char *at, Entry *entry) {
    *entry = (Entry){0};
    for (int *number = &entry->first; is_digit(*at) && strspn(at, "0123456789") <= 2;
         number = &entry->last) {
        int earlier = entry->last;
        for (*number = 0; is_digit(*at); at++)
            *number = 10 * *number + *at - '0';
        entry->last = *number;
        at += strncmp(at, ".0\t", 3) == 0 ? 2 : 0; /* As a spreadsheet may write it. */
        const char *joint = at + (*at == ' ');
        const char *next = joint + (*joint != '\0') + (*joint && joint[1] == ' ');
        if (entry->last <= earlier || entry->last > PANEL_MAX_PINS)
            return NULL;
        bool lists_the_next =
            (*joint == ',' || *joint == '/') &&
            word_number(words_of(next, strspn(next, "0123456789")).text) == entry->last + 1;
        if (!(lists_the_next || ((*joint == '-' || *joint == '~') && is_digit(*next))))
            return !*at || *at == ' ' || *at == '\t' ? at : NULL;
        at = next;
    }
    return NULL;
}

static bool is_in_lower_case(const char *word) {
    return *word && word[1] >= 'a' && word[1] <= 'z';
}

/* Where no gap ends it, a name is one word, or two as in "RIN 0-". */
static size_t name_length(const SheetLine *line, const char *name) {
    size_t cell = (size_t)(cell_end(name) - name);
    size_t word = strcspn(name, " \t");
    const char *second = name + word + (name[word] == ' ');
    size_t digits = strspn(second, "0123456789");
    bool has_sign = second[digits] && strchr("+-", second[digits]) &&
                    (digits || second[1] != ' ' || has_gaps(name));
    if (strchr(line->text, '\t') ||
        (has_gaps(line->text) && cell <= LONGEST_NAME && (name[cell] || !is_in_lower_case(second))))
        return cell;
    return has_sign && !strchr("+-", name[word - 1]) ? (size_t)(second - name) + digits + 1 : word;
}

static const char *read_entry(const SheetLine *line, const char *at, const Header *header,
                              Entry *entry) {
    const char *after =
        read_numbers(scan_word(at, "pin") ? scan_blanks(scan_word(at, "pin")) : at, entry);
    if (!after)
        return NULL;
    const char *name = strchr(line->text, '\t') ? next_cell(line, after) : scan_blanks(after);
    bool comes_first = header->line && header->name_cell != NONE;
    if (comes_first)
        name = scan_blanks(line->text);
    for (int i = 0; i < (comes_first ? header->name_cell : header->cells_between); i++)
        name = next_cell(line, name);
    if (!*name || *name == '\t')
        return name;
    size_t length = name_length(line, name);
    WordList words = words_of(name, length);
    bool has_letters = strspn(words.text, " .0123456789") < strlen(words.text);
    if ((!has_letters && *name != '-') || begins(words.text, "of"))
        return NULL;
    if (has_letters && length <= LONGEST_NAME)
        *entry = (Entry){entry->first, entry->last, name, length};
    return name + length;
}

static void put(Progress *progress, const SheetLine *line, const Entry *entry) {
    PinTable *table = progress->table;
    for (int i = entry->first - 1; i < entry->last && entry->name; i++) {
        char name[sizeof table->pinout.names[i]] = "";
        /* A pin with two names has neither. */
        memcpy(name, entry->name, entry->length);
        if (table->lines[i] && !name_equal(name, table->pinout.names[i]))
            memset(name, 0, sizeof name);
        memcpy(table->pinout.names[i], name, sizeof name);
        table->lines[i] = line;
    }
    table->last = line;
}

static bool continues(const Progress *progress, const SheetLine *line, const Entry *entry) {
    const PinTable *table = progress->table;
    int distance = (int)(line - table->last);
    int skipped = entry->first - progress->last_pin - 1;
    if (strchr(line->text, '\t') && distance == 1)
        return true;
    if (table->lines[entry->first - 1])
        return false;
    if (distance > DESCRIPTION_LINES)
        return skipped == 0 && distance <= PAGE_BREAK_LINES && entry->name;
    return skipped >= 0 && skipped <= (entry->name ? MOST_PINS_SKIPPED : 0);
}

static void read_right_side(Progress *progress, const SheetLine *line, const char *at) {
    for (at = scan_blanks(at); *at; at = next_cell(line, at)) {
        Entry entry;
        const char *end = read_entry(line, at, &progress->header, &entry);
        if (!end || !entry.name || entry.first <= progress->last_pin ||
            progress->table->lines[entry.first - 1])
            continue;
        int step = entry.first - progress->last_right_pin;
        bool is_in_turn = !progress->last_right_pin || (step > 0 && step <= MOST_PINS_SKIPPED);
        if ((progress->header.is_side_by_side && (is_in_turn || has_gaps(line->text))) ||
            (!progress->header.line && !*end && is_in_turn && has_gaps(line->text))) {
            put(progress, line, &entry);
            progress->last_right_pin = entry.last;
        }
    }
}

/* Under a merged cell, what follows the number is the description, further to the right. */
static void take_row(Progress *progress, SheetLine *line, Entry *entry, const char *rest) {
    enum { WIDEST_SLIP = 8 };
    int column = entry->name ? line_column(line, entry->name) : 0;
    if (progress->name_column && has_gaps(line->text) &&
        line - progress->table->last <= DESCRIPTION_LINES &&
        column > progress->name_column + WIDEST_SLIP)
        entry->name = NULL;
    else if (entry->name)
        progress->name_column = column;
    put(progress, line, entry);
    progress->last_pin = entry->last;
    read_right_side(progress, line, rest);
}

/* Lists of contents and of notes are numbered too, but have no ground. */
static bool is_of_pins(const Progress *progress) {
    const PinTable *table = progress->table;
    bool is_announced = progress->header.line && says(progress->header.line->words, "pin|pins");
    bool has_ground = false;
    for (int i = 0; i < PANEL_MAX_PINS; i++) {
        WordList name = words_of(table->pinout.names[i], strlen(table->pinout.names[i]));
        has_ground |= says(name.text, "gnd*|vss*|ground|dgnd");
    }
    return pinout_count(&table->pinout) >= (is_announced ? 2 : FEWEST_PINS) &&
           (has_ground || is_announced);
}

static const char *read_row(const SheetLine *line, const Header *header, Entry *entry) {
    const char *at = scan_blanks(line->text);
    for (int i = 0; i < header->cells_before; i++)
        at = next_cell(line, at);
    return read_entry(line, at, header, entry);
}

/* Reads on from a row for pin 1, up to the next such row. */
static bool read_table(Sheet *sheet, SheetLine *first, Header header, PinTable *table) {
    *table = (PinTable){.first = first, .last = first};
    Progress progress = {table, header};
    for (SheetLine *line = first;
         line < sheet->lines + sheet->count && line - table->last <= PAGE_BREAK_LINES; line++) {
        Entry entry;
        const char *rest = read_row(line, &header, &entry);
        if (rest && entry.first == 1 && entry.name && table->lines[0])
            break;
        if (rest && (line == first || continues(&progress, line, &entry)))
            take_row(&progress, line, &entry, rest);
    }
    return is_of_pins(&progress);
}

int sheet_find_pin_tables(Sheet *sheet, PinTable tables[MAX_PIN_TABLES]) {
    Header header = {0};
    int count = 0;
    for (SheetLine *line = sheet->lines;
         line < sheet->lines + sheet->count && count < MAX_PIN_TABLES; line++) {
        Header found;
        Entry entry;
        if (read_header(line, &found))
            header = found;
        else if (header.line && line - header.line > DESCRIPTION_LINES)
            header = (Header){0};
        bool may_begin_anywhere = header.line && header.line != line && strchr(line->text, '\t') &&
                                  says(header.line->words, "pin");
        if (!read_row(line, &header, &entry) || (entry.first != 1 && !may_begin_anywhere) ||
            !read_table(sheet, line, header, &tables[count]))
            continue;
        for (; line <= tables[count].last; line++)
            line->is_pin = true;
        line--;
        count++;
    }
    return count;
}
