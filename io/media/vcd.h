/* Waveforms in the Value Change Dump format of IEEE 1364, for GTKWave, PulseView and sigrok.
 *
 * Changes may be given in any order. Of two to one signal in one tick, the one given last stands.
 */
#pragma once

#include "core/base/bytes.h"
#include "core/base/clock.h"

typedef int64_t Picoseconds;

static inline Picoseconds picoseconds(Time time) {
    return time * 1000;
}

/* A signal's `bits` for a real number, whose values are given in thousandths. */
enum { VCD_REAL = 0 };
#define VCD_UNKNOWN INT64_MIN

/* Zero it and set the tick, a power of ten. */
typedef struct {
    Picoseconds tick;
    Bytes signals, changes;
    Picoseconds end; /* The dump lasts at least until then. */
} Vcd;

/* Signals of one scope are declared together. `scope` must outlive the dump. */
int vcd_declare(Vcd *vcd, const char *scope, const char *name, int bits);
void vcd_set(Vcd *vcd, int signal, Picoseconds time, int64_t value);
/* The dump begins at its first change. */
void vcd_write(Vcd *vcd, Bytes *text);
void vcd_free(Vcd *vcd);
