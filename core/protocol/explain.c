#include "core/protocol/explain.h"

enum { LONGEST_QUOTE = 40 };

static void add_bytes(Text *text, const uint8_t *bytes, size_t length) {
    bytes_describe(text, bytes, length < LONGEST_QUOTE ? length : LONGEST_QUOTE);
    if (length > LONGEST_QUOTE)
        text_add(text, " ...");
}

static void add_subject(Text *text, const BoardSpec *spec, const Request *request) {
    text_add(text, "%s", request->command->name);
    if (!request->for_source)
        return;
    const Setting *input = &spec->settings[spec_role(spec, ROLE_INPUT)];
    text_add(text, " of %s",
             request->source == NONE ? "an unknown input" : input->choices[request->source].name);
}

void explain_request(Text *text, const BoardSpec *spec, const Request *request) {
    static const char *const verbs[] = {
        [FORM_RUN] = "",
        [FORM_SET] = "set ",
        [FORM_UNLISTED] = "set ",
        [FORM_INCREASE] = "increase ",
        [FORM_DECREASE] = "decrease ",
        [FORM_INDICATE] = "show the indicator of ",
        [FORM_RESET] = "reset ",
        [FORM_QUERY] = "query ",
        [FORM_MAXIMUM] = "query the maximum of ",
        [FORM_MINIMUM] = "query the minimum of ",
    };
    text_add(text, "%s", verbs[request->form]);
    add_subject(text, spec, request);
    if (request->form == FORM_SET) {
        text_add(text, " to ");
        setting_describe(text, &spec->settings[request->command->setting], request->value);
    } else if (request->form == FORM_UNLISTED) {
        text_add(text, " to a choice that it does not have");
    } else if (request->form == FORM_RUN && request->argument_length) {
        text_add(text, " ");
        add_bytes(text, request->argument, (size_t)request->argument_length);
    }
}

static bool add_measurement(Text *text, const BoardSpec *spec, Action action, const uint8_t *answer,
                            size_t length) {
    size_t digits = action == ACTION_REFRESH_RATE && length ? length - 1 : length;
    int number = digits >= 3 && digits <= 4 ? protocol_read_hex(answer, (int)digits) : NONE;
    if (number == NONE)
        return false;
    if (action == ACTION_WIDTH || action == ACTION_HEIGHT) {
        text_add(text, "%d", number);
    } else if (action == ACTION_LINE_RATE) {
        text_add_milli(text, number * INT64_C(100));
        text_add(text, " kHz");
    } else if (action == ACTION_REFRESH_RATE) {
        text_add_milli(text, (int64_t)number * spec->refresh_unit_millihz);
        text_add(text, " Hz%s", answer[digits] == 'i' ? ", interlaced" : "");
    } else {
        return false;
    }
    return true;
}

void explain_answer(Text *text, const BoardSpec *spec, const Request *request,
                    const uint8_t *answer, size_t length) {
    const Command *command = request->command;
    if (length == 0) {
        explain_request(text, spec, request);
        return;
    }
    if (request->form == FORM_MAXIMUM || request->form == FORM_MINIMUM)
        text_add(text, "%s of ", request->form == FORM_MAXIMUM ? "maximum" : "minimum");
    add_subject(text, spec, request);
    text_add(text, " = ");
    int value;
    if (command->setting != NONE && protocol_read_value(spec, command, answer, length, &value))
        setting_describe(text, &spec->settings[command->setting], value);
    else if (!add_measurement(text, spec, command->operation.action, answer, length))
        add_bytes(text, answer, length);
}

static size_t until_next_command(const uint8_t *bytes, size_t from, size_t length) {
    while (from < length && bytes[from] < COMMAND_START)
        from++;
    return from;
}

static void explain_stream(Text *text, const BoardSpec *spec, const uint8_t *bytes, size_t length,
                           bool replies) {
    if (length == 0)
        text_add(text, "nothing");
    for (size_t at = 0; at < length && text->length + 1 < text->size;) {
        size_t end = until_next_command(bytes, at + 1, length);
        Request request;
        size_t used = protocol_split(spec, bytes + at, end - at, &request);
        text_add(text, "%s", at ? "; " : "");
        if (!used) {
            add_bytes(text, bytes + at, end - at);
            text_add(text, " is no command");
        } else if (replies) {
            explain_answer(text, spec, &request, bytes + at + used, end - at - used);
        } else {
            explain_request(text, spec, &request);
            end = at + used;
        }
        at = end;
    }
}

void explain_commands(Text *text, const BoardSpec *spec, const uint8_t *bytes, size_t length) {
    explain_stream(text, spec, bytes, length, false);
}

void explain_replies(Text *text, const BoardSpec *spec, const uint8_t *bytes, size_t length) {
    explain_stream(text, spec, bytes, length, true);
}
