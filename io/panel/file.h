/* Panels from the catalogue, from files and from JSON.
 *
 * A file is anything that io/panel/import.h reads, so long as it gives the panel's size. A supply
 * read from prose is left out, since nobody has confirmed it.
 */
#pragma once

#include "io/panel/formats/formats.h"

/* `node` is a panel object, a catalogue name, or the path of a panel file. An object's "extends"
 * names the panel that it starts from. A failure sticks in the document. */
void panel_read(Json *json, const cJSON *node, PanelSpec *panel);
/* For a name that is neither a file nor a panel: whether a file was meant. */
bool panel_name_is_a_path(const char *name);

/* The whole document, as a panel that may still lack its size. */
void panel_read_draft(Json *json, PanelSpec *panel);

/* Reads the contents of the file at `path`, with which any message begins. `loader` reaches
 * what it extends, and may be NULL. */
bool panel_parse(const Loader *loader, const char *path, const uint8_t *data, size_t size,
                 PanelSpec *panel, Error *error);
