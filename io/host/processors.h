/* What this computer and the environment allow the renderer. */
#pragma once

#include "core/base/error.h"
#include "video/base/cpu.h"

/* Refuses a DVEMU_CPU or DVEMU_THREADS that makes no sense. */
bool machine_check_environment(Error *error);
/* The best kernels, capped by DVEMU_CPU. */
CpuLevel machine_cpu(void);
/* DVEMU_THREADS, or else the processors that this process may use; at most MAX_WORKERS. */
int machine_workers(void);
