/* The little that the model takes from its host without being handed it.
 *
 * The program links io/host/platform.c. The library links emu/library/platform.c, where none of it
 * has anything to do: a rig there belongs to one thread, and the system is not to be called.
 */
#pragma once

#include "core/base/base.h"

typedef struct Mutex Mutex;

Mutex *mutex_new(void);
void mutex_free(Mutex *mutex);
void mutex_lock(Mutex *mutex);
void mutex_unlock(Mutex *mutex);

enum { HUGE_PAGE = 2 << 20 };

/* A 4K picture spans more small pages than the processor can keep track of. `memory` starts a huge
 * page, and has not been touched. */
void prefer_huge_pages(void *memory, size_t size);
