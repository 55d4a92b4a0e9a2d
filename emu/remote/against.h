/* A scenario's serial steps on a real board: `send`, `write`, `read`, and the waits between them.
 */
#pragma once

#include "emu/remote/board.h"
#include "emu/steps/step.h"

typedef struct {
    RemoteBoard remote;
    Stepper stepper; /* On the model, which reads durations and names the board. */
    Bytes unread;
} Against;

typedef enum { STEP_PASSED, STEP_FAILED, STEP_SKIPPED } StepOutcome;

/* It must not move in memory, and needs against_close() only if this succeeds. The exchange is
 * logged through the model's listeners. */
bool against_open(Against *against, const char *port, Rig *model, Error *error);
void against_close(Against *against);
StepOutcome against_step(Against *against, Json *json, const cJSON *node, Error *error);
