#include "video/maths/conversion.h"

#include <stdlib.h>

enum { PARTS = 10000, FINE_BITS = 24, MAX_SHIFT = 15 };

/* The shares of red and blue in luma, in PARTS. */
static const struct {
    int red, blue;
} luma_shares[] = {
    [MATRIX_BT601] = {2990, 1140},
    [MATRIX_BT709] = {2126, 722},
    [MATRIX_BT2020] = {2627, 593},
};

/* Weights in 1/2^FINE_BITS, before they are cut to 16 bits. */
typedef struct {
    int64_t weight[3][3];
} FineWeights;

Matrix matrix_for_height(int height) {
    return height <= 576 ? MATRIX_BT601 : MATRIX_BT709;
}

Coding coding_digital(Matrix matrix, int bits, bool limited_range) {
    int top = (1 << bits) - 1, step = 1 << (bits - 8);
    if (limited_range)
        return (Coding){matrix, 16 * step, 235 * step, 128 * step, 224 * step, 0, top};
    return (Coding){matrix, 0, top, 128 * step, top, 0, top};
}

static int64_t fine(int64_t numerator, int64_t denominator) {
    int64_t size = muldiv_floor(llabs(numerator), INT64_C(1) << FINE_BITS, denominator);
    return numerator < 0 ? -size : size;
}

static int16_t cut(int64_t weight, int shift) {
    return (int16_t)divide_rounded(weight, INT64_C(1) << (FINE_BITS - shift));
}

/* Keeps as many bits as the largest weight allows. */
static Conversion rounded(const FineWeights *exact, int lowest, int highest) {
    Conversion conversion = {.shift = MAX_SHIFT, .lowest = lowest, .highest = highest};
    for (int i = 0; i < 9; i++) {
        while (llabs(exact->weight[i / 3][i % 3]) >> (FINE_BITS - conversion.shift) > INT16_MAX - 4)
            conversion.shift--;
    }
    for (int i = 0; i < 9; i++)
        conversion.weight[i / 3][i % 3] = cut(exact->weight[i / 3][i % 3], conversion.shift);
    return conversion;
}

static int zero_of(const Coding *coding, int plane) {
    return plane == 0 || coding->matrix == MATRIX_NONE ? coding->black : coding->chroma_zero;
}

static FineWeights diagonal(int64_t weight) {
    return (FineWeights){{{weight, 0, 0}, {0, weight, 0}, {0, 0, weight}}};
}

static FineWeights weights_from_rgb(int64_t top, const Coding *coding) {
    int64_t luma = coding->white - coding->black, chroma = coding->chroma_span;
    if (coding->matrix == MATRIX_NONE)
        return diagonal(fine(luma, top));
    int64_t red = luma_shares[coding->matrix].red, blue = luma_shares[coding->matrix].blue;
    const int64_t shares[3] = {red, PARTS - red - blue, blue};
    FineWeights exact;
    for (int i = 0; i < 3; i++) {
        exact.weight[0][i] = fine(luma * shares[i], top * PARTS);
        exact.weight[1][i] =
            fine(chroma * ((i == 2) * PARTS - shares[i]), top * 2 * (PARTS - blue));
        exact.weight[2][i] = fine(chroma * ((i == 0) * PARTS - shares[i]), top * 2 * (PARTS - red));
    }
    return exact;
}

Conversion conversion_from_rgb(int bits, Coding coding) {
    FineWeights exact = weights_from_rgb((1 << bits) - 1, &coding);
    Conversion conversion = rounded(&exact, coding.lowest, coding.highest);
    for (int row = 0; row < 3; row++) {
        /* Green takes up the rounding, so that a row's sum is right. */
        const int64_t *whole = exact.weight[row];
        int16_t *weight = conversion.weight[row];
        weight[1] = (int16_t)(cut(whole[0] + whole[1] + whole[2], conversion.shift) - weight[0] -
                              weight[2]);
        conversion.offset[row] = (2 * zero_of(&coding, row) + 1) * (1 << (conversion.shift - 1));
    }
    return conversion;
}

static FineWeights weights_to_rgb(const Coding *coding, int64_t top) {
    int64_t luma = fine(top, coding->white - coding->black), chroma = coding->chroma_span;
    if (coding->matrix == MATRIX_NONE)
        return diagonal(luma);
    int64_t red = luma_shares[coding->matrix].red, blue = luma_shares[coding->matrix].blue;
    int64_t green = PARTS - red - blue;
    int64_t from_cr = fine(top * 2 * (PARTS - red), chroma * PARTS);
    int64_t from_cb = fine(top * 2 * (PARTS - blue), chroma * PARTS);
    return (FineWeights){{{luma, 0, from_cr},
                          {luma, -from_cb * blue / green, -from_cr * red / green},
                          {luma, from_cb, 0}}};
}

Conversion conversion_to_rgb(Coding coding, int bits) {
    int top = (1 << bits) - 1;
    FineWeights exact = weights_to_rgb(&coding, top);
    Conversion conversion = rounded(&exact, 0, top);
    for (int row = 0; row < 3; row++) {
        conversion.offset[row] = 1 << (conversion.shift - 1);
        for (int plane = 0; plane < 3; plane++)
            conversion.offset[row] -= conversion.weight[row][plane] * zero_of(&coding, plane);
    }
    return conversion;
}
