/* Text in fixed buffers, UTF-8, and decimal numbers without floating point. */
#pragma once

#include <stdarg.h>

#include "core/base/base.h"

/* Builds a string in the caller's buffer. What does not fit is cut off at a whole character. */
typedef struct {
    char *buffer;
    size_t size;
    size_t length;
} Text;

Text text_in(char *buffer, size_t size);
#define TEXT_IN(array) text_in(array, sizeof(array))

void text_add(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_add_list(Text *text, const char *format, va_list arguments);
/* Adds thousandths as a decimal without trailing zeros: 3300 gives "3.3". */
void text_add_milli(Text *text, int64_t thousandths);

/* snprintf for an array, where cutting off is what is wanted. */
void text_format(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3);
#define TEXT_FORMAT(array, ...) text_format(array, sizeof(array), __VA_ARGS__)

/* Reads a decimal such as "-3.3" as thousandths. Returns what follows it, or NULL. */
const char *text_read_milli(const char *text, int64_t *thousandths);

/* The value of a hex digit, or NONE. */
int hex_digit_value(int character);

enum { UTF8_INVALID = 0xFFFD };

/* Reads one character and steps past it. A stray byte reads as UTF8_INVALID. */
uint32_t utf8_next(const char **text);
/* Writes one character, unterminated, and returns its length. */
int utf8_encode(uint32_t character, char out[4]);
