#include "video/scaler_colour_vector.h"
#include "video/scaler_geometry_vector.h"

/* Looks 64 bytes up in a table of 256. */
VEC_INLINE __m512i look_up_bytes(const __m512i table[4], __m512i index, __mmask64 bit7) {
    return _mm512_mask_blend_epi8(bit7, _mm512_permutex2var_epi8(table[0], index, table[1]),
                                  _mm512_permutex2var_epi8(table[2], index, table[3]));
}

/* The whole table sits in twenty registers, which is several times as fast as gathering. */
static void look_up(uint16_t *to, const uint16_t *from, const LevelTable *table, int width) {
    __m512i low[16], high[4];
    VEC_UNROLL
    for (int i = 0; i < 16; i++)
        low[i] = _mm512_loadu_si512(table->low + i * VEC_BYTES);
    VEC_UNROLL
    for (int i = 0; i < 4; i++)
        high[i] = _mm512_loadu_si512(table->high + i * VEC_BYTES);

    for (int x = 0; x < width; x += 2 * VEC_SAMPLES) {
        VecU16 a = (VecU16)vec_load(from + x), b = (VecU16)vec_load(from + x + VEC_SAMPLES);
        __m512i index = _mm512_packus_epi16((__m512i)(a & 0xFF), (__m512i)(b & 0xFF));
        __m512i page = _mm512_packus_epi16((__m512i)(a >> 8), (__m512i)(b >> 8));
        __mmask64 bit7 = _mm512_movepi8_mask(index);
        __mmask64 bit8 = _mm512_test_epi8_mask(page, _mm512_set1_epi8(1));
        __mmask64 bit9 = _mm512_test_epi8_mask(page, _mm512_set1_epi8(2));

        __m512i pages[4];
        VEC_UNROLL
        for (int i = 0; i < 4; i++)
            pages[i] = look_up_bytes(low + 4 * i, index, bit7);
        __m512i bottom =
            _mm512_mask_blend_epi8(bit9, _mm512_mask_blend_epi8(bit8, pages[0], pages[1]),
                                   _mm512_mask_blend_epi8(bit8, pages[2], pages[3]));
        __m512i top = look_up_bytes(high, index, bit7);
        top = _mm512_mask_blend_epi8(bit9, top, _mm512_srli_epi16(top, 4));
        top = _mm512_mask_blend_epi8(bit8, top, _mm512_srli_epi16(top, 2));
        top = _mm512_and_si512(top, _mm512_set1_epi8(3));

        vec_store(to + x, (VecI16)_mm512_unpacklo_epi8(bottom, top));
        vec_store(to + x + VEC_SAMPLES, (VecI16)_mm512_unpackhi_epi8(bottom, top));
    }
}

void scaler_kernels_use_avx512(ScalerKernels *kernels) {
    use_geometry_kernels(kernels);
    use_colour_kernels(kernels);
    kernels->look_up = look_up;
}
