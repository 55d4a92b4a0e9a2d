#include "video/link/line_code.h"

enum { SCRAMBLER_TAPS = 0x0039 };

Symbol scramble(uint16_t *state, Symbol symbol) {
    int key = 0;
    for (int bit = 0; bit < 8; bit++) {
        int out = *state >> 15;
        key |= out << bit;
        *state = (uint16_t)(*state << 1 ^ (out ? SCRAMBLER_TAPS : 0));
    }
    return symbol & SYMBOL_CONTROL ? symbol : (Symbol)(symbol ^ key);
}

/* The blocks for a negative disparity, in octal and in hex. */
static const uint8_t six_bit_blocks[32] = {
    047, 035, 055, 061, 065, 051, 031, 070, 071, 045, 025, 064, 015, 054, 034, 027,
    033, 043, 023, 062, 013, 052, 032, 072, 063, 046, 026, 066, 016, 056, 036, 053,
};
static const uint8_t four_bit_blocks[8] = {0xB, 0x9, 0x5, 0xC, 0xD, 0xA, 0x6, 0xE};

enum { K28_BLOCK = 017, ALTERNATE_SEVEN = 0x7 };

/* An uneven block is sent inverted when the disparity is positive, and so are 111000 and 1100,
 * which would otherwise lengthen a run. */
static unsigned send_block(bool *positive, unsigned block, int bits) {
    bool uneven = 2 * __builtin_popcount(block) != bits;
    bool inverted = *positive && (uneven || block == (bits == 6 ? 070U : 0xCU));
    *positive ^= uneven;
    return inverted ? block ^ ((1U << bits) - 1) : block;
}

/* The usual block for y = 7 would make a run of five after these. */
static bool needs_alternate_seven(int x, bool positive) {
    return positive ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20;
}

static uint16_t encode(bool *positive, Symbol symbol) {
    bool control = symbol & SYMBOL_CONTROL;
    int x = symbol & 0x1F;
    int y = symbol >> 5 & 7;
    unsigned six = send_block(positive, control && x == 28 ? K28_BLOCK : six_bit_blocks[x], 6);
    bool alternate = y == 7 && (control || needs_alternate_seven(x, *positive));
    unsigned four = send_block(positive, alternate ? ALTERNATE_SEVEN : four_bit_blocks[y], 4);
    return (uint16_t)(six << 4 | four);
}

uint16_t encode_8b10b(bool *positive, Symbol symbol) {
    if (!(symbol & SYMBOL_CONTROL) || !*positive)
        return encode(positive, symbol);
    /* A K code's two forms are each other's inverse, even blocks and all. */
    bool mirrored = false;
    uint16_t code = encode(&mirrored, symbol) ^ ((1U << CODE_BITS) - 1);
    *positive = !mirrored;
    return code;
}
