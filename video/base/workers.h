/* Threads that somebody lends to the renderer, to share out numbered tasks.
 *
 * Workers are numbered from 0, and each runs one task at a time. Which worker gets a task is a
 * matter of chance, so a task's result must not depend on it. A task allocates nothing.
 */
#pragma once

#include "core/base/base.h"

enum { MAX_WORKERS = 16 };

typedef void WorkerTask(void *context, int worker, int task);

typedef struct Workers {
    int count; /* 1 to MAX_WORKERS. */
    void (*run)(struct Workers *workers, int tasks, WorkerTask *task, void *context);
    void (*release)(struct Workers *workers);
} Workers;

/* To all of these, NULL is the calling thread alone. */
static inline int workers_count(const Workers *workers) {
    return workers ? workers->count : 1;
}

/* Runs tasks 0 to `tasks` - 1, and returns when all have ended. */
static inline void workers_run(Workers *workers, int tasks, WorkerTask *task, void *context) {
    if (workers)
        workers->run(workers, tasks, task, context);
    for (int i = 0; !workers && i < tasks; i++)
        task(context, 0, i);
}

static inline void workers_release(Workers *workers) {
    if (workers)
        workers->release(workers);
}
