/* Reading from a file or a pipe, without waiting for ever on a writer that has stalled. */
#pragma once

#include "core/base/bytes.h"

enum { STREAM_PATIENCE_SECONDS = 20 };

/* Reads `size` bytes, or fewer where the stream ends; `count` says how many. */
bool stream_read(int file, void *data, size_t size, size_t *count, Error *error);
/* Appends all that is left. */
bool stream_read_rest(int file, size_t limit, Bytes *contents, Error *error);
