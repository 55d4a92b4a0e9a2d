/* A failure and its message, which names the place, the cause and the way out.
 *
 * A function that can fail takes an Error as its last argument and returns false or NULL.
 */
#pragma once

#include "core/base/memory.h"

typedef struct {
    char message[1024];
} Error;

/* Both return false, so that a caller can `return error_set(...)`. */
bool error_set(Error *error, const char *format, ...) PRINTF_LIKE(2);
/* Puts the place and ": " before the message. */
bool error_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2);
