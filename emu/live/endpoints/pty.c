#include "emu/live/endpoints/endpoints.h"
#include "emu/live/endpoints/host_uart.h"

#define RETRY_INTERVAL (50 * MILLISECOND)

/* The rest of a long write waits in the pty, which holds the client back as a real port would. */
enum { MOST_IN_FLIGHT = 4096 };
/* More than the kernel holds for a pty. */
enum { MOST_WRITTEN = 1 << 17 };

typedef struct {
    Endpoint endpoint;
    Pty pty;
    int nth;
    HostUart uart;
    bool parity_reported, lock_reported, return_delayed;
} PtyEndpoint;

static int wired_port(const PtyEndpoint *self) {
    return live_rig_wired_port(self->endpoint.live_rig, self->nth);
}

static void read_settings(PtyEndpoint *self) {
    bool asked_for_parity;
    self->uart.framing = terminal_framing(self->pty.master, &asked_for_parity);
    if (asked_for_parity && !self->parity_reported)
        live_rig_log(self->endpoint.live_rig, LOG_WARNING,
                     "the client seems to ask for odd, mark or space parity, and the board uses "
                     "8N1; a pty lets that pass, but a real port or --rfc2217 would not");
    self->parity_reported = asked_for_parity;
}

static void report_lock(PtyEndpoint *self) {
    if (self->pty.left_locked && !self->lock_reported)
        live_rig_log(self->endpoint.live_rig, LOG_WARNING,
                     "a client closed the port in exclusive mode, which a pty keeps for a moment; "
                     "if the next open failed as busy, use --preload or --rfc2217");
    self->lock_reported = self->pty.left_locked;
}

static void pass_replies(PtyEndpoint *self, int port) {
    LiveRig *live_rig = self->endpoint.live_rig;
    Rig *rig = live_rig->rig;
    Bytes *replies = &self->uart.replies;
    host_uart_collect(&self->uart, port);
    if (replies->length == 0)
        return;
    bool heard = pty_has_client(&self->pty);
    size_t written = pty_write(&self->pty, replies->data, replies->length);
    /* Replies to somebody else on the same line are not missed here. */
    if (written < replies->length && live_rig->last_writer[port] == &self->endpoint)
        rig_log(rig, &(LogEntry){LOG_DROPPED, rig->clock.now, port, replies->data + written,
                                 replies->length - written,
                                 heard ? "the client does not read its replies"
                                       : "no client has the port open"});
    replies->length = 0;
}

static size_t take_commands(PtyEndpoint *self) {
    uint8_t data[MOST_IN_FLIGHT];
    size_t length = pty_read(&self->pty, data, sizeof data);
    if (length > 0 && wired_port(self) != NONE) {
        read_settings(self);
        host_uart_write(&self->uart, wired_port(self), data, length);
    }
    return length;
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

/* False while the port should be there and cannot be. */
static bool follow_the_fault(PtyEndpoint *self) {
    LiveRig *live_rig = self->endpoint.live_rig;
    if (live_rig_port_removed(live_rig))
        pty_remove(&self->pty);
    if (live_rig_port_removed(live_rig) || self->pty.master != NONE)
        return true;
    Error trouble = {""};
    bool back = pty_bring_back(&self->pty, &trouble);
    if (*trouble.message && (back || !self->return_delayed))
        live_rig_log(live_rig, LOG_WARNING, "%s", trouble.message);
    self->return_delayed = !back;
    return back;
}

static Duration work(Endpoint *endpoint) {
    PtyEndpoint *self = (PtyEndpoint *)endpoint;
    int port = wired_port(self);
    Duration idle = pty_keep_unlocked(&self->pty);
    report_lock(self);
    if (port != NONE)
        pass_replies(self, port);
    pty_flush(&self->pty);
    if (!follow_the_fault(self))
        return RETRY_INTERVAL;
    follow_the_board(self);
    Rig *rig = endpoint->live_rig->rig;
    if (port != NONE && uart_backlog(&rig->board.serial.lines[port].uart) >= MOST_IN_FLIGHT)
        return idle;
    return take_commands(self) > 0 ? 0 : idle;
}

/* A write reaches the master some time after it returns, unless a read goes to fetch it. */
static void gather(Endpoint *endpoint) {
    PtyEndpoint *self = (PtyEndpoint *)endpoint;
    self->pty.stirred = true;
    for (size_t taken = 0; self->pty.stirred && taken < MOST_WRITTEN;)
        taken += take_commands(self);
}

static void received(Endpoint *endpoint, int serial_port, uint8_t byte) {
    PtyEndpoint *self = (PtyEndpoint *)endpoint;
    if (serial_port != wired_port(self))
        return;
    if (self->uart.replies.length == 0 && self->uart.burst.length == 0)
        read_settings(self);
    host_uart_hear(&self->uart, serial_port, byte);
}

static void close_endpoint(Endpoint *endpoint) {
    PtyEndpoint *self = (PtyEndpoint *)endpoint;
    pty_close(&self->pty);
    host_uart_free(&self->uart);
    memory_free(self);
}

bool endpoint_open_pty(LiveRig *live_rig, PtyWatcher *watcher, int nth, const char *link,
                       bool any_baud, Error *error) {
    const BoardSpec *spec = live_rig->rig->config.spec;
    if (live_rig_wired_port(live_rig, nth) == NONE)
        return error_set(error, "the %s has no %sRS-232 port", spec->title, nth ? "second " : "");
    PtyEndpoint *self = NEW(PtyEndpoint);
    self->endpoint = (Endpoint){work, received, .close = close_endpoint, .gather = gather};
    self->nth = nth;
    self->uart = (HostUart){&self->endpoint, any_baud, .framing = framing_8n1(0)};
    if (!pty_open(&self->pty, watcher, spec->baud, error)) {
        memory_free(self);
        return false;
    }
    live_rig_attach(live_rig, &self->endpoint);
    follow_the_board(self);
    if (link && nth == 0)
        TEXT_FORMAT(live_rig->addresses.pty_link.text, "%s", link);
    return !link || pty_link(&self->pty, link, error);
}
