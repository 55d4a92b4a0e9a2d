#include "video/kernels/scaler.h"

static int shift_rounded(int value, int bits) {
    return (value + (1 << (bits - 1))) >> bits;
}

static uint16_t to_level(int value) {
    return (uint16_t)clamp_int(value, 0, WHITE_LEVEL);
}

static uint16_t filtered(int sum, FilterPass pass) {
    if (pass == FILTER_SECOND)
        return to_level(shift_rounded(sum, FILTER_BITS + FILTER_EXTRA_BITS));
    return (uint16_t)shift_rounded(sum, FILTER_BITS - FILTER_EXTRA_BITS);
}

static void filter_across(Line to, Line from, const Filter *filter, FilterPass pass) {
    for (int plane = 0; plane < 3; plane++) {
        for (int x = 0; x < filter->outputs; x++) {
            const uint16_t *samples = from.plane[plane] + filter->starts[x];
            const int16_t *weights = filter_weights(filter, x);
            int sum = 0;
            for (int tap = 0; tap < filter->taps; tap++)
                sum += weights[tap] * (int16_t)samples[tap];
            to.plane[plane][x] = filtered(sum, pass);
        }
    }
}

static void filter_down(Line to, const Line *from, const int16_t *weights, int taps, int width,
                        FilterPass pass) {
    for (int plane = 0; plane < 3; plane++) {
        for (int x = 0; x < width; x++) {
            int sum = 0;
            for (int tap = 0; tap < taps; tap++)
                sum += weights[tap] * (int16_t)from[tap].plane[plane][x];
            to.plane[plane][x] = filtered(sum, pass);
        }
    }
}

static void filter_down_twice(const Line to[2], const Line *from, int step, const int16_t *weights,
                              int width) {
    filter_down(to[0], from, weights, CUBIC_TAPS, width, FILTER_SECOND);
    filter_down(to[1], from + step, weights + CUBIC_TAPS, CUBIC_TAPS, width, FILTER_SECOND);
}

static void mirror(Line to, Line from, int width) {
    for (int plane = 0; plane < 3; plane++)
        for (int x = 0; x < width; x++)
            to.plane[plane][x] = from.plane[plane][width - 1 - x];
}

static void squeeze(Tile *to, int step, Line from, int tiles) {
    for (int x = 0; x < tiles * TILE_SAMPLES; x++) {
        Tile *tile = &to[x / TILE_SAMPLES * step];
        int r = from.plane[0][x], g = from.plane[1][x], b = from.plane[2][x];
        tile->half[0][x % TILE_SAMPLES] = (uint16_t)(g << 10 | r);
        tile->half[1][x % TILE_SAMPLES] = (uint16_t)(b << 4 | g >> 6);
    }
}

static void unsqueeze(Line to, const Tile *from, int tiles) {
    for (int x = 0; x < tiles * TILE_SAMPLES; x++) {
        const Tile *tile = &from[x / TILE_SAMPLES];
        int low = tile->half[0][x % TILE_SAMPLES], high = tile->half[1][x % TILE_SAMPLES];
        to.plane[0][x] = (uint16_t)(low & WHITE_LEVEL);
        to.plane[1][x] = (uint16_t)((high << 6 | low >> 10) & WHITE_LEVEL);
        to.plane[2][x] = (uint16_t)(high >> 4);
    }
}

static void transpose(Tile *to, int step, const Tile *from) {
    for (int x = 0; x < TILE_SAMPLES; x++)
        for (int half = 0; half < 2; half++)
            for (int y = 0; y < TILE_SAMPLES; y++)
                to[x * step].half[half][y] = from[y].half[half][x];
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
                sum += shift_rounded(max_int(amounts[axis], 0) * axes->shift[plane][axis],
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

/* Several at a time, since the compiler must otherwise take each store to change the next load. */
static void look_up(uint16_t *to, const uint16_t *from, const uint16_t *table, int width) {
    int x = 0;
    for (; x + 4 <= width; x += 4) {
        uint16_t a = table[from[x]], b = table[from[x + 1]];
        uint16_t c = table[from[x + 2]], d = table[from[x + 3]];
        to[x] = a, to[x + 1] = b, to[x + 2] = c, to[x + 3] = d;
    }
    for (; x < width; x++)
        to[x] = table[from[x]];
}

static void overdrive(Line to, Line from, Tile *history, int gain, int tiles) {
    for (int tile = 0; tile < tiles; tile++) {
        uint16_t before[3][TILE_SAMPLES];
        Line now = line_from(from, tile * TILE_SAMPLES),
             driven = line_from(to, tile * TILE_SAMPLES);
        unsqueeze((Line){{before[0], before[1], before[2]}}, history + tile, 1);
        squeeze(history + tile, 1, now, 1);
        for (int plane = 0; plane < 3; plane++) {
            for (int x = 0; x < TILE_SAMPLES; x++) {
                int level = now.plane[plane][x], change = level - before[plane][x];
                driven.plane[plane][x] = to_level(level + shift_rounded(change * gain, UNITY_BITS));
            }
        }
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
        .filter_down_twice = filter_down_twice,
        .mirror = mirror,
        .squeeze = squeeze,
        .unsqueeze = unsqueeze,
        .transpose = transpose,
        .blend = blend,
        .matrix = matrix,
        .six_axes = six_axes,
        .follow_curve = follow_curve,
        .look_up = look_up,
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
#elif defined(__wasm_simd128__)
    if (level == CPU_SIMD128)
        scaler_kernels_use_wasm(&kernels);
#else
    (void)level;
#endif
    return kernels;
}
