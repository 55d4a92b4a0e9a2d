#include "emu/rig/serial_cable.h"

#include <string.h>

#include "emu/rig/rig.h"

typedef struct {
    Time due;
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

static void log_fault(Rig *rig, int port, uint8_t byte, const char *meaning) {
    rig_log(rig, &(LogEntry){LOG_DROPPED, rig->clock.now, port, &byte, 1, meaning});
}

/* False for a byte that never arrives. */
static bool carry(Rig *rig, Direction direction, int port, uint8_t *byte) {
    const SerialFaults *faults = &rig->serial_cable.faults;
    uint64_t *random = &rig->serial_cable.random[direction];
    bool exposed = !faults->spared[direction];
    const char *way = direction == TO_BOARD ? "board" : "host";
    char meaning[96];
    if (faults->unplugged) {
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
            log_fault(rig, port, sent, meaning);
        }
        return true;
    }
    log_fault(rig, port, *byte, meaning);
    return false;
}

static void deliver_late_bytes(void *context) {
    Rig *rig = context;
    SerialCable *cable = &rig->serial_cable;
    while (cable->late_head < cable->late.length) {
        LateByte late;
        memcpy(&late, cable->late.data + cable->late_head, sizeof late);
        if (late.due > rig->clock.now) {
            clock_schedule(&rig->clock, &cable->arrival, late.due - rig->clock.now);
            break;
        }
        cable->late_head += sizeof late;
        rig_serial_deliver(rig, late.port, late.byte);
    }
    if (2 * cable->late_head >= cable->late.length) {
        bytes_drop_front(&cable->late, cable->late_head);
        cable->late_head = 0;
    }
}

void serial_cable_init(Rig *rig) {
    rig->serial_cable = (SerialCable){.arrival = event_calling(deliver_late_bytes, rig)};
    serial_cable_seed(&rig->serial_cable, 0);
}

void serial_cable_free(Rig *rig) {
    clock_cancel(&rig->clock, &rig->serial_cable.arrival);
    bytes_free(&rig->serial_cable.late);
}

void serial_cable_seed(SerialCable *cable, uint32_t seed) {
    cable->random[TO_BOARD] = seed;
    cable->random[TO_HOST] = ~(uint64_t)seed;
}

void serial_cable_send(Rig *rig, int port, const uint8_t *data, size_t length) {
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = data[i];
        if (carry(rig, TO_BOARD, port, &byte))
            uart_write(&rig->board.serial.lines[port].uart, &byte, 1);
    }
}

void serial_cable_receive(Rig *rig, int port, uint8_t byte) {
    SerialCable *cable = &rig->serial_cable;
    if (!carry(rig, TO_HOST, port, &byte))
        return;
    /* A byte never overtakes one that is still late, even once the fault has been lifted. */
    if (cable->faults.delay == 0 && serial_cable_idle(rig)) {
        rig_serial_deliver(rig, port, byte);
        return;
    }
    LateByte late = {rig->clock.now + cable->faults.delay, port, byte};
    bytes_add(&cable->late, &late, sizeof late);
    if (!cable->arrival.pending)
        clock_schedule(&rig->clock, &cable->arrival, cable->faults.delay);
}

bool serial_cable_idle(const Rig *rig) {
    return !rig->serial_cable.arrival.pending;
}
