/* Which of many files have stirred, and the host's clock.
 *
 * A file's flag is raised whenever it becomes readable or writable or hangs up. Its owner lowers
 * the flag once the file would block. So a file that stays hung up, as a pty without a client does,
 * costs nothing.
 */
#pragma once

#include "core/base/clock.h"
#include "core/base/error.h"

typedef struct {
    int fd, wake_fd;
} Poller;

bool poller_open(Poller *poller, Error *error);
void poller_close(Poller *poller);

/* The flag starts raised, and must stay where it is until poller_remove(). */
void poller_add(Poller *poller, int fd, bool *stirred);
/* For a file that is never written, or whose writes never wait. */
void poller_add_reader(Poller *poller, int fd, bool *stirred);
void poller_remove(Poller *poller, int fd);

/* Raises the flags, without waiting. */
void poller_collect(Poller *poller);
/* These two may be called from any thread. `other_fd` is one more to wake for, or NONE. */
void poller_wait(const Poller *poller, Duration at_most, int other_fd);
void poller_wake(const Poller *poller);

/* Raises the process's limit on open files to that many, as far as it may. */
void host_allow_files(int count);
/* Monotonic. */
Time host_now(void);
/* Sleeps until the file has one of poll()'s events, or for at most that long. */
bool host_wait_for(int fd, short events, Duration at_most);

static inline Duration sooner(Duration a, Duration b) {
    return a < b ? a : b;
}
