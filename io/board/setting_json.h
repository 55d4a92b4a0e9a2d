/* A setting's value in JSON: a choice's name, or a number. */
#pragma once

#include "core/spec/spec.h"
#include "io/json/json.h"

cJSON *setting_to_json(const Setting *setting, int value);
/* As a rig's "settings". */
cJSON *assignments_to_json(const BoardSpec *spec, const Assignment *assignments, int count);
/* A failure sticks in the document. */
int setting_from_json(Json *json, const cJSON *node, const Setting *setting);
