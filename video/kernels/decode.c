#include "video/kernels/decode.h"

#include <stdlib.h>

static void convert(Line to, Line from, const Conversion *conversion, int width) {
    const Conversion c = *conversion;
    for (int x = 0; x < width; x++) {
        const int in[3] = {(int16_t)from.plane[0][x], (int16_t)from.plane[1][x],
                           (int16_t)from.plane[2][x]};
        for (int row = 0; row < 3; row++) {
            const int16_t *weight = c.weight[row];
            int sum = weight[0] * in[0] + weight[1] * in[1] + weight[2] * in[2] + c.offset[row];
            to.plane[row][x] = (uint16_t)clamp_int(sum >> c.shift, c.lowest, c.highest);
        }
    }
}

static void unpack(uint16_t *to, const uint8_t *from, int bits, int width) {
    int top = (1 << bits) - 1, spare_bits = max_int(bits - DECODED_BITS, 0);
    for (int x = 0; x < width; x++) {
        int sample = bits > 8 ? from[2 * x] | from[2 * x + 1] << 8 : from[x];
        to[x] = (uint16_t)(min_int(sample, top) >> spare_bits);
    }
}

static void widen(uint16_t *to, const uint16_t *from, int width) {
    for (int x = 0; x < width; x++)
        to[x] = sample_widen(from[x], 8, 10);
}

static int mean(int a, int b) {
    return (a + b + 1) >> 1;
}

static void average(uint16_t *to, const uint16_t *a, const uint16_t *b, int width) {
    for (int x = 0; x < width; x++)
        to[x] = (uint16_t)mean(a[x], b[x]);
}

static int smoothed(const uint16_t *at) {
    return (at[-1] + 2 * at[0] + at[1] + 2) >> 2;
}

static void halve_chroma(uint16_t *to, const uint16_t *from, int width) {
    for (int x = 0, kept = smoothed(from); x < width; x += 2) {
        int next = smoothed(from + x + 2);
        to[x] = (uint16_t)kept;
        to[x + 1] = (uint16_t)mean(kept, next);
        kept = next;
    }
}

static void double_chroma(uint16_t *to, const uint16_t *from, int count) {
    for (int x = 0; x < count; x++) {
        to[2 * x] = from[x];
        to[2 * x + 1] = (uint16_t)mean(from[x], from[x + 1]);
    }
}

static void low_pass(uint16_t *to, const uint16_t *from, const LowPass *filter, int width) {
    for (int x = 0; x < width; x++) {
        int sum = 1 << (LOW_PASS_BITS - 1);
        for (int tap = 0; tap < LOW_PASS_TAPS; tap++)
            sum += filter->taps[tap] * (int16_t)from[x + tap - LOW_PASS_REACH];
        to[x] = (uint16_t)clamp_int(sum >> LOW_PASS_BITS, INT16_MIN, INT16_MAX);
    }
}

static int16_t mixed(int sum) {
    return (int16_t)clamp_int((sum + (1 << (MIX_BITS - 1))) >> MIX_BITS, INT16_MIN, INT16_MAX);
}

static void mix(int16_t *to, const int16_t *a, const int16_t *a_weights, const int16_t *b,
                const int16_t *b_weights, int width) {
    for (int x = 0; x < width; x++)
        to[x] = mixed(a[x] * a_weights[x] + b[x] * b_weights[x]);
}

static void add(int16_t *to, const int16_t *a, int a_weight, const int16_t *b, int b_weight,
                int width) {
    for (int x = 0; x < width; x++)
        to[x] = mixed(a[x] * a_weight + b[x] * b_weight);
}

static void discriminate(int16_t *to, const int16_t *a, const int16_t *b, int rest, int swing,
                         int width) {
    for (int x = 0; x < width; x++) {
        int cross = a[x - 1] * b[x] - b[x - 1] * a[x];
        int dot = max_int(a[x - 1] * a[x] + b[x - 1] * b[x], 1);
        /* The limiter, then the first two terms of the arctangent. */
        int slope = (int)((int64_t)clamp_int(cross, -dot / 3, dot / 3) * RADIAN / dot);
        int angle = slope - slope * slope / RADIAN * slope / (3 * RADIAN);
        to[x] = (int16_t)clamp_int((angle * TURN_PER_RADIAN - rest) / swing, INT16_MIN, INT16_MAX);
    }
}

static void overload(int16_t *samples, int limit, int width) {
    for (int x = 0; x < width; x++)
        samples[x] = (int16_t)clamp_int(2 * samples[x], -limit, limit);
}

static int change(const uint16_t *const pair[2], int x) {
    return abs(pair[0][x] - pair[1][x]);
}

static void measure_combing(int64_t sums[2], const uint16_t *const line[2], const uint16_t *above,
                            const uint16_t *below, int width, int ahead) {
    (void)ahead;
    for (int x = 0; x < width; x++) {
        int lowest = min_int(above[x], below[x]), highest = max_int(above[x], below[x]);
        for (int frame = 0; frame < 2 && change(line, x) > MOTION_LEVEL; frame++)
            sums[frame] += abs(line[frame][x] - clamp_int(line[frame][x], lowest, highest));
    }
}

static int mismatch(const uint16_t *above, const uint16_t *below, int slant) {
    int sum = SLANT_PENALTY * abs(slant);
    for (int i = -2; i <= 2; i++)
        sum += abs(above[i + slant] - below[i - slant]);
    return sum;
}

static void follow_edges(Line to, Line above, Line below, int width, int ahead) {
    (void)ahead;
    for (int x = 0; x < width; x++) {
        int best = 0, least = INT16_MAX;
        for (int slant = -MAX_SLANT; slant <= MAX_SLANT; slant++) {
            int cost = mismatch(above.plane[1] + x, below.plane[1] + x, slant);
            if (cost < least) {
                least = cost;
                best = slant;
            }
        }
        for (int plane = 0; plane < 3; plane++) {
            const uint16_t *up = above.plane[plane] + x, *down = below.plane[plane] + x;
            /* A false match can then do no more than repeat a neighbour. */
            to.plane[plane][x] = (uint16_t)clamp_int(mean(up[best], down[-best]),
                                                     min_int(*up, *down), max_int(*up, *down));
        }
    }
}

static void adapt_to_motion(uint16_t *guess, const Surroundings *around, int width, int ahead) {
    (void)ahead;
    for (int x = 0; x < width; x++) {
        int motion = max_int(change(around->between, x),
                             max_int(change(around->above, x), change(around->below, x)));
        int woven = around->between[0][x];
        guess[x] = (uint16_t)clamp_int(guess[x], woven - 2 * motion, woven + 2 * motion);
    }
}

static void denoise(uint16_t *to, const uint16_t *now, const uint16_t *before, int width) {
    for (int x = 0; x < width; x++)
        to[x] = (uint16_t)mean(now[x],
                               clamp_int(before[x], now[x] - NOISE_LEVEL, now[x] + NOISE_LEVEL));
}

DecodeKernels decode_kernels(CpuLevel level) {
    DecodeKernels kernels = {
        .convert = convert,
        .unpack = unpack,
        .widen = widen,
        .average = average,
        .halve_chroma = halve_chroma,
        .double_chroma = double_chroma,
        .low_pass = low_pass,
        .mix = mix,
        .add = add,
        .discriminate = discriminate,
        .overload = overload,
        .measure_combing = measure_combing,
        .follow_edges = follow_edges,
        .adapt_to_motion = adapt_to_motion,
        .denoise = denoise,
    };
#if defined(__x86_64__)
    if (level == CPU_AVX2)
        decode_kernels_use_avx2(&kernels);
    if (level == CPU_AVX512)
        decode_kernels_use_avx512(&kernels);
#elif defined(__aarch64__)
    if (level == CPU_NEON)
        decode_kernels_use_neon(&kernels);
#elif defined(__wasm_simd128__)
    if (level == CPU_SIMD128)
        decode_kernels_use_wasm(&kernels);
#else
    (void)level;
#endif
    return kernels;
}

void samples_extend(uint16_t *samples, int width) {
    enum { COUNT = 16 }; /* Whole vectors. */
    _Static_assert((int)COUNT >= (int)KERNEL_REACH, "that is far enough");
    const uint16_t first = samples[0], last = samples[width - 1];
    for (int x = -COUNT; x < 0; x++)
        samples[x] = first;
    for (int x = 0; x < COUNT; x++)
        (samples + width)[x] = last;
}
