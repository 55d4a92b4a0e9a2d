#include "io/panel/formats/modeline.h"

#include "io/panel/scan.h"

/* Active, sync start, sync end and total: across, then down. */
enum { ACTIVE, TOTAL = 3, PER_AXIS = 4, FIGURES = 2 * PER_AXIS };

typedef struct {
    char name[96];
    int64_t clock_khz;
    int figures[FIGURES];
} Modeline;

/* A name in quotes may hold blanks, and Xorg's log puts "x60.0" after it. */
static const char *read_name(const char *at, char *name, size_t size) {
    size_t word = strcspn(at, " \t\n");
    if (strspn(at, "0123456789.") == word)
        return at;
    bool quoted = *at == '"';
    size_t length = quoted ? strcspn(++at, "\"\n") : word;
    text_format(name, size, "%.*s", (int)length, at);
    at += length;
    return at + strcspn(at, " \t\n");
}

static bool parse(const char *at, Modeline *mode) {
    *mode = (Modeline){"modeline"};
    at = scan_milli(read_name(at, mode->name, sizeof mode->name), &mode->clock_khz);
    for (int i = 0; i < FIGURES; i++)
        at = scan_count(at, &mode->figures[i]);
    return at != NULL;
}

static bool axis_is_sound(const int *axis) {
    return axis[ACTIVE] >= PANEL_MIN_SIDE && axis[ACTIVE] <= PANEL_MAX_SIDE &&
           axis[ACTIVE] <= axis[1] && axis[1] <= axis[2] && axis[2] <= axis[TOTAL];
}

static bool is_sound(const Modeline *mode) {
    return axis_is_sound(mode->figures) && axis_is_sound(mode->figures + PER_AXIS);
}

static bool has_a_usual_rate(const Modeline *mode) {
    int64_t hz = mode->clock_khz * 1000 / mode->figures[TOTAL] / mode->figures[PER_AXIS + TOTAL];
    return hz >= 10 && hz <= 250;
}

/* Where the name stands, or the clock when there is none; NULL for any other line. Without its
 * keyword, a row of numbers could be any table's, and must make a likely mode to count. */
static const char *modeline_in(const char *line) {
    Modeline mode;
    line = scan_blanks(line);
    if ((*line == '"' || is_digit(*line)) && parse(line, &mode) && is_sound(&mode) &&
        (*line == '"' || has_a_usual_rate(&mode)))
        return line;
    const char *end = scan_to(line, "modeline");
    end = end ? end : scan_to(line, "-newmode");
    return end && !is_letter(*end) && !memchr(line, '#', (size_t)(end - line)) ? scan_blanks(end)
                                                                               : NULL;
}

static const char *find_modeline(const char *line) {
    for (; line; line = next_line(line)) {
        const char *found = modeline_in(line);
        if (found)
            return found;
    }
    return NULL;
}

bool text_has_modeline(const char *text) {
    return find_modeline(text) != NULL;
}

/* The modeline named by the first line that begins with these two words, or NULL. */
static const char *find_chosen(const char *text, const char *keyword, const char *option) {
    const char *at = NULL;
    for (const char *line = text; line && !at; line = next_line(line))
        at = scan_word(scan_word(scan_word(line, keyword), option), "\"");
    if (!at)
        return NULL;
    Modeline mode;
    char name[sizeof mode.name];
    read_name(at - 1, name, sizeof name);
    for (at = find_modeline(text); at; at = find_modeline(next_line(at))) {
        parse(at, &mode);
        if (strcmp(mode.name, name) == 0)
            return at;
    }
    return NULL;
}

bool modeline_read(Document *document, Error *error) {
    const char *text = document->text;
    const char *chosen = find_chosen(text, "option", "\"preferredmode\"");
    chosen = chosen ? chosen : find_chosen(text, "modes", "");
    const char *at = chosen ? chosen : find_modeline(text);
    Place place = document_place(document, at);
    Modeline mode;
    if (!parse(at, &mode))
        return place_fail(place, error,
                          "a modeline has a name, the clock in MHz (with a decimal point) and "
                          "eight figures: \"xga\" 65.0 1024 1048 1184 1344 768 771 777 806");
    if (!is_sound(&mode))
        return place_fail(place, error,
                          "each four figures must rise (active, sync start, sync end, total), with "
                          "%d to %d active",
                          PANEL_MIN_SIDE, PANEL_MAX_SIDE);
    if (mode.clock_khz < 1000 || mode.clock_khz > 2000000)
        return place_fail(place, error, "the clock must be from 1 to 2000, in MHz");

    document_state_value(document, PANEL_WIDTH, mode.figures[ACTIVE], place);
    document_state_value(document, PANEL_HEIGHT, mode.figures[PER_AXIS + ACTIVE], place);
    document_state_value(document, PANEL_CLOCK, (int)mode.clock_khz, place);
    document_state_value(document, PANEL_HTOTAL, mode.figures[TOTAL], place);
    document_state_value(document, PANEL_VTOTAL, mode.figures[PER_AXIS + TOTAL], place);
    document_describe(document, mode.name, "X modeline");
    if (!chosen && find_modeline(next_line(at)))
        document_note(document, "This is the first of the file's modelines.");
    return true;
}
