/* A UART and the wires to it: 8N1, one byte every ten bit times, each way.
 *
 * Received bytes wait in a buffer until the firmware takes them. When it is full, new bytes are
 * lost.
 *
 * A writer may label its bytes. A reply carries the label of the byte that drew it, which is how
 * several writers on one line tell whose it is. The firmware knows nothing of labels.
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

typedef uint64_t Label; /* Of 56 bits. */

enum { NO_LABEL = 0 };

/* Bytes in order, each below its label. A zeroed ByteQueue is empty. */
typedef struct {
    uint64_t *entries;
    size_t head, end, capacity;
} ByteQueue;

typedef struct {
    Clock *clock;
    UartHooks hooks;
    Duration byte_time;
    size_t buffer_size;
    ByteQueue incoming, buffer, outgoing;
    Label last_taken, last_sent;
    Event arrival, departure;
} Uart;

Duration uart_byte_time(int baud);

void uart_init(Uart *uart, Clock *clock, int baud, size_t buffer_size, UartHooks hooks);
void uart_free(Uart *uart);
/* For a bitwise copy: gives it queues of its own, and frees them. Neither touches the clock. */
void uart_unshare_queues(Uart *uart);
void uart_free_queues(Uart *uart);
/* Forgets what is buffered and unsent, as a loss of power does. The host goes on sending. */
void uart_reset(Uart *uart);

/* The host's side. What it writes crosses the wire at the line's pace, however much it is. */
void uart_write(Uart *uart, const uint8_t *data, size_t length);
void uart_write_labelled(Uart *uart, const uint8_t *data, size_t length, Label label);
/* Written, and not across yet. */
size_t uart_backlog(const Uart *uart);
/* How much more could be written now with no risk of loss. */
size_t uart_room(const Uart *uart);
bool uart_idle(const Uart *uart);
/* Of the first labelled byte that is unread, or whose reply is unsent; or NO_LABEL. */
Label uart_oldest_label(const Uart *uart);

/* The firmware's side. */
bool uart_take(Uart *uart, uint8_t *byte);
void uart_send(Uart *uart, const uint8_t *data, size_t length);
bool uart_sending(const Uart *uart);
