#include "emu/cli/remote_options.h"

#include <stdlib.h>

#include "emu/rig_file/read.h"

const Option remote_board_options[] = {
    {"port", "PORT", .help = "A serial device, a pty or tcp:[HOST:]PORT; default $DVEMU_PORT"},
    {"board", "NAME|FILE", .help = "The board at the far end; default $DVEMU_BOARD, or hsp-1920"},
    {"baud", "RATE", .help = "The line's rate, if not the board's own"},
    {"timeout", "MS", .help = "How long to wait for a reply to begin; default 1000"},
    {0},
};

static const char *option_or_variable(const Arguments *arguments, const char *name,
                                      const char *variable) {
    const char *value = option_value(arguments, name);
    return value ? value : getenv(variable);
}

const char *remote_board_name(const Arguments *arguments) {
    const char *name = option_or_variable(arguments, "board", "DVEMU_BOARD");
    return name ? name : DEFAULT_BOARD;
}

bool remote_board_open_as_told(RemoteBoard *remote, const BoardSpec *spec,
                               const Arguments *arguments, Error *error) {
    const char *port = option_or_variable(arguments, "port", "DVEMU_PORT");
    int baud = spec->baud;
    int timeout_ms = 1000;
    if (!port)
        return error_set(error, "name the board's port with --port");
    if (!option_int(arguments, "baud", 50, 4000000, &baud, error) ||
        !option_int(arguments, "timeout", 1, 600000, &timeout_ms, error) ||
        !remote_board_open(remote, port, baud, error))
        return false;
    remote->patience = timeout_ms * MILLISECOND;
    return true;
}
