#include "emu/rig/serial_cable.h"

#include <string.h>

typedef struct {
    Time due;
    Label label;
    int port;
    uint8_t byte;
} LateByte;

/* SplitMix64. */
static uint64_t next_random(uint64_t *state) {
    uint64_t mixed = *state += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return mixed ^ mixed >> 31;
}

static bool happens(uint64_t *random, int chance) {
    return chance > 0 && next_random(random) % CHANCE_CERTAIN < (uint64_t)chance;
}

static void log_fault(SerialCable *cable, int port, uint8_t byte, const char *meaning) {
    cable->host.logged(cable->host.context,
                       &(LogEntry){LOG_DROPPED, cable->board->clock->now, port, &byte, 1, meaning});
}

/* False for a byte that never arrives. */
static bool carry(SerialCable *cable, Direction direction, int port, uint8_t *byte) {
    const SerialFaults *faults = &cable->faults;
    uint64_t *random = &cable->random[direction];
    bool exposed = !faults->spared[direction];
    const char *way = direction == TO_BOARD ? "board" : "host";
    char meaning[96];
    if (faults->removed) {
        TEXT_FORMAT(meaning, "fault: the host's port is removed");
    } else if (faults->unplugged) {
        TEXT_FORMAT(meaning, "fault: the cable to the %s is unplugged", way);
    } else if (faults->mute && direction == TO_HOST) {
        TEXT_FORMAT(meaning, "fault: the board is mute");
    } else if (exposed && happens(random, faults->lose_chance)) {
        TEXT_FORMAT(meaning, "fault: lost on the way to the %s", way);
    } else {
        if (exposed && happens(random, faults->corrupt_chance)) {
            uint8_t sent = *byte;
            *byte ^= (uint8_t)(1U << next_random(random) % 8);
            TEXT_FORMAT(meaning, "fault: reaches the %s as %02X", way, *byte);
            log_fault(cable, port, sent, meaning);
        }
        return true;
    }
    log_fault(cable, port, *byte, meaning);
    return false;
}

static void deliver(SerialCable *cable, int port, uint8_t byte, Label label) {
    cable->delivering = label;
    cable->host.received(cable->host.context, port, byte);
}

static void deliver_late_bytes(void *context) {
    SerialCable *cable = context;
    while (cable->late_head < cable->late.length) {
        LateByte late;
        memcpy(&late, cable->late.data + cable->late_head, sizeof late);
        if (late.due > cable->board->clock->now) {
            clock_schedule(cable->board->clock, &cable->arrival,
                           late.due - cable->board->clock->now);
            break;
        }
        cable->late_head += sizeof late;
        deliver(cable, late.port, late.byte, late.label);
    }
    if (2 * cable->late_head >= cable->late.length) {
        bytes_drop_front(&cable->late, cable->late_head);
        cable->late_head = 0;
    }
}

void serial_cable_init(SerialCable *cable, Board *board, HostEnd host) {
    *cable = (SerialCable){
        .board = board, .host = host, .arrival = event_calling(deliver_late_bytes, cable)};
    serial_cable_seed(cable, 0);
}

void serial_cable_free(SerialCable *cable) {
    clock_cancel(cable->board->clock, &cable->arrival);
    bytes_free(&cable->late);
}

void serial_cable_seed(SerialCable *cable, uint32_t seed) {
    cable->random[TO_BOARD] = seed;
    cable->random[TO_HOST] = ~(uint64_t)seed;
}

void serial_cable_send(SerialCable *cable, int port, const uint8_t *data, size_t length,
                       Label label) {
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = data[i];
        if (carry(cable, TO_BOARD, port, &byte))
            uart_write_labelled(&cable->board->serial.lines[port].uart, &byte, 1, label);
    }
}

void serial_cable_receive(SerialCable *cable, int port, uint8_t byte) {
    if (!carry(cable, TO_HOST, port, &byte))
        return;
    Label label = cable->board->serial.lines[port].uart.last_sent;
    /* A byte never overtakes one that is still late, even once the fault has been lifted. */
    if (cable->faults.delay == 0 && serial_cable_idle(cable)) {
        deliver(cable, port, byte, label);
        return;
    }
    LateByte late = {cable->board->clock->now + cable->faults.delay, label, port, byte};
    bytes_add(&cable->late, &late, sizeof late);
    if (!cable->arrival.pending)
        clock_schedule(cable->board->clock, &cable->arrival, cable->faults.delay);
}

bool serial_cable_idle(const SerialCable *cable) {
    return !cable->arrival.pending;
}
