#include <math.h>

#include "test/support/pictures.h"
#include "test/support/suite.h"
#include "video/scaler/dither.h"
#include "video/scaler/scaler.h"

enum { SIDE = 4 };

/* What a flat field becomes, as [phase][y][x]. */
typedef struct {
    int code[DITHER_CYCLE][SIDE][SIDE];
} Cycle;

static Cycle cycle_of(int level, int bits) {
    ScalerKernels kernels = scaler_kernels(cpu_best(CPU_LEVELS));
    uint16_t in[SIDE + LINE_PADDING], out[3][SIDE + LINE_PADDING];
    for (int x = 0; x < COUNT_OF(in); x++)
        in[x] = level;
    Cycle cycle;
    for (int i = 0; i < DITHER_CYCLE * SIDE; i++) {
        Line line = dither_line(&kernels, (Line){{in, in, in}}, (Line){{out[0], out[1], out[2]}},
                                SIDE, i % SIDE, i / SIDE, bits);
        for (int x = 0; x < SIDE; x++)
            cycle.code[i / SIDE][i % SIDE][x] = line.plane[0][x];
    }
    return cycle;
}

static double mean_of(const Cycle *cycle, int phases, int side) {
    int sum = 0;
    for (int i = 0; i < phases * side * side; i++)
        sum += cycle->code[i / side / side][i / side % side][i % side];
    return (double)sum / (phases * side * side);
}

/* Four steps between each pair of 8-bit codes make 1021 means for 1024 levels, so the nearest one
 * can be up to three quarters of a level off. */
TEST(the_mean_over_time_and_over_space_is_the_deeper_value) {
    for (int level = 0; level < LEVELS; level++) {
        Cycle cycle = cycle_of(level, 8);
        double over_time = mean_of(&cycle, DITHER_CYCLE, 1);
        ck_assert_double_le(fabs(over_time * WHITE_LEVEL / 255 - level), 0.76);
        ck_assert_double_eq(mean_of(&cycle, 1, 2), over_time);
        ck_assert_double_eq(mean_of(&cycle, DITHER_CYCLE, SIDE), over_time);
    }
}

TEST(six_bits_keep_the_mean_within_one_eight_bit_code) {
    for (int level = 0; level < LEVELS; level++) {
        Cycle cycle = cycle_of(level, 6);
        double mean = mean_of(&cycle, DITHER_CYCLE, SIDE);
        ck_assert_double_le(fabs(mean / 63 - (double)level / WHITE_LEVEL), 1.0 / 255);
    }
}

TEST_EACH(a_widened_code_stands_still, 2) {
    int bits = _i ? 6 : 8;
    for (int code = 0; code < 1 << bits; code++) {
        Cycle cycle = cycle_of(sample_widen(sample_widen(code, bits, 8), 8, 10), bits);
        int moved = 0;
        for (int i = 0; i < DITHER_CYCLE * SIDE * SIDE; i++)
            moved += cycle.code[i / SIDE / SIDE][i / SIDE % SIDE][i % SIDE] != code;
        ck_assert_int_eq(moved, 0);
    }
}
