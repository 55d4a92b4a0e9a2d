/* The cable between a host and the board's serial ports, where injected faults act.
 *
 * A sound cable passes each byte on at once; the UART keeps the line's pace. Chance faults draw on
 * a seeded sequence for each direction, so a scenario loses the same bytes on every run, however
 * the host splits its writes. Every byte that a fault touches is logged.
 */
#pragma once

#include "core/base/bytes.h"
#include "core/base/clock.h"

struct Rig;

typedef enum { TO_BOARD, TO_HOST, BOTH_WAYS } Direction;

enum { CHANCE_CERTAIN = 100000 }; /* Chances are in thousandths of a percent. */

/* Zeroed, there are none. */
typedef struct {
    bool unplugged;
    bool mute;      /* The board hears and obeys, and its replies are lost. */
    Duration delay; /* Added to every byte of a reply. */
    int lose_chance, corrupt_chance;
    bool spared[BOTH_WAYS]; /* A direction that the two chances leave alone. */
} SerialFaults;

typedef struct {
    SerialFaults faults;
    uint64_t random[BOTH_WAYS];
    Bytes late; /* LateByte records, in the order in which they are due. */
    size_t late_head;
    Event arrival;
} SerialCable;

void serial_cable_init(struct Rig *rig);
void serial_cable_free(struct Rig *rig);
/* Starts both sequences of chance again. */
void serial_cable_seed(SerialCable *cable, uint32_t seed);

/* From the host, to the port's UART. */
void serial_cable_send(struct Rig *rig, int port, const uint8_t *data, size_t length);
/* From the UART, to rig_serial_deliver(). */
void serial_cable_receive(struct Rig *rig, int port, uint8_t byte);
/* False while a late reply is on its way. */
bool serial_cable_idle(const struct Rig *rig);
