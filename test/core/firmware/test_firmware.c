/* Properties that hold for every board, whatever is sent to it. */
#include "core/firmware/picture/layout.h"
#include "core/spec/port.h"
#include "test/support/bench_board.h"
#include "test/support/suite.h"

static uint32_t next_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(*state >> 33);
}

/* Mostly real opcodes with plausible arguments, since pure noise seldom makes a command. */
static Bytes noise(const BoardSpec *spec, uint64_t seed) {
    static const char arguments[] = "0000112234569ABCDEFHPSWcdimnor+-=?\n";
    Bytes bytes = {0};
    while (bytes.length < 300) {
        const Opcode *opcode =
            spec->controls.commands[next_random(&seed) % (uint32_t)spec->controls.command_count]
                .opcodes;
        bytes_add(&bytes, opcode->bytes, (size_t)opcode->length);
        for (uint32_t i = next_random(&seed) % 5; i > 0; i--)
            bytes_add_byte(&bytes,
                           next_random(&seed) % 16
                               ? (uint8_t)arguments[next_random(&seed) % (sizeof(arguments) - 1)]
                               : (uint8_t)next_random(&seed));
    }
    return bytes;
}

enum { SEEDS = 40 };

static bool inside(Rect inner, Rect outer) {
    return inner.x >= outer.x && inner.y >= outer.y &&
           inner.x + inner.width <= outer.x + outer.width &&
           inner.y + inner.height <= outer.y + outer.height;
}

static void assert_windows_fit(const Board *board) {
    static ScalerRegisters registers;
    board_registers(board, &registers);
    for (int i = 0; i < registers.window_count; i++) {
        const WindowRegisters *window = &registers.windows[i];
        ck_assert(
            inside(window->area, (Rect){0, 0, registers.timing.width, registers.timing.height}));
        if (window->input.port == NONE)
            continue;
        ck_assert(window->crop.width > 0 && window->crop.height > 0);
        ck_assert(inside(window->crop, layout_frame(board, i)) &&
                  inside(window->picture, window->area));
    }
}

TEST_EACH(after_any_bytes_a_command_gets_its_reply_and_all_is_in_range, BENCH_BOARDS) {
    BenchBoard *bench = bench_board_new(bench_spec(_i));
    size_t sent = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        Bytes bytes = noise(bench->board.spec, (uint64_t)seed);
        bench_board_write(bench, bytes.data, bytes.length);
        bench_board_settle(bench);
        bench_board_write(bench,
                          "\xC1"
                          "1",
                          2);
        bench_board_settle(bench);
        bench->received.length = 0;
        bench_board_write(bench,
                          "\x80"
                          "a0C",
                          4);
        bench_board_settle(bench);

        ck_assert_uint_eq(bench->received.length, 6);
        ck_assert_mem_eq(bench->received.data,
                         "\x80"
                         "a0C0C",
                         6);
        ck_assert_pstr_eq(bench_board_stray_setting(bench), NULL);
        sent += bytes.length + 6;
        ck_assert_uint_eq(bench->bytes_logged, sent);
        assert_windows_fit(&bench->board);
        bytes_free(&bytes);
    }
    bench_board_free(bench);
}

TEST_EACH(slicing_time_differently_changes_nothing, BENCH_BOARDS) {
    static ScalerRegisters registers[2];
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Bytes bytes = noise(bench_spec(_i), seed);
        BenchBoard *benches[2];
        uint64_t random = seed;
        for (int sliced = 0; sliced < 2; sliced++) {
            BenchBoard *bench = benches[sliced] = bench_board_new(bench_spec(_i));
            bench_board_write(bench, bytes.data, bytes.length);
            Time end = bench->clock.now + 5 * SECOND;
            while (sliced && bench->clock.now < end - SECOND / 10) {
                clock_run_until(&bench->clock,
                                bench->clock.now + next_random(&random) % (SECOND / 10));
                board_update(&bench->board);
            }
            clock_run_until(&bench->clock, end);
            board_registers(&bench->board, &registers[sliced]);
        }
        ck_assert(bytes_equal(&benches[0]->received, &benches[1]->received));
        ck_assert_mem_eq(&registers[0], &registers[1], sizeof(registers[0]));
        bench_board_free(benches[0]);
        bench_board_free(benches[1]);
        bytes_free(&bytes);
    }
}

TEST_EACH(every_port_locks_to_every_mode_of_its_table, BENCH_BOARDS) {
    const BoardSpec *spec = bench_spec(_i);
    for (const Port *port = spec->ports; port < spec->ports + spec->port_count; port++) {
        for (const Mode *mode = port->modes; mode < port->modes + port->mode_count; mode++) {
            Signal signal = {port->kind, mode->timing, mode->system,
                             (Encoding)__builtin_ctz(port->encodings), .bits = 8};
            Error error = {""};
            ck_assert_msg(port_accepts(port, &signal, &(Timing){0}, &error), "%s, %s: %s",
                          spec->name, mode->name, error.message);
        }
    }
}

/* Ten bit times for each of three bytes in and five out. */
TEST_EACH(a_reply_ends_when_the_lines_arithmetic_says, BENCH_BOARDS) {
    static const int bauds[BENCH_BOARDS] = {9600, 9600, 9600, 2400, 2400};
    BenchBoard *bench = bench_board_new(bench_spec(_i));
    Time start = bench->clock.now;
    bench_board_write(bench,
                      "\x81"
                      "60",
                      3);
    bench_board_settle(bench);
    ck_assert_uint_eq(bench->received.length, 5);
    ck_assert_double_eq_tol((double)(bench->clock.now - start), 80e9 / bauds[_i], 10);
    bench_board_free(bench);
}
