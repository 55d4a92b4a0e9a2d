#include "io/panel/sheet/sections.h"

#include "io/panel/scan.h"
#include "io/panel/sheet/row.h"

typedef enum {
    ABSOLUTE,
    HISTORY,
    FOREIGN,
    SEQUENCE,
    BACKLIGHT,
    OVERVIEW,
    WORKING,
    MODULE,
    NO_TOPIC
} Topic;

/* The first that fits counts. Absolute ratings have the same labels as the working ones, a revision
 * history has figures that no longer hold, and a touch screen has a supply of its own. */
static const struct {
    const char *phrases;
    Section section;
} topics[] = {
    [ABSOLUTE] = {"absolute|abs|maximum rating*|max rating*|maximum limit*|maximum value*|"
                  "maximum permi*|maximum allow*|limiting|stress",
                  SECTION_IGNORED},
    [HISTORY] =
        {"history|revisions|of revision|revision record*|revised record*|change log|changes",
         SECTION_IGNORED},
    [FOREIGN] = {"touch*|tp|t p|ctp|pcap|capacitive|resistive|digiti*|sensor|heater|edid|eedid|"
                 "identification data|controller board|driver board|related|similar|"
                 "also bought|also viewed|also like",
                 SECTION_IGNORED},
    [SEQUENCE] = {"sequenc*|power on off", SECTION_SEQUENCE},
    [BACKLIGHT] = {BACKLIGHT_WORDS "|light source|illumination|lighting", SECTION_BACKLIGHT},
    [OVERVIEW] = {"general|overview|features|scope|contents|summary|outline", SECTION_GENERAL},
    [WORKING] = {"characteristic*|charact*|operating cond*|operation cond*|operating|"
                 "recommended|dc|power supply|power req*|electrical|timing*|interface*|"
                 "optical|mechanical|pin|terminal*",
                 SECTION_GENERAL},
    [MODULE] = {"module|lcd|tft|panel|logic", SECTION_GENERAL},
    [NO_TOPIC] = {"", SECTION_GENERAL},
};

typedef struct {
    Topic topic;
    char number[16]; /* "3.2.", or "". */
    bool is_caption; /* Of a numbered table. */
    int indent;
} Heading;

/* "3.2", "3-2." and "3)" come out alike. */
static const char *read_numbering(const char *at, Heading *heading) {
    Text number = TEXT_IN(heading->number);
    while (is_digit(*at)) {
        size_t digits = strspn(at, "0123456789");
        if (digits > 2)
            return NULL;
        text_add(&number, "%.*s.", (int)digits, at);
        at += digits + (at[digits] && strchr(".-)", at[digits]));
    }
    return scan_blanks(at);
}

static Topic topic_of(const char *words) {
    Topic topic = 0;
    while (topic < NO_TOPIC && !says(words, topics[topic].phrases))
        topic++;
    /* "TFT module with LED backlight and touch" is a title. */
    bool is_about_more = says(words, "with|and|without") || begins(words, "tft|lcd");
    if (topic == BACKLIGHT && says(words, "led display|led screen|led monitor|led panel"))
        return MODULE;
    if ((topic == BACKLIGHT || topic == FOREIGN) && is_about_more &&
        says(words, topics[MODULE].phrases))
        return MODULE;
    return topic;
}

static bool read_heading(const SheetLine *line, Heading *heading) {
    enum { MOST_WORDS = 8 };
    const char *at = scan_blanks(line->text);
    *heading = (Heading){.indent = (int)(at - line->text)};
    const char *caption = scan_word(at, "table");
    bool is_bullet = *at == '-' || *at == '*';
    at = read_numbering(scan_blanks(caption ? caption : at), heading);
    if (!at || is_bullet || line->is_pin || begins(line->words, "note*|fig*"))
        return false;
    if (caption) {
        heading->is_caption = true;
        heading->number[0] = '\0';
    }
    /* Conditions may follow: "(Ta = 25 C)", "GND = 0 V". */
    size_t length = strcspn(at + (*at == '(' || *at == '['), "([");
    const char *note = scan_to(at, "note");
    if (note && note < at + length)
        length = (size_t)(note - at) - strlen("note");
    while (length > 0 && at[length - 1] == ' ')
        length--;
    const char *gap = strchr(at, '\t') ? strchr(at, '\t') : strstr(at, "   ");
    if (gap && gap < at + length) {
        if (!strchr(gap, '=') && !line->columns)
            return false;
        length = (size_t)(gap - at);
    }
    WordList words = words_of(at, length + (*at == '(' || *at == '['));
    const char *colon = memchr(at, ':', length);
    int count = 0;
    for (const char *word = words.text; word; word = next_word(word))
        count++;
    heading->topic = topic_of(words.text);
    bool is_sentence = says(words.text, "is|are|be|may|must|should|shall|see|refer");
    bool has_figures = strpbrk(words.text, "0123456789") && !says(words.text, "cn 1|cn 2|j 1|j 2");
    return words.text[1] && count <= MOST_WORDS && !is_sentence && !has_figures &&
           (!colon || !*scan_blanks(colon + 1)) && (heading->topic != NO_TOPIC || *heading->number);
}

static bool is_under(const Heading *heading, const Heading *outer) {
    size_t length = strlen(outer->number);
    return length && strlen(heading->number) > length &&
           strncmp(heading->number, outer->number, length) == 0;
}

/* Notes are numbered too, from 1 again. */
static bool comes_after(const Heading *heading, const Heading *earlier) {
    int chapter = 0;
    int earlier_chapter = 0;
    for (const char *at = heading->number; is_digit(*at); at++)
        chapter = 10 * chapter + *at - '0';
    for (const char *at = earlier->number; is_digit(*at); at++)
        earlier_chapter = 10 * earlier_chapter + *at - '0';
    return *heading->number &&
           (chapter > earlier_chapter ||
            (chapter == earlier_chapter && strcmp(heading->number, earlier->number) > 0));
}

static bool ends_section(const Heading *heading, const Heading *current, const char *words) {
    enum { MARGIN = 8 };
    bool is_next = comes_after(heading, current) && !is_under(heading, current);
    switch (current->topic) {
    case ABSOLUTE: /* It has parts of its own for the module and the backlight. */
        if (is_under(heading, current))
            return says(words, "operating cond*|operation cond*|recommended");
        return (is_next && *current->number) || heading->topic == OVERVIEW ||
               heading->topic == SEQUENCE ||
               (heading->topic == WORKING && !begins(words, "electrical rating*")) ||
               (heading->topic == BACKLIGHT && says(words, "characteristic*"));
    case HISTORY: /* Its entries quote the headings that changed. */
        return heading->topic == OVERVIEW ||
               (heading->indent <= MARGIN && heading->topic != NO_TOPIC);
    case FOREIGN:
    case BACKLIGHT:
    case SEQUENCE:
        if (heading->topic <= FOREIGN && heading->topic != current->topic)
            return true;
        if (*current->number)
            return is_next ||
                   (!is_under(heading, current) && *heading->number &&
                    heading->topic != NO_TOPIC) ||
                   (current->topic == BACKLIGHT && heading->topic == SEQUENCE);
        return heading->topic != NO_TOPIC || is_next;
    default:
        return heading->topic != NO_TOPIC || is_next;
    }
}

/* With no numbers, "Electrical characteristics" just below "LED driver" may be the driver's or the
 * panel's, and so is nobody's. */
static bool may_be_part_of(const Heading *heading, const Heading *above) {
    return heading->topic == WORKING && !*heading->number && !*above->number &&
           (above->topic == ABSOLUTE || above->topic == FOREIGN || above->topic == BACKLIGHT);
}

/* These are too dangerous to depend on the form of their heading. */
static bool announces_absolute_ratings(const SheetLine *line) {
    Row row;
    bool is_sentence = says(line->words, "is|are|be|may|must|should|shall|see|refer|exceed*|note*");
    return says(line->words, "absolute max*|absolute rating*|maximum rating*") &&
           (!is_sentence || says(line->words, "follow*|below")) &&
           !(row_read(line, &row) && row.unit == VOLTS);
}

void sheet_find_sections(Sheet *sheet) {
    enum { LONGEST_TABLE = 60 };
    Heading current = {NO_TOPIC};
    const Columns *columns = NULL;
    int rows = 0;
    bool is_doubted = false;
    const SheetLine *opening = NULL;
    for (SheetLine *line = sheet->lines; line < sheet->lines + sheet->count; line++) {
        Columns header;
        Heading heading;
        if (columns_read(line, &header)) {
            line->columns = columns =
                memcpy(ARENA_ARRAY(&sheet->arena, Columns, 1), &header, sizeof header);
            rows = 0;
        }
        bool labels_the_next = line + 1 < sheet->lines + sheet->count && *line[1].label_above;
        if (read_heading(line, &heading) && (!labels_the_next || heading.topic <= FOREIGN)) {
            if (opening && line == opening + 1 && may_be_part_of(&heading, &current)) {
                current.topic = current.topic == BACKLIGHT ? FOREIGN : current.topic;
            } else if (ends_section(&heading, &current, line->words)) {
                current = heading;
                opening = line;
            }
            if (*heading.number && !line->columns)
                columns = NULL;
            is_doubted = current.topic == BACKLIGHT && heading.topic == MODULE;
        } else if (topics[current.topic].section != SECTION_IGNORED &&
                   announces_absolute_ratings(line)) {
            current = (Heading){ABSOLUTE};
        }
        line->section = topics[current.topic].section;
        line->section_is_numbered = (*current.number || current.is_caption) && !is_doubted;
        line->columns = ++rows <= LONGEST_TABLE ? columns : NULL;
        if (strstr(line->text, "->") || strstr(line->text, "=>") ||
            says(line->words, "changed|update|updated|modify|modified|revised|absolute|abs"))
            line->section = line->is_pin ? line->section : SECTION_IGNORED;
    }
    sheet->has_controller =
        sheet_says(sheet, "hdmi|controller board|driver board|driving board|controller kit");
}
