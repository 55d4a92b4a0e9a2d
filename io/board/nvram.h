/* Saved settings: a board's EEPROM as a JSON file.
 *
 * Settings go by name, so the file outlives changes to the order of a board file. Only values that
 * were written are in it.
 */
#pragma once

#include "core/firmware/store.h"
#include "io/base/loader.h"
#include "io/json/tree.h"

enum { NVRAM_VERSION = 1 };

/* Fills a new store. After a failure the store is new again, and the file is as it was. */
bool nvram_load(Store *store, const Loader *loader, const char *path, Error *error);
bool nvram_parse(Store *store, const char *name, const void *data, size_t size, Error *error);
/* Leaves either the old file or the whole new one. */
bool nvram_save(const Store *store, const Loader *loader, const char *path, Error *error);
/* What nvram_save() writes. */
cJSON *nvram_to_json(const Store *store);
