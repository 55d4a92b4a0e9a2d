/* A pseudo-terminal that behaves as a serial cable does.
 *
 * It is raw from the start. Clients may come and go. What is sent while none is there is lost, and
 * what one leaves unread is thrown away, so the next finds nothing stale.
 *
 * A serial port forgets a client's exclusive mode (TIOCEXCL) when the client goes. A pty keeps it,
 * and says nothing before the next client is turned away. So the mode is lifted as soon as can be,
 * through a file of our own on the client's side, and it keeps nobody out.
 */
#pragma once

#include "io/host/file.h"
#include "io/host/poller.h"
#include "io/ports/framing.h"

/* Counts the clients of any number of ptys. The master side shows only whether there is one now,
 * which misses a client that leaves just before the next arrives. */
typedef struct {
    int fd; /* NONE where inotify cannot be had. */
    bool stirred;
    Poller *poller;
    struct Pty *ptys;
} PtyWatcher;

typedef struct Pty {
    int master; /* NONE while the pty is removed. */
    int keeper; /* Our own file on the client's side. Without it, a hang-up shows that it is empty.
                 */
    char device[64];
    Path link; /* Or "". */
    bool stirred;
    Bytes unsent; /* The kernel holds less than a fast board can answer at once. */
    bool used;    /* Since it was last cleared. */
    int baud;
    int watch, clients;
    int own_opens, own_closes; /* The keeper's events that have still to come. */
    bool shared;               /* By several clients at once, since it was last empty. */
    bool vacated, in_doubt;
    bool left_locked; /* By some client that went before its exclusive mode was lifted. */
    Time opened_at;   /* By the last client. */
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

/* Takes the device and the link away, as when a USB adapter is pulled out. */
void pty_remove(Pty *pty);
/* Under the same name. A pty with no link waits, with false, until its clients have let go of its
 * number. `trouble` is also set when it has had to take another name. */
bool pty_bring_back(Pty *pty, Error *trouble);
/* Lifts exclusive mode. Gives the host time until it should be called again, or NEVER. */
Duration pty_keep_unlocked(const Pty *pty);

/* Neither blocks. Both give the number of bytes taken. */
size_t pty_read(Pty *pty, uint8_t *data, size_t size);
size_t pty_write(Pty *pty, const uint8_t *data, size_t length);
/* Passes on what was written while the client had no room. */
void pty_flush(Pty *pty);
bool pty_has_client(const Pty *pty);

/* What a pty is set to, from either side, with a rate of 0 when it has none. Linux keeps the rate
 * and the stop bits, and forces the rest to 8 bits and no parity. It leaves the flags for odd, mark
 * and space, which are a sign that parity was asked for. */
Framing terminal_framing(int fd, bool *asked_for_parity);
/* Raw, 8N1, no flow control. */
bool terminal_make_raw(int fd, int baud);
