/* What commands, menu items and remote keys do. Follow each with board_update(). */
#pragma once

#include "core/firmware/state.h"

/* An action on the board or on settings. False when it fails. */
bool operation_run(Board *board, const Operation *operation);

/* Carries out a whole command, and appends the part of the reply that follows the echo. */
void request_execute(Board *board, const Request *request, Bytes *answer);
