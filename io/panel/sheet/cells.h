/* Tables that were pasted with each cell on a line of its own. Empty cells are lost on the way, so
 * only a row with all of its minimum, typical and maximum is put together again. */
#pragma once

#include "core/base/text.h"

typedef struct {
    bool is_in_table; /* The last header was "Min", "Typ" and "Max", in that order. */
    bool was_condition;
} Cells;

/* Call it for each line in turn. If a row begins there, adds it to `row` and returns how many lines
 * it took; otherwise 0. */
int cells_join(Cells *cells, const char *line, Text *row);
