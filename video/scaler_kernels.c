#include "video/scaler_kernels.h"

static int shift_rounded(int value, int bits) {
    return (value + (1 << (bits - 1))) >> bits;
}

static uint16_t to_level(int value) {
    return (uint16_t)clamp_int(value, 0, WHITE_LEVEL);
}

static void filter_across(Line to, Line from, const Filter *filter) {
    for (int plane = 0; plane < 3; plane++) {
        for (int x = 0; x < filter->outputs; x++) {
            const uint16_t *samples = from.plane[plane] + filter->starts[x];
            const int16_t *weights = filter_weights(filter, x);
            int sum = 0;
            for (int tap = 0; tap < filter->taps; tap++)
                sum += weights[tap] * samples[tap];
            sum = shift_rounded(sum, FILTER_BITS - FILTER_EXTRA_BITS);
            to.plane[plane][x] = (uint16_t)clamp_int(sum, INT16_MIN, INT16_MAX);
        }
    }
}

static void filter_down(Line to, const Line *from, const int16_t *weights, int taps, int width) {
    for (int plane = 0; plane < 3; plane++) {
        for (int x = 0; x < width; x++) {
            int sum = 0;
            for (int tap = 0; tap < taps; tap++)
                sum += weights[tap] * (int16_t)from[tap].plane[plane][x];
            to.plane[plane][x] = to_level(shift_rounded(sum, FILTER_BITS + FILTER_EXTRA_BITS));
        }
    }
}

static void mirror(Line to, Line from, int width) {
    for (int plane = 0; plane < 3; plane++)
        for (int x = 0; x < width; x++)
            to.plane[plane][x] = from.plane[plane][width - 1 - x];
}

static void transpose(TileColumn *to, Line first, int stride, int width) {
    for (int x = 0; x < width; x++)
        for (int plane = 0; plane < 3; plane++)
            for (int y = 0; y < TILE_SAMPLES; y++)
                to[x].plane[plane][y] = first.plane[plane][y * stride + x];
}

static void blend(Line under, Line over, const uint16_t *opacity, int width) {
    _Static_assert(OPAQUE == 1 << 8, "an opacity has eight bits of fraction");
    for (int plane = 0; plane < 3; plane++) {
        for (int x = 0; x < width; x++) {
            int below = under.plane[plane][x], step = over.plane[plane][x] - below;
            under.plane[plane][x] = (uint16_t)(below + shift_rounded(step * opacity[x], 8));
        }
    }
}

static void matrix(Line to, Line from, const ColourMatrix *colours, int width) {
    for (int x = 0; x < width; x++) {
        int r = from.plane[0][x], g = from.plane[1][x], b = from.plane[2][x];
        for (int plane = 0; plane < 3; plane++) {
            const int16_t *gain = colours->gain[plane];
            int sum = gain[0] * r + gain[1] * g + gain[2] * b;
            to.plane[plane][x] = to_level(shift_rounded(sum, UNITY_BITS) + colours->offset);
        }
    }
}

static void six_axes(Line to, Line from, const AxisShifts *axes, int width) {
    for (int x = 0; x < width; x++) {
        int r = from.plane[0][x], g = from.plane[1][x], b = from.plane[2][x];
        int amounts[COLOUR_AXES] = {r - max_int(g, b), min_int(r, g) - b, g - max_int(r, b),
                                    min_int(g, b) - r, b - max_int(r, g), min_int(r, b) - g};
        for (int plane = 0; plane < 3; plane++) {
            int sum = 0;
            for (int axis = 0; axis < COLOUR_AXES; axis++)
                sum += shift_rounded(max_int(amounts[axis], 0) * axes->shift[axis][plane],
                                     UNITY_BITS - AXIS_EXTRA_BITS);
            to.plane[plane][x] =
                to_level(from.plane[plane][x] + shift_rounded(sum, AXIS_EXTRA_BITS));
        }
    }
}

static void follow_curve(uint16_t *to, const uint16_t *from, const Curve *curve, int width) {
    for (int x = 0; x < width; x++)
        to[x] = (uint16_t)curve_at(curve, from[x]);
}

static void overdrive(uint16_t *to, const uint16_t *from, uint16_t *history, int gain, int width) {
    for (int x = 0; x < width; x++) {
        uint16_t now = from[x];
        to[x] = to_level(now + shift_rounded((now - history[x]) * gain, UNITY_BITS));
        history[x] = now;
    }
}

static void dither(uint16_t *to, const uint16_t *from, int bits, const uint16_t *nudges,
                   int width) {
    for (int x = 0; x < width; x++) {
        /* Taking off the repeated top bits undoes widening, and leaves room to round white. */
        int quarters = from[x] - (from[x] >> (bits - 2));
        to[x] = (uint16_t)((quarters + nudges[x % DITHER_PERIOD]) >> 2);
    }
}

ScalerKernels scaler_kernels(CpuLevel level) {
    ScalerKernels kernels = {
        .vectors = level != CPU_C,
        .filter_across = filter_across,
        .filter_down = filter_down,
        .mirror = mirror,
        .transpose = transpose,
        .blend = blend,
        .matrix = matrix,
        .six_axes = six_axes,
        .follow_curve = follow_curve,
        .overdrive = overdrive,
        .dither = dither,
    };
#if defined(__x86_64__)
    if (level == CPU_AVX2)
        scaler_kernels_use_avx2(&kernels);
    if (level == CPU_AVX512)
        scaler_kernels_use_avx512(&kernels);
#elif defined(__aarch64__)
    if (level == CPU_NEON)
        scaler_kernels_use_neon(&kernels);
#else
    (void)level;
#endif
    return kernels;
}
