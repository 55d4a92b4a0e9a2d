/* A setting's value in JSON: a choice's name, or a number. */
#pragma once

#include "core/spec/setting.h"
#include "io/json/json.h"

cJSON *setting_to_json(const Setting *setting, int value);
/* A failure sticks in the document. */
int setting_from_json(Json *json, const cJSON *node, const Setting *setting);
