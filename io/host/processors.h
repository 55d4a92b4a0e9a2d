/* What this computer and the environment allow the renderer. */
#pragma once

#include "core/base/error.h"
#include "video/base/cpu.h"

/* Refuses a DVEMU_CPU or DVEMU_THREADS that makes no sense. */
bool processors_check_environment(Error *error);
/* The best kernels, capped by DVEMU_CPU. */
CpuLevel processors_best_level(void);
/* DVEMU_THREADS, or else the processors that this process may use; at most MAX_WORKERS. */
int processors_usable(void);
