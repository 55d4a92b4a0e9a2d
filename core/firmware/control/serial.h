/* The firmware's serial ports: commands in, replies out, and a log of every byte.
 *
 * A host writes to a port's `uart`. The next command is read only once the last reply is out.
 */
#pragma once

#include "core/firmware/state.h"

void serial_init(Board *board);
void serial_free(Board *board);
/* For a loss of power. */
void serial_reset(Board *board);
bool serial_idle(const Board *board);

/* False for a port that the Communication setting has turned off. */
bool serial_port_enabled(const Board *board, int port);
/* Charges the EEPROM writes made since the count stood at `writes_before` to the host. */
void serial_count_wear(Board *board, int64_t writes_before);
