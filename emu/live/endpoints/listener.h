/* An endpoint that accepts clients on a socket, and leaves what they say to a protocol. */
#pragma once

#include "emu/live/endpoints/endpoints.h"

typedef struct Listener Listener;

/* A protocol's own record of a client begins with one of these. */
typedef struct Client {
    Connection connection;
    Listener *listener;
    struct Client *next;
} Client;

typedef enum { CLIENT_WAITS, CLIENT_HAS_MORE, CLIENT_IS_DONE } ClientState;

typedef struct {
    const char *name;
    size_t client_size;
    size_t most_unread;           /* A client is held back once this much of its input waits. */
    void (*join)(Client *client); /* May be NULL. */
    ClientState (*serve)(Client *client);
    void (*leave)(Client *client);
    /* Only for clients that stand for a serial host, who go when the port is removed. All that the
     * client has written is now in its connection. */
    void (*gathered)(Client *client);
    void (*hear)(Client *client, int serial_port, uint8_t byte); /* May be NULL. */
} Protocol;

struct Listener {
    Endpoint endpoint;
    const Protocol *protocol;
    void *context;
    int fd;
    Path socket_file; /* Removed at the end; or "". */
    bool stirred;
    Client *clients;
    int client_count;
};

/* Takes the listening socket over. */
Listener *listener_attach(LiveRig *live_rig, int fd, const Protocol *protocol, void *context);
