#include "io/base/markup.h"

#include <string.h>

#include "core/base/memory.h"

void markup_add(Bytes *page, const char *format, ...) {
    char buffer[1024];
    Text text = TEXT_IN(buffer);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    bytes_add(page, buffer, text.length);
}

void markup_text(Bytes *page, const char *text) {
    while (*text) {
        const char *start = text;
        uint32_t character = utf8_next(&text);
        bool control = (character < ' ' && character != '\n' && character != '\t') ||
                       (character >= 0x7F && character < 0xA0);
        if (control || (character >= UTF8_INVALID && character <= 0xFFFF)) {
            while (start < text)
                markup_add(page, "\\x%02X", (uint8_t)*start++);
        } else if (character < 0x80 && strchr("<>&\"'", (int)character)) {
            markup_add(page, "&#%u;", character);
        } else {
            bytes_add(page, start, (size_t)(text - start));
        }
    }
}

void markup_lines(Bytes *page, const Bytes *lines) {
    char *text = memory_alloc(lines->length + 1, 1);
    if (lines->length)
        memcpy(text, lines->data, lines->length);
    markup_text(page, text);
    memory_free(text);
}

void markup_base64(Bytes *page, const Bytes *data) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < data->length; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < data->length ? data->data[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            bytes_add_byte(
                page, at + i <= data->length ? (uint8_t)digits[group >> (18 - 6 * i) & 63] : '=');
    }
}
