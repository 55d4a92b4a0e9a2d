/* The options that name a board at the far end of a port. */
#pragma once

#include "emu/cli/arguments.h"
#include "emu/remote/board.h"

/* --port, --board, --baud and --timeout. */
extern const Option remote_board_options[];

const char *remote_board_name(const Arguments *arguments);
bool remote_board_open_as_told(RemoteBoard *remote, const BoardSpec *spec,
                               const Arguments *arguments, Error *error);
