#include "io/host/thread_pool.h"

#include <pthread.h>
#include <signal.h>

#include "core/base/memory.h"

typedef struct Pool Pool;

typedef struct {
    Pool *pool;
    int number;
    pthread_t thread;
} Worker;

struct Pool {
    Workers workers;
    int started;
    Worker *all;

    pthread_mutex_t lock; /* Of all that follows. */
    pthread_cond_t posted, finished;
    WorkerTask *run;
    void *context;
    int tasks, next_task, tasks_done;
    bool closing;
};

/* Called, and returns, with the lock held. */
static void take_tasks(Pool *pool, int worker) {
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
    Pool *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    for (take_tasks(pool, worker->number); !pool->closing; take_tasks(pool, worker->number))
        pthread_cond_wait(&pool->posted, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static void start_threads(Pool *pool) {
    /* Threads inherit the mask, which leaves the process's signals to those who expect them. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (; pool->started < pool->workers.count; pool->started++) {
        Worker *worker = &pool->all[pool->started];
        *worker = (Worker){.pool = pool, .number = pool->started};
        if (pthread_create(&worker->thread, NULL, work, worker) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void release(Workers *workers) {
    Pool *pool = (Pool *)workers;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->posted);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 1; i < pool->started; i++)
        pthread_join(pool->all[i].thread, NULL);
    pthread_cond_destroy(&pool->finished);
    pthread_cond_destroy(&pool->posted);
    pthread_mutex_destroy(&pool->lock);
    memory_free(pool->all);
    memory_free(pool);
}

static void run_tasks(Workers *workers, int tasks, WorkerTask *run, void *context) {
    Pool *pool = (Pool *)workers;
    if (pool->started < workers->count)
        start_threads(pool);
    pthread_mutex_lock(&pool->lock);
    pool->run = run;
    pool->context = context;
    pool->tasks = tasks;
    pool->next_task = pool->tasks_done = 0;
    pthread_cond_broadcast(&pool->posted);
    take_tasks(pool, 0);
    while (pool->tasks_done < tasks)
        pthread_cond_wait(&pool->finished, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

Workers *thread_pool_new(int count) {
    Pool *pool = NEW(Pool);
    pool->workers = (Workers){clamp_int(count, 1, MAX_WORKERS), run_tasks, release};
    pool->started = 1;
    pool->all = NEW_ARRAY(Worker, pool->workers.count);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->posted, NULL);
    pthread_cond_init(&pool->finished, NULL);
    return &pool->workers;
}
