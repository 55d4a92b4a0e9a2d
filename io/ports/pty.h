/* A pseudo-terminal that behaves as a serial cable does.
 *
 * It is raw from the start. Clients may come and go. What is sent while none is there is lost, and
 * what one leaves unread is thrown away, so the next finds nothing stale.
 */
#pragma once

#include "io/host/file.h"
#include "io/host/poller.h"

/* Counts the clients of any number of ptys. The master side shows only whether there is one now,
 * which misses a client that leaves just before the next arrives. */
typedef struct {
    int fd; /* NONE where inotify cannot be had. */
    bool stirred;
    Poller *poller;
    struct Pty *ptys;
} PtyWatcher;

typedef struct Pty {
    int master;
    char device[64];
    Path link; /* Or "". */
    bool stirred;
    Bytes unsent; /* The kernel holds less than a fast board can answer at once. */
    bool used;    /* Since it was last cleared. */
    int baud;
    int watch, clients;
    bool vacated;
    PtyWatcher *watcher;
    struct Pty *next;
} Pty;

void pty_watcher_open(PtyWatcher *watcher, Poller *poller);
void pty_watcher_close(PtyWatcher *watcher);
/* Call it before the ptys are read or written. */
void pty_watcher_work(PtyWatcher *watcher);

/* A pty must not move in memory, and needs pty_close() only if this succeeds. */
bool pty_open(Pty *pty, PtyWatcher *watcher, int baud, Error *error);
/* Replaces a link whose owner has gone, and refuses any other file. */
bool pty_link(Pty *pty, const char *path, Error *error);
void pty_close(Pty *pty);

/* Neither blocks. Both give the number of bytes taken. */
size_t pty_read(Pty *pty, uint8_t *data, size_t size);
size_t pty_write(Pty *pty, const uint8_t *data, size_t length);
/* Passes on what was written while the client had no room. */
void pty_flush(Pty *pty);
bool pty_has_client(const Pty *pty);

/* The rate that a terminal is set to, from either side; 0 when it has none. */
int terminal_baud(int fd);
/* Raw, 8N1, no flow control. */
bool terminal_make_raw(int fd, int baud);
