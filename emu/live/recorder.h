/* Writes down what happens to a live rig, as a scenario that replays to the same replies and
 * pictures.
 *
 * Host bytes become `write` steps and replies `read` steps, with exact waits between. A golden is
 * taken of each new, settled picture that a step is about to change, up to a limit, and of the
 * last.
 */
#pragma once

#include "emu/steps/step.h"

enum { RECORDER_MAX_STEPS = 100000, RECORDER_MAX_GOLDENS = 24 };

typedef struct Recorder Recorder;

/* The rig has just settled for the first time, and must outlive the recorder. */
Recorder *recorder_new(Rig *rig);
void recorder_free(Recorder *recorder); /* Takes NULL too. */

/* Before a step begins, once it has begun well, and once it has finished. */
void recorder_step_comes(Recorder *recorder, const StepKind *kind);
void recorder_step_began(Recorder *recorder, const Step *step);
void recorder_step_finished(Recorder *recorder, const Step *step);

/* Everything so far. The goldens go beside the file, named after it. Recording goes on. */
bool recorder_save(Recorder *recorder, const char *path, Error *error);

/* The same in two halves, of which only the quick first one touches the rig. The second frees. */
typedef struct Recording Recording;

Recording *recorder_take(const Recorder *recorder);
bool recording_save(Recording *recording, const char *path, Error *error);
