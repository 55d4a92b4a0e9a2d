/* What works on a frame: the level of its kernels, its threads, and a benchmark's probe. */
#pragma once

#include "video/base/cpu.h"
#include "video/base/stage.h"
#include "video/base/workers.h"

/* A zeroed Crew is the calling thread, with plain C. */
typedef struct {
    CpuLevel cpu;
    Workers *workers;
    const StageProbe *probe;
} Crew;

typedef void LineTask(void *context, int worker, int y);

/* Shares out lines 0 to `lines` - 1 in bands, each from the top down. Every worker starts in
 * `stage`, and ends idle. */
void crew_run_lines(const Crew *crew, Stage stage, int lines, LineTask *task, void *context);
