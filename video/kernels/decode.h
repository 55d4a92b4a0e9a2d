/* The input side's inner loops. Each may run on into the padding of its lines.
 *
 * Unless it says otherwise a kernel may work in place, and takes samples of up to 10 bits. Stored
 * fields are too large for the cache, so `ahead` tells a kernel how many samples further on the
 * next call's lines lie, and it may start to fetch them.
 */
#pragma once

#include "video/base/cpu.h"
#include "video/base/frame.h"
#include "video/maths/conversion.h"

enum {
    MIX_BITS = 14,
    LOW_PASS_BITS = 14,
    LOW_PASS_REACH = 12,
    LOW_PASS_TAPS = 2 * LOW_PASS_REACH + 1,
    MAX_SLANT = 4,      /* Pixels sideways for each line, of the flattest edge that is followed. */
    SLANT_PENALTY = 24, /* For each of those: how much better a slant must match. */
    NOISE_LEVEL = 64,   /* The largest change between frames that is all taken for noise. */
    MOTION_LEVEL = 16,  /* The largest that is not taken for motion in film. */
    /* No kernel looks further to either side than this. */
    KERNEL_REACH = LOW_PASS_REACH + 1,
};

enum { RADIAN = 1 << 14, TURN_PER_RADIAN = 41722 }; /* 2^32 / (2 pi RADIAN) */

enum { DECODED_BITS = 10, DECODED_WHITE = (1 << DECODED_BITS) - 1 };

typedef struct {
    int16_t taps[LOW_PASS_TAPS];
} LowPass;

/* What lies round a line that its field lacks. In each pair, the second is a frame older. */
typedef struct {
    const uint16_t *above[2], *below[2];
    const uint16_t *between[2]; /* The line itself, from the other field. */
} Surroundings;

typedef struct {
    /* Signed samples, within 14 bits. */
    void (*convert)(Line to, Line from, const Conversion *conversion, int width);
    /* From a file's bytes, or above 8 bits its pairs of bytes, low first. Gives at most 10 bits. */
    void (*unpack)(uint16_t *to, const uint8_t *from, int bits, int width);
    /* From 8 bits to 10. */
    void (*widen)(uint16_t *to, const uint16_t *from, int width);
    void (*average)(uint16_t *to, const uint16_t *a, const uint16_t *b, int width);
    /* Filters by 1 2 1, keeps the even samples, and fills in the odd ones again. */
    void (*halve_chroma)(uint16_t *to, const uint16_t *from, int width);
    /* Puts a mean after each of `count` samples. `from` has one more. Not in place. */
    void (*double_chroma)(uint16_t *to, const uint16_t *from, int count);
    /* Signed samples, which saturate. Not in place. */
    void (*low_pass)(uint16_t *to, const uint16_t *from, const LowPass *filter, int width);
    /* (a * a_weights + b * b_weights) / 2^MIX_BITS, sample by sample. All are signed, and saturate.
     */
    void (*mix)(int16_t *to, const int16_t *a, const int16_t *a_weights, const int16_t *b,
                const int16_t *b_weights, int width);
    /* The same, with weights that hold all along the line. */
    void (*add)(int16_t *to, const int16_t *a, int a_weight, const int16_t *b, int b_weight,
                int width);
    /* How far the point (a, b) has turned since the sample before, in 1/2^32 of a turn, less `rest`
     * and over `swing`. A limiter holds it to a third of a radian. Signed samples of up to 15 bits.
     * Not in place. */
    void (*discriminate)(int16_t *to, const int16_t *a, const int16_t *b, int rest, int swing,
                         int width);
    /* Doubles signed samples of up to 15 bits, as far as `limit` either way. */
    void (*overload)(int16_t *samples, int limit, int width);
    /* Where a line has changed since the frame before, adds how far each of the two sticks out from
     * its neighbours in the field between them. */
    void (*measure_combing)(int64_t sums[2], const uint16_t *const line[2], const uint16_t *above,
                            const uint16_t *below, int width, int ahead);
    /* The line between two others, along the slant at which their green matches. Not in place. */
    void (*follow_edges)(Line to, Line above, Line below, int width, int ahead);
    /* Pulls a guess towards the other field's line: all the way where nothing has moved. */
    void (*adapt_to_motion)(uint16_t *guess, const Surroundings *around, int width, int ahead);
    /* Goes half way to the frame before, by at most NOISE_LEVEL / 2. */
    void (*denoise)(uint16_t *to, const uint16_t *now, const uint16_t *before, int width);
} DecodeKernels;

DecodeKernels decode_kernels(CpuLevel level);

void decode_kernels_use_avx2(DecodeKernels *kernels);
void decode_kernels_use_avx512(DecodeKernels *kernels);
void decode_kernels_use_neon(DecodeKernels *kernels);
void decode_kernels_use_wasm(DecodeKernels *kernels);

/* Repeats the end samples into the padding, for a kernel that looks sideways. */
void samples_extend(uint16_t *samples, int width);
