/* The command that `serve` runs against its boards.
 *
 * It runs under a guardian: a process that adopts whatever the command leaves behind, and so can
 * find it all. A process group would not do, since it would take the command off the terminal and
 * miss those that make their own. Asked to end, the guardian passes the signal on to them all, and
 * kills what is left after five seconds. A command that ends by itself may leave daemons.
 */
#pragma once

#include <sys/types.h>

#include "core/base/error.h"

/* Adds io/host/preload's library to LD_PRELOAD in this process's environment, for children to
 * inherit. It lives in memory for as long as this process does, so nothing needs installing. */
bool child_preload_modem_lines(Error *error);
/* The same library as a file, for a host that somebody else starts. */
bool child_save_modem_lines(const char *path, Error *error);

/* Runs it without a shell, with the usual signal handling. `child` gets the guardian, which ends
 * with the command's status. Call signals_catch() first. On failure `status` gets a shell's 126 or
 * 127. */
bool child_start(char **command, pid_t *child, int *status, Error *error);
/* False while it runs. A child that a signal ended has the status 128 plus its number. */
bool child_ended(pid_t child, int *status);
