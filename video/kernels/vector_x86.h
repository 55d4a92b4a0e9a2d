/* The operations of video/kernels/vector.h for AVX2 and AVX-512. Include that header, not this one.
 */
#pragma once

#include <immintrin.h>

#if VEC_BYTES == 64
typedef __m512i VecNative;
#define VEC_INTRINSIC(name) _mm512_##name
#else
typedef __m256i VecNative;
#define VEC_INTRINSIC(name) _mm256_##name
#endif

#define VEC_BINARY(Result, name, Operand, intrinsic)                                               \
    VEC_INLINE Result name(Operand a, Operand b) {                                                 \
        return (Result)VEC_INTRINSIC(intrinsic)((VecNative)a, (VecNative)b);                       \
    }

VEC_BINARY(VecI16, vec_min, VecI16, min_epi16)
VEC_BINARY(VecI16, vec_max, VecI16, max_epi16)
VEC_BINARY(VecI16, vec_min_unsigned, VecI16, min_epu16)
VEC_BINARY(VecI16, vec_mean, VecI16, avg_epu16)
VEC_BINARY(VecI16, vec_mul_q15, VecI16, mulhrs_epi16)
VEC_BINARY(VecI32, vec_dot_pairs, VecI16, madd_epi16)
VEC_BINARY(VecI16, vec_zip_low, VecI16, unpacklo_epi16)
VEC_BINARY(VecI16, vec_zip_high, VecI16, unpackhi_epi16)
VEC_BINARY(VecI32, vec_zip32_low, VecI32, unpacklo_epi32)
VEC_BINARY(VecI32, vec_zip32_high, VecI32, unpackhi_epi32)
VEC_BINARY(VecI32, vec_zip64_low, VecI32, unpacklo_epi64)
VEC_BINARY(VecI32, vec_zip64_high, VecI32, unpackhi_epi64)
VEC_BINARY(VecI16, vec_narrow_zipped, VecI32, packs_epi32)
VEC_BINARY(VecI16, vec_narrow_unsigned, VecI32, packus_epi32)
VEC_BINARY(VecI16, vec_zip_bytes_low, VecU8, unpacklo_epi8)
VEC_BINARY(VecI16, vec_zip_bytes_high, VecU8, unpackhi_epi8)
VEC_BINARY(VecU8, vec_narrow_to_bytes, VecI16, packus_epi16)
VEC_BINARY(VecU8, vec_min_bytes, VecU8, min_epu8)
VEC_BINARY(VecU8, vec_shuffle_bytes, VecU8, shuffle_epi8)

VEC_INLINE VecI16 vec_abs(VecI16 vector) {
    return (VecI16)VEC_INTRINSIC(abs_epi16)((VecNative)vector);
}

/* These stores are weakly ordered, but a mutex's locked instruction drains them. A fence after each
 * line would cost most of what they gain. */
VEC_INLINE void vec_store_past_cache(void *to, VecI16 vector) {
    union {
        VecI16 whole;
        __m256i halves[VEC_BYTES / 32];
    } parts = {vector};
    for (int half = 0; half < VEC_BYTES / 32; half++)
        _mm256_stream_si256((__m256i *)to + half, parts.halves[half]);
}

VEC_INLINE __m256i load_two_blocks(const void *base, const int32_t *at) {
    return _mm256_loadu2_m128i(sample_address(base, at[1]), sample_address(base, at[0]));
}

VEC_INLINE void store_two_blocks(uint16_t *base, const int32_t *at, __m256i blocks) {
    _mm256_storeu2_m128i((void *)(base + at[1]), (void *)(base + at[0]), blocks);
}

#if VEC_BYTES == 64
#define VEC_PICKS

VEC_INLINE VecI16 vec_pick(VecI16 vector, VecI16 index) {
    return (VecI16)_mm512_permutexvar_epi16((__m512i)index, (__m512i)vector);
}

VEC_INLINE VecI16 vec_pick_of_two(VecI16 a, VecI16 b, VecI16 index) {
    return (VecI16)_mm512_permutex2var_epi16((__m512i)a, (__m512i)index, (__m512i)b);
}

VEC_INLINE VecI32 vec_add_dot_pairs(VecI32 sum, VecI16 a, VecI16 b) {
    return (VecI32)_mm512_dpwssd_epi32((__m512i)sum, (__m512i)a, (__m512i)b);
}

VEC_INLINE VecI16 vec_reverse(VecI16 vector) {
    VecI16 order = {31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16,
                    15, 14, 13, 12, 11, 10, 9,  8,  7,  6,  5,  4,  3,  2,  1,  0};
    return vec_pick(vector, order);
}

VEC_INLINE VecI16 vec_alternate(VecI16 a, VecI16 b) {
    return (VecI16)_mm512_mask_blend_epi16(0xAAAAAAAA, (__m512i)a, (__m512i)b);
}

VEC_INLINE bool vec_any(VecI16 vector) {
    return _mm512_test_epi32_mask((__m512i)vector, (__m512i)vector) != 0;
}

VEC_INLINE VecI16 vec_load_blocks(const void *base, const int32_t *at) {
    __m512i low = _mm512_castsi256_si512(load_two_blocks(base, at));
    return (VecI16)_mm512_inserti64x4(low, load_two_blocks(base, at + 2), 1);
}

VEC_INLINE void vec_store_blocks(uint16_t *base, const int32_t *at, VecI16 vector) {
    store_two_blocks(base, at, _mm512_castsi512_si256((__m512i)vector));
    store_two_blocks(base, at + 2, _mm512_extracti64x4_epi64((__m512i)vector, 1));
}

VEC_INLINE VecU8 vec_splat_block(const uint8_t *bytes) {
    return (VecU8)_mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i_u *)bytes));
}

#else

VEC_INLINE VecI32 vec_add_dot_pairs(VecI32 sum, VecI16 a, VecI16 b) {
    return vec_add32(sum, vec_dot_pairs(a, b));
}

VEC_INLINE VecI16 vec_reverse(VecI16 vector) {
    VecU8 order = {14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1,
                   14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1};
    return (VecI16)_mm256_permute4x64_epi64((__m256i)vec_shuffle_bytes((VecU8)vector, order),
                                            _MM_SHUFFLE(1, 0, 3, 2));
}

VEC_INLINE VecI16 vec_alternate(VecI16 a, VecI16 b) {
    return (VecI16)_mm256_blend_epi16((__m256i)a, (__m256i)b, 0xAA);
}

VEC_INLINE bool vec_any(VecI16 vector) {
    return !_mm256_testz_si256((__m256i)vector, (__m256i)vector);
}

VEC_INLINE VecI16 vec_load_blocks(const void *base, const int32_t *at) {
    return (VecI16)load_two_blocks(base, at);
}

VEC_INLINE void vec_store_blocks(uint16_t *base, const int32_t *at, VecI16 vector) {
    store_two_blocks(base, at, (__m256i)vector);
}

VEC_INLINE VecU8 vec_splat_block(const uint8_t *bytes) {
    return (VecU8)_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i_u *)bytes));
}

#endif
