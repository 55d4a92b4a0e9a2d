#include "emu/live/endpoints/waveform.h"

/* Places on it are counted in the sender's half bits. */
typedef struct {
    const uint8_t *data;
    Framing framing;
    int frame_length;
    int64_t length;
} Waveform;

static int word_length(Framing framing) {
    return clamp_int(framing.data_bits, 5, 8);
}

/* The start bit, the data and the parity. */
static int bits_before_stop(Framing framing) {
    return 1 + word_length(framing) + (framing.parity != PARITY_NONE);
}

static unsigned cut_to_word(unsigned bits, Framing framing) {
    return bits & ((1U << word_length(framing)) - 1);
}

static bool parity_bit(Parity parity, unsigned word) {
    if (parity == PARITY_MARK || parity == PARITY_SPACE)
        return parity == PARITY_MARK;
    return __builtin_parity(word) != (parity == PARITY_ODD);
}

static bool level_at(const Waveform *wave, int64_t place) {
    int bit = (int)(place % wave->frame_length / 2);
    if (place < 0 || place >= wave->length || bit >= bits_before_stop(wave->framing))
        return true;
    unsigned word = cut_to_word(wave->data[place / wave->frame_length], wave->framing);
    if (bit > wave->framing.data_bits)
        return parity_bit(wave->framing.parity, word);
    return word << 1 >> bit & 1;
}

/* The middle of the reader's nth bit. */
static int64_t sampling_place(const Waveform *wave, Framing reader, int64_t edge, int nth) {
    return edge + (int64_t)(2 * nth + 1) * wave->framing.baud / reader.baud;
}

Reception waveform_receive(const uint8_t *data, size_t length, Framing sender, Framing reader) {
    int frame_length = 2 * bits_before_stop(sender) + sender.stop_halves;
    const Waveform wave = {data, sender, frame_length, (int64_t)length * frame_length};
    Reception reception = {0};
    for (int64_t edge = 0; edge < wave.length; edge++) {
        if (!level_at(&wave, edge - 1) || level_at(&wave, edge))
            continue;
        int stop = bits_before_stop(reader);
        unsigned frame = 0;
        for (int bit = 0; bit <= stop; bit++)
            frame |= (unsigned)level_at(&wave, sampling_place(&wave, reader, edge, bit)) << bit;
        /* A start bit that is over by its middle is taken for noise. */
        if (frame & 1)
            continue;
        unsigned word = cut_to_word(frame >> 1, reader);
        bytes_add_byte(&reception.all, (uint8_t)word);
        if (frame >> stop & 1)
            bytes_add_byte(&reception.framed, (uint8_t)word);
        reception.parity_errors += reader.parity != PARITY_NONE &&
                                   (frame >> (stop - 1) & 1) != parity_bit(reader.parity, word);
        edge = sampling_place(&wave, reader, edge, stop);
    }
    return reception;
}

void reception_free(Reception *reception) {
    bytes_free(&reception->all);
    bytes_free(&reception->framed);
}
