#include "io/base/encoding.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, LAST_CHARACTER = 0x10FFFF };
enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, PAST_SURROGATES = 0xE000 };

typedef struct Reader {
    const uint8_t *at, *end;
    /* Takes one character. Gives 0 for bytes that are none, or that no text has. */
    uint32_t (*next)(struct Reader *reader);
    bool big_endian;
} Reader;

static uint32_t next_unit(Reader *reader, int size) {
    uint32_t unit = 0;
    if (reader->end - reader->at < size)
        return 0;
    for (int i = 0; i < size; i++)
        unit |= (uint32_t)*reader->at++ << 8 * (reader->big_endian ? size - 1 - i : i);
    return unit;
}

static uint32_t next_in_utf32(Reader *reader) {
    uint32_t unit = next_unit(reader, 4);
    return unit > LAST_CHARACTER || (unit >= HIGH_SURROGATE && unit < PAST_SURROGATES) ? 0 : unit;
}

static uint32_t next_in_utf16(Reader *reader) {
    uint32_t high = next_unit(reader, 2);
    if (high < HIGH_SURROGATE || high >= PAST_SURROGATES)
        return high;
    uint32_t low = next_unit(reader, 2);
    if (high >= LOW_SURROGATE || low < LOW_SURROGATE || low >= PAST_SURROGATES)
        return 0;
    return 0x10000 + ((high - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
}

static uint32_t next_in_utf8(Reader *reader) {
    char bytes[5] = "";
    memcpy(bytes, reader->at,
           reader->end - reader->at < 4 ? (size_t)(reader->end - reader->at) : 4);
    const char *past = bytes;
    uint32_t character = utf8_next(&past);
    reader->at += past - bytes;
    return character == UTF8_INVALID && past - bytes < 3 ? 0 : character;
}

/* It is Latin-1, but for these. */
static uint32_t next_in_windows_1252(Reader *reader) {
    static const uint16_t from_0x80[] = {
        0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178};
    int byte = *reader->at++;
    return byte >= 0x80 && byte < 0x80 + COUNT_OF(from_0x80) ? from_0x80[byte - 0x80]
                                                             : (uint32_t)byte;
}

static bool reads_whole(Reader reader) {
    while (reader.at < reader.end) {
        if (!reader.next(&reader))
            return false;
    }
    return true;
}

/* Without a mark, the zero bytes around the first character, which is ASCII, give the form away. */
static Reader reader_for(const uint8_t *data, size_t size) {
    Reader reader = {data, size ? data + size : data, next_in_utf8, true};
    if (size >= 4 && !data[0] && !data[1]) {
        reader.next = next_in_utf32;
    } else if (size >= 2 && ((data[0] == 0xFF && data[1] == 0xFE) || (data[0] && !data[1]))) {
        reader.next = size >= 4 && !data[2] && !data[3] ? next_in_utf32 : next_in_utf16;
        reader.big_endian = false;
    } else if (size >= 2 && ((data[0] == 0xFE && data[1] == 0xFF) || !data[0])) {
        reader.next = next_in_utf16;
    } else if (!reads_whole(reader)) {
        reader.next = next_in_windows_1252;
    }
    return reader;
}

/* UTF-8 with Unix line ends and no mark, as most files are. */
static bool is_plain(const uint8_t *data, size_t size) {
    for (size_t i = 0; i < size;) {
        if (data[i] > '\r' && data[i] < 0x80) {
            i++;
            continue;
        }
        Reader reader = {data + i, data + size, next_in_utf8, true};
        uint32_t character = next_in_utf8(&reader);
        if (!character || character == '\r' || character == BYTE_ORDER_MARK ||
            character == UTF8_INVALID)
            return false;
        i = (size_t)(reader.at - data);
    }
    return true;
}

static bool add_converted(Reader reader, Bytes *text) {
    if (!reads_whole(reader))
        return false;
    size_t start = text->length;
    for (uint32_t before = 0; reader.at < reader.end;) {
        uint32_t character = reader.next(&reader);
        bool opening_mark = character == BYTE_ORDER_MARK && text->length == start;
        char utf8[4];
        if (!opening_mark && !(character == '\n' && before == '\r'))
            bytes_add(text, utf8, (size_t)utf8_encode(character == '\r' ? '\n' : character, utf8));
        before = character;
    }
    return true;
}

bool encoding_to_utf8(const uint8_t *data, size_t size, Bytes *text, Error *error) {
    bool plain = is_plain(data, size);
    if (plain)
        bytes_add(text, data, size);
    bool ok = plain || add_converted(reader_for(data, size), text);
    bytes_add_byte(text, 0);
    text->length--;
    return ok || error_set(error, "this is not a text file in UTF-8, UTF-16 or Windows-1252");
}

bool encoding_is_guessed(const uint8_t *data, size_t size) {
    return !is_plain(data, size) && reader_for(data, size).next == next_in_windows_1252;
}
