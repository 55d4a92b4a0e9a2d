/* Rigs and steps written as JSON with single quotes, which read better in C. */
#pragma once

#include "emu/steps/step.h"

/* The rig has settled. Both fail the test on an error. */
Rig *rig_of(const char *format, ...) PRINTF_LIKE(1);
void step_of(Stepper *stepper, const char *format, ...) PRINTF_LIKE(2);
