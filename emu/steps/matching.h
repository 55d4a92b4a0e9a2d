/* Holding a part of the state against what a step expects of it. */
#pragma once

#include "emu/rig/rig.h"
#include "io/json/json.h"

/* `expected` is a member of "expect", whose key is the path of `actual`. A malformed test fails the
 * document. */
bool expectation_matches(const Rig *rig, Json *json, const cJSON *actual, const cJSON *expected);

bool expectation_negates(const cJSON *expected);
/* Fails the document for whatever stands under "not" and could never match, since the test could
 * then never fail. `actual` is NULL for a path that the state lacks now; that is false, with no
 * failure, if it could never have it. */
bool expectation_vet(const Rig *rig, Json *json, const cJSON *actual, const cJSON *expected);
