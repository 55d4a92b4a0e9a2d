#include <stdlib.h>

#include "test/support/suite.h"
#include "video/link/line_code.h"

static int binary(const char *digits) {
    return (int)strtol(digits, NULL, 2);
}

TEST_EACH(the_scrambler_gives_the_published_key_bytes, 2) {
    static const uint8_t keys[2][16] = {
        {0xFF, 0x17, 0xC0, 0x14, 0xB2, 0xE7, 0x02, 0x82, 0x72, 0x6E, 0x28, 0xA6, 0xBE, 0x6D, 0xBF,
         0x8D},
        {0xFF, 0x97, 0xC0, 0x88, 0x12, 0x65, 0xC9, 0x94, 0xBA, 0xBB, 0xAB, 0x2A, 0x01, 0x14, 0x61,
         0x2F},
    };
    uint16_t state = SCRAMBLER_SEED - _i;
    for (int i = 0; i < 16; i++)
        ck_assert_int_eq(scramble(&state, 0), keys[_i][i]);
}

TEST(a_control_code_passes_the_scrambler_and_steps_it) {
    uint16_t state = SCRAMBLER_SEED;
    ck_assert_int_eq(scramble(&state, SYMBOL_K(28, 5)), SYMBOL_CONTROL | 0xBC);
    ck_assert_int_eq(scramble(&state, 0x01), 0x16);
}

TEST(a_worked_run_of_8b10b) {
    static const struct {
        const char *code;
        Symbol symbol;
        bool positive;
    } run[] = {{"0011111010", SYMBOL_K(28, 5), true},
               {"0110001011", 0x00, true},
               {"0101001110", 0xFF, true},
               {"0101010101", 0x4A, true},
               {"1101001000", 0xEB, false},
               {"1100011011", 0x03, true},
               {"1000110001", 0xF1, false}};
    bool positive = false;
    for (int i = 0; i < COUNT_OF(run); i++) {
        ck_assert_int_eq(encode_8b10b(&positive, run[i].symbol), binary(run[i].code));
        ck_assert_int_eq(positive, run[i].positive);
    }
}

TEST_EACH(the_control_codes_are_the_standard_ones, 2) {
    static const struct {
        uint8_t byte;
        const char *codes[2];
    } controls[] = {{0x1C, {"0011110100", "1100001011"}}, {0x3C, {"0011111001", "1100000110"}},
                    {0x5C, {"0011110101", "1100001010"}}, {0x7C, {"0011110011", "1100001100"}},
                    {0x9C, {"0011110010", "1100001101"}}, {0xBC, {"0011111010", "1100000101"}},
                    {0xDC, {"0011110110", "1100001001"}}, {0xFC, {"0011111000", "1100000111"}},
                    {0xF7, {"1110101000", "0001010111"}}, {0xFB, {"1101101000", "0010010111"}},
                    {0xFD, {"1011101000", "0100010111"}}, {0xFE, {"0111101000", "1000010111"}}};
    for (int i = 0; i < COUNT_OF(controls); i++) {
        bool positive = _i;
        int code = encode_8b10b(&positive, SYMBOL_CONTROL | controls[i].byte);
        ck_assert_int_eq(code, binary(controls[i].codes[_i]));
        ck_assert_int_eq(positive, _i ^ (__builtin_popcount(code) != 5));
    }
}

TEST_EACH(the_six_bit_blocks_are_the_standard_ones, 2) {
    static const char *const blocks[2][32] = {
        {"100111", "011101", "101101", "110001", "110101", "101001", "011001", "111000",
         "111001", "100101", "010101", "110100", "001101", "101100", "011100", "010111",
         "011011", "100011", "010011", "110010", "001011", "101010", "011010", "111010",
         "110011", "100110", "010110", "110110", "001110", "101110", "011110", "101011"},
        {"011000", "100010", "010010", "110001", "001010", "101001", "011001", "000111",
         "000110", "100101", "010101", "110100", "001101", "101100", "011100", "101000",
         "100100", "100011", "010011", "110010", "001011", "101010", "011010", "000101",
         "001100", "100110", "010110", "001001", "001110", "010001", "100001", "010100"}};
    for (int x = 0; x < 32; x++) {
        bool positive = _i;
        ck_assert_int_eq(encode_8b10b(&positive, (Symbol)x) >> 4, binary(blocks[_i][x]));
    }
}

static bool has_pattern(int bits, int pattern, int length) {
    for (int shift = 0; shift + length <= 2 * CODE_BITS; shift++)
        if ((bits >> shift & ((1 << length) - 1)) == pattern)
            return true;
    return false;
}

TEST_EACH(data_keeps_its_balance_and_never_makes_a_long_run_or_a_comma, 2) {
    bool used[1 << CODE_BITS] = {false};
    int faults = 0;
    for (int first = 0; first < 256; first++) {
        bool positive = _i;
        int code = encode_8b10b(&positive, (Symbol)first);
        faults += used[code] || __builtin_popcount(code) != 5 + positive - _i;
        used[code] = true;
        for (int second = 0; second < 256; second++) {
            bool next = positive;
            int both = code << CODE_BITS | encode_8b10b(&next, (Symbol)second);
            faults += has_pattern(both, 0, 6) || has_pattern(both, 0x3F, 6) ||
                      has_pattern(both, 0x1F, 7) || has_pattern(both, 0x60, 7);
        }
    }
    ck_assert_int_eq(faults, 0);
}
