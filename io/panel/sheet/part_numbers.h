/* The part numbers in a sheet: the panel's own, and its connector's. */
#pragma once

#include "io/panel/sheet/pin_table.h"

/* Without one, the panel is named after its file. */
void sheet_state_name(const Sheet *sheet);
/* `table` is that of the video signals, or NULL. The name must be stated first. */
void sheet_state_connector(const Sheet *sheet, const PinTable *table);
