#include "core/protocol/named_command.h"

#include <ctype.h>
#include <string.h>

static const Command *find_command(const BoardSpec *spec, NameHint *hint) {
    const ControlsSpec *controls = &spec->controls;
    for (int i = 0; i < controls->command_count; i++) {
        if (name_equal(controls->commands[i].name, hint->given))
            return &controls->commands[i];
        name_hint_add(hint, controls->commands[i].name);
    }
    int key = name_find(key_names, hint->given);
    for (int i = 0; key != NONE && i < controls->command_count; i++) {
        const Operation *operation = &controls->commands[i].operation;
        if (operation->action == ACTION_KEY && (int)operation->key == key)
            return &controls->commands[i];
    }
    for (int i = 0; i < spec->setting_count; i++) {
        if (name_equal(spec->settings[i].name, hint->given))
            return protocol_command_for(spec, i);
    }
    return NULL;
}

static bool add_form(const Command *command, char form, Bytes *bytes, Error *error) {
    if (!strchr(command->forms, form))
        return error_set(error, "%s has no '%c' form on this board", command->name, form);
    bytes_add_byte(bytes, (uint8_t)form);
    return true;
}

static bool add_setting_argument(const BoardSpec *spec, const Command *command, char sign,
                                 const char *words, Bytes *bytes, Error *error) {
    if (sign != '=')
        return add_form(command, (char)(sign ? sign : '?'), bytes, error);
    const Setting *setting = command->values;
    int value;
    if (!setting_parse(setting, words, &value, error))
        return name_equal(words, "default") && add_form(command, 'r', bytes, error);
    const Choice *choice = setting_choice(setting, value);
    if (setting->is_list && !choice->code)
        return error_set(error, "%s=%s can be chosen only in the menu or on the page",
                         setting->name, choice->name);
    protocol_add_value(bytes, spec, command, value);
    return true;
}

static bool add_named(const BoardSpec *spec, const Command *command, char sign,
                      const char *argument, Bytes *bytes, Error *error) {
    size_t start = bytes->length;
    bytes_add(bytes, command->opcodes[0].bytes, (size_t)command->opcodes[0].length);
    if (command->setting != NONE)
        return add_setting_argument(spec, command, sign, argument, bytes, error);
    /* A question mark must never press a key or reset the board. */
    if (sign && sign != '=' && (sign != '?' || !command_only_asks(command)))
        return error_set(error, "%s is not a setting, so it takes no '%c'", command->name, sign);
    bytes_add(bytes, argument, strlen(argument));
    Request request;
    if (protocol_split(spec, bytes->data + start, bytes->length - start, &request) ==
        bytes->length - start)
        return true;
    return error_set(error, "%s %s; see 'dvemu list commands'", command->name,
                     *argument ? "does not take that argument" : "needs an argument after '='");
}

bool command_only_asks(const Command *command) {
    Action action = command->operation.action;
    return command->setting == NONE &&
           ((action >= ACTION_REPLY && action <= ACTION_AVAILABLE) || action == ACTION_REPORT ||
            action == ACTION_DUMP || action == ACTION_CHECKSUM);
}

bool named_command_parse(const BoardSpec *spec, const char *words, Bytes *bytes, Error *error) {
    words += strspn(words, " \t");
    size_t length = strcspn(words, "=");
    char sign = words[length];
    const char *argument = sign ? words + length + 1 + strspn(words + length + 1, " ") : "";
    if (!sign && length > 0 && strchr("?+-", words[length - 1]))
        sign = words[--length];
    while (length > 0 && words[length - 1] == ' ')
        length--;
    char name[64];
    TEXT_FORMAT(name, "%.*s", (int)(length < sizeof name ? length : sizeof name), words);

    NameHint hint = {.given = name};
    const Command *command = find_command(spec, &hint);
    if (command)
        return add_named(spec, command, sign, argument, bytes, error);
    if (!*words)
        return error_set(error, "the command is empty");
    if (bytes_parse(bytes, words, error))
        return true;
    bool looks_like_name =
        isalpha((unsigned char)name[0]) && !strpbrk(name, "'\" ,") && strlen(name) > 2;
    return looks_like_name && name_hint_fail(&hint, "command", error);
}

bool bytes_or_command_parse(const BoardSpec *spec, const char *words, Bytes *bytes, Error *error) {
    size_t start = bytes->length;
    if (bytes_parse(bytes, words, error))
        return true;
    bytes->length = start;
    return named_command_parse(spec, words, bytes, error);
}

enum { LONGEST_RAW_VALUE = 2 };

/* Whether the bytes set something once their last few are hex digits, with or without a leading
 * zero. */
static bool add_respelt(Text *text, const BoardSpec *spec, const uint8_t *bytes, size_t length,
                        size_t raw) {
    if (length <= raw || length > MAX_OPCODE + raw)
        return false;
    size_t kept = length - raw;
    char digits[2 * LONGEST_RAW_VALUE + 1];
    Text spelling = TEXT_IN(digits);
    for (size_t i = kept; i < length; i++)
        text_add(&spelling, "%02X", bytes[i]);
    for (size_t skipped = 0; skipped <= (digits[0] == '0'); skipped++) {
        uint8_t command[MAX_OPCODE + sizeof digits];
        size_t whole = kept + spelling.length - skipped;
        memcpy(command, bytes, kept);
        memcpy(command + kept, digits + skipped, whole - kept);
        Request request;
        if (protocol_split(spec, command, whole, &request) == whole && request.form == FORM_SET &&
            (size_t)request.argument_length == whole - kept) {
            text_add(text, "; values are sent as text: did you mean ");
            bytes_describe(text, command, whole);
            text_add(text, "?");
            return true;
        }
    }
    return false;
}

bool command_add_hint(Text *text, const BoardSpec *spec, const uint8_t *bytes, size_t length) {
    Request request;
    for (size_t whole; length > 0 && (whole = protocol_split(spec, bytes, length, &request));) {
        bytes += whole;
        length -= whole;
    }
    size_t first = length > 0;
    while (first < length && bytes[first] < COMMAND_START)
        first++;
    /* A raw value from 0x80 up looks like the start of another command. */
    for (size_t raw = 1; raw <= LONGEST_RAW_VALUE; raw++) {
        if (add_respelt(text, spec, bytes, first, raw) ||
            (first < length && add_respelt(text, spec, bytes, length, raw)))
            return true;
    }
    return false;
}
