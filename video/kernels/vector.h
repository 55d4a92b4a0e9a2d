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
 *   vec_sub_floored (a, b)        unsigned a - b, or 0 if that would be less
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
 *   vec_shuffle_bytes (v, index)  in each block: byte i becomes byte index[i], or 0 for 0x80
 *   vec_reverse (v)               all the samples in the opposite order
 *   vec_load_blocks (base, at)    block i is the 8 samples from base + at[i]
 *   vec_store_past_cache (to, v)  to an aligned address; other threads see it after a mutex
 *
 * AVX-512 alone crosses blocks quickly. It defines VEC_PICKS, and has:
 *
 *   vec_pick (v, index)           sample i becomes sample index[i]
 *   vec_pick_of_two (a, b, index) the same, where b's samples follow a's
 */
#pragma once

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

typedef uint8_t VecU8 __attribute__((vector_size(VEC_BYTES)));
typedef int16_t VecI16 __attribute__((vector_size(VEC_BYTES)));
typedef uint16_t VecU16 __attribute__((vector_size(VEC_BYTES)));
typedef int32_t VecI32 __attribute__((vector_size(VEC_BYTES)));
typedef uint32_t VecU32 __attribute__((vector_size(VEC_BYTES)));
typedef uint64_t VecU64 __attribute__((vector_size(VEC_BYTES)));

#define VEC_INLINE static inline __attribute__((always_inline))
/* Before a loop of a few fixed rounds, so that its arrays stay in registers. Given a count, clang
 * unrolls before it has inlined and knows the rounds, and leaves a loop that takes twice as long.
 */
#ifdef __clang__
#define VEC_UNROLL _Pragma("clang loop unroll(full)")
#else
#define VEC_UNROLL _Pragma("GCC unroll 16")
#endif
/* Before a loop along a line whose body is so short that the counting shows. */
#define VEC_UNROLL_LINE _Pragma("GCC unroll 4")

VEC_INLINE VecI16 vec_load(const void *from) {
    VecI16 vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

VEC_INLINE void vec_store(void *to, VecI16 vector) {
    memcpy(to, &vector, sizeof vector);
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

/* These wrap. Padding holds anything, and C's signed operators may not overflow on it. */
VEC_INLINE VecI16 vec_add(VecI16 a, VecI16 b) {
    return (VecI16)((VecU16)a + (VecU16)b);
}

VEC_INLINE VecI32 vec_add32(VecI32 a, VecI32 b) {
    return (VecI32)((VecU32)a + (VecU32)b);
}

VEC_INLINE VecI16 vec_shift_up(VecI16 vector, int bits) {
    return (VecI16)((VecU16)vector << bits);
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
