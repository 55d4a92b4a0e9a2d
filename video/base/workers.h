/* A pool of threads that share out numbered tasks, and sleep in between.
 *
 * The calling thread is worker 0. Which worker gets a task is a matter of chance, so a task's
 * result must not depend on it.
 */
#pragma once

#include "core/base/base.h"

typedef struct Workers Workers;
typedef void WorkerTask(void *context, int worker, int task);

/* Threads start when first needed. If the host refuses one, the others do its share. */
Workers *workers_new(int count);
void workers_free(Workers *workers);
int workers_count(const Workers *workers);

/* Runs tasks 0 to `tasks` - 1, and returns when all have ended. */
void workers_run(Workers *workers, int tasks, WorkerTask *run, void *context);
