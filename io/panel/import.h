/* Reads whatever a user has about one panel: docs/import.md lists the formats.
 *
 *     PanelReading reading = {0};
 *     for (each file)
 *         if (!panel_import_file(&reading, loader, path, &error)) ...
 *     use(reading.panel, reading.statements);
 *     panel_reading_free(&reading);
 *
 * A file's contents tell its format, whatever its name. One that fails, or says nothing of a panel,
 * leaves the reading as it was.
 */
#pragma once

#include "io/panel/reading.h"

bool panel_import_file(PanelReading *reading, const Loader *loader, const char *path, Error *error);
/* For contents that are at hand, such as pasted text. `name` stands for the path. `loader` reaches
 * the files that they name and the text of a PDF, and may be NULL. */
bool panel_import(PanelReading *reading, const Loader *loader, const char *name,
                  const uint8_t *data, size_t size, Error *error);
/* For a panel that is already known, such as one of the catalogue. */
void panel_import_spec(PanelReading *reading, const char *name, const PanelSpec *panel);
