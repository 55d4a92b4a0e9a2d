/* The first byte picks the board, and the rest go down its serial line. */
#include <stdlib.h>

#include "core/explain.h"
#include "test/support/bench_board.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2)
        return 0;
    BenchBoard *bench = bench_board_new(bench_spec(data[0] % BENCH_BOARDS));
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
