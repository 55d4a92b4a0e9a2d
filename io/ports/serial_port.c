#include "io/ports/serial_port.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/ports/pty.h"
#include "io/ports/socket.h"

static bool fail_with_errno(const char *name, Error *error) {
    return error_set(error, "%s: %s%s", name, strerror(errno),
                     errno == EACCES ? "; serial devices usually belong to the group 'dialout'"
                                     : "");
}

static bool open_device(HostPort *port, const char *name, int baud, Error *error) {
    struct sp_port *device = port->device;
    if (sp_open(device, SP_MODE_READ_WRITE) == SP_OK && sp_set_baudrate(device, baud) == SP_OK &&
        sp_set_bits(device, 8) == SP_OK && sp_set_parity(device, SP_PARITY_NONE) == SP_OK &&
        sp_set_stopbits(device, 1) == SP_OK &&
        sp_set_flowcontrol(device, SP_FLOWCONTROL_NONE) == SP_OK &&
        sp_get_port_handle(device, &port->fd) == SP_OK) {
        fcntl(port->fd, F_SETFD, FD_CLOEXEC);
        return true;
    }
    fail_with_errno(name, error);
    host_port_close(port);
    return false;
}

static bool open_pty(HostPort *port, const char *name, int baud, Error *error) {
    port->fd = open(name, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (port->fd != NONE && terminal_make_raw(port->fd, baud))
        return true;
    fail_with_errno(name, error);
    host_port_close(port);
    return false;
}

static bool open_socket(HostPort *port, const char *text, Error *error) {
    SocketAddress address;
    port->is_socket = true;
    if (socket_parse_address(text, &address, error))
        port->fd = socket_connect_tcp(&address, 5 * SECOND, error);
    return port->fd != NONE;
}

bool host_port_open(HostPort *port, const char *name, int baud, Error *error) {
    *port = (HostPort){.fd = NONE};
    if (strncmp(name, "tcp:", strlen("tcp:")) == 0)
        return open_socket(port, name + strlen("tcp:"), error);
    /* libserialport does not follow links, such as those of /dev/serial/by-id. */
    Path real;
    struct stat file;
    if (!realpath(name, real.text) || stat(real.text, &file) != 0) {
        bool looks_like_address = strchr(name, ':') && !strchr(name, '/');
        return looks_like_address ? open_socket(port, name, error) : fail_with_errno(name, error);
    }
    if (S_ISCHR(file.st_mode) && sp_get_port_by_name(real.text, &port->device) == SP_OK)
        return open_device(port, name, baud, error);
    port->device = NULL;
    if (S_ISCHR(file.st_mode) && strncmp(real.text, "/dev/pts/", strlen("/dev/pts/")) == 0)
        return open_pty(port, name, baud, error);
    return error_set(error, "%s: this is not a serial port", name);
}

void host_port_close(HostPort *port) {
    if (port->device) {
        sp_close(port->device);
        sp_free_port(port->device);
    } else if (port->fd != NONE) {
        close(port->fd);
    }
    *port = (HostPort){.fd = NONE};
}

static int moved(ssize_t result) {
    if (result >= 0)
        return (int)result;
    return errno == EAGAIN || errno == EINTR ? 0 : NONE;
}

int host_port_read(HostPort *port, uint8_t *data, size_t size) {
    ssize_t result =
        port->device ? sp_nonblocking_read(port->device, data, size) : read(port->fd, data, size);
    /* An unplugged adapter reads as an idle one does, and only poll() tells them apart. */
    if (result == 0 && (port->is_socket || host_wait_for(port->fd, 0, 0)))
        return NONE;
    return moved(result);
}

int host_port_write(HostPort *port, const uint8_t *data, size_t length) {
    if (port->device)
        return moved(sp_nonblocking_write(port->device, data, length));
    return moved(port->is_socket ? send(port->fd, data, length, MSG_NOSIGNAL)
                                 : write(port->fd, data, length));
}
