/* Descriptions of a panel that were written for something else, and the choice among their readers.
 *
 * Each reader states only what its format says. Every message begins with the document's path.
 */
#pragma once

#include "core/base/bytes.h"
#include "io/panel/reading.h"

/* Only a PDF may be larger than a text. */
enum { PANEL_TEXT_MAX_BYTES = 4 << 20, PANEL_FILE_MAX_BYTES = 32 << 20 };

/* Gives the document its text and its statements. Panel JSON is only recognised. */
bool formats_read(Document *document, const uint8_t *data, size_t size, bool *is_json,
                  Error *error);
