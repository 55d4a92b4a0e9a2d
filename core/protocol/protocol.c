#include "core/protocol/protocol.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const uint8_t *bytes;
    int length;
} Argument;

static Argument argument_after(Argument argument, int count) {
    return (Argument){argument.bytes + count, argument.length - count};
}

/* Holds the argument against a shape, in which `x` is a hex digit, `d` a decimal one and `a` a
 * letter or digit. The last place of the shape repeats until there are `length`. */
static ParseResult match_shape(Argument argument, const char *shape, int length) {
    int last = (int)strlen(shape) - 1;
    for (int i = 0; i < min_int(argument.length, length); i++) {
        char kind = shape[min_int(i, last)];
        int byte = argument.bytes[i];
        if (!(kind == 'x' ? isxdigit(byte) : kind == 'd' ? isdigit(byte) : isalnum(byte)))
            return PARSE_BAD_ARGUMENT;
    }
    if (argument.length == length)
        return PARSE_COMPLETE;
    return argument.length < length ? PARSE_INCOMPLETE : PARSE_BAD_ARGUMENT;
}

int protocol_read_hex(const uint8_t *digits, int count) {
    int number = 0;
    for (int i = 0; i < count; i++) {
        int digit = hex_digit_value(digits[i]);
        if (digit == NONE)
            return NONE;
        number = number * 16 + digit;
    }
    return number;
}

static int find_code(const Setting *setting, Argument argument, bool *found) {
    for (int i = 0; i < setting->choice_count; i++) {
        const char *code = setting->choices[i].code;
        if (code && (int)strlen(code) == argument.length &&
            strncasecmp(code, (const char *)argument.bytes, strlen(code)) == 0) {
            *found = true;
            return setting->choices[i].value;
        }
    }
    *found = false;
    return NONE;
}

static int read_number(const Command *command, Argument argument) {
    int number = 0;
    for (int i = 0; i < argument.length; i++)
        number = number * (command->format == DIGITS_DECIMAL ? 10 : 16) +
                 hex_digit_value(argument.bytes[i]);
    int range = 1 << 4 * argument.length;
    return command->format == DIGITS_SIGNED_HEX && number >= range / 2 ? number - range : number;
}

static ParseResult parse_value(const BoardSpec *spec, Argument argument, Request *request) {
    const Command *command = request->command;
    const Setting *setting = &spec->settings[command->setting];
    const char *shape = setting->is_list ? "a" : command->format == DIGITS_DECIMAL ? "d" : "x";
    ParseResult result = match_shape(argument, shape, command->digits);
    if (result != PARSE_COMPLETE)
        return result;
    bool listed;
    request->value = find_code(setting, argument, &listed);
    request->form = listed || !setting->is_list ? FORM_SET : FORM_UNLISTED;
    if (!listed && !setting->is_list)
        request->value = read_number(command, argument);
    return PARSE_COMPLETE;
}

/* Reads the code of an input, and leaves `rest` after it. */
static ParseResult parse_source(const BoardSpec *spec, Argument argument, Request *request,
                                Argument *rest) {
    enum { CODE_LENGTH = 2 };
    Argument code = {argument.bytes, min_int(argument.length, CODE_LENGTH)};
    ParseResult result = match_shape(code, "a", CODE_LENGTH);
    bool listed;
    request->source = find_code(&spec->settings[spec_role(spec, ROLE_INPUT)], code, &listed);
    request->for_source = true;
    *rest = argument_after(argument, code.length);
    return result;
}

static ParseResult parse_setting(const BoardSpec *spec, Argument argument, Request *request) {
    static const char letters[] = "+-=r?mn";
    static const Form forms[] = {FORM_INCREASE, FORM_DECREASE, FORM_INDICATE, FORM_RESET,
                                 FORM_QUERY,    FORM_MAXIMUM,  FORM_MINIMUM};
    if (argument.length == 0)
        return PARSE_INCOMPLETE;
    int letter = argument.bytes[0] == 'R' ? 'r' : argument.bytes[0];
    if (!letter || !strchr(request->command->forms, letter)) {
        /* A reset that the command lacks is not a choice that its list lacks. */
        return letter == 'r' ? PARSE_BAD_ARGUMENT : parse_value(spec, argument, request);
    }
    Argument rest = argument_after(argument, 1);
    if (letter != 'i' && letter != 'o') {
        request->form = forms[strchr(letters, letter) - letters];
        return match_shape(rest, "a", 0);
    }
    ParseResult result = parse_source(spec, rest, request, &rest);
    request->form = FORM_QUERY;
    if (result != PARSE_COMPLETE)
        return result;
    return letter == 'i' ? parse_value(spec, rest, request) : match_shape(rest, "a", 0);
}

static ParseResult parse_available(Argument argument) {
    bool extended = argument.length >= 2 && protocol_read_hex(argument.bytes, 2) == EXTENDED_OPCODE;
    return match_shape(argument, "x", extended ? 4 : 2);
}

/* An index, a colour from 0 to 3, and then a value or "?". */
static ParseResult parse_gamma_point(Argument argument) {
    if (argument.length > 2 && (argument.bytes[2] < '0' || argument.bytes[2] > '3'))
        return PARSE_BAD_ARGUMENT;
    if (argument.length == 4 && argument.bytes[3] == '?')
        return match_shape((Argument){argument.bytes, 3}, "x", 3);
    return match_shape(argument, "x", 5);
}

/* A line number, printable text, and a line feed. */
static ParseResult parse_text_line(Argument argument) {
    if (match_shape((Argument){argument.bytes, min_int(argument.length, 2)}, "x", 2) ==
        PARSE_BAD_ARGUMENT)
        return PARSE_BAD_ARGUMENT;
    for (int i = 2; i < argument.length; i++) {
        if (argument.bytes[i] == '\n' && i == argument.length - 1)
            return PARSE_COMPLETE;
        if (argument.bytes[i] < ' ' || argument.bytes[i] > '~' || i - 2 == TEXT_LINE_LENGTH)
            return PARSE_BAD_ARGUMENT;
    }
    return PARSE_INCOMPLETE;
}

/* A port, and then "R", or "S" or "E" with a block in hex. */
static ParseResult parse_user_edid(const BoardSpec *spec, Argument argument, Request *request) {
    Argument rest;
    ParseResult result = parse_source(spec, argument, request, &rest);
    if (result != PARSE_COMPLETE || rest.length == 0)
        return result == PARSE_COMPLETE ? PARSE_INCOMPLETE : result;
    int verb = toupper(rest.bytes[0]);
    if (verb != 'R' && verb != 'S' && verb != 'E')
        return PARSE_BAD_ARGUMENT;
    return match_shape(argument_after(rest, 1), "x", verb == 'R' ? 0 : 2 * EDID_BLOCK);
}

static ParseResult parse_argument(const BoardSpec *spec, Argument argument, Request *request) {
    if (request->command->setting != NONE)
        return parse_setting(spec, argument, request);
    switch (request->command->operation.action) {
    case ACTION_AVAILABLE:
        return parse_available(argument);
    case ACTION_GAMMA_POINT:
        return parse_gamma_point(argument);
    case ACTION_TEXT_LINE:
        return parse_text_line(argument);
    case ACTION_TEXT_CLEAR:
        return match_shape(argument, "x", 2);
    case ACTION_USER_EDID:
        return parse_user_edid(spec, argument, request);
    default:
        return match_shape(argument, "a", 0);
    }
}

ParseResult protocol_parse(const BoardSpec *spec, const uint8_t *bytes, size_t length,
                           Request *request) {
    *request = (Request){.form = FORM_RUN, .source = NONE};
    if (length > MAX_COMMAND)
        return PARSE_UNKNOWN;
    int matched = 0;
    for (int c = 0; c < spec->controls.command_count; c++) {
        const Command *command = &spec->controls.commands[c];
        for (int o = 0; o < command->opcode_count; o++) {
            const Opcode *opcode = &command->opcodes[o];
            if (memcmp(opcode->bytes, bytes, (size_t)min_int(opcode->length, (int)length)) != 0)
                continue;
            if (opcode->length > (int)length)
                return PARSE_INCOMPLETE;
            if (opcode->length > matched) {
                matched = opcode->length;
                request->command = command;
            }
        }
    }
    if (!request->command)
        return PARSE_UNKNOWN;
    request->argument = bytes + matched;
    request->argument_length = (int)length - matched;
    return parse_argument(spec, (Argument){request->argument, request->argument_length}, request);
}

size_t protocol_split(const BoardSpec *spec, const uint8_t *bytes, size_t length,
                      Request *request) {
    for (size_t used = 1; used <= length; used++) {
        ParseResult result = protocol_parse(spec, bytes, used, request);
        if (result != PARSE_INCOMPLETE)
            return result == PARSE_COMPLETE ? used : 0;
    }
    return 0;
}

void protocol_describe_opcode(Text *text, const Opcode *opcode) {
    if (opcode->bytes[0] != EXTENDED_OPCODE) {
        bytes_describe(text, opcode->bytes, (size_t)opcode->length);
        return;
    }
    for (int i = 0; i < opcode->length; i++)
        text_add(text, "%s%02X", i ? " " : "", opcode->bytes[i]);
}

const Command *protocol_command_for(const BoardSpec *spec, int setting) {
    for (int i = 0; i < spec->controls.command_count; i++) {
        if (spec->controls.commands[i].setting == setting)
            return &spec->controls.commands[i];
    }
    return NULL;
}

void protocol_add_value(Bytes *bytes, const BoardSpec *spec, const Command *command, int value) {
    const char *code = setting_code(&spec->settings[command->setting], value);
    char digits[16];
    if (code)
        TEXT_FORMAT(digits, "%s", code);
    else if (command->format == DIGITS_DECIMAL)
        TEXT_FORMAT(digits, "%0*d", command->digits, value);
    else
        TEXT_FORMAT(digits, "%0*X", command->digits,
                    (unsigned)value & ((1U << 4 * command->digits) - 1));
    bytes_add(bytes, digits, strlen(digits));
}

bool protocol_read_value(const BoardSpec *spec, const Command *command, const uint8_t *bytes,
                         size_t length, int *value) {
    Request request = {.command = command};
    if (length > MAX_COMMAND ||
        parse_value(spec, (Argument){bytes, (int)length}, &request) != PARSE_COMPLETE)
        return false;
    *value = request.value;
    return request.form == FORM_SET;
}
