/* The catalogue, for `dvemu list panels`. */
#pragma once

#include "emu/cli/arguments.h"
#include "io/json/tree.h"

/* Those that match the search words and filters. Adds them to `list` as their files would hold
 * them, or prints them when that is NULL. */
bool list_panels(const Arguments *arguments, cJSON *list, Error *error);
