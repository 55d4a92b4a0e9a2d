/* A board file that is accepted must also run: every command, and keys through its menu. */
#include "core/spec/edid.h"
#include "core/spec/port.h"
#include "io/board/file.h"
#include "test/support/bench_board.h"

static void exercise(const BoardSpec *spec) {
    static const Key keys[] = {KEY_PLUS, KEY_MENU, KEY_PLUS, KEY_DOWN,
                               KEY_PLUS, KEY_DOWN, KEY_MINUS};
    static ScalerRegisters registers;
    BenchBoard *bench = bench_board_new(spec);
    for (int i = 0; i < COUNT_OF(keys); i++) {
        keypad_set(&bench->board, keys[i], true);
        keypad_set(&bench->board, keys[i], false);
        board_registers(&bench->board, &registers);
    }
    for (int i = 0; i < spec->controls.command_count; i++) {
        const Opcode *opcode = spec->controls.commands[i].opcodes;
        bench_board_write(bench, opcode->bytes, (size_t)opcode->length);
        bench_board_write(bench, "+", 1);
    }
    bench_board_settle(bench);
    for (int i = 0; i < spec->controls.remote_key_count; i++)
        keypad_remote(&bench->board, i);
    board_registers(&bench->board, &registers);
    for (int port = 0; port < spec->port_count; port++) {
        if (port_has_edid(&spec->ports[port]))
            edid_for_port(spec, port, &registers.timing);
    }
    bench_board_free(bench);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Error error;
    BoardSpec *spec = board_parse("board.json", data, size, &error);
    if (spec)
        exercise(spec);
    board_spec_free(spec);
    return 0;
}
