/* The catalogue, for `dvemu list panels`. */
#pragma once

#include "core/base/error.h"
#include "io/json/tree.h"

/* A list of panels as their files would hold them, or NULL. */
cJSON *list_panels_json(Error *error);
bool list_panels_print(Error *error);
