/* What a sheet's pin tables say: the pinout, its connector, and the link that its pairs carry. */
#pragma once

#include "io/panel/sheet/pin_table.h"

void sheet_state_pins(const Sheet *sheet, const PinTable *tables, int count);
