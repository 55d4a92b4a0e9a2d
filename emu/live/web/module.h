/* The network module behind the browser page: its own settings, and the monitors that it watches.
 *
 * Its settings are kept while the program runs. The addresses are only stored: the emulator listens
 * where --http and --tcp say.
 */
#pragma once

#include "core/signal/sensors.h"
#include "io/json/json.h"

/* An object with every setting at its first value. */
cJSON *web_module_new(void);
/* Takes over the settings that the document names, or if one is bad none of them. */
bool web_module_change(cJSON *module, Json *changes, Error *error);
/* For each monitor: {"value", "unit", "status": "off", "ok" or "alarm"}. */
cJSON *web_module_monitors(const cJSON *module, const Sensors *sensors);
