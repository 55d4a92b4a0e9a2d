#include "emu/live/endpoints/listener.h"
#include "emu/live/endpoints/shared_line.h"

typedef struct {
    Client client;
    Caller caller;
} TcpClient;

static void join(Client *client) {
    Caller *caller = &((TcpClient *)client)->caller;
    *caller = (Caller){&client->connection.in, .replies = &client->connection.out};
    shared_line_join(client->listener->context, caller);
}

/* A client that has finished sending still gets its replies, as `nc -N` expects. */
static ClientState serve(Client *client) {
    Caller *caller = &((TcpClient *)client)->caller;
    caller->finished = client->connection.finished;
    bool done = caller->finished && !shared_line_owes(client->listener->context, caller);
    return done ? CLIENT_IS_DONE : CLIENT_WAITS;
}

static void gathered(Client *client) {
    ((TcpClient *)client)->caller.gathered = client->connection.in.length;
}

static void leave(Client *client) {
    shared_line_leave(client->listener->context, &((TcpClient *)client)->caller);
}

static const Protocol raw_stream = {"TCP", sizeof(TcpClient),   4096, join, serve,
                                    leave, .gathered = gathered};

bool endpoint_open_tcp(LiveRig *live_rig, SharedLine *shared_line, SocketAddress address,
                       Error *error) {
    int fd = socket_listen_tcp(&address, error);
    if (fd == NONE)
        return false;
    listener_attach(live_rig, fd, &raw_stream, shared_line);
    Text text = TEXT_IN(live_rig->addresses.tcp);
    socket_describe_address(&text, &address);
    return true;
}
