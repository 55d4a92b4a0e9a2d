#include "core/firmware/control/serial.h"

#include "core/firmware/control/operations.h"
#include "core/firmware/settings.h"
#include "core/protocol/explain.h"

/* A burst of this many writes, as when a host sets a board up, is not yet a rate. */
enum { WEAR_ALLOWANCE = 200, LONGEST_DROPPED_RUN = 64 };

static void log_bytes(const SerialLine *line, LogKind kind, const uint8_t *bytes, size_t length,
                      const char *meaning) {
    const Board *board = line->board;
    LogEntry entry = {kind, board->clock->now, line->index, bytes, length, meaning};
    if (board->hooks.logged)
        board->hooks.logged(board->hooks.context, &entry);
}

static void log_dropped(SerialLine *line) {
    if (line->dropped.length)
        log_bytes(line, LOG_DROPPED, line->dropped.data, line->dropped.length, line->drop_reason);
    line->dropped.length = 0;
}

static void drop(SerialLine *line, const uint8_t *bytes, size_t length, const char *reason) {
    if (length == 0)
        return;
    if (reason != line->drop_reason || line->dropped.length >= LONGEST_DROPPED_RUN)
        log_dropped(line);
    line->drop_reason = reason;
    bytes_add(&line->dropped, bytes, length);
    line->board->serial.bytes_dropped += (int64_t)length;
}

static void drop_command(SerialLine *line, const char *reason) {
    drop(line, line->command, line->length, reason);
    line->length = 0;
}

void serial_count_wear(Board *board, int64_t writes_before) {
    Serial *serial = &board->serial;
    const BoardSpec *spec = board->spec;
    Time now = board->clock->now;
    Duration allowed_every = spec->eeprom_years * (365 * 24 * HOUR / spec->eeprom_writes);
    if (serial->wearing)
        return;
    serial->wear_paid_at = (serial->wear_paid_at > now ? serial->wear_paid_at : now) +
                           (board->store.writes - writes_before) * allowed_every;
    serial->wearing = serial->wear_paid_at - now > WEAR_ALLOWANCE * allowed_every;
    if (serial->wearing)
        board_log(board, LOG_WARNING,
                  "the host writes to the EEPROM faster than %d times in %d years, which is once "
                  "every %d s",
                  spec->eeprom_writes, spec->eeprom_years,
                  (int)divide_rounded(allowed_every, SECOND));
}

static void obey(SerialLine *line, const Request *request) {
    Board *board = line->board;
    char meaning[256];
    Text text = TEXT_IN(meaning);
    explain_request(&text, board->spec, request);
    log_dropped(line);
    log_bytes(line, LOG_COMMAND, line->command, line->length, meaning);

    Bytes reply = {0};
    bytes_add(&reply, line->command, line->length);
    int64_t writes_before = board->store.writes;
    request_execute(board, request, &reply);
    board->serial.commands++;
    serial_count_wear(board, writes_before);
    board_update(board);

    int acknowledge = spec_role(board->spec, ROLE_ACKNOWLEDGE);
    if (role_get(board, ROLE_ACKNOWLEDGE, true) || request->command->setting == acknowledge) {
        text = TEXT_IN(meaning);
        explain_answer(&text, board->spec, request, reply.data + line->length,
                       reply.length - line->length);
        log_bytes(line, LOG_REPLY, reply.data, reply.length, meaning);
        uart_send(&line->uart, reply.data, reply.length);
    }
    bytes_free(&reply);
    line->length = 0;
}

static const char *reason_to_ignore(const SerialLine *line, uint8_t byte) {
    const Board *board = line->board;
    if (!board_booted(board))
        return board->power.state == POWER_OFF ? "lost: the board has no power"
                                               : "lost: the board has not booted yet";
    if (!serial_port_enabled(board, line->index))
        return "ignored: the Communication setting has this port off";
    return byte < COMMAND_START && line->length == 0 ? "ignored: not part of a command" : NULL;
}

static void read_byte(SerialLine *line, uint8_t byte) {
    const char *reason = reason_to_ignore(line, byte);
    if (reason || byte >= COMMAND_START)
        drop_command(line, "dropped: the command was not finished");
    if (reason) {
        drop(line, &byte, 1, reason);
        return;
    }
    line->command[line->length++] = byte;
    Request request;
    ParseResult result = protocol_parse(line->board->spec, line->command, line->length, &request);
    if (result == PARSE_COMPLETE)
        obey(line, &request);
    else if (result == PARSE_UNKNOWN)
        drop_command(line, "dropped: this board has no such command");
    else if (result == PARSE_BAD_ARGUMENT)
        drop_command(line, "dropped: the last byte cannot belong to this command");
}

static void serve_line(void *context) {
    SerialLine *line = context;
    uint8_t byte;
    while (!uart_sending(&line->uart) && uart_take(&line->uart, &byte))
        read_byte(line, byte);
    if (!uart_backlog(&line->uart))
        log_dropped(line);
}

static void lose_byte(void *context, uint8_t byte) {
    SerialLine *line = context;
    drop(line, &byte, 1, "lost: the receive buffer is full");
    if (!uart_backlog(&line->uart))
        log_dropped(line);
}

static void pass_on_byte(void *context, uint8_t byte) {
    const SerialLine *line = context;
    const BoardHooks *hooks = &line->board->hooks;
    if (hooks->sent)
        hooks->sent(hooks->context, line->index, byte);
}

void serial_init(Board *board) {
    for (int i = 0; i < board->spec->serial_port_count; i++) {
        SerialLine *line = &board->serial.lines[i];
        const SerialPort *port = &board->spec->serial_ports[i];
        line->board = board;
        line->index = i;
        uart_init(&line->uart, board->clock, board->spec->baud, (size_t)port->buffer_size,
                  (UartHooks){serve_line, lose_byte, pass_on_byte, line});
    }
}

void serial_free(Board *board) {
    for (int i = 0; i < board->spec->serial_port_count; i++) {
        uart_free(&board->serial.lines[i].uart);
        bytes_free(&board->serial.lines[i].dropped);
    }
}

void serial_reset(Board *board) {
    static const char reason[] = "lost with the power";
    for (int i = 0; i < board->spec->serial_port_count; i++) {
        SerialLine *line = &board->serial.lines[i];
        drop_command(line, reason);
        for (uint8_t byte; uart_take(&line->uart, &byte);)
            drop(line, &byte, 1, reason);
        log_dropped(line);
        uart_reset(&line->uart);
    }
}

bool serial_idle(const Board *board) {
    for (int i = 0; i < board->spec->serial_port_count; i++) {
        if (!uart_idle(&board->serial.lines[i].uart))
            return false;
    }
    return true;
}

bool serial_port_enabled(const Board *board, int port) {
    bool network = board->spec->serial_ports[port].network;
    return role_get(board, ROLE_COMMUNICATION, network) == network;
}
