#include "core/chip/uart.h"

enum { BITS_PER_BYTE = 10 };

static size_t queue_length(const ByteQueue *queue) {
    return queue->bytes.length - queue->head;
}

static uint8_t queue_take(ByteQueue *queue) {
    uint8_t byte = queue->bytes.data[queue->head++];
    /* Moving the rest down only once half has gone keeps a long burst linear. */
    if (queue->head >= queue_length(queue)) {
        bytes_drop_front(&queue->bytes, queue->head);
        queue->head = 0;
    }
    return byte;
}

static void queue_clear(ByteQueue *queue) {
    bytes_free(&queue->bytes);
    *queue = (ByteQueue){0};
}

static bool buffer_full(const Uart *uart) {
    return queue_length(&uart->buffer) >= uart->buffer_size;
}

static void start_arrival(Uart *uart) {
    bool held_back = uart->holds_back && buffer_full(uart);
    if (!uart->arrival.pending && queue_length(&uart->incoming) && !held_back)
        clock_schedule(uart->clock, &uart->arrival, uart->byte_time);
}

static void arrive(void *context) {
    Uart *uart = context;
    uint8_t byte = queue_take(&uart->incoming);
    bool lost = buffer_full(uart);
    if (!lost)
        bytes_add_byte(&uart->buffer.bytes, byte);
    start_arrival(uart);
    if (lost)
        uart->hooks.lost(uart->hooks.context, byte);
    else
        uart->hooks.ready(uart->hooks.context);
}

static void depart(void *context) {
    Uart *uart = context;
    uint8_t byte = queue_take(&uart->outgoing);
    if (uart_sending(uart))
        clock_schedule(uart->clock, &uart->departure, uart->byte_time);
    uart->hooks.sent(uart->hooks.context, byte);
    if (!uart_sending(uart))
        uart->hooks.ready(uart->hooks.context);
}

Duration uart_byte_time(int baud) {
    return divide_rounded(BITS_PER_BYTE * SECOND, baud);
}

void uart_init(Uart *uart, Clock *clock, int baud, size_t buffer_size, bool holds_back,
               UartHooks hooks) {
    *uart = (Uart){
        .clock = clock,
        .hooks = hooks,
        .byte_time = uart_byte_time(baud),
        .buffer_size = buffer_size,
        .holds_back = holds_back,
        .arrival = event_calling(arrive, uart),
        .departure = event_calling(depart, uart),
    };
}

void uart_free(Uart *uart) {
    clock_cancel(uart->clock, &uart->arrival);
    queue_clear(&uart->incoming);
    uart_reset(uart);
}

void uart_reset(Uart *uart) {
    clock_cancel(uart->clock, &uart->departure);
    queue_clear(&uart->buffer);
    queue_clear(&uart->outgoing);
    start_arrival(uart);
}

void uart_write(Uart *uart, const uint8_t *data, size_t length) {
    bytes_add(&uart->incoming.bytes, data, length);
    start_arrival(uart);
}

size_t uart_backlog(const Uart *uart) {
    return queue_length(&uart->incoming);
}

size_t uart_room(const Uart *uart) {
    size_t used = queue_length(&uart->incoming) + queue_length(&uart->buffer);
    return used < uart->buffer_size ? uart->buffer_size - used : 0;
}

bool uart_idle(const Uart *uart) {
    return !uart_backlog(uart) && !queue_length(&uart->buffer) && !uart_sending(uart);
}

bool uart_take(Uart *uart, uint8_t *byte) {
    if (!queue_length(&uart->buffer))
        return false;
    *byte = queue_take(&uart->buffer);
    start_arrival(uart);
    return true;
}

void uart_send(Uart *uart, const uint8_t *data, size_t length) {
    bytes_add(&uart->outgoing.bytes, data, length);
    if (length && !uart->departure.pending)
        clock_schedule(uart->clock, &uart->departure, uart->byte_time);
}

bool uart_sending(const Uart *uart) {
    return queue_length(&uart->outgoing) > 0;
}
