/* The catalogue, for `dvemu list panels`. */
#pragma once

#include <cJSON.h>

#include "core/base/error.h"

/* A list of panels as their files would hold them, or NULL. */
cJSON *list_panels_json(Error *error);
bool list_panels_print(Error *error);
