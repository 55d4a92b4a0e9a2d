/* What each line stands under: a section's heading, and a table's header. */
#pragma once

#include "io/panel/sheet/lines.h"

/* Pin rows must be marked first, since "21 LED anode" looks like a heading. */
void sheet_find_sections(Sheet *sheet);
