/* Every kind of step, for the table in step.c. */
#pragma once

#include "emu/steps/step.h"

extern const StepKind wait_step, power_step, inputs_step, jumpers_step, supply_step,
    external_supply_step, cable_step, sensors_step, settings_step_kind;
extern const StepKind send_step, write_step, read_step, ddc_step;
extern const StepKind press_step, key_down_step, key_up_step, remote_step;
extern const StepKind expect_step, get_step;
extern const StepKind golden_step, capture_step;
extern const StepKind fault_step;

/* Fails the step unless `actual` is what `node` spells. `spec` explains the bytes, or is NULL.
 * `node` may be NULL too, and then anything will do. */
void step_compare_reply(Step *step, const cJSON *node, const Bytes *actual, const BoardSpec *spec);
