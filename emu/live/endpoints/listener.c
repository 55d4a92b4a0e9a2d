#include "emu/live/endpoints/listener.h"

#include <stdlib.h>
#include <unistd.h>

/* Of one client's input, for a step to wait for. */
enum { MOST_GATHERED = 1 << 17 };

static void dismiss(Listener *listener, Client **place) {
    Client *client = *place;
    *place = client->next;
    listener->client_count--;
    listener->protocol->leave(client);
    connection_close(&client->connection, listener->endpoint.live_rig->poller);
    free(client);
}

static void admit(Listener *listener) {
    LiveRig *live_rig = listener->endpoint.live_rig;
    Client *client = memory_alloc(1, listener->protocol->client_size);
    listener->stirred = connection_accept(&client->connection, listener->fd, live_rig->poller);
    if (listener->stirred && listener->client_count < MAX_CLIENTS) {
        client->listener = listener;
        client->next = listener->clients;
        listener->clients = client;
        listener->client_count++;
        if (listener->protocol->join)
            listener->protocol->join(client);
        return;
    }
    if (listener->stirred) {
        live_rig_log(live_rig, LOG_WARNING, "a %s client was turned away: %d are connected already",
                     listener->protocol->name, MAX_CLIENTS);
        connection_close(&client->connection, live_rig->poller);
    }
    free(client);
}

static Duration work(Endpoint *endpoint) {
    Listener *listener = (Listener *)endpoint;
    const Protocol *protocol = listener->protocol;
    if (listener->stirred)
        admit(listener);
    while (protocol->gathered && live_rig_port_removed(endpoint->live_rig) && listener->clients)
        dismiss(listener, &listener->clients);
    bool more = listener->stirred;
    for (Client **place = &listener->clients; *place;) {
        Connection *connection = &(*place)->connection;
        connection_transfer(connection, protocol->most_unread);
        ClientState state = protocol->serve(*place);
        connection_transfer(connection, 0);
        more |= state == CLIENT_HAS_MORE;
        if (state == CLIENT_IS_DONE && connection->out.length == 0)
            dismiss(listener, place);
        else
            place = &(*place)->next;
    }
    return more ? 0 : NEVER;
}

static void gather(Endpoint *endpoint) {
    Listener *listener = (Listener *)endpoint;
    listener->stirred = true;
    for (int i = 0; i < MAX_CLIENTS && listener->stirred; i++)
        admit(listener);
    for (Client *client = listener->clients; client; client = client->next) {
        connection_fetch(&client->connection, MOST_GATHERED);
        listener->protocol->gathered(client);
    }
}

static void received(Endpoint *endpoint, int serial_port, uint8_t byte) {
    Listener *listener = (Listener *)endpoint;
    for (Client *client = listener->clients; client; client = client->next)
        listener->protocol->hear(client, serial_port, byte);
}

static void close_endpoint(Endpoint *endpoint) {
    Listener *listener = (Listener *)endpoint;
    while (listener->clients)
        dismiss(listener, &listener->clients);
    poller_remove(endpoint->live_rig->poller, listener->fd);
    close(listener->fd);
    if (*listener->socket_file.text)
        unlink(listener->socket_file.text);
    free(listener);
}

Listener *listener_attach(LiveRig *live_rig, int fd, const Protocol *protocol, void *context) {
    Listener *listener = NEW(Listener);
    *listener = (Listener){{work, .close = close_endpoint}, protocol, context, .fd = fd};
    listener->endpoint.gather = protocol->gathered ? gather : NULL;
    listener->endpoint.received = protocol->hear ? received : NULL;
    poller_add_reader(live_rig->poller, fd, &listener->stirred);
    live_rig_attach(live_rig, &listener->endpoint);
    return listener;
}
