/* Conversions between full-range RGB and the ways in which cables and files code colour. */
#pragma once

#include "core/base/base.h"

typedef enum { MATRIX_NONE, MATRIX_BT601, MATRIX_BT709, MATRIX_BT2020 } Matrix;

/* With MATRIX_NONE the planes are R, G and B, each coded as luma is. */
typedef struct {
    Matrix matrix;
    int black, white;
    int chroma_zero, chroma_span; /* The span is from the bluest to the yellowest. */
    int lowest, highest;          /* Codes are clipped to these. */
} Coding;

/* out[i] = clamp((weight[i] . in + offset[i]) >> shift, lowest, highest), on signed samples. */
typedef struct {
    int16_t weight[3][3];
    int32_t offset[3];
    int shift;
    int lowest, highest;
} Conversion;

/* BT.601 up to 576 lines, and BT.709 above. */
Matrix matrix_for_height(int height);
Coding coding_digital(Matrix matrix, int bits, bool limited_range);

/* `bits` is the depth of the RGB side. Grey stays exactly grey in both directions. */
Conversion conversion_from_rgb(int bits, Coding coding);
Conversion conversion_to_rgb(Coding coding, int bits);
