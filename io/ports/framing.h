/* How one end of a serial line is set. */
#pragma once

/* In the order of RFC 2217's codes, which count from 1. */
typedef enum { PARITY_NONE, PARITY_ODD, PARITY_EVEN, PARITY_MARK, PARITY_SPACE } Parity;

typedef struct {
    int baud;
    int data_bits;
    Parity parity;
    int stop_halves; /* 2, 3 or 4 half bits. */
} Framing;

static inline Framing framing_8n1(int baud) {
    return (Framing){baud, 8, PARITY_NONE, 2};
}
