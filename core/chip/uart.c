#include "core/chip/uart.h"

#include <string.h>

enum { BITS_PER_BYTE = 10, LABEL_SHIFT = 8 };

static size_t queue_length(const ByteQueue *queue) {
    return queue->end - queue->head;
}

static void queue_add(ByteQueue *queue, const uint8_t *data, size_t length, Label label) {
    if (queue->end + length > queue->capacity) {
        queue->capacity = 2 * (queue->end + length);
        queue->entries = memory_resize(queue->entries, queue->capacity, sizeof *queue->entries);
    }
    for (size_t i = 0; i < length; i++)
        queue->entries[queue->end++] = label << LABEL_SHIFT | data[i];
}

static uint8_t queue_take(ByteQueue *queue, Label *label) {
    uint64_t entry = queue->entries[queue->head++];
    /* Moving the rest down only once half has gone keeps a long burst linear. */
    if (queue->head >= queue_length(queue)) {
        memmove(queue->entries, queue->entries + queue->head, queue_length(queue) * sizeof entry);
        queue->end -= queue->head;
        queue->head = 0;
    }
    *label = entry >> LABEL_SHIFT;
    return (uint8_t)entry;
}

static void queue_clear(ByteQueue *queue) {
    memory_free(queue->entries);
    *queue = (ByteQueue){0};
}

static void queue_unshare(ByteQueue *queue) {
    size_t length = queue_length(queue);
    uint64_t *own = length ? NEW_ARRAY(uint64_t, length) : NULL;
    if (own)
        memcpy(own, queue->entries + queue->head, length * sizeof *own);
    *queue = (ByteQueue){own, .end = length, .capacity = length};
}

static bool buffer_full(const Uart *uart) {
    return queue_length(&uart->buffer) >= uart->buffer_size;
}

static void start_arrival(Uart *uart) {
    if (!uart->arrival.pending && queue_length(&uart->incoming))
        clock_schedule(uart->clock, &uart->arrival, uart->byte_time);
}

static void arrive(void *context) {
    Uart *uart = context;
    Label label;
    uint8_t byte = queue_take(&uart->incoming, &label);
    bool lost = buffer_full(uart);
    if (!lost)
        queue_add(&uart->buffer, &byte, 1, label);
    start_arrival(uart);
    if (lost)
        uart->hooks.lost(uart->hooks.context, byte);
    else
        uart->hooks.ready(uart->hooks.context);
}

static void depart(void *context) {
    Uart *uart = context;
    uint8_t byte = queue_take(&uart->outgoing, &uart->last_sent);
    if (uart_sending(uart))
        clock_schedule(uart->clock, &uart->departure, uart->byte_time);
    uart->hooks.sent(uart->hooks.context, byte);
    if (!uart_sending(uart))
        uart->hooks.ready(uart->hooks.context);
}

Duration uart_byte_time(int baud) {
    return divide_rounded(BITS_PER_BYTE * SECOND, baud);
}

void uart_init(Uart *uart, Clock *clock, int baud, size_t buffer_size, UartHooks hooks) {
    *uart = (Uart){
        .clock = clock,
        .hooks = hooks,
        .byte_time = uart_byte_time(baud),
        .buffer_size = buffer_size,
        .arrival = event_calling(arrive, uart),
        .departure = event_calling(depart, uart),
    };
}

void uart_free(Uart *uart) {
    clock_cancel(uart->clock, &uart->arrival);
    clock_cancel(uart->clock, &uart->departure);
    uart_free_queues(uart);
}

void uart_unshare_queues(Uart *uart) {
    queue_unshare(&uart->incoming);
    queue_unshare(&uart->buffer);
    queue_unshare(&uart->outgoing);
}

void uart_free_queues(Uart *uart) {
    queue_clear(&uart->incoming);
    queue_clear(&uart->buffer);
    queue_clear(&uart->outgoing);
}

void uart_reset(Uart *uart) {
    clock_cancel(uart->clock, &uart->departure);
    queue_clear(&uart->buffer);
    queue_clear(&uart->outgoing);
}

void uart_write(Uart *uart, const uint8_t *data, size_t length) {
    uart_write_labelled(uart, data, length, NO_LABEL);
}

void uart_write_labelled(Uart *uart, const uint8_t *data, size_t length, Label label) {
    queue_add(&uart->incoming, data, length, label);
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

Label uart_oldest_label(const Uart *uart) {
    const ByteQueue *queues[] = {&uart->outgoing, &uart->buffer, &uart->incoming};
    for (int i = 0; i < COUNT_OF(queues); i++) {
        for (size_t at = queues[i]->head; at < queues[i]->end; at++) {
            if (queues[i]->entries[at] >> LABEL_SHIFT != NO_LABEL)
                return queues[i]->entries[at] >> LABEL_SHIFT;
        }
    }
    return NO_LABEL;
}

bool uart_take(Uart *uart, uint8_t *byte) {
    if (!queue_length(&uart->buffer))
        return false;
    *byte = queue_take(&uart->buffer, &uart->last_taken);
    return true;
}

void uart_send(Uart *uart, const uint8_t *data, size_t length) {
    queue_add(&uart->outgoing, data, length, uart->last_taken);
    if (length && !uart->departure.pending)
        clock_schedule(uart->clock, &uart->departure, uart->byte_time);
}

bool uart_sending(const Uart *uart) {
    return queue_length(&uart->outgoing) > 0;
}
