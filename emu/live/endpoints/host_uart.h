/* The UART at a client's end of the line, which may be set otherwise than the board's 8N1.
 *
 * Each side then gets what it would make of the other's waveform, and the log says why. The board
 * throws away a byte whose stop bit is low. The client is given every byte, as Linux gives them.
 */
#pragma once

#include "emu/live/live_rig.h"
#include "io/ports/framing.h"

/* Zeroed but for the first two, it is ready. */
typedef struct {
    const Endpoint *endpoint;
    bool any_baud;
    Framing framing;  /* Its owner keeps this up to date. A rate of 0 stands for the board's. */
    Framing reported; /* As the log last saw it. */
    Bytes burst;      /* Reply bytes that have come with no gap, and may go on. */
    Time burst_heard;
    Bytes replies;                    /* For the owner to pass on and empty. */
    bool framing_error, parity_error; /* In those. The owner lowers them. */
} HostUart;

void host_uart_free(HostUart *uart);
void host_uart_write(HostUart *uart, int port, const uint8_t *data, size_t length);
void host_uart_hear(HostUart *uart, int port, uint8_t byte);
/* Call it before `replies` is read. */
void host_uart_collect(HostUart *uart, int port);
