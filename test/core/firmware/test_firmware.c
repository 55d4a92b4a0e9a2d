/* Properties that hold for every board, whatever is sent to it. */
#include <string.h>

#include "core/firmware/picture/layout.h"
#include "core/spec/port.h"
#include "io/base/mode_lookup.h"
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

/* Typed from each manual's specification and mode tables: the inputs that it has, a mode at the
 * top of what each takes, and one just beyond. scenarios/conformance has every listed mode. */
static const struct {
    const char *boards, *ports, *taken, *refused;
} manuals_ports[] = {
    {"sp-1920 hsp-1920", "vga dvi hdmi1 hdmi2", "1920x1200p60rb", "1600x1200p65rb"},
    {"sp-1920 hsp-1920", "composite1", "secam", "ntsc-n"},
    {"sp-1920 hsp-1920", "component1", "1080p60", "1920x1200p60rb"},
    {"sp-1920 hsp-1920", "usb", "1080p60", NULL},
    {"svh-1920", "vga dvi", "1920x1200p60rb", "1280x1024p85"},
    {"svh-1920", "composite1 composite2 svideo1 svideo2", "ntsc-4.43", "ntsc-j"},
    {"svh-1920", "component1 component2", "pal", "720p60"},
    {"svh-1920", "component3 sdi1 sdi2", "1080i60", "1920x1200p60rb"},
    {"dt-1920", "hdmi1", "1920x1200p60rb", "1024x768p75"},
    {"svx-4096", "vga", "1920x1200p60rb", "2560x1600p60rb"},
    {"svx-4096", "dp hdmi1", "4096x2160p60", "1024x768p85"},
    {"svx-4096", "hdmi2 hdmi3 dvi", "3840x2160p30", "3840x2160p60"},
    {"svx-4096", "sdi1", "1080i60", "1920x1200p60rb"},
};

static bool list_has(const char *list, const char *word) {
    char padded[2][64];
    TEXT_FORMAT(padded[0], " %s ", list);
    TEXT_FORMAT(padded[1], " %s ", word);
    return strstr(padded[0], padded[1]);
}

static bool takes(const Port *port, const char *name) {
    Mode mode;
    ASSERT_OK(mode_lookup(name, INT32_MAX, &mode, &error));
    Signal signal = {port->kind, mode.timing, mode.system, (Encoding)__builtin_ctz(port->encodings),
                     .bits = 8};
    Error why_not;
    return port_accepts(port, &signal, &(Timing){0}, &why_not);
}

TEST_EACH(the_ports_are_the_manuals_and_stop_where_it_does, BENCH_BOARDS) {
    const BoardSpec *spec = bench_spec(_i);
    int named = 0;
    for (int row = 0; row < COUNT_OF(manuals_ports); row++) {
        char ports[64];
        TEXT_FORMAT(ports, "%s", manuals_ports[row].ports);
        if (!list_has(manuals_ports[row].boards, spec->name))
            continue;
        for (const char *name = strtok(ports, " "); name; name = strtok(NULL, " "), named++) {
            int port;
            ASSERT_OK(spec_find_port(spec, name, &port, &error));
            const char *refused = manuals_ports[row].refused;
            ck_assert_msg(takes(&spec->ports[port], manuals_ports[row].taken), "%s", name);
            ck_assert_msg(!refused || !takes(&spec->ports[port], refused), "%s", name);
        }
    }
    ck_assert_int_eq(spec->port_count, named);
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
