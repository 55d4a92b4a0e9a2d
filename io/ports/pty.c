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

enum { MOST_UNSENT = 1 << 16 };

int terminal_baud(int fd) {
    struct termios2 settings;
    return ioctl(fd, TCGETS2, &settings) == 0 ? (int)(settings.c_ospeed & INT32_MAX) : 0;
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

static int open_slave(const Pty *pty) {
    return open(pty->device, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

static bool open_master(Pty *pty) {
    pty->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (pty->master < 0)
        return false;
    if (grantpt(pty->master) != 0 || unlockpt(pty->master) != 0 ||
        ptsname_r(pty->master, pty->device, sizeof pty->device) != 0 ||
        !terminal_make_raw(pty->master, pty->baud)) {
        close(pty->master);
        pty->master = NONE;
        return false;
    }
    /* The master reports that nobody is there only once somebody has been. */
    close(open_slave(pty));
    pty->clients = 0;
    pty->watch = inotify_add_watch(pty->watcher->fd, pty->device, IN_OPEN | IN_CLOSE);
    poller_add(pty->watcher->poller, pty->master, &pty->stirred);
    return true;
}

static void close_master(Pty *pty) {
    inotify_rm_watch(pty->watcher->fd, pty->watch);
    poller_remove(pty->watcher->poller, pty->master);
    close(pty->master);
}

bool pty_open(Pty *pty, PtyWatcher *watcher, int baud, Error *error) {
    *pty = (Pty){.baud = baud, .watcher = watcher, .next = watcher->ptys};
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

void pty_close(Pty *pty) {
    Pty **place = &pty->watcher->ptys;
    while (*place != pty)
        place = &(*place)->next;
    *place = pty->next;
    remove_link(pty);
    close_master(pty);
    bytes_free(&pty->unsent);
}

bool pty_has_client(const Pty *pty) {
    struct pollfd master = {pty->master, 0, 0};
    return pty->master != NONE && poll(&master, 1, 0) == 0;
}

/* A serial port forgets a client's exclusive mode when the client goes. A pty keeps it, and then
 * lets nobody in to undo it. */
static void replace_locked_pty(Pty *pty) {
    remove_link(pty);
    close_master(pty);
    if (open_master(pty) && *pty->link.text && symlink(pty->device, pty->link.text) != 0)
        pty->link.text[0] = '\0';
}

static void clear_after_client(Pty *pty) {
    if (!pty->used)
        return;
    bytes_free(&pty->unsent);
    int slave = open_slave(pty);
    int unread = 0;
    if (slave >= 0) {
        ioctl(slave, TCFLSH, TCIFLUSH);
        close(slave);
    } else if (errno == EBUSY && !pty_has_client(pty)) {
        if (ioctl(pty->master, FIONREAD, &unread) == 0 && unread > 0)
            return;
        replace_locked_pty(pty);
    }
    pty->used = false;
}

size_t pty_read(Pty *pty, uint8_t *data, size_t size) {
    ssize_t length = pty->stirred ? read(pty->master, data, size) : 0;
    if (length > 0) {
        pty->used = true;
        return (size_t)length;
    }
    if (length < 0 && errno == EIO)
        clear_after_client(pty);
    pty->stirred = false;
    return 0;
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

static void count_client(Pty *pty, uint32_t event) {
    if (event & IN_OPEN) {
        pty->vacated |= pty->clients == 0;
        pty->clients++;
    } else if (event & IN_CLOSE) {
        pty->clients = max_int(pty->clients - 1, 0);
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
                if (pty->watch == event.wd)
                    count_client(pty, event.mask);
            }
        }
    }
}

void pty_watcher_work(PtyWatcher *watcher) {
    if (!watcher->stirred)
        return;
    watcher->stirred = false;
    read_events(watcher);
    for (Pty *pty = watcher->ptys; pty; pty = pty->next) {
        /* Events can still be merged or lost, so the count is held to what the master shows. */
        bool occupied = pty_has_client(pty);
        pty->clients = occupied ? max_int(pty->clients, 1) : 0;
        if (pty->vacated || !occupied)
            clear_after_client(pty);
        pty->vacated = false;
    }
}
