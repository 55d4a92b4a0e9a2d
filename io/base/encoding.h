/* Text files as editors save them. */
#pragma once

#include "core/base/bytes.h"

/* Appends the text as UTF-8 with LF line ends and a zero byte that the length does not count.
 * Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and takes anything else as
 * Windows-1252. Fails on a binary file. */
bool encoding_to_utf8(const uint8_t *data, size_t size, Bytes *text, Error *error);
/* Whether it would be taken as Windows-1252. */
bool encoding_is_guessed(const uint8_t *data, size_t size);
