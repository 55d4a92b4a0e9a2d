#include "io/panel/sheet/lines.h"

#include "io/panel/scan.h"
#include "io/panel/sheet/cells.h"

/* Among these are the Symbol font's signs, which a PDF leaves in the private-use area. */
static const struct {
    uint32_t first, last;
    const char *ascii;
} foldings[] = {
    {0xA0, 0xA0, " "},       {0x2000, 0x200A, " "},  {0x202F, 0x202F, " "},
    {0x3000, 0x3000, " "},   {0xB1, 0xB1, "^"},      {0xF0B1, 0xF0B1, "^"},
    {0xB5, 0xB5, "u"},       {0x3BC, 0x3BC, "u"},    {0xD7, 0xD7, "x"},
    {0x2715, 0x2716, "x"},   {0xF0B4, 0xF0B4, "x"},  {0xAD, 0xAD, "-"},
    {0x2010, 0x2015, "-"},   {0x2212, 0x2212, "-"},  {0x2500, 0x2501, "-"},
    {0x30FC, 0x30FC, "-"},   {0xF02D, 0xF02D, "-"},  {0xF02B, 0xF02B, "+"},
    {0x223C, 0x223C, "~"},   {0x301C, 0x301C, "~"},  {0x2192, 0x2192, ">"},
    {0x21D2, 0x21D2, ">"},   {0xF0E0, 0xF0E0, ">"},  {0xF0E8, 0xF0E8, ">"},
    {0x3010, 0x3010, "["},   {0x3011, 0x3011, "]"},  {0x3383, 0x3383, "mA"},
    {0x33B3, 0x33B3, "ms"},  {0x3390, 0x3390, "Hz"}, {0x3391, 0x3391, "kHz"},
    {0x3392, 0x3392, "MHz"}, {0x339C, 0x339C, "mm"}, {0xFB01, 0xFB01, "fi"},
    {0xFB02, 0xFB02, "fl"},  {0xFB00, 0xFB00, "ff"}, {0x2264, 0x2264, "<"},
    {0x2266, 0x2266, "<"},   {0x2265, 0x2265, ">"},  {0x2267, 0x2267, ">"},
};

static void add_folded(Text *text, uint32_t character) {
    enum { FULL_WIDTH = 0xFF00 - ' ' };
    if (character > FULL_WIDTH + ' ' && character <= FULL_WIDTH + '~')
        character -= FULL_WIDTH;
    if (character < 0x7F) {
        text_add(text, "%c", character < ' ' && character != '\t' ? ' ' : (char)character);
        return;
    }
    int i = 0;
    while (i < COUNT_OF(foldings) &&
           (character < foldings[i].first || character > foldings[i].last))
        i++;
    text_add(text, "%s", i < COUNT_OF(foldings) ? foldings[i].ascii : "?");
}

static int count_delimiters(const char *line, char delimiter) {
    int count = 0;
    for (bool quoted = false; *line && *line != '\n'; line++) {
        quoted ^= *line == '"';
        count += !quoted && *line == delimiter;
    }
    return count;
}

/* Prose has commas too, but not as many in each line, nor just after a pin's number. */
static bool is_delimited_by(const char *text, char delimiter) {
    enum { FEWEST_ROWS = 4, MOST_CELLS = 16 };
    int with_count[MOST_CELLS] = {0};
    int lines = 0;
    int numbered = 0;
    for (const char *line = text; line && *line; line = next_line(line)) {
        const char *after = line + strspn(line, "\" 0123456789");
        numbered += is_digit(line[*line == '"']) && *after == delimiter && !is_digit(after[1]);
        with_count[min_int(count_delimiters(line, delimiter), MOST_CELLS - 1)]++;
        lines += *line != '\n';
    }
    for (int count = 1; count < MOST_CELLS; count++) {
        if (with_count[count] >= FEWEST_ROWS && 5 * with_count[count] >= 4 * lines)
            return true;
    }
    return numbered >= FEWEST_ROWS && 2 * numbered >= lines;
}

static void delimit_by_tabs(char *text, char delimiter) {
    char *out = text;
    for (bool quoted = false; *text; text++) {
        quoted ^= *text == '"';
        if (*text != '"')
            *out++ = !quoted && *text == delimiter ? '\t' : *text;
    }
    *out = '\0';
}

/* A comma among digits parts thousands if just three follow, and is otherwise a decimal point. */
static bool parts_thousands(const char *comma, const char *start) {
    bool after_zero = comma[-1] == '0' && (comma - 1 == start || !is_digit(comma[-2]));
    return strspn(comma + 1, "0123456789") == 3 && !after_zero;
}

WordList words_of(const char *text, size_t length) {
    WordList words;
    size_t count = 0;
    char last = ' ';
    words.text[count++] = ' ';
    for (size_t i = 0; i < length && count + 4 < sizeof words.text; i++) {
        char character = text[i] == '*' ? 'x' : lower_case(text[i]);
        if ((character == '.' || character == ',') && is_digit(last) && is_digit(text[i + 1])) {
            if (character == '.' || !parts_thousands(text + i, text))
                words.text[count++] = '.';
            continue;
        }
        if (!is_letter(character) && !is_digit(character))
            character = ' ';
        if (last != ' ' &&
            (character == ' ' || is_digit(character) != is_digit(last) || text[i] == '*'))
            words.text[count++] = ' ';
        if (character != ' ')
            words.text[count++] = character;
        last = character;
    }
    if (last != ' ')
        words.text[count++] = ' ';
    words.text[count] = '\0';
    return words;
}

const char *next_word(const char *words) {
    words = words && *words ? strchr(words + 1, ' ') : NULL;
    return words && words[1] ? words : NULL;
}

bool begins(const char *words, const char *phrases) {
    while (words && *words) {
        const char *word = words + 1;
        while (*word && *word == *phrases)
            word++, phrases++;
        if (*phrases == '*' || (*word == ' ' && (!*phrases || *phrases == '|')))
            return true;
        if (!(phrases = strchr(phrases, '|')))
            break;
        phrases++;
    }
    return false;
}

bool says(const char *words, const char *phrases) {
    for (; words; words = next_word(words)) {
        if (begins(words, phrases))
            return true;
    }
    return false;
}

int word_number(const char *words) {
    int number;
    return words && is_digit(words[1]) && scan_count(words, &number) &&
                   words[1 + strspn(words + 1, "0123456789")] == ' '
               ? number
               : NONE;
}

bool sheet_says(const Sheet *sheet, const char *phrases) {
    EACH_LINE(line, sheet) {
        if (line->section != SECTION_IGNORED && says(line->words, phrases))
            return true;
    }
    return false;
}

int line_column(const SheetLine *line, const char *at) {
    if (!strchr(line->text, '\t'))
        return (int)(at - line->text);
    int cell = 1;
    for (const char *before = line->text; before < at; before++)
        cell += *before == '\t';
    return cell * CELL_WIDTH;
}

bool has_gaps(const char *text) {
    text = scan_blanks(text);
    return strchr(text, '\t') || strstr(text, "  ");
}

/* A web page's table is often copied with each value below its label. */
static bool is_label_of(const SheetLine *above, const SheetLine *line) {
    enum { LONGEST_LABEL = 32 };
    const char *label = scan_blanks(above->text);
    bool is_value = (is_digit(*scan_blanks(line->text)) && !says(line->words, "pin|connector")) ||
                    begins(line->words, "lvds|edp|ttl|v by one|single|dual|vesa|jeida|dc");
    /* In a table that was copied a cell to a line, it would be only the minimum. */
    const char *below = scan_blanks(next_line(line->place.text));
    while (below && *below == '\n')
        below = scan_blanks(below + 1);
    bool has_fellows = below && is_digit(*below) && is_digit(*scan_blanks(line->text));
    return is_value && !has_fellows && !*above->label_above && strlen(label) <= LONGEST_LABEL &&
           !strpbrk(label, "0123456789") && !has_gaps(label) && !has_gaps(line->text) &&
           !strchr(line->text, ':');
}

static void add_line(Sheet *sheet, Place place, char delimiter) {
    char folded[LINE_LENGTH];
    Text text = TEXT_IN(folded);
    for (const char *at = place.text; *at && *at != '\n' && text.size == sizeof folded;) {
        uint32_t character = utf8_next(&at);
        if (character != '\f')
            add_folded(&text, character);
    }
    if (delimiter || *scan_blanks(folded) == '|' || strstr(folded, " | "))
        delimit_by_tabs(folded, delimiter ? delimiter : '|');
    size_t length = strlen(folded);
    while (length > 0 && strchr(" \t", folded[length - 1]))
        folded[--length] = '\0';
    WordList words = words_of(folded, length);
    if (!words.text[1])
        return;
    SheetLine *line = &sheet->lines[sheet->count++];
    *line = (SheetLine){place, arena_copy_text(&sheet->arena, folded), words.text, ""};
    if (sheet->count > 1 && is_label_of(line - 1, line))
        line->label_above = line[-1].words;
    WordList all;
    TEXT_FORMAT(all.text, "%s%s", line->label_above, words.text + (*line->label_above != '\0'));
    line->words = arena_copy_text(&sheet->arena, all.text);
}

Sheet sheet_split(Document *document) {
    const char *text = document->text;
    Sheet sheet = {document};
    int room = 0;
    for (const char *line = text; line; line = next_line(line))
        room++;
    sheet.lines = ARENA_ARRAY(&sheet.arena, SheetLine, room);
    const char *delimiter = is_delimited_by(text, ';')   ? ";"
                            : is_delimited_by(text, ',') ? ","
                                                         : "";
    Cells cells = {0};
    Place place = {document->path, 1, document->has_pages};
    for (place.text = text; place.text; place.text = next_line(place.text), place.line++) {
        if (document->has_pages && *place.text == '\f') {
            place.page += (int)strspn(place.text, "\f");
            place.line = 1;
        }
        char row[LINE_LENGTH];
        Text joint = TEXT_IN(row);
        int joined = cells_join(&cells, place.text, &joint);
        Place shown = place;
        if (joined)
            shown.text = arena_copy_text(&document->reading->arena, row);
        add_line(&sheet, shown, *delimiter);
        for (; joined > 1; joined--, place.line++)
            place.text = next_line(place.text);
    }
    return sheet;
}
