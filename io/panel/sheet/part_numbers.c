#include "io/panel/sheet/part_numbers.h"

#include "io/panel/scan.h"

enum { PART_SIZE = 48, SHORTEST_PART = 7 };

/* The cable's half of a connector has a part number just as likely, and so have the chips. */
#define OTHER_PART_WORDS                                                                           \
    "mating|mate|mates|matching|match|user|users|correspond*|suitable|adapt*|applicable|"          \
    "recommend*|housing|plug|cable|receiver|transmitter"

/* Capitals and digits, with a few marks: neither a word, a size nor a date. */
static bool is_part_number(const char *at, size_t length) {
    int letters = 0;
    int digits = 0;
    for (size_t i = 0; i < length; i++) {
        letters += at[i] >= 'A' && at[i] <= 'Z' && at[i] != 'X';
        digits += is_digit(at[i]);
        if ((at[i] >= 'a' && at[i] <= 'z') ||
            !(is_letter(at[i]) || is_digit(at[i]) || strchr("-./", at[i])))
            return false;
    }
    WordList words = words_of(at, length);
    return length >= SHORTEST_PART && length < PART_SIZE && digits >= 2 &&
           (letters || digits > 8) && !says(words.text, "pin|pins|mm|bit|rgb|mhz|iso|iec");
}

static bool find_part_number(const char *at, const char *other_than, char part[PART_SIZE]) {
    static const char separators[] = " \t,;:()[]\"'?";
    while (*(at += strspn(at, separators))) {
        size_t length = strcspn(at, separators);
        WordList words = words_of(at, length);
        if (says(words.text, OTHER_PART_WORDS))
            return false;
        size_t kept = length - (at[length - 1] == '.');
        text_format(part, PART_SIZE, "%.*s", (int)kept, at);
        if (is_part_number(at, kept) && !strstr(other_than, part))
            return true;
        at += length;
    }
    return false;
}

void sheet_state_name(const Sheet *sheet) {
    enum { TITLE_LINES = 4, COVER_LINES = 30 };
    Document *document = sheet->document;
    char part[PART_SIZE];
    bool found = false;
    for (int i = 0; i < min_int(sheet->count, COVER_LINES) && !found; i++) {
        const SheetLine *line = &sheet->lines[i];
        found = says(line->words, "model|part no|part number|product name|module no|type no") &&
                !says(line->words, "customer model|customer part|customer s|connector|type part") &&
                find_part_number(line->text, "", part);
    }
    for (int i = 0; i < min_int(sheet->count, TITLE_LINES) && !found; i++) {
        const SheetLine *line = &sheet->lines[i];
        found = !line->is_pin && !says(line->words, "doc*|spec no|file|connector") &&
                find_part_number(line->text, "", part);
    }
    const char *slash = strrchr(document->path, '/');
    const char *file = slash ? slash + 1 : document->path;
    char source[sizeof document->about.source];
    TEXT_FORMAT(source, "read from %s", file);
    if (!found)
        TEXT_FORMAT(part, "%.*s",
                    (int)(strrchr(file, '.') ? (size_t)(strrchr(file, '.') - file) : strlen(file)),
                    file);
    document_describe(document, part, source);
    document->has_own_name = found;
}

static bool state_connector_on(const Sheet *sheet, const SheetLine *line, const char *labels) {
    char part[PART_SIZE];
    const char *above =
        line > sheet->lines && !strpbrk(line[-1].words, "0123456789") ? line[-1].words : "";
    bool is_labelled =
        says(line->words, labels) || (says(above, labels) && !says(above, OTHER_PART_WORDS));
    if (!is_labelled || line->section == SECTION_IGNORED ||
        says(line->words, BACKLIGHT_WORDS "|" TOUCH_WORDS) ||
        !find_part_number(line->text, sheet->document->about.name, part) || line->is_pin)
        return false;
    document_state_connector(sheet->document, part, line->place);
    return true;
}

void sheet_state_connector(const Sheet *sheet, const PinTable *table) {
    enum { NEAR = 14 };
    if (!table) {
        EACH_LINE(line, sheet) {
            if (line->section != SECTION_BACKLIGHT)
                state_connector_on(sheet, line, "connector");
        }
        return;
    }
    int first = (int)(table->first - sheet->lines);
    int last = (int)(table->last - sheet->lines);
    for (int i = first - 1; i >= max_int(first - NEAR, 0) && !sheet->lines[i].is_pin; i--) {
        if (state_connector_on(sheet, &sheet->lines[i],
                               "connector*|cn 1|cnf 1|part number|part no|socket"))
            return;
    }
    for (int i = last + 1; i < min_int(last + NEAR / 2, sheet->count); i++) {
        if (sheet->lines[i].section != table->last->section ||
            state_connector_on(sheet, &sheet->lines[i], "connector"))
            return;
    }
}
