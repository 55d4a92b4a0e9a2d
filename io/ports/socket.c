#include "io/ports/socket.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

enum { STREAM = SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC };

bool socket_parse_address(const char *text, SocketAddress *address, Error *error) {
    const char *colon = strrchr(text, ':');
    const char *digits = colon ? colon + 1 : text;
    size_t count = strspn(digits, "0123456789");
    long port = count > 0 && count <= 5 && !digits[count] ? strtol(digits, NULL, 10) : NONE;
    if (port < 0 || port > 65535)
        return error_set(error, "'%.80s' is not [HOST:]PORT, with a port from 0 to 65535", text);
    int length = colon ? (int)(colon - text) : 0;
    int bracket = length >= 2 && text[0] == '[' && text[length - 1] == ']';
    TEXT_FORMAT(address->host, "%.*s", length - 2 * bracket, text + bracket);
    if (!*address->host)
        TEXT_FORMAT(address->host, "127.0.0.1");
    address->port = (int)port;
    return true;
}

void socket_describe_address(Text *text, const SocketAddress *address) {
    if (strchr(address->host, ':'))
        text_add(text, "[%s]:%d", address->host, address->port);
    else
        text_add(text, "%s:%d", address->host, address->port);
}

static void switch_on(int fd, int level, int option) {
    setsockopt(fd, level, option, &(int){1}, sizeof(int));
}

/* These two give an errno, or 0. */
static int start_listening(int fd, const struct addrinfo *place) {
    switch_on(fd, SOL_SOCKET, SO_REUSEADDR);
    return bind(fd, place->ai_addr, place->ai_addrlen) || listen(fd, SOMAXCONN) ? errno : 0;
}

static int make_connection(int fd, const struct addrinfo *place, Duration timeout) {
    switch_on(fd, IPPROTO_TCP, TCP_NODELAY);
    if (connect(fd, place->ai_addr, place->ai_addrlen) != 0 && errno != EINPROGRESS)
        return errno;
    int failure = ETIMEDOUT;
    if (host_wait_for(fd, POLLOUT, timeout))
        getsockopt(fd, SOL_SOCKET, SO_ERROR, &failure, &(socklen_t){sizeof failure});
    return failure;
}

/* Connects within the time-out, or with none listens. */
static int open_tcp(const SocketAddress *address, Duration timeout, Error *error) {
    char service[8];
    TEXT_FORMAT(service, "%d", address->port);
    struct addrinfo *places = NULL;
    int status = getaddrinfo(address->host, service, &(struct addrinfo){.ai_socktype = SOCK_STREAM},
                             &places);
    int fd = NONE;
    int failure = 0;
    for (const struct addrinfo *place = places; place && fd == NONE; place = place->ai_next) {
        fd = socket(place->ai_family, STREAM, 0);
        if (fd == NONE)
            failure = errno;
        else
            failure = timeout ? make_connection(fd, place, timeout) : start_listening(fd, place);
        if (failure && fd != NONE) {
            close(fd);
            fd = NONE;
        }
    }
    if (places)
        freeaddrinfo(places);
    if (fd == NONE) {
        Text text = TEXT_IN(error->message);
        socket_describe_address(&text, address);
        text_add(&text, ": cannot %s: %s", timeout ? "connect" : "listen",
                 status ? gai_strerror(status) : strerror(failure));
    }
    return fd;
}

int socket_listen_tcp(SocketAddress *address, Error *error) {
    int fd = open_tcp(address, 0, error);
    /* The port stands in the same place for both families. */
    struct sockaddr_in6 bound = {0};
    if (fd != NONE && getsockname(fd, (struct sockaddr *)&bound, &(socklen_t){sizeof bound}) == 0)
        address->port = ntohs(bound.sin6_port);
    return fd;
}

int socket_connect_tcp(const SocketAddress *address, Duration timeout, Error *error) {
    return open_tcp(address, timeout, error);
}

static bool clear_the_way(const struct sockaddr_un *address, Error *error) {
    const char *path = address->sun_path;
    struct stat found;
    if (lstat(path, &found) != 0)
        return true;
    if (!S_ISSOCK(found.st_mode))
        return error_set(error, "%s: a file is there already; choose another path", path);
    int probe = socket(AF_UNIX, STREAM, 0);
    bool stale = probe != NONE &&
                 connect(probe, (const struct sockaddr *)address, sizeof *address) != 0 &&
                 errno == ECONNREFUSED;
    if (probe != NONE)
        close(probe);
    if (stale)
        unlink(path);
    return stale || error_set(error, "%s: this socket is in use; choose another path", path);
}

static bool unix_address(const char *path, struct sockaddr_un *address, Error *error) {
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    TEXT_FORMAT(address->sun_path, "%s", path);
    return (*path && strlen(path) < sizeof address->sun_path) ||
           error_set(error, "%s: a socket's path has 1 to %zu bytes", path,
                     sizeof address->sun_path - 1);
}

int socket_connect_unix(const char *path, Error *error) {
    struct sockaddr_un address;
    if (!unix_address(path, &address, error))
        return NONE;
    int fd = socket(AF_UNIX, STREAM, 0);
    if (fd != NONE && connect(fd, (struct sockaddr *)&address, sizeof address) == 0)
        return fd;
    error_set(error, "%s: cannot connect: %s", path, strerror(errno));
    if (fd != NONE)
        close(fd);
    return NONE;
}

int socket_listen_unix(const char *path, Error *error) {
    struct sockaddr_un address;
    if (!unix_address(path, &address, error) || !clear_the_way(&address, error))
        return NONE;
    /* Linux makes the file with the socket's own mode, so it is never open to others. */
    int fd = socket(AF_UNIX, STREAM, 0);
    if (fd != NONE && fchmod(fd, S_IRUSR | S_IWUSR) == 0 &&
        bind(fd, (struct sockaddr *)&address, sizeof address) == 0 && listen(fd, SOMAXCONN) == 0)
        return fd;
    error_set(error, "%s: cannot listen: %s", path, strerror(errno));
    if (fd != NONE)
        close(fd);
    return NONE;
}

bool connection_accept(Connection *connection, int listener, Poller *poller) {
    *connection = (Connection){.fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC)};
    if (connection->fd == NONE)
        return false;
    switch_on(connection->fd, IPPROTO_TCP, TCP_NODELAY);
    poller_add(poller, connection->fd, &connection->stirred);
    return true;
}

void connection_transfer(Connection *connection, size_t limit) {
    Bytes *out = &connection->out;
    if (out->length > 0) {
        ssize_t sent = send(connection->fd, out->data, out->length, MSG_NOSIGNAL);
        connection->gone |= sent < 0 && errno != EAGAIN;
        if (sent > 0 || connection->gone)
            bytes_drop_front(out, connection->gone ? out->length : (size_t)sent);
    }
    while (connection->stirred && !connection->finished && connection->in.length < limit) {
        uint8_t data[4096];
        size_t room = limit - connection->in.length;
        ssize_t length = recv(connection->fd, data, room < sizeof data ? room : sizeof data, 0);
        if (length > 0)
            bytes_add(&connection->in, data, (size_t)length);
        else if (length < 0 && errno == EAGAIN)
            connection->stirred = false;
        else
            connection->finished = true;
    }
}

void connection_fetch(Connection *connection, size_t limit) {
    size_t before;
    do {
        before = connection->in.length;
        switch_on(connection->fd, IPPROTO_TCP, TCP_QUICKACK);
        connection->stirred = true;
        connection_transfer(connection, limit);
    } while (connection->in.length > before);
}

void connection_close(Connection *connection, Poller *poller) {
    if (poller)
        poller_remove(poller, connection->fd);
    close(connection->fd);
    bytes_free(&connection->in);
    bytes_free(&connection->out);
}
