#include "core/base/platform.h"

#include <pthread.h>
#include <sys/mman.h>

#include "core/base/memory.h"

struct Mutex {
    pthread_mutex_t posix;
};

Mutex *mutex_new(void) {
    Mutex *mutex = NEW(Mutex);
    pthread_mutex_init(&mutex->posix, NULL);
    return mutex;
}

void mutex_free(Mutex *mutex) {
    pthread_mutex_destroy(&mutex->posix);
    memory_free(mutex);
}

void mutex_lock(Mutex *mutex) {
    pthread_mutex_lock(&mutex->posix);
}

void mutex_unlock(Mutex *mutex) {
    pthread_mutex_unlock(&mutex->posix);
}

void prefer_huge_pages(void *memory, size_t size) {
    madvise(memory, size / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
}
