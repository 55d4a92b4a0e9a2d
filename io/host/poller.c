#include "io/host/poller.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

static void add(Poller *poller, int fd, uint32_t events, bool *stirred) {
    struct epoll_event event = {events | EPOLLET, {.ptr = stirred}};
    if (stirred)
        *stirred = true;
    epoll_ctl(poller->fd, EPOLL_CTL_ADD, fd, &event);
}

bool poller_open(Poller *poller, Error *error) {
    poller->fd = epoll_create1(EPOLL_CLOEXEC);
    poller->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (poller->fd < 0 || poller->wake_fd < 0)
        return error_set(error, "cannot wait for clients: %s", strerror(errno));
    /* Every write to an eventfd is an edge, so it never needs reading. */
    add(poller, poller->wake_fd, EPOLLIN, NULL);
    return true;
}

void poller_close(Poller *poller) {
    close(poller->fd);
    close(poller->wake_fd);
}

void poller_add(Poller *poller, int fd, bool *stirred) {
    add(poller, fd, EPOLLIN | EPOLLOUT | EPOLLRDHUP, stirred);
}

void poller_add_reader(Poller *poller, int fd, bool *stirred) {
    add(poller, fd, EPOLLIN, stirred);
}

void poller_remove(Poller *poller, int fd) {
    epoll_ctl(poller->fd, EPOLL_CTL_DEL, fd, NULL);
}

void poller_collect(Poller *poller) {
    struct epoll_event events[256];
    int count = epoll_wait(poller->fd, events, COUNT_OF(events), 0);
    for (int i = 0; i < count; i++) {
        if (events[i].data.ptr)
            *(bool *)events[i].data.ptr = true;
    }
}

static int poll_for(struct pollfd *files, nfds_t count, Duration at_most) {
    Duration wait = at_most > 0 ? at_most : 0;
    struct timespec timeout = {wait / SECOND, wait % SECOND};
    return ppoll(files, count, at_most == NEVER ? NULL : &timeout, NULL);
}

void poller_wait(const Poller *poller, Duration at_most, int other_fd) {
    poll_for((struct pollfd[]){{poller->fd, POLLIN, 0}, {other_fd, POLLIN, 0}}, 2, at_most);
}

void poller_wake(const Poller *poller) {
    eventfd_write(poller->wake_fd, 1);
}

void host_allow_files(int count) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= (rlim_t)count)
        return;
    limit.rlim_cur = limit.rlim_max < (rlim_t)count ? limit.rlim_max : (rlim_t)count;
    setrlimit(RLIMIT_NOFILE, &limit);
}

Time host_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SECOND + now.tv_nsec;
}

bool host_wait_for(int fd, short events, Duration at_most) {
    return poll_for(&(struct pollfd){fd, events, 0}, 1, at_most) > 0;
}
