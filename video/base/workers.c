#include "video/base/workers.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

typedef struct {
    Workers *pool;
    int number;
    pthread_t thread;
} Worker;

struct Workers {
    int count, started;
    Worker *all;

    pthread_mutex_t lock; /* Of all that follows. */
    pthread_cond_t posted, finished;
    WorkerTask *run;
    void *context;
    int tasks, next_task, tasks_done;
    bool closing;
};

/* Called, and returns, with the lock held. */
static void take_tasks(Workers *pool, int worker) {
    while (pool->next_task < pool->tasks) {
        int task = pool->next_task++;
        pthread_mutex_unlock(&pool->lock);
        pool->run(pool->context, worker, task);
        pthread_mutex_lock(&pool->lock);
        if (++pool->tasks_done == pool->tasks)
            pthread_cond_signal(&pool->finished);
    }
}

static void *work(void *argument) {
    const Worker *worker = argument;
    Workers *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    for (take_tasks(pool, worker->number); !pool->closing; take_tasks(pool, worker->number))
        pthread_cond_wait(&pool->posted, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static void start_threads(Workers *pool) {
    /* Threads inherit the mask, which leaves the process's signals to those who expect them. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (; pool->started < pool->count; pool->started++) {
        Worker *worker = &pool->all[pool->started];
        *worker = (Worker){.pool = pool, .number = pool->started};
        if (pthread_create(&worker->thread, NULL, work, worker) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

Workers *workers_new(int count) {
    Workers *pool = NEW(Workers);
    pool->count = count;
    pool->started = 1;
    pool->all = NEW_ARRAY(Worker, count);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->posted, NULL);
    pthread_cond_init(&pool->finished, NULL);
    return pool;
}

void workers_free(Workers *workers) {
    pthread_mutex_lock(&workers->lock);
    workers->closing = true;
    pthread_cond_broadcast(&workers->posted);
    pthread_mutex_unlock(&workers->lock);
    for (int i = 1; i < workers->started; i++)
        pthread_join(workers->all[i].thread, NULL);
    pthread_cond_destroy(&workers->finished);
    pthread_cond_destroy(&workers->posted);
    pthread_mutex_destroy(&workers->lock);
    free(workers->all);
    free(workers);
}

int workers_count(const Workers *workers) {
    return workers->count;
}

void workers_run(Workers *workers, int tasks, WorkerTask *run, void *context) {
    if (workers->started < workers->count)
        start_threads(workers);
    pthread_mutex_lock(&workers->lock);
    workers->run = run;
    workers->context = context;
    workers->tasks = tasks;
    workers->next_task = workers->tasks_done = 0;
    pthread_cond_broadcast(&workers->posted);
    take_tasks(workers, 0);
    while (workers->tasks_done < tasks)
        pthread_cond_wait(&workers->finished, &workers->lock);
    pthread_mutex_unlock(&workers->lock);
}
