/* The cable between a host and the board's serial ports, where injected faults act.
 *
 * A sound cable passes each byte on at once; the UART keeps the line's pace. Chance faults draw on
 * a seeded sequence for each direction, so a scenario loses the same bytes on every run, however
 * the host splits its writes. Every byte that a fault touches is logged.
 */
#pragma once

#include "core/firmware/board.h"

typedef enum { TO_BOARD, TO_HOST, BOTH_WAYS } Direction;

enum { CHANCE_CERTAIN = 100000 }; /* Chances are in thousandths of a percent. */

/* Zeroed, there are none. */
typedef struct {
    bool unplugged;
    bool removed;   /* The host's port itself is gone. */
    bool mute;      /* The board hears and obeys, and its replies are lost. */
    Duration delay; /* Added to every byte of a reply. */
    int lose_chance, corrupt_chance;
    bool spared[BOTH_WAYS]; /* A direction that the two chances leave alone. */
} SerialFaults;

typedef struct {
    void (*received)(void *context, int port, uint8_t byte);
    void (*logged)(void *context, const LogEntry *entry);
    void *context;
} HostEnd;

typedef struct {
    Board *board;
    HostEnd host;
    SerialFaults faults;
    uint64_t random[BOTH_WAYS];
    Bytes late; /* LateByte records, in the order in which they are due. */
    size_t late_head;
    Event arrival;
    Label delivering; /* That of the byte which the host's end is being given. */
} SerialCable;

void serial_cable_init(SerialCable *cable, Board *board, HostEnd host);
void serial_cable_free(SerialCable *cable);
/* Starts both sequences of chance again. */
void serial_cable_seed(SerialCable *cable, uint32_t seed);

/* From the host, to the port's UART. */
void serial_cable_send(SerialCable *cable, int port, const uint8_t *data, size_t length,
                       Label label);
/* From the UART, to the host's end. */
void serial_cable_receive(SerialCable *cable, int port, uint8_t byte);
/* False while a late reply is on its way. */
bool serial_cable_idle(const SerialCable *cable);
