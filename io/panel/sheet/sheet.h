/* Datasheets, shop pages and pin tables: text that was written for people.
 *
 * Makers word their tables differently but build them alike: a label, then minimum, typical and
 * maximum under a header, then a unit, in a section whose heading says what is meant. A figure is
 * stated only when its section, label, unit and size all fit. A wrong figure can destroy a panel,
 * and an unknown one only has to be typed, so every doubt is settled by saying nothing.
 */
#pragma once

#include "io/panel/reading.h"

/* A long datasheet has 3000. The caller refuses more, to keep the time short. */
enum { SHEET_MAX_LINES = 20000 };

/* False when it found no figure. */
bool sheet_read(Document *document);
