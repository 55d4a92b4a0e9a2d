/* Panels from the catalogue, from files and from JSON. */
#pragma once

#include "io/json.h"
#include "panel/spec.h"

/* `node` is a panel object, a catalogue name, or the path of a panel file. A failure sticks in the
 * document. */
void panel_read(Json *json, const cJSON *node, PanelSpec *panel);
/* As a panel file holds it, so that panel_read() gives the same panel back. */
cJSON *panel_to_json(const PanelSpec *panel);
