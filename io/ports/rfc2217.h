/* The server's side of RFC 2217: a serial port's bytes and settings, over Telnet.
 *
 * It offers binary transmission, no go-aheads and the com port option, and refuses every other.
 * CTS, DSR and carrier are always on; the other lines, flow control and breaks are only
 * acknowledged. Nothing here touches a socket.
 */
#pragma once

#include "core/base/bytes.h"
#include "io/ports/framing.h"

enum { RFC2217_CONTROLS = 5, RFC2217_LONGEST_REQUEST = 16 };

typedef struct {
    Framing framing;
    bool suspended; /* The client has asked for no data for now. */

    int state;
    uint8_t verb;
    uint8_t request[RFC2217_LONGEST_REQUEST];
    size_t request_length;
    uint64_t ours, theirs; /* Masks of the options that are on, or asked for. */
    bool after_return;
    uint8_t controls[RFC2217_CONTROLS];
    uint8_t line_mask, modem_mask;
} Rfc2217;

/* All of these append what the client is to be sent to `out`. */
void rfc2217_begin(Rfc2217 *session, Framing framing, Bytes *out);
/* Appends the serial data in what the client sent to `data`, and gives the count of bytes used. It
 * stops before a command that follows data, since that may change the framing. */
size_t rfc2217_read(Rfc2217 *session, const uint8_t *in, size_t length, Bytes *data, Bytes *out);
void rfc2217_write(const uint8_t *data, size_t length, Bytes *out);
/* Tells a client that has asked to be told. */
void rfc2217_report_errors(const Rfc2217 *session, bool framing, bool parity, Bytes *out);
