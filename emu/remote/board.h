/* A board at the far end of a host port, real or emulated, in real time.
 *
 * A reply has no terminator, so it is over once the line has been quiet for a while.
 */
#pragma once

#include "core/spec/spec.h"
#include "io/ports/serial_port.h"

typedef struct {
    HostPort port;
    const char *name;
    int baud;
    Duration byte_time;
    Duration patience; /* For a reply to begin. */
    Duration gap;      /* That ends one. */
    Time sent_by;      /* When what was written will have crossed the line. */
} RemoteBoard;

bool remote_board_open(RemoteBoard *remote, const char *port, int baud, Error *error);
void remote_board_close(RemoteBoard *remote);

/* All of these fail only when the port does. */
bool remote_board_write(RemoteBoard *remote, const Bytes *bytes, Error *error);
/* Appends what arrives within that time. */
bool remote_board_listen(RemoteBoard *remote, Duration duration, Bytes *received, Error *error);
/* Appends a reply. Short of `expected` bytes, it waits as long for each as for the first. */
bool remote_board_await(RemoteBoard *remote, size_t expected, Bytes *reply, Error *error);
/* The same for a reply of known length, whose end it need not wait for. */
bool remote_board_take(RemoteBoard *remote, size_t length, Bytes *reply, Error *error);
