#include <stdlib.h>

#include "io/board/nvram.h"
#include "test/support/bench_board.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (int i = 0; i < BENCH_BOARDS; i++) {
        BenchBoard *bench = bench_board_new(bench_spec(i));
        Error error;
        if (nvram_parse(&bench->board.store, "saved.json", data, size, &error)) {
            power_supply(&bench->board, false);
            power_supply(&bench->board, true);
            bench_board_settle(bench);
            static ScalerRegisters registers;
            board_registers(&bench->board, &registers);
        }
        if (bench_board_stray_setting(bench))
            abort();
        bench_board_free(bench);
    }
    return 0;
}
