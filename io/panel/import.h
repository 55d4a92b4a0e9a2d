/* Panels from descriptions that were written for something else.
 *
 * Each reader takes only what its format states, and none of them states a supply voltage. The
 * messages leave it to the caller to name the file.
 */
#pragma once

#include "core/base/bytes.h"
#include "panel/spec.h"

bool edid_has_header(const uint8_t *data, size_t size);
/* The base block's first detailed timing. The note names any other that the EDID prefers. */
bool panel_from_edid(const uint8_t *edid, size_t size, PanelSpec *panel, Error *error);

/* Finds the EDIDs in what xrandr, edid-decode, xxd or hexdump printed. Returns how many there are,
 * and appends the first to `edid`. */
int edid_from_hex_dump(const char *text, Bytes *edid);

/* On failure `line` gets the line at fault, or 0. */
bool panel_from_device_tree(const char *source, PanelSpec *panel, int *line, Error *error);

bool text_has_modeline(const char *text);
bool panel_from_modeline(const char *text, PanelSpec *panel, int *line, Error *error);
