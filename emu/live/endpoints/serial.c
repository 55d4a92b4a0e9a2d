#include <stdlib.h>

#include "emu/live/endpoints/endpoints.h"
#include "io/ports/serial_port.h"

#define RETRY_INTERVAL (250 * MILLISECOND)

enum { MOST_IN_FLIGHT = 512 };

typedef struct {
    Endpoint endpoint;
    Path name;
    HostPort port;
    int baud;
    bool stirred;
    Time retry_at; /* On the host's clock, while the device is away. */
    Bytes replies;
} SerialEndpoint;

static bool plug(SerialEndpoint *self, LiveRig *live_rig, Error *error) {
    self->baud = live_rig->rig->config.spec->baud;
    if (!host_port_open(&self->port, self->name.text, self->baud, error))
        return false;
    poller_add_reader(live_rig->poller, self->port.fd, &self->stirred);
    return true;
}

static void unplug(SerialEndpoint *self) {
    if (self->port.fd != NONE)
        poller_remove(self->endpoint.live_rig->poller, self->port.fd);
    host_port_close(&self->port);
    self->retry_at = host_now() + RETRY_INTERVAL;
}

static void wait_for_device(SerialEndpoint *self) {
    Error error;
    if (host_now() < self->retry_at)
        return;
    self->retry_at = host_now() + RETRY_INTERVAL;
    if (plug(self, self->endpoint.live_rig, &error))
        live_rig_log(self->endpoint.live_rig, LOG_WARNING, "%s is back", self->name.text);
}

static void pass_replies(SerialEndpoint *self, int port) {
    Rig *rig = self->endpoint.live_rig->rig;
    Bytes *replies = &self->replies;
    int written =
        self->port.fd == NONE ? NONE : host_port_write(&self->port, replies->data, replies->length);
    size_t done = (size_t)max_int(written, 0);
    if (done < replies->length)
        rig_log(rig, &(LogEntry){LOG_DROPPED, rig->clock.now, port, replies->data + done,
                                 replies->length - done,
                                 written == NONE ? "the serial device is away"
                                                 : "the serial device takes no more"});
    replies->length = 0;
}

/* False when there was nothing to read. */
static bool take_commands(SerialEndpoint *self, int port) {
    LiveRig *live_rig = self->endpoint.live_rig;
    uint8_t data[MOST_IN_FLIGHT];
    int length = host_port_read(&self->port, data, sizeof data);
    self->stirred = length > 0;
    if (length > 0) {
        live_rig_write(live_rig, &self->endpoint, port, data, (size_t)length);
    } else if (length == NONE) {
        live_rig_log(live_rig, LOG_WARNING, "%s has gone; waiting for it", self->name.text);
        unplug(self);
    }
    return length != 0;
}

static void gather(Endpoint *endpoint) {
    enum { MOST_READS = 256 };
    SerialEndpoint *self = (SerialEndpoint *)endpoint;
    int port = live_rig_wired_port(endpoint->live_rig, 0);
    for (int i = 0; i < MOST_READS && port != NONE && self->port.fd != NONE; i++) {
        if (!take_commands(self, port))
            return;
    }
}

static Duration work(Endpoint *endpoint) {
    SerialEndpoint *self = (SerialEndpoint *)endpoint;
    LiveRig *live_rig = endpoint->live_rig;
    int port = live_rig_wired_port(live_rig, 0);
    if (port == NONE)
        return NEVER;
    if (self->port.fd != NONE && self->baud != live_rig->rig->config.spec->baud)
        unplug(self);
    if (self->port.fd == NONE)
        wait_for_device(self);
    if (self->replies.length > 0)
        pass_replies(self, port);
    if (self->port.fd == NONE)
        return RETRY_INTERVAL;
    if (!self->stirred ||
        uart_backlog(&live_rig->rig->board.serial.lines[port].uart) >= MOST_IN_FLIGHT)
        return NEVER;
    return take_commands(self, port) ? 0 : NEVER;
}

static void received(Endpoint *endpoint, int serial_port, uint8_t byte) {
    if (serial_port == live_rig_wired_port(endpoint->live_rig, 0))
        bytes_add_byte(&((SerialEndpoint *)endpoint)->replies, byte);
}

static void close_endpoint(Endpoint *endpoint) {
    SerialEndpoint *self = (SerialEndpoint *)endpoint;
    unplug(self);
    bytes_free(&self->replies);
    free(self);
}

bool endpoint_open_serial(LiveRig *live_rig, const char *device, Error *error) {
    SerialEndpoint *self = NEW(SerialEndpoint);
    self->endpoint = (Endpoint){work, received, .close = close_endpoint, .gather = gather};
    TEXT_FORMAT(self->name.text, "%s", device);
    if (!plug(self, live_rig, error)) {
        free(self);
        return false;
    }
    live_rig_attach(live_rig, &self->endpoint);
    return true;
}
