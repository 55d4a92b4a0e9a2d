/* The operations of video/vector.h for AVX2 and AVX-512. Include that header, not this one. */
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
VEC_BINARY(VecI16, vec_sub_floored, VecI16, subs_epu16)
VEC_BINARY(VecI16, vec_mul_q15, VecI16, mulhrs_epi16)
VEC_BINARY(VecI32, vec_dot_pairs, VecI16, madd_epi16)
VEC_BINARY(VecI16, vec_zip_low, VecI16, unpacklo_epi16)
VEC_BINARY(VecI16, vec_zip_high, VecI16, unpackhi_epi16)
VEC_BINARY(VecI32, vec_zip32_low, VecI32, unpacklo_epi32)
VEC_BINARY(VecI32, vec_zip32_high, VecI32, unpackhi_epi32)
VEC_BINARY(VecI32, vec_zip64_low, VecI32, unpacklo_epi64)
VEC_BINARY(VecI32, vec_zip64_high, VecI32, unpackhi_epi64)
VEC_BINARY(VecI16, vec_narrow_zipped, VecI32, packs_epi32)
VEC_BINARY(VecI16, vec_zip_bytes_low, VecU8, unpacklo_epi8)
VEC_BINARY(VecI16, vec_zip_bytes_high, VecU8, unpackhi_epi8)
VEC_BINARY(VecU8, vec_narrow_to_bytes, VecI16, packus_epi16)
VEC_BINARY(VecU8, vec_min_bytes, VecU8, min_epu8)
VEC_BINARY(VecU8, vec_shuffle_bytes, VecU8, shuffle_epi8)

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

VEC_INLINE __m256i load_two_blocks(const uint16_t *first, const uint16_t *second) {
    return _mm256_loadu2_m128i((const __m128i_u *)second, (const __m128i_u *)first);
}

#if VEC_BYTES == 64

VEC_INLINE VecI16 vec_narrow(VecI32 first, VecI32 second) {
    return (VecI16)_mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7),
                                            (__m512i)vec_narrow_zipped(first, second));
}

VEC_INLINE VecI16 vec_reverse(VecI16 vector) {
    VecI16 order = {31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16,
                    15, 14, 13, 12, 11, 10, 9,  8,  7,  6,  5,  4,  3,  2,  1,  0};
    return (VecI16)_mm512_permutexvar_epi16((__m512i)order, (__m512i)vector);
}

VEC_INLINE VecI16 vec_load_blocks(const uint16_t *base, const int32_t *at) {
    __m512i low = _mm512_castsi256_si512(load_two_blocks(base + at[0], base + at[1]));
    return (VecI16)_mm512_inserti64x4(low, load_two_blocks(base + at[2], base + at[3]), 1);
}

VEC_INLINE VecU8 vec_splat_block(const uint8_t *bytes) {
    return (VecU8)_mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i_u *)bytes));
}

VEC_INLINE VecI16 vec_pair_picker(const int32_t *starts, int skip) {
    VecI32 offsets = (VecI32)vec_load(starts) - starts[0];
    return (VecI16)(offsets | offsets << 16) + vec_splat_pair(skip, skip + 1);
}

VEC_INLINE VecI16 vec_load_reach(const uint16_t *samples, const int32_t *starts) {
    return vec_load(samples + starts[0]);
}

VEC_INLINE VecI16 vec_pick_pairs(VecI16 reach, VecI16 picker) {
    return (VecI16)_mm512_permutexvar_epi16((__m512i)picker, (__m512i)reach);
}

#else

VEC_INLINE VecI16 vec_narrow(VecI32 first, VecI32 second) {
    return (VecI16)_mm256_permute4x64_epi64((__m256i)vec_narrow_zipped(first, second),
                                            _MM_SHUFFLE(3, 1, 2, 0));
}

VEC_INLINE VecI16 vec_reverse(VecI16 vector) {
    VecU8 order = {14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1,
                   14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1};
    return (VecI16)_mm256_permute4x64_epi64((__m256i)vec_shuffle_bytes((VecU8)vector, order),
                                            _MM_SHUFFLE(1, 0, 3, 2));
}

VEC_INLINE VecI16 vec_load_blocks(const uint16_t *base, const int32_t *at) {
    return (VecI16)load_two_blocks(base + at[0], base + at[1]);
}

VEC_INLINE VecU8 vec_splat_block(const uint8_t *bytes) {
    return (VecU8)_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i_u *)bytes));
}

VEC_INLINE VecI16 vec_pair_picker(const int32_t *starts, int skip) {
    VecI32 all = (VecI32)vec_load(starts);
    VecI32 offsets = all - (VecI32)_mm256_shuffle_epi32((__m256i)all, 0);
    VecU8 low_bytes = (VecU8)(VecU32){0, 0x04040404, 0x08080808, 0x0C0C0C0C,
                                      0, 0x04040404, 0x08080808, 0x0C0C0C0C};
    VecI32 bytes = (VecI32)vec_shuffle_bytes((VecU8)(offsets + offsets), low_bytes);
    return (VecI16)(bytes + (0x03020100 + skip * 0x02020202));
}

VEC_INLINE VecI16 vec_load_reach(const uint16_t *samples, const int32_t *starts) {
    return (VecI16)load_two_blocks(samples + starts[0], samples + starts[4]);
}

VEC_INLINE VecI16 vec_pick_pairs(VecI16 reach, VecI16 picker) {
    return (VecI16)vec_shuffle_bytes((VecU8)reach, (VecU8)picker);
}

#endif
