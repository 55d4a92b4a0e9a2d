#include "io/ports/rfc2217.h"

#include <string.h>

enum { SE = 240, SB = 250, WILL, WONT, DO, DONT, IAC };
enum { OPTION_BINARY = 0, OPTION_NO_GO_AHEAD = 3, OPTION_COM_PORT = 44 };
enum { IN_DATA, AFTER_IAC, AFTER_VERB, IN_REQUEST, IN_REQUEST_AFTER_IAC };

enum {
    SIGNATURE,
    SET_BAUDRATE,
    SET_DATASIZE,
    SET_PARITY,
    SET_STOPSIZE,
    SET_CONTROL,
    NOTIFY_LINESTATE,
    NOTIFY_MODEMSTATE,
    FLOWCONTROL_SUSPEND,
    FLOWCONTROL_RESUME,
    SET_LINESTATE_MASK,
    SET_MODEMSTATE_MASK,
    PURGE_DATA,
    FROM_SERVER = 100,
};

enum { LINE_PARITY_ERROR = 4, LINE_FRAMING_ERROR = 8 };
enum { MODEM_CTS = 16, MODEM_DSR = 32, MODEM_CARRIER = 128 };
enum { FASTEST_BAUD = 100000000 };

/* Outbound flow control, break, DTR, RTS and inbound flow control: the code that asks for each, and
 * the one at which it starts. */
static const uint8_t control_queries[RFC2217_CONTROLS] = {0, 4, 7, 10, 13};
static const uint8_t usual_controls[RFC2217_CONTROLS] = {1, 6, 8, 11, 14};
/* Which of them each code is about. */
static const uint8_t control_of_code[] = {0, 0, 0, 0, 1, 1, 1, 2, 2, 2,
                                          3, 3, 3, 4, 4, 4, 4, 0, 4, 0};

void rfc2217_write(const uint8_t *data, size_t length, Bytes *out) {
    for (size_t i = 0; i < length; i++) {
        bytes_add_byte(out, data[i]);
        if (data[i] == IAC)
            bytes_add_byte(out, IAC);
    }
}

static void answer(Bytes *out, int command, const void *value, size_t length) {
    bytes_add(out, (uint8_t[]){IAC, SB, OPTION_COM_PORT, (uint8_t)(FROM_SERVER + command)}, 4);
    rfc2217_write(value, length, out);
    bytes_add(out, (uint8_t[]){IAC, SE}, 2);
}

static void answer_byte(Bytes *out, int command, int value) {
    answer(out, command, &(uint8_t){(uint8_t)value}, 1);
}

static void report_modem_lines(const Rfc2217 *session, Bytes *out) {
    answer_byte(out, NOTIFY_MODEMSTATE,
                (MODEM_CTS | MODEM_DSR | MODEM_CARRIER) & session->modem_mask);
}

void rfc2217_report_errors(const Rfc2217 *session, bool framing, bool parity, Bytes *out) {
    int state = (framing * LINE_FRAMING_ERROR | parity * LINE_PARITY_ERROR) & session->line_mask;
    if (state)
        answer_byte(out, NOTIFY_LINESTATE, state);
}

/* Only a change is answered, which is what keeps two Telnets from answering each other for ever. */
static void negotiate(Rfc2217 *session, uint8_t verb, uint8_t option, Bytes *out) {
    bool about_us = verb == DO || verb == DONT, wanted = verb == DO || verb == WILL;
    bool known =
        option == OPTION_BINARY || option == OPTION_NO_GO_AHEAD || option == OPTION_COM_PORT;
    uint64_t *options = about_us ? &session->ours : &session->theirs;
    uint64_t bit = known ? UINT64_C(1) << option : 0;
    if (wanted == ((*options & bit) != 0))
        return;
    *options ^= bit;
    bool on = *options & bit;
    bytes_add(out, (uint8_t[]){IAC, about_us ? (on ? WILL : WONT) : (on ? DO : DONT), option}, 3);
    if (on && !about_us && option == OPTION_COM_PORT)
        report_modem_lines(session, out);
}

void rfc2217_begin(Rfc2217 *session, Framing framing, Bytes *out) {
    *session = (Rfc2217){.framing = framing, .modem_mask = UINT8_MAX};
    memcpy(session->controls, usual_controls, sizeof usual_controls);
    negotiate(session, DO, OPTION_BINARY, out);
    negotiate(session, WILL, OPTION_BINARY, out);
}

static void set_baud(Framing *framing, const uint8_t *value, Bytes *out) {
    uint32_t baud =
        (uint32_t)value[0] << 24 | (uint32_t)(value[1] << 16 | value[2] << 8 | value[3]);
    if (baud > 0 && baud <= FASTEST_BAUD)
        framing->baud = (int)baud;
    uint8_t in_force[4];
    for (int i = 0; i < 4; i++)
        in_force[i] = (uint8_t)(framing->baud >> (24 - 8 * i));
    answer(out, SET_BAUDRATE, in_force, sizeof in_force);
}

static void set_control(Rfc2217 *session, uint8_t code, Bytes *out) {
    if (code >= COUNT_OF(control_of_code))
        return;
    int control = control_of_code[code];
    if (code != control_queries[control])
        session->controls[control] = code;
    answer_byte(out, SET_CONTROL, session->controls[control]);
}

/* A value of 0, or one that cannot be had, is answered with the one in force. */
static void set_byte(Rfc2217 *session, int command, uint8_t value, Bytes *out) {
    static const int halves_of_code[] = {0, 2, 4, 3}, code_of_halves[] = {0, 0, 1, 3, 2};
    Framing *framing = &session->framing;
    switch (command) {
    case SET_DATASIZE:
        framing->data_bits = value >= 5 && value <= 8 ? value : framing->data_bits;
        answer_byte(out, command, framing->data_bits);
        break;
    case SET_PARITY:
        framing->parity = value >= 1 && value <= 5 ? (Parity)(value - 1) : framing->parity;
        answer_byte(out, command, (int)framing->parity + 1);
        break;
    case SET_STOPSIZE:
        framing->stop_halves =
            value >= 1 && value <= 3 ? halves_of_code[value] : framing->stop_halves;
        answer_byte(out, command, code_of_halves[framing->stop_halves]);
        break;
    case SET_CONTROL:
        set_control(session, value, out);
        break;
    case SET_LINESTATE_MASK:
        session->line_mask = value;
        answer_byte(out, command, value);
        break;
    case SET_MODEMSTATE_MASK:
        session->modem_mask = value;
        answer_byte(out, command, value);
        break;
    case PURGE_DATA:
        answer_byte(out, command, value);
        break;
    default:
        break;
    }
}

static void obey(Rfc2217 *session, Bytes *out) {
    static const char signature[] = "dvemu";
    if (session->request_length < 2 || session->request[0] != OPTION_COM_PORT)
        return;
    int command = session->request[1];
    size_t length = session->request_length - 2;
    if (command == SIGNATURE && length == 0)
        answer(out, command, signature, strlen(signature));
    else if (command == SET_BAUDRATE && length == 4)
        set_baud(&session->framing, session->request + 2, out);
    else if (command == NOTIFY_MODEMSTATE)
        report_modem_lines(session, out);
    else if (command == FLOWCONTROL_SUSPEND || command == FLOWCONTROL_RESUME)
        session->suspended = command == FLOWCONTROL_SUSPEND;
    else if (length == 1)
        set_byte(session, command, session->request[2], out);
}

/* A client that has refused binary transmission pads each carriage return with a zero. */
static void add_data(Rfc2217 *session, uint8_t byte, Bytes *data) {
    if (byte != 0 || !session->after_return || session->theirs >> OPTION_BINARY & 1)
        bytes_add_byte(data, byte);
    session->after_return = byte == '\r';
}

static void add_to_request(Rfc2217 *session, uint8_t byte) {
    if (session->request_length < sizeof session->request)
        session->request[session->request_length++] = byte;
}

/* Gives the next state. */
static int read_byte(Rfc2217 *session, uint8_t byte, Bytes *data, Bytes *out) {
    switch (session->state) {
    case IN_DATA:
        if (byte == IAC)
            return AFTER_IAC;
        add_data(session, byte, data);
        return IN_DATA;
    case AFTER_IAC:
        session->verb = byte;
        session->request_length = 0;
        if (byte == IAC)
            add_data(session, byte, data);
        return byte == SB ? IN_REQUEST : byte >= WILL && byte <= DONT ? AFTER_VERB : IN_DATA;
    case AFTER_VERB:
        negotiate(session, session->verb, byte, out);
        return IN_DATA;
    case IN_REQUEST:
        if (byte == IAC)
            return IN_REQUEST_AFTER_IAC;
        add_to_request(session, byte);
        return IN_REQUEST;
    default:
        if (byte == IAC)
            add_to_request(session, byte);
        else if (byte == SE)
            obey(session, out);
        return byte == IAC ? IN_REQUEST : IN_DATA;
    }
}

size_t rfc2217_read(Rfc2217 *session, const uint8_t *in, size_t length, Bytes *data, Bytes *out) {
    size_t used = 0;
    while (used < length && !(session->state == IN_REQUEST && data->length > 0))
        session->state = read_byte(session, in[used++], data, out);
    return used;
}
