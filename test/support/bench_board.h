/* A board on the bench: the firmware alone, with no panel, sources or files. */
#pragma once

#include "core/firmware/board.h"

typedef struct {
    Clock clock;
    Board board;
    Bytes received;
    size_t bytes_logged; /* Those in commands, and those dropped. */
} BenchBoard;

enum { BENCH_BOARDS = 5 };

/* A built-in board, read once and kept. */
const BoardSpec *bench_spec(int index);

/* Powered and settled, with every add-on and a signal on every port. */
BenchBoard *bench_board_new(const BoardSpec *spec);
void bench_board_free(BenchBoard *bench);

void bench_board_write(BenchBoard *bench, const void *data, size_t length);
void bench_board_settle(BenchBoard *bench);
/* The name of a setting whose value is outside its range, or NULL. */
const char *bench_board_stray_setting(const BenchBoard *bench);
