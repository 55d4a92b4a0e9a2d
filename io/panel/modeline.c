#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "io/panel/import.h"
#include "io/panel/json.h"

/* Active, sync start, sync end and total: across, then down. */
enum { ACTIVE, TOTAL = 3, PER_AXIS = 4, FIGURES = 2 * PER_AXIS };

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

/* Where the name stands, or the clock when there is none; NULL for any other line. */
static const char *modeline_in(const char *line) {
    line = skip_blanks(line);
    if (*line == '"' || isdigit((unsigned char)*line))
        return line;
    for (const char *at = line; *at && *at != '\n' && *at != '#'; at++) {
        if (strncasecmp(at, "modeline", 8) == 0 || strncmp(at, "-newmode", 8) == 0)
            return skip_blanks(at + 8);
    }
    return NULL;
}

static const char *find_modeline(const char *text, int *line) {
    for (; text; ++*line) {
        const char *found = modeline_in(text);
        if (found)
            return found;
        const char *end = strchr(text, '\n');
        text = end ? end + 1 : NULL;
    }
    return NULL;
}

bool text_has_modeline(const char *text) {
    int line = 1;
    return find_modeline(text, &line) != NULL;
}

/* A name in quotes may hold blanks, and Xorg's log puts "x60.0" after it. */
static const char *read_name(const char *at, char *name, size_t size) {
    size_t word = strcspn(at, " \t\n");
    if (strspn(at, "0123456789.") == word)
        return at;
    bool quoted = *at == '"';
    size_t length = quoted ? strcspn(++at, "\"\n") : word;
    text_format(name, size, "%.*s", (int)length, at);
    at += length;
    return skip_blanks(at + strcspn(at, " \t\n"));
}

static bool axis_is_sound(const long *axis) {
    return axis[ACTIVE] >= PANEL_MIN_SIDE && axis[ACTIVE] <= PANEL_MAX_SIDE &&
           axis[ACTIVE] <= axis[1] && axis[1] <= axis[2] && axis[2] <= axis[TOTAL] &&
           axis[TOTAL] <= UINT16_MAX;
}

bool panel_from_modeline(const char *text, PanelSpec *panel, int *line, Error *error) {
    char name[sizeof panel->name] = "modeline";
    int64_t clock_khz = 0;
    long figures[FIGURES];
    *line = 1;
    const char *at = find_modeline(text, line);
    if (at)
        at = text_read_milli(read_name(at, name, sizeof name), &clock_khz);
    for (int i = 0; at && i < FIGURES; i++) {
        char *end = NULL;
        at = skip_blanks(at);
        if (isdigit((unsigned char)*at))
            figures[i] = strtol(at, &end, 10);
        at = end;
    }
    if (!at)
        return error_set(error,
                         "a modeline has a name, the clock in MHz (with a decimal point) and "
                         "eight figures: \"xga\" 65.0 1024 1048 1184 1344 768 771 777 806");
    const long *across = figures;
    const long *down = figures + PER_AXIS;
    if (!axis_is_sound(across) || !axis_is_sound(down))
        return error_set(error,
                         "each four figures must rise (active, sync start, sync end, total), with "
                         "%d to %d active",
                         PANEL_MIN_SIDE, PANEL_MAX_SIDE);
    if (clock_khz < 1000 || clock_khz > 2000000)
        return error_set(error, "the clock must be from 1 to 2000, in MHz");

    *panel = panel_spec_unknown((int)across[ACTIVE], (int)down[ACTIVE]);
    panel->timing.clock_khz.typical = (int)clock_khz;
    panel->timing.htotal.typical = (int)across[TOTAL];
    panel->timing.vtotal.typical = (int)down[TOTAL];
    panel_copy_text(panel->name, sizeof panel->name, name);
    TEXT_FORMAT(panel->source, "X modeline");
    int later = 0;
    if (find_modeline(strchr(at, '\n'), &later))
        TEXT_FORMAT(panel->note, "This is the first of the file's modelines.");
    return true;
}
