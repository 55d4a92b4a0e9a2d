/* A line as a row of a table: a label, up to three values, and their unit. */
#pragma once

#include "io/panel/sheet/lines.h"

typedef enum { NO_UNIT, VOLTS, MILLIAMPS, HERTZ, MILLISECONDS, CLOCKS, LINES, OTHER_UNIT } Unit;

#define NO_VALUE INT64_MIN

typedef struct {
    const SheetLine *line;
    WordList label;    /* What stands before the values. */
    int64_t values[3]; /* For each Part: thousandths of the unit, or NO_VALUE. */
    Unit unit;
} Row;

/* False unless the line has values, and it is plain which is the minimum, typical or maximum. */
bool row_read(const SheetLine *line, Row *row);
/* The values divided by `divisor`, rounded. One that is negative or too large makes all UNKNOWN. */
Figure row_figure(const Row *row, int64_t divisor);

/* False for a line that is no header. */
bool columns_read(const SheetLine *line, Columns *columns);
