#include <stdlib.h>

#include "emu/live/endpoints/endpoints.h"
#include "emu/live/endpoints/wrong_baud.h"

/* The rest of a long write waits in the pty, which holds the client back as a real port would. */
enum { MOST_IN_FLIGHT = 4096 };
/* Two UARTs agree while their rates are this close. */
enum { BAUD_TOLERANCE_PERCENT = 3 };

typedef struct {
    Endpoint endpoint;
    Pty pty;
    int nth;
    bool any_baud;
    int reported_baud; /* The wrong rate that the log last named, or 0. */
    Bytes replies;
} PtyEndpoint;

/* The client's rate if it is wrong, and otherwise 0. */
static int wrong_baud(PtyEndpoint *self) {
    LiveRig *live_rig = self->endpoint.live_rig;
    const BoardSpec *spec = live_rig->rig->config.spec;
    int baud = self->any_baud ? 0 : terminal_baud(self->pty.master);
    if (abs(baud - spec->baud) <= spec->baud * BAUD_TOLERANCE_PERCENT / 100)
        baud = 0;
    if (baud && baud != self->reported_baud)
        live_rig_log(live_rig, LOG_WARNING,
                     "the client is set to %d baud and the %s runs at %d, so both get garbage; "
                     "--any-baud lets it pass",
                     baud, spec->title, spec->baud);
    self->reported_baud = baud;
    return baud;
}

static void garble(Bytes *bytes, int sent_baud, int read_baud) {
    Bytes garbled = {0};
    wrong_baud_receive(bytes->data, bytes->length, sent_baud, read_baud, &garbled);
    bytes_free(bytes);
    *bytes = garbled;
}

static void pass_replies(PtyEndpoint *self, int port) {
    LiveRig *live_rig = self->endpoint.live_rig;
    Rig *rig = live_rig->rig;
    Bytes *replies = &self->replies;
    bool heard = pty_has_client(&self->pty);
    int baud = heard ? wrong_baud(self) : 0;
    if (baud)
        garble(replies, rig->config.spec->baud, baud);
    size_t written = replies->length ? pty_write(&self->pty, replies->data, replies->length) : 0;
    /* Replies to somebody else on the same line are not missed here. */
    if (written < replies->length && live_rig->last_writer[port] == &self->endpoint)
        rig_log(rig, &(LogEntry){LOG_DROPPED, rig->clock.now, port, replies->data + written,
                                 replies->length - written,
                                 heard ? "the client does not read its replies"
                                       : "no client has the port open"});
    replies->length = 0;
}

static void take_commands(PtyEndpoint *self, int port, const uint8_t *data, size_t length) {
    LiveRig *live_rig = self->endpoint.live_rig;
    Bytes bytes = {0};
    bytes_add(&bytes, data, length);
    int baud = wrong_baud(self);
    if (baud)
        garble(&bytes, baud, live_rig->rig->config.spec->baud);
    if (bytes.length > 0)
        live_rig_write(live_rig, &self->endpoint, port, bytes.data, bytes.length);
    bytes_free(&bytes);
}

static void follow_the_board(PtyEndpoint *self) {
    LiveRig *live_rig = self->endpoint.live_rig;
    int baud = live_rig->rig->config.spec->baud;
    if (self->pty.baud != baud && !pty_has_client(&self->pty)) {
        self->pty.baud = baud;
        terminal_make_raw(self->pty.master, baud);
    }
    char *address = self->nth ? live_rig->addresses.second_pty : live_rig->addresses.pty;
    text_format(address, sizeof live_rig->addresses.pty, "%s", self->pty.device);
}

static Duration work(Endpoint *endpoint) {
    PtyEndpoint *self = (PtyEndpoint *)endpoint;
    int port = live_rig_wired_port(endpoint->live_rig, self->nth);
    if (self->replies.length > 0 && port != NONE)
        pass_replies(self, port);
    pty_flush(&self->pty);
    Rig *rig = endpoint->live_rig->rig;
    if (port != NONE && uart_backlog(&rig->board.serial.lines[port].uart) >= MOST_IN_FLIGHT)
        return NEVER;
    uint8_t data[MOST_IN_FLIGHT];
    size_t length = pty_read(&self->pty, data, sizeof data);
    if (length > 0 && port != NONE)
        take_commands(self, port, data, length);
    follow_the_board(self);
    return length > 0 ? 0 : NEVER;
}

static void received(Endpoint *endpoint, int serial_port, uint8_t byte) {
    PtyEndpoint *self = (PtyEndpoint *)endpoint;
    if (serial_port == live_rig_wired_port(endpoint->live_rig, self->nth))
        bytes_add_byte(&self->replies, byte);
}

static void close_endpoint(Endpoint *endpoint) {
    PtyEndpoint *self = (PtyEndpoint *)endpoint;
    pty_close(&self->pty);
    bytes_free(&self->replies);
    free(self);
}

bool endpoint_open_pty(LiveRig *live_rig, PtyWatcher *watcher, int nth, const char *link,
                       bool any_baud, Error *error) {
    const BoardSpec *spec = live_rig->rig->config.spec;
    if (live_rig_wired_port(live_rig, nth) == NONE)
        return error_set(error, "the %s has no %sRS-232 port", spec->title, nth ? "second " : "");
    PtyEndpoint *self = NEW(PtyEndpoint);
    *self =
        (PtyEndpoint){{work, received, .close = close_endpoint}, .nth = nth, .any_baud = any_baud};
    if (!pty_open(&self->pty, watcher, spec->baud, error)) {
        free(self);
        return false;
    }
    live_rig_attach(live_rig, &self->endpoint);
    follow_the_board(self);
    if (link && nth == 0)
        TEXT_FORMAT(live_rig->addresses.pty_link.text, "%s", link);
    return !link || pty_link(&self->pty, link, error);
}
