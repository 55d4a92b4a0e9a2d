#include "test/support/bench_board.h"

#include <stdlib.h>

#include "io/board/file.h"

const BoardSpec *bench_spec(int index) {
    static BoardSpec *specs[BENCH_BOARDS];
    char name[32];
    Error error;
    if (!specs[index])
        specs[index] = board_load(NULL, board_builtin_name(index, name), &error);
    if (!specs[index])
        abort();
    return specs[index];
}

static void keep_byte(void *context, int serial_port, uint8_t byte) {
    (void)serial_port;
    bytes_add_byte(&((BenchBoard *)context)->received, byte);
}

static void count_bytes(void *context, const LogEntry *entry) {
    if (entry->kind == LOG_COMMAND || entry->kind == LOG_DROPPED)
        ((BenchBoard *)context)->bytes_logged += entry->length;
}

BenchBoard *bench_board_new(const BoardSpec *spec) {
    BenchBoard *bench = NEW(BenchBoard);
    Wiring wiring = {
        .jumpers = jumpers_usual(spec),
        .supply_mv = spec->supplies_mv[0],
        .accessories = spec->accessories,
    };
    board_init(&bench->board, spec, &bench->clock, &wiring,
               (BoardHooks){.sent = keep_byte, .logged = count_bytes, .context = bench});
    for (int i = 0; i < spec->port_count; i++) {
        const Port *port = &spec->ports[i];
        Signal signal = {
            .kind = port->kind,
            .timing = port->modes[0].timing,
            .system = port->modes[0].system,
            .encoding = (Encoding)__builtin_ctz(port->encodings | 1U << ENCODING_YCBCR420),
            .bits = 8,
        };
        inputs_connect(&bench->board, i, &signal);
    }
    power_supply(&bench->board, true);
    bench_board_settle(bench);
    return bench;
}

void bench_board_free(BenchBoard *bench) {
    board_free(&bench->board);
    bytes_free(&bench->received);
    free(bench);
}

void bench_board_write(BenchBoard *bench, const void *data, size_t length) {
    int port = 0;
    while (port < bench->board.spec->serial_port_count - 1 &&
           !serial_port_enabled(&bench->board, port))
        port++;
    uart_write(&bench->board.serial.lines[port].uart, data, length);
}

void bench_board_settle(BenchBoard *bench) {
    while (!board_settled(&bench->board))
        clock_run_until(&bench->clock, clock_next(&bench->clock));
}

const char *bench_board_stray_setting(const BenchBoard *bench) {
    const Store *store = &bench->board.store;
    for (int i = 0; i < store->spec->setting_count; i++) {
        const Setting *setting = &store->spec->settings[i];
        for (int c = 0; c < store->settings[i].count; c++) {
            Cell cell = store->settings[i].cells[c];
            if (setting_snap(setting, cell.live) != cell.live ||
                setting_snap(setting, cell.saved) != cell.saved)
                return setting->name;
        }
    }
    return NULL;
}
