/* Serial commands by name, as `dvemu list commands` gives them.
 *
 *     brightness=75   input=hdmi1   input?   volume+   volume-   contrast=default   menu
 *
 * Whatever begins with no command's name is read as BYTES.
 */
#pragma once

#include "core/protocol/protocol.h"

/* Appends the command's bytes. */
bool named_command_parse(const BoardSpec *spec, const char *words, Bytes *bytes, Error *error);

/* Whether an operation is an enquiry, which changes nothing on the board. */
bool command_only_asks(const Command *command);
