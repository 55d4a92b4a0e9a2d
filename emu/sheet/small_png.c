#include "emu/sheet/small_png.h"

#include <stdlib.h>

#include "core/base/memory.h"

/* Deflate, as RFC 1951 has it. */
enum {
    END_OF_BLOCK = 256,
    FIRST_LENGTH_SYMBOL = 257,
    LONGEST_RUN_SYMBOL = 285,
    SYMBOLS = 286,
    SHORTEST_RUN = 3,
    LONGEST_RUN = 258,
    LONGEST_CODE = 10,
    ADLER_BASE = 65521,
};

enum { FILTER_PAETH = 4 };

typedef struct {
    Bytes *out;
    uint32_t pending;
    int pending_bits;
    uint16_t codes[SYMBOLS];
    uint64_t sum, sum_of_sums; /* Adler-32. */
} Deflater;

/* One fixed code, and a complete one: 1/2 + 1/8 + 100/512 + 184/1024. */
static int code_length(int symbol) {
    if (symbol == LONGEST_RUN_SYMBOL || symbol == 0)
        return symbol ? 1 : 3;
    return symbol <= 36 || symbol > 220 ? 9 : LONGEST_CODE;
}

static void put_bits(Deflater *deflater, int value, int count) {
    deflater->pending |= (uint32_t)value << deflater->pending_bits;
    for (deflater->pending_bits += count; deflater->pending_bits >= 8;
         deflater->pending_bits -= 8) {
        bytes_add_byte(deflater->out, (uint8_t)deflater->pending);
        deflater->pending >>= 8;
    }
}

/* Huffman codes alone go with their top bit first. */
static void put_code(Deflater *deflater, int code, int length) {
    while (length--)
        put_bits(deflater, code >> length & 1, 1);
}

static void put_symbol(Deflater *deflater, int symbol) {
    put_code(deflater, deflater->codes[symbol], code_length(symbol));
}

static void begin_block(Deflater *deflater) {
    for (int length = 1, code = 0; length <= LONGEST_CODE; length++, code *= 2) {
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            if (code_length(symbol) == length)
                deflater->codes[symbol] = (uint16_t)code++;
        }
    }
    put_bits(deflater, 1 | 2 << 1, 3); /* The last block, with codes of its own. */
    put_bits(deflater, SYMBOLS - FIRST_LENGTH_SYMBOL, 5);
    put_bits(deflater, 0, 5); /* One distance. */
    /* Each length is written as itself in four bits, and the three repeat symbols go unused. */
    put_bits(deflater, 19 - 4, 4);
    for (int i = 0; i < 19; i++)
        put_bits(deflater, i < 3 ? 0 : 4, 3);
    for (int symbol = 0; symbol < SYMBOLS; symbol++)
        put_code(deflater, code_length(symbol), 4);
    put_code(deflater, 1, 4);
}

/* Repeats the last byte. */
static void put_run(Deflater *deflater, int length) {
    int beyond = length - SHORTEST_RUN, extra_bits = 0;
    while (beyond >> extra_bits >= 8)
        extra_bits++;
    if (length == LONGEST_RUN) {
        put_symbol(deflater, LONGEST_RUN_SYMBOL);
    } else {
        put_symbol(deflater, FIRST_LENGTH_SYMBOL + 4 * extra_bits + (beyond >> extra_bits));
        put_bits(deflater, beyond & ((1 << extra_bits) - 1), extra_bits);
    }
    put_code(deflater, 0, 1);
}

static void put_line(Deflater *deflater, const uint8_t *bytes, int count) {
    for (int at = 0; at < count;) {
        int run = 0;
        while (at > 0 && run < LONGEST_RUN && at + run < count && bytes[at + run] == bytes[at - 1])
            run++;
        if (run >= SHORTEST_RUN)
            put_run(deflater, run);
        else
            put_symbol(deflater, bytes[at]);
        at += run >= SHORTEST_RUN ? run : 1;
    }
    for (int at = 0; at < count; at++)
        deflater->sum_of_sums += deflater->sum += bytes[at];
    deflater->sum %= ADLER_BASE;
    deflater->sum_of_sums %= ADLER_BASE;
}

static int paeth(int left, int above, int corner) {
    int to_left = abs(above - corner), to_above = abs(left - corner);
    int to_corner = abs(left + above - 2 * corner);
    if (to_left <= to_above && to_left <= to_corner)
        return left;
    return to_above <= to_corner ? above : corner;
}

static void filter_line(uint8_t *out, const Frame *picture, int y) {
    *out++ = FILTER_PAETH;
    for (int plane = 0; plane < 3; plane++) {
        const uint16_t *line = frame_line(picture, y).plane[plane];
        const uint16_t *upper = y ? frame_line(picture, y - 1).plane[plane] : NULL;
        for (int x = 0, left = 0, corner = 0; x < picture->width; x++) {
            int above = upper ? upper[x] : 0;
            out[3 * x + plane] = (uint8_t)(line[x] - paeth(left, above, corner));
            left = line[x];
            corner = above;
        }
    }
}

static void add_word(Bytes *bytes, uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8)
        bytes_add_byte(bytes, (uint8_t)(word >> shift));
}

static void add_samples(Bytes *chunk, const Frame *picture) {
    Deflater deflater = {.out = chunk, .sum = 1};
    int count = 1 + 3 * picture->width;
    uint8_t *line = NEW_ARRAY(uint8_t, count);
    bytes_add(chunk, "\x78\x01", 2);
    begin_block(&deflater);
    for (int y = 0; y < picture->height; y++) {
        filter_line(line, picture, y);
        put_line(&deflater, line, count);
    }
    put_symbol(&deflater, END_OF_BLOCK);
    put_bits(&deflater, 0, 7);
    add_word(chunk, (uint32_t)(deflater.sum_of_sums << 16 | deflater.sum));
    memory_free(line);
}

/* The chunk is its type and its data. It is left with the next type. */
static void end_chunk(Bytes *png, Bytes *chunk, const char *next_type) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < 8 * chunk->length; i++)
        crc = crc >> 1 ^ ((crc ^ (uint32_t)chunk->data[i / 8] >> i % 8) & 1 ? 0xEDB88320U : 0);
    add_word(png, (uint32_t)chunk->length - 4);
    bytes_add(png, chunk->data, chunk->length);
    add_word(png, ~crc);
    bytes_free(chunk);
    if (next_type)
        bytes_add(chunk, next_type, 4);
}

void small_png_encode(Bytes *png, const Frame *picture) {
    Bytes chunk = {0};
    bytes_add(png, "\x89PNG\r\n\x1A\n", 8);
    bytes_add(&chunk, "IHDR", 4);
    add_word(&chunk, (uint32_t)picture->width);
    add_word(&chunk, (uint32_t)picture->height);
    bytes_add(&chunk, "\x08\x02\0\0\0", 5); /* 8-bit RGB, not interlaced. */
    end_chunk(png, &chunk, "IDAT");
    add_samples(&chunk, picture);
    end_chunk(png, &chunk, "IEND");
    end_chunk(png, &chunk, NULL);
}
