#include "io/panel/sheet/cells.h"

#include "io/panel/scan.h"

typedef enum { LABEL, VALUE, NO_CELL } Kind;

static size_t length_of(const char *line) {
    return strcspn(line, "\r\n\f");
}

static Kind kind_of(const char *line) {
    enum { LONGEST_CELL = 48 };
    size_t length = line ? length_of(line) : 0;
    if (!length || length > LONGEST_CELL)
        return NO_CELL;
    if (strspn(line, "0123456789.,+-() ") >= length)
        return VALUE;
    return is_digit(*line) || strcspn(line, ":\t") < length ? NO_CELL : LABEL;
}

/* Whether the line is one word, with this beginning. */
static bool is_headed(const char *line, const char *stem) {
    return kind_of(line) == LABEL && scan_word(line, stem) &&
           strcspn(line, " ") + 1 >= length_of(line);
}

int cells_join(Cells *cells, const char *line, Text *row) {
    /* A name, a symbol, three values and a unit. */
    static const Kind shape[] = {LABEL, LABEL, VALUE, VALUE, VALUE, LABEL};
    /* The dash in a column of conditions could pass for a minimum. */
    bool has_conditions = cells->was_condition;
    cells->was_condition = is_headed(line, "condition");
    if (is_headed(line, "min"))
        cells->is_in_table = !has_conditions && is_headed(next_line(line), "typ") &&
                             is_headed(next_line(next_line(line)), "max");
    const char *cell = line;
    for (int i = 0; i < COUNT_OF(shape); i++, cell = next_line(cell)) {
        if (!cells->is_in_table || kind_of(cell) != shape[i])
            return 0;
    }
    for (int i = 0; i < COUNT_OF(shape); i++, line = next_line(line))
        text_add(row, "%s%.*s", i ? " " : "", (int)length_of(line), line);
    return COUNT_OF(shape);
}
