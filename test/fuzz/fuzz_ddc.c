/* Each input is tried as a packet, and as the payload of one with a good checksum. */
#include <stdlib.h>

#include "test/support/bench_board.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int index = 0;
    while (!bench_spec(index)->controls.ddc_count)
        index++;
    BenchBoard *bench = bench_board_new(bench_spec(index));
    Bytes framed = {0};
    Bytes replies[2] = {{0}};
    ddc_frame_request(&framed, data, size);
    ddc_exchange(&bench->board, data, size, &replies[0]);
    ddc_exchange(&bench->board, framed.data, framed.length, &replies[1]);
    if (bench_board_stray_setting(bench) || replies[1].length < 3)
        abort();
    bytes_free(&framed);
    bytes_free(&replies[0]);
    bytes_free(&replies[1]);
    bench_board_free(bench);
    return 0;
}
