#include "emu/live/endpoints/wrong_baud.h"

enum { FRAME_BITS = 10 };

static bool line_level(const uint8_t *data, size_t length, int64_t bit) {
    if (bit < 0 || bit >= (int64_t)length * FRAME_BITS)
        return true;
    unsigned frame = 1U << 9 | (unsigned)data[bit / FRAME_BITS] << 1;
    return frame >> bit % FRAME_BITS & 1;
}

/* The sender's bit that is on the line in the middle of the receiver's nth. */
static int64_t sampled_bit(int64_t edge, int nth, int sent_baud, int read_baud) {
    return edge + (int64_t)(2 * nth + 1) * sent_baud / (2 * (int64_t)read_baud);
}

void wrong_baud_receive(const uint8_t *data, size_t length, int sent_baud, int read_baud,
                        Bytes *received) {
    for (int64_t edge = 0; edge < (int64_t)length * FRAME_BITS; edge++) {
        if (!line_level(data, length, edge - 1) || line_level(data, length, edge))
            continue;
        /* A start bit that is over by its middle is taken for noise. */
        if (line_level(data, length, sampled_bit(edge, 0, sent_baud, read_baud)))
            continue;
        unsigned byte = 0;
        for (int i = 0; i < 8; i++)
            byte |=
                (unsigned)line_level(data, length, sampled_bit(edge, i + 1, sent_baud, read_baud))
                << i;
        bytes_add_byte(received, (uint8_t)byte);
        edge = sampled_bit(edge, FRAME_BITS - 1, sent_baud, read_baud);
    }
}
