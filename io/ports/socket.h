/* Listening and connected sockets. None of them blocks, and none is passed on to a child. */
#pragma once

#include "core/base/bytes.h"
#include "io/host/poller.h"

typedef struct {
    char host[256];
    int port;
} SocketAddress;

/* [HOST:]PORT, with an IPv6 address in brackets. The host defaults to loopback. */
bool socket_parse_address(const char *text, SocketAddress *address, Error *error);
void socket_describe_address(Text *text, const SocketAddress *address);

/* These give a file, or NONE. A port of 0 is replaced by the one that the system chose. */
int socket_listen_tcp(SocketAddress *address, Error *error);
int socket_connect_tcp(const SocketAddress *address, Duration timeout, Error *error);
/* Only its owner can connect. A socket that nobody listens on is replaced; other files are not. */
int socket_listen_unix(const char *path, Error *error);
int socket_connect_unix(const char *path, Error *error);

/* An accepted client with its buffers. It must not move in memory. */
typedef struct {
    int fd;
    bool stirred;
    bool finished; /* It will send no more. */
    bool gone;     /* It takes no more. */
    Bytes in, out;
} Connection;

/* False when nobody is waiting. */
bool connection_accept(Connection *connection, int listener, Poller *poller);
/* Sends what it can of `out`, and reads until `in` holds `limit` bytes. */
void connection_transfer(Connection *connection, size_t limit);
/* The same, but it also gets what has not been announced yet, or what a client on this machine
 * holds back until its last segment is acknowledged. */
void connection_fetch(Connection *connection, size_t limit);
/* `poller` is NULL for a connection that is in none. */
void connection_close(Connection *connection, Poller *poller);
