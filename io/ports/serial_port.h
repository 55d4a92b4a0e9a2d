/* The host's end of a line to a board, real or emulated: 8N1, no flow control.
 *
 * A device goes through libserialport. That cannot open a pty, so one is opened directly; and
 * "tcp:[HOST:]PORT" is a serial device server or a board's Ethernet port.
 */
#pragma once

#include "core/base/bytes.h"
#include "core/base/clock.h"

typedef struct {
    int fd;
    struct sp_port *device; /* NULL for a pty or a socket. */
    bool is_socket;
} HostPort;

bool host_port_open(HostPort *port, const char *name, int baud, Error *error);
void host_port_close(HostPort *port);

/* Neither blocks. Both give the number of bytes moved, or NONE once the far end has gone. */
int host_port_read(HostPort *port, uint8_t *data, size_t size);
int host_port_write(HostPort *port, const uint8_t *data, size_t length);
