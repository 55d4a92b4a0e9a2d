#include "io/ports/pty.h"

/* The kernel's own termios, because the C library's cannot hold an arbitrary rate. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

/* Clients go exclusive straight after they open. */
#define LOCKING_TIME (50 * MILLISECOND)

enum { MOST_UNSENT = 1 << 16 };

Framing terminal_framing(int fd, bool *asked_for_parity) {
    struct termios2 settings = {0};
    ioctl(fd, TCGETS2, &settings);
    Framing framing = framing_8n1((int)(settings.c_ospeed & INT32_MAX));
    framing.stop_halves *= settings.c_cflag & CSTOPB ? 2 : 1;
    *asked_for_parity = settings.c_cflag & (PARODD | CMSPAR);
    return framing;
}

/* Programs that ask with cfgetospeed() understand only these. */
static tcflag_t baud_code(int baud) {
    static const int rates[][2] = {{1200, B1200},   {2400, B2400},    {4800, B4800},
                                   {9600, B9600},   {19200, B19200},  {38400, B38400},
                                   {57600, B57600}, {115200, B115200}};
    for (int i = 0; i < COUNT_OF(rates); i++) {
        if (rates[i][0] == baud)
            return (tcflag_t)rates[i][1];
    }
    return BOTHER;
}

bool terminal_make_raw(int fd, int baud) {
    struct termios2 settings;
    if (ioctl(fd, TCGETS2, &settings) != 0)
        return false;
    settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
    settings.c_cflag = CS8 | CREAD | CLOCAL | baud_code(baud);
    settings.c_ispeed = settings.c_ospeed = (speed_t)baud;
    settings.c_cc[VMIN] = 1;
    settings.c_cc[VTIME] = 0;
    return ioctl(fd, TCSETS2, &settings) == 0;
}

static bool open_keeper(Pty *pty) {
    pty->keeper = open(pty->device, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    pty->own_opens += pty->keeper != NONE;
    return pty->keeper != NONE;
}

static void close_keeper(Pty *pty) {
    if (pty->keeper == NONE)
        return;
    ioctl(pty->keeper, TIOCNXCL);
    close(pty->keeper);
    pty->keeper = NONE;
    pty->own_closes++;
}

/* Numbers are given out lowest first, so the lower ones are held until `wanted` comes up. */
static int new_master(int wanted) {
    int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    int number;
    if (master == NONE || ioctl(master, TIOCGPTN, &number) != 0 || number >= wanted)
        return master;
    int better = new_master(wanted);
    if (better == NONE)
        return master;
    close(master);
    return better;
}

static int number_of(const Pty *pty) {
    const char *slash = strrchr(pty->device, '/');
    return slash ? (int)strtol(slash + 1, NULL, 10) : 0;
}

/* With the number that it had, if that is free. */
static bool open_master(Pty *pty) {
    pty->master = new_master(number_of(pty));
    if (pty->master < 0)
        return false;
    if (grantpt(pty->master) != 0 || unlockpt(pty->master) != 0 ||
        ptsname_r(pty->master, pty->device, sizeof pty->device) != 0 ||
        !terminal_make_raw(pty->master, pty->baud)) {
        close(pty->master);
        pty->master = NONE;
        return false;
    }
    open_keeper(pty);
    pty->watch = inotify_add_watch(pty->watcher->fd, pty->device, IN_OPEN | IN_CLOSE);
    /* The master reports that nobody is there only once somebody has been. */
    if (pty->watch == NONE)
        close_keeper(pty);
    pty->clients = pty->own_opens = pty->own_closes = 0;
    poller_add(pty->watcher->poller, pty->master, &pty->stirred);
    return true;
}

static void close_master(Pty *pty) {
    inotify_rm_watch(pty->watcher->fd, pty->watch);
    poller_remove(pty->watcher->poller, pty->master);
    close_keeper(pty);
    close(pty->master);
    pty->master = pty->watch = NONE;
}

bool pty_open(Pty *pty, PtyWatcher *watcher, int baud, Error *error) {
    *pty = (Pty){.keeper = NONE, .baud = baud, .watcher = watcher, .next = watcher->ptys};
    if (!open_master(pty))
        return error_set(error, "cannot open a pty: %s", strerror(errno));
    watcher->ptys = pty;
    return true;
}

static Path link_target(const char *path) {
    Path target = {""};
    if (readlink(path, target.text, sizeof target.text - 1) < 0)
        target.text[0] = '\0';
    return target;
}

/* A pty's number is soon given out again, so a link that is older than its pty is stale too. */
static bool link_is_stale(const Pty *pty, const char *path, const struct stat *link) {
    struct stat device;
    if (stat(path, &device) != 0)
        return errno == ENOENT;
    Path target = link_target(path);
    if (strncmp(target.text, "/dev/pts/", strlen("/dev/pts/")) != 0)
        return false;
    return strcmp(target.text, pty->device) == 0 || link->st_mtim.tv_sec < device.st_ctim.tv_sec ||
           (link->st_mtim.tv_sec == device.st_ctim.tv_sec &&
            link->st_mtim.tv_nsec < device.st_ctim.tv_nsec);
}

bool pty_link(Pty *pty, const char *path, Error *error) {
    struct stat link;
    if (lstat(path, &link) == 0) {
        if (!S_ISLNK(link.st_mode))
            return error_set(error, "%s: a file is there already; choose another path", path);
        if (!link_is_stale(pty, path, &link))
            return error_set(error,
                             "%s: this is a link to %s, which is in use; choose another path", path,
                             link_target(path).text);
        unlink(path);
    }
    if (symlink(pty->device, path) != 0)
        return error_set(error, "%s: cannot make the link: %s", path, strerror(errno));
    TEXT_FORMAT(pty->link.text, "%s", path);
    return true;
}

static void remove_link(const Pty *pty) {
    if (*pty->link.text && strcmp(link_target(pty->link.text).text, pty->device) == 0)
        unlink(pty->link.text);
}

void pty_remove(Pty *pty) {
    if (pty->master == NONE)
        return;
    remove_link(pty);
    close_master(pty);
    bytes_free(&pty->unsent);
}

bool pty_bring_back(Pty *pty, Error *trouble) {
    char name[sizeof pty->device];
    TEXT_FORMAT(name, "%s", pty->device);
    bool given_away = file_exists(name);
    if (!open_master(pty))
        return error_set(trouble, "cannot open a pty: %s", strerror(errno));
    if (*pty->link.text) {
        Path link = pty->link;
        pty_link(pty, link.text, trouble);
    } else if (given_away) {
        error_set(trouble, "%s is another program's now, so the port is %s; --pty keeps a name",
                  name, pty->device);
    } else if (strcmp(name, pty->device) != 0) {
        close_master(pty);
        TEXT_FORMAT(pty->device, "%s", name);
        return error_set(trouble, "%s comes back once the host has closed it", name);
    }
    return true;
}

void pty_close(Pty *pty) {
    Pty **place = &pty->watcher->ptys;
    while (*place != pty)
        place = &(*place)->next;
    *place = pty->next;
    pty_remove(pty);
}

bool pty_has_client(const Pty *pty) {
    if (pty->keeper != NONE)
        return pty->clients > 0;
    struct pollfd master = {pty->master, 0, 0};
    return pty->master != NONE && poll(&master, 1, 0) == 0;
}

Duration pty_keep_unlocked(const Pty *pty) {
    if (pty->keeper == NONE || pty->clients == 0)
        return NEVER;
    ioctl(pty->keeper, TIOCNXCL);
    return host_now() - pty->opened_at < LOCKING_TIME ? MILLISECOND : NEVER;
}

/* Events can be merged or lost, so a doubtful count is held to what the master shows. */
static void recount(Pty *pty) {
    bool kept = pty->keeper != NONE;
    close_keeper(pty);
    pty->clients = pty_has_client(pty) ? max_int(pty->clients, 1) : 0;
    pty->shared &= pty->clients > 0;
    if (kept)
        open_keeper(pty);
}

/* With no keeper, a locked pty lets nobody in to unlock it. */
static void replace_if_locked(Pty *pty) {
    int unread = 0;
    if (errno != EBUSY || pty_has_client(pty))
        return;
    pty->used = ioctl(pty->master, FIONREAD, &unread) == 0 && unread > 0;
    if (pty->used)
        return;
    Error ignored;
    pty_remove(pty);
    pty_bring_back(pty, &ignored);
}

static void clear_after_client(Pty *pty) {
    if (!pty->used)
        return;
    pty->used = false;
    bytes_free(&pty->unsent);
    if (pty->keeper == NONE && !open_keeper(pty)) {
        replace_if_locked(pty);
        return;
    }
    ioctl(pty->keeper, TIOCNXCL);
    ioctl(pty->keeper, TCFLSH, TCIFLUSH);
    if (pty->watch == NONE)
        close_keeper(pty);
}

size_t pty_read(Pty *pty, uint8_t *data, size_t size) {
    ssize_t length = pty->stirred && pty->master != NONE ? read(pty->master, data, size) : 0;
    bool hung_up = length < 0 && errno == EIO;
    pty->stirred = length > 0;
    if (length > 0 && pty->keeper != NONE && pty->clients == 0) {
        pty->watcher->stirred = true;
        pty_watcher_work(pty->watcher);
        if (pty->clients == 0)
            recount(pty);
    }
    pty->used |= length > 0;
    if (hung_up)
        clear_after_client(pty);
    return length > 0 ? (size_t)length : 0;
}

size_t pty_write(Pty *pty, const uint8_t *data, size_t length) {
    size_t room = pty_has_client(pty) ? MOST_UNSENT - pty->unsent.length : 0;
    size_t taken = length < room ? length : room;
    if (taken > 0) {
        bytes_add(&pty->unsent, data, taken);
        pty->used = true;
    }
    pty_flush(pty);
    return taken;
}

void pty_flush(Pty *pty) {
    Bytes *unsent = &pty->unsent;
    ssize_t written = unsent->length ? write(pty->master, unsent->data, unsent->length) : 0;
    if (written > 0)
        bytes_drop_front(unsent, (size_t)written);
}

void pty_watcher_open(PtyWatcher *watcher, Poller *poller) {
    *watcher = (PtyWatcher){inotify_init1(IN_NONBLOCK | IN_CLOEXEC), .poller = poller};
    if (watcher->fd == NONE)
        return;
    poller_add_reader(poller, watcher->fd, &watcher->stirred);
    /* The kernel merges an event with a like one just before it, which would count two clients as
     * one. The folder's events are of no use, but to stand between those of a pty. */
    inotify_add_watch(watcher->fd, "/dev/pts", IN_OPEN | IN_CLOSE);
}

void pty_watcher_close(PtyWatcher *watcher) {
    if (watcher->fd != NONE)
        close(watcher->fd);
}

/* The keeper's open cannot be told from a client's. It counts as one until all the events have been
 * read, since a count that is too low would throw a client's replies away. */
static void count_client(Pty *pty, uint32_t event) {
    if (event & IN_CLOSE_NOWRITE && pty->own_closes > 0) {
        pty->own_closes--;
    } else if (event & IN_OPEN) {
        pty->vacated |= pty->clients == 0;
        pty->clients++;
        pty->shared |= pty->clients - pty->own_opens > 1;
        pty->opened_at = host_now();
    } else if (event & IN_CLOSE) {
        pty->clients = max_int(pty->clients - 1, 0);
        pty->in_doubt |= pty->shared;
        pty->used |= (event & IN_CLOSE_WRITE) != 0;
    }
}

static void read_events(PtyWatcher *watcher) {
    uint8_t events[4096];
    struct inotify_event event;
    for (ssize_t length; (length = read(watcher->fd, events, sizeof events)) > 0;) {
        for (size_t at = 0; at < (size_t)length; at += sizeof event + event.len) {
            memcpy(&event, &events[at], sizeof event);
            for (Pty *pty = watcher->ptys; pty; pty = pty->next) {
                if (event.mask & IN_Q_OVERFLOW)
                    pty->in_doubt = true;
                else if (pty->watch == event.wd)
                    count_client(pty, event.mask);
            }
        }
    }
}

static void unlock_after_client(Pty *pty) {
    int locked = 0;
    ioctl(pty->keeper, TIOCGEXCL, &locked);
    ioctl(pty->keeper, TIOCNXCL);
    pty->left_locked |= locked != 0;
}

void pty_watcher_work(PtyWatcher *watcher) {
    if (!watcher->stirred)
        return;
    watcher->stirred = false;
    read_events(watcher);
    for (Pty *pty = watcher->ptys; pty; pty = pty->next) {
        pty->clients = max_int(pty->clients - pty->own_opens, 0);
        pty->own_opens = 0;
        if (pty->in_doubt || pty->keeper == NONE)
            recount(pty);
        if (pty->keeper != NONE && pty->clients == 0)
            unlock_after_client(pty);
        if (pty->master != NONE && (pty->vacated || pty->clients == 0))
            clear_after_client(pty);
        pty->vacated = pty->in_doubt = false;
    }
}
