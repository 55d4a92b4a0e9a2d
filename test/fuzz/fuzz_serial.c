/* The first byte picks the board, unless FUZZ_BOARD names one. The rest go down its serial line. */
#include <stdlib.h>
#include <string.h>

#include "core/protocol/explain.h"
#include "test/support/bench_board.h"

static const BoardSpec *chosen_board(uint8_t pick) {
    const char *name = getenv("FUZZ_BOARD");
    if (!name)
        return bench_spec(pick % BENCH_BOARDS);
    for (int i = 0; i < BENCH_BOARDS; i++)
        if (strcmp(bench_spec(i)->name, name) == 0)
            return bench_spec(i);
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2)
        return 0;
    BenchBoard *bench = bench_board_new(chosen_board(data[0]));
    bench_board_write(bench, data + 1, size - 1);
    bench_board_settle(bench);
    static ScalerRegisters registers;
    board_registers(&bench->board, &registers);
    char words[1024];
    Text text = TEXT_IN(words);
    explain_replies(&text, bench->board.spec, data + 1, size - 1);
    if (bench_board_stray_setting(bench))
        abort();
    bench_board_free(bench);
    return 0;
}
