/* Panels from the catalogue, from files and from JSON.
 *
 * A file is panel JSON, an EDID or a hex dump of one, device-tree source, or an X modeline. Its
 * kind is told from its contents, whatever its name.
 */
#pragma once

#include "io/panel/json.h"

enum { PANEL_FILE_MAX_BYTES = 4 << 20 };

/* `node` is a panel object, a catalogue name, or the path of a panel file. An object's "extends"
 * names the panel that it starts from. A failure sticks in the document. */
void panel_read(Json *json, const cJSON *node, PanelSpec *panel);

/* Reads the contents of the file at `path`, with which any message begins. `loader` reaches
 * what it extends, and may be NULL. */
bool panel_parse(const Loader *loader, const char *path, const uint8_t *data, size_t size,
                 PanelSpec *panel, Error *error);
