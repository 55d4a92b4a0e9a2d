#include "core/base/bytes.h"

#include <string.h>

void bytes_add(Bytes *bytes, const void *data, size_t length) {
    if (length == 0)
        return;
    if (bytes->length + length > bytes->capacity) {
        bytes->capacity = 2 * (bytes->length + length);
        bytes->data = memory_resize(bytes->data, bytes->capacity, 1);
    }
    memcpy(bytes->data + bytes->length, data, length);
    bytes->length += length;
}

void bytes_add_byte(Bytes *bytes, uint8_t byte) {
    bytes_add(bytes, &byte, 1);
}

void bytes_drop_front(Bytes *bytes, size_t length) {
    if (length == 0)
        return;
    bytes->length -= length;
    memmove(bytes->data, bytes->data + length, bytes->length);
}

bool bytes_equal(const Bytes *a, const Bytes *b) {
    return a->length == b->length && (a->length == 0 || memcmp(a->data, b->data, a->length) == 0);
}

void bytes_free(Bytes *bytes) {
    memory_free(bytes->data);
    *bytes = (Bytes){0};
}

/* Curly quotes stand for the straight ones, and the dashes of a typeset manual for a minus. */
static uint32_t next_plain(const char **text) {
    uint32_t character = utf8_next(text);
    switch (character) {
    case 0x2018:
    case 0x2019:
        return '\'';
    case 0x201C:
    case 0x201D:
        return '"';
    case 0x2013:
    case 0x2212:
        return '-';
    case 0xA0:
        return ' ';
    default:
        return character;
    }
}

static bool parse_quoted(Bytes *bytes, const char **at, uint32_t quote, Error *error) {
    while (**at) {
        uint32_t character = next_plain(at);
        if (character == quote)
            return true;
        if (character >= 0x80)
            return error_set(error, "only ASCII can stand in quotes; write other bytes in hex");
        bytes_add_byte(bytes, (uint8_t)character);
    }
    return error_set(error, "the closing %c is missing", (char)quote);
}

static bool parse_hex_pair(Bytes *bytes, const char **at, Error *error) {
    const char *digits = *at;
    if (digits[0] == '0' && (digits[1] == 'x' || digits[1] == 'X'))
        digits += 2;
    int high = hex_digit_value(digits[0]);
    int low = high == NONE ? NONE : hex_digit_value(digits[1]);
    if (low == NONE)
        return error_set(error, "\"%.40s\" is neither a hex pair nor in quotes; write 81 '4B'",
                         *at);
    bytes_add_byte(bytes, (uint8_t)(high * 16 + low));
    *at = digits + 2;
    return true;
}

bool bytes_parse(Bytes *bytes, const char *notation, Error *error) {
    for (const char *at = notation; *at;) {
        const char *after = at;
        uint32_t character = next_plain(&after);
        if (character < 0x80 && strchr(" ,\t\r\n", (int)character)) {
            at = after;
        } else if (character == '\'' || character == '"') {
            at = after;
            if (!parse_quoted(bytes, &at, character, error))
                return false;
        } else if (!parse_hex_pair(bytes, &at, error)) {
            return false;
        }
    }
    return true;
}

void bytes_describe(Text *text, const uint8_t *data, size_t length) {
    bool quoting = false;
    for (size_t i = 0; i < length; i++) {
        bool printable = data[i] >= ' ' && data[i] <= '~' && data[i] != '\'';
        if (quoting && !printable)
            text_add(text, "'");
        if (i > 0 && !(quoting && printable))
            text_add(text, " ");
        if (printable)
            text_add(text, "%s%c", quoting ? "" : "'", data[i]);
        else
            text_add(text, "%02X", data[i]);
        quoting = printable;
    }
    if (quoting)
        text_add(text, "'");
}

Bytes *bytes_list_add(BytesList *list) {
    list->of = memory_resize(list->of, (size_t)list->count + 1, sizeof(Bytes));
    list->of[list->count] = (Bytes){0};
    return &list->of[list->count++];
}

void bytes_list_free(BytesList *list) {
    for (int i = 0; i < list->count; i++)
        bytes_free(&list->of[i]);
    memory_free(list->of);
    *list = (BytesList){0};
}
