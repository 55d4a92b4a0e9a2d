/* The operations of video/kernels/vector.h for WebAssembly's SIMD128. Include that header, not this
 * one. */
#pragma once

#include <wasm_simd128.h>

#define VEC_BINARY(Result, name, Operand, intrinsic)                                               \
    VEC_INLINE Result name(Operand a, Operand b) {                                                 \
        return (Result)wasm_##intrinsic((v128_t)a, (v128_t)b);                                     \
    }

#define VEC_ZIP(Result, name, Operand, shape, ...)                                                 \
    VEC_INLINE Result name(Operand a, Operand b) {                                                 \
        return (Result)__builtin_shufflevector((shape)a, (shape)b, __VA_ARGS__);                   \
    }

VEC_BINARY(VecI16, vec_min, VecI16, i16x8_min)
VEC_BINARY(VecI16, vec_max, VecI16, i16x8_max)
VEC_BINARY(VecI16, vec_min_unsigned, VecI16, u16x8_min)
VEC_BINARY(VecI16, vec_mean, VecI16, u16x8_avgr)
VEC_BINARY(VecI16, vec_mul_q15, VecI16, i16x8_q15mulr_sat)
VEC_BINARY(VecI32, vec_dot_pairs, VecI16, i32x4_dot_i16x8)
VEC_BINARY(VecI16, vec_narrow_zipped, VecI32, i16x8_narrow_i32x4)
VEC_BINARY(VecI16, vec_narrow_unsigned, VecI32, u16x8_narrow_i32x4)
VEC_BINARY(VecU8, vec_narrow_to_bytes, VecI16, u8x16_narrow_i16x8)
VEC_BINARY(VecU8, vec_min_bytes, VecU8, u8x16_min)
VEC_BINARY(VecU8, vec_shuffle_bytes, VecU8, i8x16_swizzle)

VEC_ZIP(VecI16, vec_zip_low, VecI16, VecI16, 0, 8, 1, 9, 2, 10, 3, 11)
VEC_ZIP(VecI16, vec_zip_high, VecI16, VecI16, 4, 12, 5, 13, 6, 14, 7, 15)
VEC_ZIP(VecI32, vec_zip32_low, VecI32, VecI32, 0, 4, 1, 5)
VEC_ZIP(VecI32, vec_zip32_high, VecI32, VecI32, 2, 6, 3, 7)
VEC_ZIP(VecI32, vec_zip64_low, VecI32, VecU64, 0, 2)
VEC_ZIP(VecI32, vec_zip64_high, VecI32, VecU64, 1, 3)
VEC_ZIP(VecI16, vec_zip_bytes_low, VecU8, VecU8, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7,
        23)
VEC_ZIP(VecI16, vec_zip_bytes_high, VecU8, VecU8, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14,
        30, 15, 31)

VEC_INLINE VecI32 vec_add_dot_pairs(VecI32 sum, VecI16 a, VecI16 b) {
    return vec_add32(sum, vec_dot_pairs(a, b));
}

VEC_INLINE VecI16 vec_reverse(VecI16 vector) {
    return __builtin_shufflevector(vector, vector, 7, 6, 5, 4, 3, 2, 1, 0);
}

VEC_INLINE VecI16 vec_abs(VecI16 vector) {
    return (VecI16)wasm_i16x8_abs((v128_t)vector);
}

VEC_INLINE VecI16 vec_alternate(VecI16 a, VecI16 b) {
    return (VecI16)wasm_v128_bitselect((v128_t)a, (v128_t)b, wasm_i32x4_splat(0xFFFF));
}

VEC_INLINE bool vec_any(VecI16 vector) {
    return wasm_v128_any_true((v128_t)vector);
}

VEC_INLINE VecI16 vec_load_blocks(const void *base, const int32_t *at) {
    return vec_load(sample_address(base, at[0]));
}

VEC_INLINE void vec_store_blocks(uint16_t *base, const int32_t *at, VecI16 vector) {
    vec_store(base + at[0], vector);
}

VEC_INLINE VecU8 vec_splat_block(const uint8_t *bytes) {
    return (VecU8)vec_load(bytes);
}

/* WebAssembly has no such store. */
VEC_INLINE void vec_store_past_cache(void *to, VecI16 vector) {
    vec_store(to, vector);
}
