/* The boards' serial dialect, with no board running: reading commands and writing values.
 *
 * A command is an opcode, whose first byte is the only one from 0x80 up, and an ASCII argument.
 * There is no terminator, so its length follows from the command table. The reply is the command's
 * own bytes and then the resulting value.
 */
#pragma once

#include "core/spec/edid.h"

enum {
    COMMAND_START = 0x80,
    EXTENDED_OPCODE = 0xEE,
    MAX_COMMAND = 272,
    TEXT_LINES = 4,
    TEXT_LINE_LENGTH = 34,
    CHECKSUM_DIGITS = 6,
};

typedef enum {
    FORM_RUN, /* An operation. */
    FORM_SET,
    FORM_UNLISTED, /* A code that the list does not have. It changes nothing. */
    FORM_INCREASE,
    FORM_DECREASE,
    FORM_INDICATE,
    FORM_RESET,
    FORM_QUERY,
    FORM_MAXIMUM,
    FORM_MINIMUM,
} Form;

typedef struct {
    const Command *command;
    Form form;
    int value;
    bool for_source; /* The forms `i` and `o`, which name an input. */
    int source;      /* A value of the input setting, or NONE for a code that it does not have. */
    const uint8_t *argument; /* What follows the opcode, in the caller's bytes. */
    int argument_length;
} Request;

typedef enum {
    PARSE_INCOMPLETE,
    PARSE_COMPLETE,
    PARSE_UNKNOWN,
    PARSE_BAD_ARGUMENT, /* The request has the command. */
} ParseResult;

/* Judges the bytes of one command so far. */
ParseResult protocol_parse(const BoardSpec *spec, const uint8_t *bytes, size_t length,
                           Request *request);
/* The length of the whole command with which the bytes begin, or 0. */
size_t protocol_split(const BoardSpec *spec, const uint8_t *bytes, size_t length, Request *request);

/* In BYTES notation. An extended opcode is all in hex, as the manuals print it: "EE 74 3A". */
void protocol_describe_opcode(Text *text, const Opcode *opcode);

/* The command for a setting, or NULL. */
const Command *protocol_command_for(const BoardSpec *spec, int setting);
/* Appends a value of the command's setting as the line carries it. */
void protocol_add_value(Bytes *bytes, const BoardSpec *spec, const Command *command, int value);
/* The reverse. False when the bytes are not one whole value. */
bool protocol_read_value(const BoardSpec *spec, const Command *command, const uint8_t *bytes,
                         size_t length, int *value);
/* The number that these hex digits spell, or NONE. */
int protocol_read_hex(const uint8_t *digits, int count);
