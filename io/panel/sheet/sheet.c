#include "io/panel/sheet/sheet.h"

#include "io/panel/sheet/features.h"
#include "io/panel/sheet/part_numbers.h"
#include "io/panel/sheet/pins.h"
#include "io/panel/sheet/power.h"
#include "io/panel/sheet/sections.h"
#include "io/panel/sheet/sequence.h"
#include "io/panel/sheet/timing.h"

/* A word such as "LVDS" somewhere does not make a text a panel's. */
static bool says_enough(const Document *document) {
    const PanelReading *reading = document->reading;
    for (int i = document->first_statement; i < reading->count; i++) {
        if (!reading->statements[i].is_fallback || reading->statements[i].key != PANEL_LINK)
            return true;
    }
    return document->awaits_size;
}

bool sheet_read(Document *document) {
    Sheet sheet = sheet_split(document);
    PinTable *tables = ARENA_ARRAY(&sheet.arena, PinTable, MAX_PIN_TABLES);
    int table_count = sheet_find_pin_tables(&sheet, tables);
    sheet_find_sections(&sheet);

    document->is_prose = true;
    sheet_state_name(&sheet);
    sheet_state_size(&sheet);
    sheet_state_power(&sheet);
    sheet_state_pins(&sheet, tables, table_count);
    sheet_state_link(&sheet);
    sheet_state_timing(&sheet);
    sheet_state_sequence(&sheet);
    arena_free(&sheet.arena);
    return says_enough(document);
}
