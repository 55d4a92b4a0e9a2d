#include "emu/live/endpoints/shared_line.h"

#include <stdlib.h>

/* Enough to keep the line busy, and little enough that the next caller soon gets a turn. */
enum { MOST_QUEUED = 16 };

struct SharedLine {
    Endpoint endpoint;
    Caller *callers; /* The one that has waited longest comes first. */
    Caller *holder;  /* The one whose commands are on the line. */
    int restarts_seen;
};

static int line_port(const SharedLine *shared_line) {
    int port = live_rig_network_port(shared_line->endpoint.live_rig);
    return port != NONE ? port : 0;
}

static const Uart *line_uart(const SharedLine *shared_line) {
    return &shared_line->endpoint.live_rig->rig->board.serial.lines[line_port(shared_line)].uart;
}

static bool line_is_quiet(const SharedLine *shared_line) {
    return uart_idle(line_uart(shared_line)) &&
           serial_cable_idle(&shared_line->endpoint.live_rig->rig->serial_cable);
}

/* The length of the caller's next command or run of stray bytes, or 0 if it is not all there. */
static size_t next_piece(const BoardSpec *spec, const Caller *caller) {
    const Bytes *bytes = caller->commands;
    if (bytes->length == 0 || caller->replies->length >= MOST_UNSENT)
        return 0;
    Request request;
    bool open = bytes->data[0] >= COMMAND_START;
    size_t most = open ? MAX_COMMAND : MOST_QUEUED;
    size_t length = 1;
    for (;; length++) {
        if (open && protocol_parse(spec, bytes->data, length, &request) != PARSE_INCOMPLETE)
            return length;
        if (length == bytes->length)
            return open && !caller->finished ? 0 : length;
        if (length == most || bytes->data[length] >= COMMAND_START)
            return length;
    }
}

static void send_to_the_back(SharedLine *shared_line, Caller *caller) {
    shared_line_leave(shared_line, caller);
    shared_line_join(shared_line, caller);
}

static void select_network(SharedLine *shared_line) {
    LiveRig *live_rig = shared_line->endpoint.live_rig;
    const BoardSpec *spec = live_rig->rig->config.spec;
    int port = live_rig_network_port(live_rig);
    int setting = spec_role(spec, ROLE_COMMUNICATION);
    shared_line->restarts_seen = live_rig->restarts;
    if (port == NONE || setting == NONE || serial_port_enabled(&live_rig->rig->board, port))
        return;
    const Setting *communication = &spec->settings[setting];
    for (int i = 0; i < communication->choice_count; i++) {
        if (communication->choices[i].meaning != 1)
            continue;
        Error error;
        cJSON *step = json_new_object();
        json_add_text(json_add_object(step, "settings"), communication->name,
                      communication->choices[i].name);
        if (!live_rig_apply(live_rig, step, &error))
            live_rig_log(live_rig, LOG_WARNING, "%s", error.message);
    }
}

static Duration work(Endpoint *endpoint) {
    SharedLine *shared_line = (SharedLine *)endpoint;
    LiveRig *live_rig = endpoint->live_rig;
    const BoardSpec *spec = live_rig->rig->config.spec;
    if (shared_line->restarts_seen != live_rig->restarts)
        select_network(shared_line);
    Caller *caller = shared_line->callers;
    while (caller && next_piece(spec, caller) == 0)
        caller = caller->next;
    const Uart *uart = line_uart(shared_line);
    if (!caller || (caller != shared_line->holder && !line_is_quiet(shared_line)) ||
        (!uart_idle(uart) && uart_room(uart) + MOST_QUEUED <= uart->buffer_size))
        return NEVER;
    size_t length = next_piece(spec, caller);
    /* While a reply goes out, the board reads nothing. */
    if (!uart_idle(uart) && length > uart_room(uart))
        return NEVER;
    send_to_the_back(shared_line, caller);
    shared_line->holder = caller;
    live_rig_write(live_rig, endpoint, line_port(shared_line), caller->commands->data, length);
    bytes_drop_front(caller->commands, length);
    caller->gathered -= length < caller->gathered ? length : caller->gathered;
    return 0;
}

/* Half a command is not waited for, and nor is a caller that does not read its replies. */
static bool feed(Endpoint *endpoint) {
    const BoardSpec *spec = endpoint->live_rig->rig->config.spec;
    while (work(endpoint) == 0)
        continue;
    const Caller *caller = ((SharedLine *)endpoint)->callers;
    while (caller && (caller->gathered == 0 || next_piece(spec, caller) == 0))
        caller = caller->next;
    return caller;
}

static void received(Endpoint *endpoint, int serial_port, uint8_t byte) {
    SharedLine *shared_line = (SharedLine *)endpoint;
    if (serial_port == line_port(shared_line) && shared_line->holder &&
        endpoint->live_rig->last_writer[serial_port] == endpoint)
        bytes_add_byte(shared_line->holder->replies, byte);
}

static void close_endpoint(Endpoint *endpoint) {
    free(endpoint);
}

SharedLine *shared_line_attach(LiveRig *live_rig) {
    SharedLine *shared_line = NEW(SharedLine);
    shared_line->endpoint = (Endpoint){work, received, .close = close_endpoint, .feed = feed};
    live_rig_attach(live_rig, &shared_line->endpoint);
    select_network(shared_line);
    return shared_line;
}

void shared_line_join(SharedLine *shared_line, Caller *caller) {
    Caller **place = &shared_line->callers;
    while (*place)
        place = &(*place)->next;
    *place = caller;
    caller->next = NULL;
}

void shared_line_leave(SharedLine *shared_line, Caller *caller) {
    Caller **place = &shared_line->callers;
    while (*place != caller)
        place = &(*place)->next;
    *place = caller->next;
    if (shared_line->holder == caller)
        shared_line->holder = NULL;
}

bool shared_line_owes(const SharedLine *shared_line, const Caller *caller) {
    return caller->commands->length > 0 ||
           (caller == shared_line->holder && !line_is_quiet(shared_line));
}
