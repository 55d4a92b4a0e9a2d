/* A panel file's "options": what the level of each of the panel's option pins selects.
 *
 *     {"4": {"low": "8-bit", "high": "6-bit", "open": "low"}}
 */
#pragma once

#include "io/json/json.h"
#include "panel/spec.h"

/* Lays the node's pins, if there is a node, over those in `panel`. */
void panel_options_read(Json *json, const cJSON *node, PanelSpec *panel);
/* NULL when it has none. */
cJSON *panel_options_to_json(const PanelSpec *panel);
