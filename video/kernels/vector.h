/* One vocabulary of vector operations for AVX2, AVX-512, NEON and SIMD128.
 *
 * Describe a kernel once in a header, with these types and C's own operators, and include that from
 * NAME_avx2.c, NAME_avx512.c, NAME_neon.c and NAME_wasm.c. The file's compiler flags choose the
 * width. A vector is VEC_BLOCKS blocks of 128 bits. Operations that say "in each block" never cross
 * one, which is what the processors do quickly. No load or store needs alignment.
 *
 * Each of vector_x86.h, vector_arm.h and vector_wasm.h provides:
 *
 *   vec_min, vec_max (a, b)       signed
 *   vec_min_unsigned (a, b)
 *   vec_abs (v)
 *   vec_mean (a, b)               unsigned (a + b + 1) >> 1
 *   vec_any (v)                   whether any bit is set
 *   vec_alternate (a, b)          the even samples of a, and the odd ones of b
 *   vec_mul_q15 (a, b)            (a * b + 2^14) >> 15; not for two factors of -32768
 *   vec_dot_pairs (a, b)          a[2i] * b[2i] + a[2i + 1] * b[2i + 1], in 32 bits
 *   vec_add_dot_pairs (sum, a, b) adds that, and wraps
 *   vec_zip_low, _high (a, b)     in each block: a0 b0 a1 b1 ... from that half of a and b
 *   vec_zip32_*, vec_zip64_*      the same for wider elements
 *   vec_narrow_zipped (low, high) saturates to 16 bits, and undoes the order that the zips gave
 *   vec_narrow_unsigned (low, high)   the same, to unsigned 16 bits
 *   vec_zip_bytes_low, _high      the same zips for bytes, which pair up as samples
 *   vec_narrow_to_bytes (a, b)    saturates to unsigned bytes, in the order that those zips undo
 *   vec_min_bytes (a, b)          unsigned
 *   vec_splat_block (bytes)       the same 16 bytes in each block
 *   vec_shuffle_bytes (v, index)  in each block: byte i becomes byte index[i], or 0 from 0x80 up
 *   vec_reverse (v)               all the samples in the opposite order
 *   vec_load_blocks (base, at)    block i is the 8 samples from base + at[i]
 *   vec_store_blocks (base, at, v)    the reverse
 *   vec_store_past_cache (to, v)  to an aligned address; other threads see it after a mutex
 *
 * AVX-512 alone crosses blocks quickly. It defines VEC_PICKS, and has:
 *
 *   vec_pick (v, index)           sample i becomes sample index[i]
 *   vec_pick_of_two (a, b, index) the same, where b's samples follow a's
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX512BW__)
#define VEC_BYTES 64
#elif defined(__AVX2__)
#define VEC_BYTES 32
#else
#define VEC_BYTES 16
#endif

enum { VEC_SAMPLES = VEC_BYTES / 2, VEC_PAIRS = VEC_BYTES / 4, VEC_BLOCKS = VEC_BYTES / 16 };
enum { BLOCK_SAMPLES = 8 };
/* A long filter takes each tap for this many vectors at once. They span no more than LINE_PADDING.
 */
enum { VEC_RUN = VEC_BYTES < 64 ? 4 : 2 };
/* For vec_shuffle_bytes(): the two bytes that pick sample 0, and what moves them on by one. */
enum { FIRST_SAMPLE = 0x0100, NEXT_SAMPLE = 0x0202 };

typedef uint8_t VecU8 __attribute__((vector_size(VEC_BYTES)));
typedef int16_t VecI16 __attribute__((vector_size(VEC_BYTES)));
typedef uint16_t VecU16 __attribute__((vector_size(VEC_BYTES)));
typedef int32_t VecI32 __attribute__((vector_size(VEC_BYTES)));
typedef uint32_t VecU32 __attribute__((vector_size(VEC_BYTES)));
typedef uint64_t VecU64 __attribute__((vector_size(VEC_BYTES)));

#define VEC_INLINE static inline __attribute__((always_inline))
/* Sanitizers and SIMDe make each operation so long that unrolled kernels take minutes to compile.
 */
#ifdef VEC_STAY_ROLLED
#define VEC_PRAGMA(text)
#else
#define VEC_PRAGMA(text) _Pragma(text)
#endif
/* Before a loop of a few fixed rounds, so that its arrays stay in registers. Given a count, clang
 * unrolls before it has inlined and knows the rounds, and leaves a loop that takes twice as long.
 */
#ifdef __clang__
#define VEC_UNROLL VEC_PRAGMA("clang loop unroll(full)")
#else
#define VEC_UNROLL VEC_PRAGMA("GCC unroll 16")
#endif
/* The same, where that takes all 32 of AVX-512's registers. */
#if VEC_BYTES == 64
#define VEC_UNROLL_WIDEST VEC_UNROLL
#else
#define VEC_UNROLL_WIDEST
#endif
/* Before a loop along a line whose body is so short that the counting shows. */
#define VEC_UNROLL_LINE VEC_PRAGMA("GCC unroll 4")
#define VEC_UNROLL_TWICE VEC_PRAGMA("GCC unroll 2")

VEC_INLINE VecI16 vec_load(const void *from) {
    VecI16 vector;
    memcpy(&vector, from, sizeof vector);
#if defined(__AVX__) && !defined(__clang__)
    /* Or else gcc loads it again for each use, which is dear where it straddles two cache lines. */
    __asm__("" : "+v"(vector));
#endif
    return vector;
}

VEC_INLINE void vec_store(void *to, VecI16 vector) {
    memcpy(to, &vector, sizeof vector);
}

/* Starts to fetch `count` vectors that are not in the cache. Any address will do, so this may look
 * past the end of a line or a picture. */
VEC_INLINE void vec_prefetch(const uint16_t *at, int count) {
    enum { CACHE_LINE_SAMPLES = 32 };
    VEC_UNROLL
    for (int x = 0; x < count * VEC_SAMPLES; x += CACHE_LINE_SAMPLES)
        __builtin_prefetch(at + x);
}

VEC_INLINE VecI16 vec_splat(int value) {
    return (VecI16){0} + (int16_t)value;
}

VEC_INLINE VecI32 vec_splat32(int32_t value) {
    return (VecI32){0} + value;
}

/* `first` and `second` by turns: the weights for vec_dot_pairs() of two zipped vectors. */
VEC_INLINE VecI16 vec_splat_pair(int first, int second) {
    return (VecI16)((VecU32){0} + ((uint32_t)(uint16_t)second << 16 | (uint16_t)first));
}

/* The same, of two that lie side by side. */
VEC_INLINE VecI16 vec_load_pair(const int16_t *pair) {
    int32_t both;
    memcpy(&both, pair, sizeof both);
    return (VecI16)vec_splat32(both);
}

/* These wrap. Padding holds anything, and C's signed operators may not overflow on it. */
VEC_INLINE VecI16 vec_add(VecI16 a, VecI16 b) {
    return (VecI16)((VecU16)a + (VecU16)b);
}

VEC_INLINE VecI16 vec_sub(VecI16 a, VecI16 b) {
    return (VecI16)((VecU16)a - (VecU16)b);
}

VEC_INLINE VecI32 vec_add32(VecI32 a, VecI32 b) {
    return (VecI32)((VecU32)a + (VecU32)b);
}

VEC_INLINE VecI16 vec_shift_up(VecI16 vector, int bits) {
    return (VecI16)((VecU16)vector << bits);
}

/* Of samples that need not be aligned even to their own size. */
VEC_INLINE const void *sample_address(const void *base, int32_t at) {
    return (const uint8_t *)base + at * (ptrdiff_t)sizeof(uint16_t);
}

#if defined(__x86_64__)
#include "video/kernels/vector_x86.h"
#elif defined(__wasm_simd128__)
#include "video/kernels/vector_wasm.h"
#else
#include "video/kernels/vector_arm.h"
#endif

VEC_INLINE VecI16 vec_clamp(VecI16 vector, int low, int high) {
    return vec_min(vec_max(vector, vec_splat(low)), vec_splat(high));
}

/* Divides by 2^bits, to the nearest. */
VEC_INLINE VecI16 vec_shift_rounded(VecI16 vector, int bits) {
    return vec_mul_q15(vector, vec_splat(1 << (15 - bits)));
}

/* Each block starts `step` samples after the last. */
VEC_INLINE VecI16 vec_load_spaced(const void *base, int step) {
    const int32_t at[4] = {0, step, 2 * step, 3 * step};
    return step == BLOCK_SAMPLES ? vec_load(base) : vec_load_blocks(base, at);
}

VEC_INLINE void vec_store_spaced(uint16_t *base, int step, VecI16 vector) {
    const int32_t at[4] = {0, step, 2 * step, 3 * step};
    if (step == BLOCK_SAMPLES)
        vec_store(base, vector);
    else
        vec_store_blocks(base, at, vector);
}

/* 0, 1, 2 and so on. */
VEC_INLINE VecI16 vec_count_up(void) {
    static const int16_t numbers[32] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                        11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
                                        22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
    return vec_load(numbers);
}

/* vec_zip_low() or vec_zip_high(), for elements of `size` samples. */
VEC_INLINE VecI16 vec_zip(VecI16 a, VecI16 b, int size, bool high) {
    VecI32 x = (VecI32)a, y = (VecI32)b;
    if (size == 1)
        return high ? vec_zip_high(a, b) : vec_zip_low(a, b);
    if (size == 2)
        return (VecI16)(high ? vec_zip32_high(x, y) : vec_zip32_low(x, y));
    return (VecI16)(high ? vec_zip64_high(x, y) : vec_zip64_low(x, y));
}

/* Laid end to end, the like blocks of up to 8 vectors are a matrix of so many `rows`, with elements
 * of `size` samples. Each round of a perfect shuffle does a factor of two of its transposition. */
VEC_INLINE void vec_transpose(VecI16 vectors[], int count, int size, int rows) {
    const int rounds = size < BLOCK_SAMPLES ? __builtin_ctz((unsigned)rows) : 0;
    VEC_UNROLL
    for (int round = 0; round < rounds; round++) {
        VecI16 zipped[BLOCK_SAMPLES];
        VEC_UNROLL
        for (int i = 0; i < count; i++)
            zipped[i] = vec_zip(vectors[i / 2], vectors[i / 2 + count / 2], size, i % 2);
        VEC_UNROLL
        for (int i = 0; i < count; i++)
            vectors[i] = zipped[i];
    }
}
