/* Pin tables: laid out on a page, pasted from it, or as CSV; in one column or side by side. */
#pragma once

#include "io/panel/sheet/lines.h"

enum { MAX_PIN_TABLES = 8 };

typedef struct {
    Pinout pinout;
    const SheetLine *lines[PANEL_MAX_PINS]; /* Of each named pin. */
    const SheetLine *first, *last;
} PinTable;

/* Marks their rows too. Returns how many there are. */
int sheet_find_pin_tables(Sheet *sheet, PinTable tables[MAX_PIN_TABLES]);
