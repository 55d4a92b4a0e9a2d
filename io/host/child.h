/* The command that `serve` runs against its boards. */
#pragma once

#include <sys/types.h>

#include "core/base/error.h"

/* Adds io/preload's library to LD_PRELOAD in this process's environment, for children to inherit.
 * It lives in memory for as long as this process does, so nothing needs installing. */
bool child_preload_modem_lines(Error *error);

/* Runs it without a shell, with the usual signal handling. On failure `status` gets a shell's 126
 * or 127. */
bool child_start(char **command, pid_t *child, int *status, Error *error);
/* False while it runs. A child that a signal ended has the status 128 plus its number. */
bool child_ended(pid_t child, int *status);
