#include "io/media/vcd.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const char *scope;
    char name[32];
    char code[8]; /* What stands for it in the changes. */
    int bits;
    int64_t value; /* While writing. */
} VcdSignal;

typedef struct {
    int64_t tick, value;
    int signal;
    unsigned order;
} Change;

static VcdSignal *signals_of(const Vcd *vcd, int *count) {
    *count = (int)(vcd->signals.length / sizeof(VcdSignal));
    return (VcdSignal *)vcd->signals.data;
}

int vcd_declare(Vcd *vcd, const char *scope, const char *name, int bits) {
    int index;
    signals_of(vcd, &index);
    VcdSignal signal = {.scope = scope, .bits = bits, .value = VCD_UNKNOWN};
    TEXT_FORMAT(signal.name, "%s", name);
    /* Letters only: some readers trip over a code that looks like a keyword or a time. */
    for (int rest = index, length = 0; length == 0 || rest; rest /= 26)
        signal.code[length++] = (char)('A' + rest % 26);
    bytes_add(&vcd->signals, &signal, sizeof signal);
    return index;
}

void vcd_set(Vcd *vcd, int signal, Picoseconds time, int64_t value) {
    Change change = {divide_rounded(time, vcd->tick), value, signal,
                     (unsigned)(vcd->changes.length / sizeof change)};
    bytes_add(&vcd->changes, &change, sizeof change);
}

static int compare_changes(const void *first, const void *second) {
    const Change *a = first;
    const Change *b = second;
    if (a->tick != b->tick)
        return a->tick < b->tick ? -1 : 1;
    if (a->signal != b->signal)
        return a->signal - b->signal;
    return a->order < b->order ? -1 : 1;
}

PRINTF_LIKE(2) static void put(Bytes *out, const char *format, ...) {
    char line[128];
    Text text = TEXT_IN(line);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    bytes_add(out, line, text.length);
}

static void write_header(const Vcd *vcd, Bytes *out) {
    static const char *const units[] = {"ps", "ns", "us", "ms"};
    int unit = 0;
    Picoseconds tick = vcd->tick;
    for (; tick >= 1000 && unit < COUNT_OF(units) - 1; tick /= 1000)
        unit++;
    put(out, "$version dvemu $end\n$timescale %" PRId64 " %s $end\n", tick, units[unit]);
    int count;
    const VcdSignal *signals = signals_of(vcd, &count);
    for (int i = 0; i < count; i++) {
        const VcdSignal *signal = &signals[i];
        if (i == 0 || signal->scope != signal[-1].scope)
            put(out, "$scope module %s $end\n", signal->scope);
        bool real = signal->bits == VCD_REAL;
        put(out, "$var %s %d %s %s $end\n", real ? "real" : "wire", real ? 64 : signal->bits,
            signal->code, signal->name);
        if (i == count - 1 || signal->scope != signal[1].scope)
            put(out, "$upscope $end\n");
    }
    put(out, "$enddefinitions $end\n");
}

static void write_value(const VcdSignal *signal, Bytes *out) {
    char digits[80];
    Text text = TEXT_IN(digits);
    if (signal->value == VCD_UNKNOWN)
        text_add(&text, signal->bits == VCD_REAL ? "NaN" : "x");
    else if (signal->bits == VCD_REAL)
        text_add_milli(&text, signal->value);
    else
        for (int bit = signal->bits - 1; bit >= 0; bit--)
            text_add(&text, "%d", (int)(signal->value >> bit & 1));
    if (signal->bits == 1)
        put(out, "%s%s\n", digits, signal->code);
    else
        put(out, "%c%s %s\n", signal->bits == VCD_REAL ? 'r' : 'b', digits, signal->code);
}

void vcd_write(Vcd *vcd, Bytes *text) {
    write_header(vcd, text);
    int signal_count;
    VcdSignal *signals = signals_of(vcd, &signal_count);
    Change *changes = (Change *)vcd->changes.data;
    size_t count = vcd->changes.length / sizeof *changes;
    if (!count)
        return;
    qsort(changes, count, sizeof *changes, compare_changes);
    int64_t written = -1;
    for (size_t i = 0; i < count; i++) {
        const Change *change = &changes[i];
        VcdSignal *signal = &signals[change->signal];
        bool replaced =
            i + 1 < count && change[1].tick == change->tick && change[1].signal == change->signal;
        if (replaced || signal->value == change->value)
            continue;
        if (change->tick != written)
            put(text, "#%" PRId64 "\n", change->tick);
        written = change->tick;
        signal->value = change->value;
        write_value(signal, text);
    }
    int64_t end = divide_rounded(vcd->end, vcd->tick);
    put(text, "#%" PRId64 "\n", end > written ? end : written + 1);
}

void vcd_free(Vcd *vcd) {
    bytes_free(&vcd->signals);
    bytes_free(&vcd->changes);
}
