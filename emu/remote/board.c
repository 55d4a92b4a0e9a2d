#include "emu/remote/board.h"

#include <poll.h>

#include "core/chip/uart.h"
#include "io/host/poller.h"

/* A USB adapter holds bytes back for up to 16 ms. */
#define ADAPTER_LATENCY (40 * MILLISECOND)

/* Far beyond any reply; a device that never stops talking is not a board. */
enum { LONGEST_REPLY = 1 << 16 };

bool remote_board_open(RemoteBoard *remote, const char *port, int baud, Error *error) {
    *remote = (RemoteBoard){
        .name = port, .baud = baud, .byte_time = uart_byte_time(baud), .patience = SECOND};
    remote->gap = ADAPTER_LATENCY + 4 * remote->byte_time;
    if (!host_port_open(&remote->port, port, baud, error))
        return false;
    /* Whatever is there already answers nothing of ours. */
    uint8_t stale[4096];
    host_port_read(&remote->port, stale, sizeof stale);
    return true;
}

void remote_board_close(RemoteBoard *remote) {
    host_port_close(&remote->port);
}

static bool fail_as_gone(const RemoteBoard *remote, Error *error) {
    return error_set(error, "%s: the port has gone", remote->name);
}

bool remote_board_write(RemoteBoard *remote, const Bytes *bytes, Error *error) {
    Time now = host_now();
    remote->sent_by = (remote->sent_by > now ? remote->sent_by : now) +
                      (Duration)bytes->length * remote->byte_time;
    for (size_t done = 0; done < bytes->length;) {
        int written = host_port_write(&remote->port, bytes->data + done, bytes->length - done);
        if (written == NONE)
            return fail_as_gone(remote, error);
        done += (size_t)written;
        Duration left = remote->sent_by + remote->patience - host_now();
        if (written == 0 && !host_wait_for(remote->port.fd, POLLOUT, left))
            return error_set(error, "%s: the port takes no more bytes", remote->name);
    }
    return true;
}

/* Gives the number of bytes that came before the deadline, or NONE. */
static int receive(RemoteBoard *remote, Time deadline, Bytes *received, Error *error) {
    uint8_t data[512];
    int length = 0;
    while (length == 0 && host_wait_for(remote->port.fd, POLLIN, deadline - host_now()))
        length = host_port_read(&remote->port, data, sizeof data);
    if (length > 0)
        bytes_add(received, data, (size_t)length);
    if (length == NONE)
        fail_as_gone(remote, error);
    if (received->length <= LONGEST_REPLY)
        return length;
    error_set(error, "%s: the far end never stops sending", remote->name);
    return NONE;
}

bool remote_board_listen(RemoteBoard *remote, Duration duration, Bytes *received, Error *error) {
    Time deadline = host_now() + duration;
    int length;
    do
        length = receive(remote, deadline, received, error);
    while (length > 0);
    return length != NONE;
}

static bool await_reply(RemoteBoard *remote, size_t expected, Duration gap, Bytes *reply,
                        Error *error) {
    int length;
    do {
        Time now = host_now();
        bool due = reply->length == 0 || reply->length < expected;
        Time from = due && remote->sent_by > now ? remote->sent_by : now;
        length = receive(remote, from + (due ? remote->patience : gap), reply, error);
    } while (length > 0);
    remote->sent_by = 0;
    return length != NONE;
}

bool remote_board_await(RemoteBoard *remote, size_t expected, Bytes *reply, Error *error) {
    return await_reply(remote, expected, remote->gap, reply, error);
}

bool remote_board_take(RemoteBoard *remote, size_t length, Bytes *reply, Error *error) {
    return await_reply(remote, length, 0, reply, error);
}
