#include "io/host/stream.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

bool stream_read(int file, void *data, size_t size, size_t *count, Error *error) {
    for (*count = 0; *count < size;) {
        struct pollfd wanted = {.fd = file, .events = POLLIN};
        int ready = poll(&wanted, 1, STREAM_PATIENCE_SECONDS * 1000);
        if (ready == 0)
            return error_set(error, "no data has come for %d seconds", STREAM_PATIENCE_SECONDS);
        ssize_t got = ready > 0 ? read(file, (uint8_t *)data + *count, size - *count) : -1;
        if (got == 0)
            break;
        if (got > 0)
            *count += (size_t)got;
        else if (errno != EINTR && errno != EAGAIN)
            return error_set(error, "%s", strerror(errno));
    }
    return true;
}

bool stream_read_rest(int file, size_t limit, Bytes *contents, Error *error) {
    uint8_t chunk[1 << 16];
    for (size_t count = sizeof chunk; count == sizeof chunk;) {
        if (!stream_read(file, chunk, sizeof chunk, &count, error))
            return false;
        bytes_add(contents, chunk, count);
        if (contents->length > limit)
            return error_set(error, "the picture is larger than the limit of %zu MB", limit >> 20);
    }
    return true;
}
