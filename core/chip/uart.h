/* A UART and the wires to it: 8N1, one byte every ten bit times, each way.
 *
 * Received bytes wait in a buffer until the firmware takes them. When it is full, new bytes are
 * lost, unless the port holds its sender back as a network does.
 *
 * Not modelled: line levels, breaks.
 */
#pragma once

#include "core/base/bytes.h"
#include "core/base/clock.h"

typedef struct {
    void (*ready)(void *context); /* A byte has come in, or the last one has gone out. */
    void (*lost)(void *context, uint8_t byte);
    void (*sent)(void *context, uint8_t byte); /* Its stop bit has reached the host. */
    void *context;
} UartHooks;

/* Bytes in order. A zeroed ByteQueue is empty. */
typedef struct {
    Bytes bytes;
    size_t head;
} ByteQueue;

typedef struct {
    Clock *clock;
    UartHooks hooks;
    Duration byte_time;
    size_t buffer_size;
    bool holds_back;
    ByteQueue incoming, buffer, outgoing;
    Event arrival, departure;
} Uart;

Duration uart_byte_time(int baud);

void uart_init(Uart *uart, Clock *clock, int baud, size_t buffer_size, bool holds_back,
               UartHooks hooks);
void uart_free(Uart *uart);
/* Forgets what is buffered and unsent, as a loss of power does. The host goes on sending. */
void uart_reset(Uart *uart);

/* The host's side. What it writes crosses the wire at the line's pace, however much it is. */
void uart_write(Uart *uart, const uint8_t *data, size_t length);
/* Written, and not across yet. */
size_t uart_backlog(const Uart *uart);
/* How much more could be written now with no risk of loss. */
size_t uart_room(const Uart *uart);
bool uart_idle(const Uart *uart);

/* The firmware's side. */
bool uart_take(Uart *uart, uint8_t *byte);
void uart_send(Uart *uart, const uint8_t *data, size_t length);
bool uart_sending(const Uart *uart);
