/* A walk from a dark panel to its cause.
 *
 * Every slip is tried, and those that leave the panel dark are observed. Each step then asks the
 * easiest question whose answers differ among the slips that are left.
 *
 *     [{"step": 1, "question": TEXT,
 *       "answers": [{"answer": TEXT, "next": 2}, {"answer": TEXT, "causes": [TEXT, ...]}]}, ...]
 */
#pragma once

#include "emu/sheet/plan.h"

/* Empty for a plan that does not work. The caller deletes it. */
cJSON *walk_of_plan(const Plan *plan);
/* That of the rig's plan. */
cJSON *walk_for(const Rig *rig);
