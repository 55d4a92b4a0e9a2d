/* What V-by-One and eDP do to a lane's bytes last: scrambling, and then 8b/10b.
 *
 * Neither loses anything, so live frames pass them by and only traces run them.
 */
#pragma once

#include "core/base/base.h"

/* A byte, with SYMBOL_CONTROL added for a K code. */
typedef uint16_t Symbol;

enum { SYMBOL_CONTROL = 0x100, CODE_BITS = 10, SCRAMBLER_SEED = 0xFFFF };

#define SYMBOL_K(x, y) ((Symbol)(SYMBOL_CONTROL | (y) << 5 | (x)))

/* x^16 + x^5 + x^4 + x^3 + 1. A K code steps the register too, but passes unchanged. */
Symbol scramble(uint16_t *state, Symbol symbol);

/* The ten bits, the first on the wire in bit 9. `positive` is the lane's running disparity. */
uint16_t encode_8b10b(bool *positive, Symbol symbol);
