#include "core/base/platform.h"

Mutex *mutex_new(void) {
    return NULL;
}

void mutex_free(Mutex *mutex) {
    (void)mutex;
}

void mutex_lock(Mutex *mutex) {
    (void)mutex;
}

void mutex_unlock(Mutex *mutex) {
    (void)mutex;
}

void prefer_huge_pages(void *memory, size_t size) {
    (void)memory;
    (void)size;
}
