/* The operations of video/kernels/vector.h for NEON. Include that header, not this one. */
#pragma once

#include <arm_neon.h>

#define VEC_BINARY(Type, name, Native, intrinsic)                                                  \
    VEC_INLINE Type name(Type a, Type b) {                                                         \
        return (Type)intrinsic((Native)a, (Native)b);                                              \
    }

VEC_BINARY(VecI16, vec_min, int16x8_t, vminq_s16)
VEC_BINARY(VecI16, vec_max, int16x8_t, vmaxq_s16)
VEC_BINARY(VecI16, vec_min_unsigned, uint16x8_t, vminq_u16)
VEC_BINARY(VecI16, vec_mean, uint16x8_t, vrhaddq_u16)
VEC_BINARY(VecI16, vec_mul_q15, int16x8_t, vqrdmulhq_s16)
VEC_BINARY(VecI16, vec_zip_low, int16x8_t, vzip1q_s16)
VEC_BINARY(VecI16, vec_zip_high, int16x8_t, vzip2q_s16)
VEC_BINARY(VecI32, vec_zip32_low, int32x4_t, vzip1q_s32)
VEC_BINARY(VecI32, vec_zip32_high, int32x4_t, vzip2q_s32)
VEC_BINARY(VecI32, vec_zip64_low, int64x2_t, vzip1q_s64)
VEC_BINARY(VecI32, vec_zip64_high, int64x2_t, vzip2q_s64)
VEC_BINARY(VecU8, vec_min_bytes, uint8x16_t, vminq_u8)
VEC_BINARY(VecU8, vec_shuffle_bytes, uint8x16_t, vqtbl1q_u8)

VEC_INLINE VecI32 vec_dot_pairs(VecI16 a, VecI16 b) {
    int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    return (VecI32)vpaddq_s32(low, vmull_high_s16((int16x8_t)a, (int16x8_t)b));
}

VEC_INLINE VecI32 vec_add_dot_pairs(VecI32 sum, VecI16 a, VecI16 b) {
    return vec_add32(sum, vec_dot_pairs(a, b));
}

VEC_INLINE VecI16 vec_narrow_zipped(VecI32 low, VecI32 high) {
    return (VecI16)vqmovn_high_s32(vqmovn_s32((int32x4_t)low), (int32x4_t)high);
}

VEC_INLINE VecI16 vec_narrow_unsigned(VecI32 low, VecI32 high) {
    return (VecI16)vqmovun_high_s32(vqmovun_s32((int32x4_t)low), (int32x4_t)high);
}

VEC_INLINE VecI16 vec_reverse(VecI16 vector) {
    VecU8 order = {14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1};
    return (VecI16)vec_shuffle_bytes((VecU8)vector, order);
}

VEC_INLINE VecI16 vec_abs(VecI16 vector) {
    return (VecI16)vabsq_s16((int16x8_t)vector);
}

VEC_INLINE VecI16 vec_alternate(VecI16 a, VecI16 b) {
    return (VecI16)vbslq_s16((uint16x8_t)vdupq_n_u32(0xFFFF), (int16x8_t)a, (int16x8_t)b);
}

VEC_INLINE bool vec_any(VecI16 vector) {
    return vmaxvq_u32((uint32x4_t)vector) != 0;
}

VEC_INLINE VecI16 vec_load_blocks(const void *base, const int32_t *at) {
    return vec_load(sample_address(base, at[0]));
}

VEC_INLINE void vec_store_blocks(uint16_t *base, const int32_t *at, VecI16 vector) {
    vec_store(base + at[0], vector);
}

VEC_INLINE VecI16 vec_zip_bytes_low(VecU8 a, VecU8 b) {
    return (VecI16)vzip1q_u8((uint8x16_t)a, (uint8x16_t)b);
}

VEC_INLINE VecI16 vec_zip_bytes_high(VecU8 a, VecU8 b) {
    return (VecI16)vzip2q_u8((uint8x16_t)a, (uint8x16_t)b);
}

VEC_INLINE VecU8 vec_narrow_to_bytes(VecI16 a, VecI16 b) {
    return (VecU8)vqmovun_high_s16(vqmovun_s16((int16x8_t)a), (int16x8_t)b);
}

VEC_INLINE VecU8 vec_splat_block(const uint8_t *bytes) {
    return (VecU8)vec_load(bytes);
}

/* These processors notice by themselves when whole cache lines are written. */
VEC_INLINE void vec_store_past_cache(void *to, VecI16 vector) {
    vec_store(to, vector);
}
