/* Makes a frame of each field. A line that the field lacks is the mean of its neighbours, unless:
 *
 *   film_mode (AFM)         two fields are seen to be of one film frame, and are woven together
 *   motion_adaptive (MADI)  the pixel is still, and is taken from the field before
 *   low_angle (LADI)        it lies on a slanting edge, and is the mean along that
 *
 * With noise_reduction (TNR) each line is first blended with the same line a frame earlier, which
 * leaves a faint trail behind whatever moves.
 */
#pragma once

#include "core/chip/registers.h"
#include "video/kernels/decode.h"

enum { FIELD_HISTORY = 5, DEINTERLACER_WORK_LINES = 2 };

/* A field's age is 0 for the newest. */
typedef struct {
    const Frame *of_age[FIELD_HISTORY]; /* Each has only its own lines, extended sideways. */
    int width, height;
    int parity; /* Of the newest field's lines. */
} Fields;

/* How many fields these settings look at. */
int deinterlacer_history(const InputRegisters *registers);

/* The age, 0 or 1, of the newer of two fields that make one film frame; or NONE for video. */
int deinterlacer_find_film(const Fields *fields, const DecodeKernels *kernels);

/* Gives `result`, or a field's own line. `film` is what deinterlacer_find_film() gave, or NONE.
 * `work` has DEINTERLACER_WORK_LINES. */
Line deinterlacer_line(const Fields *fields, const InputRegisters *registers, int film,
                       const DecodeKernels *kernels, int y, Line result, const Frame *work);
