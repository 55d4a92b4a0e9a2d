#include "emu/live/endpoints/shared_line.h"

#include <stdlib.h>

/* Enough to keep the line busy, and little enough that the next caller soon gets a turn. */
enum { MOST_QUEUED = 16 };

struct Switchboard {
    Endpoint endpoint;
    Caller *callers; /* The one that has waited longest comes first. */
    Caller *holder;  /* The one whose commands are on the line. */
    int rigs_seen;
};

static int line_port(const Switchboard *switchboard) {
    int port = station_network_port(switchboard->endpoint.station);
    return port != NONE ? port : 0;
}

static const Uart *line_uart(const Switchboard *switchboard) {
    return &switchboard->endpoint.station->rig->board.serial.lines[line_port(switchboard)].uart;
}

static bool line_is_quiet(const Switchboard *switchboard) {
    return uart_idle(line_uart(switchboard)) &&
           serial_cable_idle(switchboard->endpoint.station->rig);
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

static void send_to_the_back(Switchboard *switchboard, Caller *caller) {
    switchboard_leave(switchboard, caller);
    switchboard_join(switchboard, caller);
}

static void select_network(Switchboard *switchboard) {
    Station *station = switchboard->endpoint.station;
    const BoardSpec *spec = station->rig->config.spec;
    int port = station_network_port(station);
    int setting = spec_role(spec, ROLE_COMMUNICATION);
    switchboard->rigs_seen = station->rigs_swapped;
    if (port == NONE || setting == NONE || serial_port_enabled(&station->rig->board, port))
        return;
    const Setting *communication = &spec->settings[setting];
    for (int i = 0; i < communication->choice_count; i++) {
        if (communication->choices[i].meaning != 1)
            continue;
        Error error;
        cJSON *step = cJSON_CreateObject();
        cJSON_AddStringToObject(cJSON_AddObjectToObject(step, "settings"), communication->name,
                                communication->choices[i].name);
        if (!station_apply(station, step, &error))
            station_log(station, LOG_WARNING, "%s", error.message);
    }
}

static Duration work(Endpoint *endpoint) {
    Switchboard *switchboard = (Switchboard *)endpoint;
    Station *station = endpoint->station;
    const BoardSpec *spec = station->rig->config.spec;
    if (switchboard->rigs_seen != station->rigs_swapped)
        select_network(switchboard);
    Caller *caller = switchboard->callers;
    while (caller && next_piece(spec, caller) == 0)
        caller = caller->next;
    const Uart *uart = line_uart(switchboard);
    if (!caller || (caller != switchboard->holder && !line_is_quiet(switchboard)) ||
        (!uart_idle(uart) && uart_room(uart) + MOST_QUEUED <= uart->buffer_size))
        return NEVER;
    size_t length = next_piece(spec, caller);
    send_to_the_back(switchboard, caller);
    switchboard->holder = caller;
    station_write(station, endpoint, line_port(switchboard), caller->commands->data, length);
    bytes_drop_front(caller->commands, length);
    return 0;
}

static void received(Endpoint *endpoint, int serial_port, uint8_t byte) {
    Switchboard *switchboard = (Switchboard *)endpoint;
    if (serial_port == line_port(switchboard) && switchboard->holder &&
        endpoint->station->last_writer[serial_port] == endpoint)
        bytes_add_byte(switchboard->holder->replies, byte);
}

static void close_endpoint(Endpoint *endpoint) {
    free(endpoint);
}

Switchboard *switchboard_attach(Station *station) {
    Switchboard *switchboard = NEW(Switchboard);
    switchboard->endpoint = (Endpoint){work, received, .close = close_endpoint};
    station_attach(station, &switchboard->endpoint);
    select_network(switchboard);
    return switchboard;
}

void switchboard_join(Switchboard *switchboard, Caller *caller) {
    Caller **place = &switchboard->callers;
    while (*place)
        place = &(*place)->next;
    *place = caller;
    caller->next = NULL;
}

void switchboard_leave(Switchboard *switchboard, Caller *caller) {
    Caller **place = &switchboard->callers;
    while (*place != caller)
        place = &(*place)->next;
    *place = caller->next;
    if (switchboard->holder == caller)
        switchboard->holder = NULL;
}

bool switchboard_owes(const Switchboard *switchboard, const Caller *caller) {
    return caller->commands->length > 0 ||
           (caller == switchboard->holder && !line_is_quiet(switchboard));
}
