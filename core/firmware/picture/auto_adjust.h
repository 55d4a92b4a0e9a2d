/* The VGA port's two automatic adjustments, which work as a monitor's do: by trying converter
 * settings and measuring the samples. Both leave `adc` alone when they fail.
 */
#pragma once

#include "core/chip/registers.h"

/* Where the converter starts for a mode that it has not been adjusted to. */
AdcRegisters adc_nominal(const Timing *timing);

/* Finds clock, phase and position. Fails when the picture does not show where its edges are. */
bool auto_adjust_geometry(const AdcProbe *probe, int port, AdcRegisters *adc);

/* Stretches the darkest and brightest samples to black and white, so a picture that lacks either
 * gives wrong colours. Fails on a flat picture. */
bool auto_adjust_gain(const AdcProbe *probe, int port, AdcRegisters *adc);
