/* Stepping through lines of text. A step that fails gives NULL, and a step from NULL fails too, so
 * that a chain of them is checked once, at its end. No step passes a line feed. */
#pragma once

#include <string.h>

#include "core/base/text.h"

static inline bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static inline bool is_letter(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

static inline char lower_case(char character) {
    return character >= 'A' && character <= 'Z' ? (char)(character - 'A' + 'a') : character;
}

static inline const char *scan_blanks(const char *at) {
    return at ? at + strspn(at, " \t") : NULL;
}

/* NULL after the last. */
static inline const char *next_line(const char *at) {
    at = at ? strchr(at, '\n') : NULL;
    return at ? at + 1 : NULL;
}

/* Past blanks and then `word`, which is in lower case and matches any. */
static inline const char *scan_word(const char *at, const char *word) {
    for (at = scan_blanks(at); at && *word; word++)
        at = lower_case(*at) == *word ? at + 1 : NULL;
    return at;
}

/* Past the first `word` in the rest of the line. */
static inline const char *scan_to(const char *at, const char *word) {
    for (; at && *at && *at != '\n'; at++) {
        const char *end = lower_case(*at) == *word ? scan_word(at, word) : NULL;
        if (end)
            return end;
    }
    return NULL;
}

/* A decimal in thousandths, of which an int holds the whole part. */
static inline const char *scan_milli(const char *at, int64_t *thousandths) {
    at = at ? text_read_milli(scan_blanks(at), thousandths) : NULL;
    return at && *thousandths / 1000 <= INT32_MAX && *thousandths / 1000 >= -INT32_MAX ? at : NULL;
}

/* A count of pixels, lines or the like: small enough to add up. */
static inline const char *scan_count(const char *at, int *count) {
    int64_t thousandths = 0;
    at = scan_milli(at, &thousandths);
    *count = at ? (int)(thousandths / 1000) : 0;
    return thousandths % 1000 == 0 && *count >= -UINT16_MAX && *count <= UINT16_MAX ? at : NULL;
}
