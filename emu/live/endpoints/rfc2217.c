/* The board's first RS-232 port over RFC 2217. As on a pty, every client is on the same wire. */
#include "io/ports/rfc2217.h"

#include "emu/live/endpoints/host_uart.h"
#include "emu/live/endpoints/listener.h"

enum { MOST_IN_FLIGHT = 4096, MOST_UNSENT = 1 << 16 };

typedef struct {
    Client client;
    Rfc2217 session;
    HostUart uart;
} SerialClient;

static LiveRig *live_rig_of(const Client *client) {
    return client->listener->endpoint.live_rig;
}

static void join(Client *client) {
    SerialClient *self = (SerialClient *)client;
    Framing framing = framing_8n1(live_rig_of(client)->rig->config.spec->baud);
    const bool *any_baud = client->listener->context;
    self->uart = (HostUart){&client->listener->endpoint, *any_baud, .framing = framing};
    rfc2217_begin(&self->session, framing, &client->connection.out);
}

static void take_commands(Client *client) {
    SerialClient *self = (SerialClient *)client;
    Connection *connection = &client->connection;
    int port = live_rig_wired_port(live_rig_of(client), 0);
    Bytes data = {0};
    for (size_t used = 0; used < connection->in.length; data.length = 0) {
        used += rfc2217_read(&self->session, connection->in.data + used,
                             connection->in.length - used, &data, &connection->out);
        self->uart.framing = self->session.framing;
        if (data.length > 0 && port != NONE)
            host_uart_write(&self->uart, port, data.data, data.length);
    }
    connection->in.length = 0;
    bytes_free(&data);
}

static void pass_replies(SerialClient *self, int port) {
    HostUart *uart = &self->uart;
    Bytes *out = &self->client.connection.out;
    Rig *rig = live_rig_of(&self->client)->rig;
    host_uart_collect(uart, port);
    if (!self->session.suspended && out->length < MOST_UNSENT) {
        rfc2217_report_errors(&self->session, uart->framing_error, uart->parity_error, out);
        uart->framing_error = uart->parity_error = false;
        rfc2217_write(uart->replies.data, uart->replies.length, out);
        uart->replies.length = 0;
    } else if (uart->replies.length > MOST_UNSENT) {
        rig_log(rig,
                &(LogEntry){LOG_DROPPED, rig->clock.now, port, uart->replies.data + MOST_UNSENT,
                            uart->replies.length - MOST_UNSENT,
                            "the client does not read its replies"});
        uart->replies.length = MOST_UNSENT;
    }
}

static ClientState serve(Client *client) {
    const Connection *connection = &client->connection;
    const Rig *rig = live_rig_of(client)->rig;
    int port = live_rig_wired_port(live_rig_of(client), 0);
    if (port == NONE)
        return CLIENT_IS_DONE;
    const Uart *line = &rig->board.serial.lines[port].uart;
    bool takes = connection->in.length > 0 && uart_backlog(line) < MOST_IN_FLIGHT &&
                 connection->out.length < (size_t)4 * MOST_UNSENT;
    if (takes)
        take_commands(client);
    pass_replies((SerialClient *)client, port);
    if (takes)
        return CLIENT_HAS_MORE;
    bool done = connection->finished && connection->in.length == 0 &&
                (connection->gone || rig_serial_idle(rig));
    return done ? CLIENT_IS_DONE : CLIENT_WAITS;
}

static void hear(Client *client, int serial_port, uint8_t byte) {
    if (serial_port == live_rig_wired_port(live_rig_of(client), 0))
        host_uart_hear(&((SerialClient *)client)->uart, serial_port, byte);
}

static void leave(Client *client) {
    host_uart_free(&((SerialClient *)client)->uart);
}

static const Protocol com_port = {
    "RFC 2217", sizeof(SerialClient),      MOST_IN_FLIGHT, join, serve,
    leave,      .gathered = take_commands, .hear = hear};

bool endpoint_open_rfc2217(LiveRig *live_rig, SocketAddress address, const bool *any_baud,
                           Error *error) {
    if (live_rig_wired_port(live_rig, 0) == NONE)
        return error_set(error, "the %s has no RS-232 port", live_rig->rig->config.spec->title);
    int fd = socket_listen_tcp(&address, error);
    if (fd == NONE)
        return false;
    listener_attach(live_rig, fd, &com_port, (void *)any_baud);
    Text text = TEXT_IN(live_rig->addresses.rfc2217);
    socket_describe_address(&text, &address);
    return true;
}
