/* The delays of a power sequence, where a sheet names them in words. Makers number T1, T2 and so on
 * differently, and explain them only in a drawing, so a number alone tells nothing. */
#pragma once

#include "io/panel/sheet/lines.h"

void sheet_state_sequence(const Sheet *sheet);
