/* Modes as programs spell them out: `xrandr --verbose` and edid-decode where no EDID is dumped, and
 * a Raspberry Pi's config.txt. */
#pragma once

#include "io/panel/reading.h"

typedef bool PrintedModeReader(Document *document, Error *error);

/* NULL for any other text. */
PrintedModeReader *printed_mode_reader(const char *text);
