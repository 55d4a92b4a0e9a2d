#include "core/base/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

Text text_in(char *buffer, size_t size) {
    buffer[0] = '\0';
    return (Text){buffer, size, 0};
}

void text_add_list(Text *text, const char *format, va_list arguments) {
    size_t room = text->size - text->length;
    int wanted = vsnprintf(text->buffer + text->length, room, format, arguments);
    if (wanted >= 0 && (size_t)wanted < room) {
        text->length += (size_t)wanted;
        return;
    }
    size_t end = wanted < 0 ? text->length : text->size - 1;
    while (end > text->length && is_continuation(text->buffer[end - 1]))
        end--;
    if (end > text->length && (unsigned char)text->buffer[end - 1] >= 0xC0)
        end--;
    text->buffer[end] = '\0';
    text->length = end;
    text->size = end + 1; /* Nothing may follow a cut. */
}

void text_add(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_add_list(text, format, arguments);
    va_end(arguments);
}

void text_format(char *buffer, size_t size, const char *format, ...) {
    Text text = text_in(buffer, size);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
}

void text_add_milli(Text *text, int64_t thousandths) {
    int64_t magnitude = thousandths < 0 ? -thousandths : thousandths;
    text_add(text, "%s%" PRId64, thousandths < 0 ? "-" : "", magnitude / 1000);
    int fraction = (int)(magnitude % 1000);
    if (fraction == 0)
        return;
    int digits = 3;
    for (; fraction % 10 == 0; fraction /= 10)
        digits--;
    text_add(text, ".%0*d", digits, fraction);
}

const char *text_read_milli(const char *text, int64_t *thousandths) {
    enum { MOST_DIGITS = 15 };
    bool negative = *text == '-';
    if (negative || *text == '+')
        text++;
    int64_t value = 0;
    int digits = 0;
    for (; isdigit((unsigned char)*text); text++) {
        if (++digits > MOST_DIGITS)
            return NULL;
        value = value * 10 + (*text - '0') * 1000;
    }
    if (*text == '.') {
        for (int weight = 100; isdigit((unsigned char)*++text); weight /= 10, digits++)
            value += (*text - '0') * weight;
    }
    *thousandths = negative ? -value : value;
    return digits ? text : NULL;
}

int hex_digit_value(int character) {
    if (character >= '0' && character <= '9')
        return character - '0';
    int letter = character | 0x20;
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : NONE;
}

uint32_t utf8_next(const char **text) {
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const char *at = *text;
    unsigned char lead = (unsigned char)*at++;
    *text = at;
    if (lead < 0x80)
        return lead;
    if (lead < 0xC0 || lead >= 0xF8)
        return UTF8_INVALID;
    int following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    uint32_t character = lead & (0x3FU >> following);
    for (int i = 0; i < following; i++) {
        if (!is_continuation(*at))
            return UTF8_INVALID;
        character = character << 6 | ((unsigned char)*at++ & 0x3FU);
    }
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < smallest[following] || character > 0x10FFFF || surrogate)
        return UTF8_INVALID;
    *text = at;
    return character;
}

int utf8_encode(uint32_t character, char out[4]) {
    static const uint32_t lead_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (int i = following; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(lead_bits[following] | character);
    return following + 1;
}
