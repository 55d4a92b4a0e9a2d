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

/* The same where BYTES are the rule: they are tried first, and may be empty. */
bool bytes_or_command_parse(const BoardSpec *spec, const char *words, Bytes *bytes, Error *error);

/* For bytes that are no command, but would be one with the value spelt in ASCII, adds
 * "; values are sent as text: did you mean 81 '4B'?". Otherwise it adds nothing, and is false. */
bool command_add_hint(Text *text, const BoardSpec *spec, const uint8_t *bytes, size_t length);

/* Whether an operation is an enquiry, which changes nothing on the board. */
bool command_only_asks(const Command *command);
