#pragma once

#include "core/spec/spec.h"
#include "io/json/tree.h"

/* Adds to `list`, or prints when that is NULL. */
void list_connectors(const BoardSpec *spec, cJSON *list);
