#include "emu/remote/probe/survey.h"

#include <string.h>

#include "core/protocol/named_command.h"

/* So many silences from the start mean that no board is there. */
enum { SILENCES_TO_GIVE_UP = 5, MOST_ASKINGS = 3 };

typedef struct {
    Survey *survey;
    const BoardSpec *spec;
    int last_answered; /* An exchange, or NONE. */
    bool failed;
    Error *error;
} Surveyor;

Facts *survey_facts(const Survey *survey, const Command *command) {
    return &survey->facts[command - survey->model->config.spec->controls.commands];
}

Command survey_command(const Survey *survey, const Command *command) {
    Command own = *command;
    int digits = survey_facts(survey, command)->digits;
    own.digits = digits ? digits : command->digits;
    return own;
}

Bytes command_bytes(const Command *command, const char *argument) {
    Bytes bytes = {0};
    bytes_add(&bytes, command->opcodes->bytes, (size_t)command->opcodes->length);
    bytes_add(&bytes, argument, strlen(argument));
    return bytes;
}

/* As the availability command names it: by its first byte, or two of an extended one. */
static int opcode_number(const Command *command) {
    const Opcode *opcode = command->opcodes;
    bool extended = opcode->bytes[0] == EXTENDED_OPCODE && opcode->length > 1;
    return extended ? opcode->bytes[0] << 8 | opcode->bytes[1] : opcode->bytes[0];
}

static Bytes put_query(Surveyor *self, const Bytes *query) {
    RemoteBoard *remote = self->survey->remote;
    Bytes reply = {0};
    self->failed = self->failed || !remote_board_write(remote, query, self->error) ||
                   !remote_board_await(remote, query->length, &reply, self->error);
    return reply;
}

static bool needs_confirming(const Surveyor *self, const Exchange *exchange) {
    Bytes model_reply = {0};
    bool differs = exchange_compare(exchange, self->survey->model, &model_reply);
    bool other_text = exchange->command->operation.action == ACTION_REPLY &&
                      !bytes_equal(&exchange->reply, &model_reply);
    bytes_free(&model_reply);
    return differs || other_text;
}

/* False when no two replies in a row were alike. */
static bool get_steady_reply(Surveyor *self, Exchange *exchange) {
    exchange->reply = put_query(self, &exchange->query);
    for (int asked = 1; !self->failed && needs_confirming(self, exchange); asked++) {
        if (asked == MOST_ASKINGS)
            return false;
        Bytes earlier = exchange->reply;
        exchange->reply = put_query(self, &exchange->query);
        /* A measurement may move meanwhile. */
        bool alike = exchange->comparison == COMPARE_SHAPE
                         ? earlier.length == exchange->reply.length
                         : bytes_equal(&earlier, &exchange->reply);
        bytes_free(&earlier);
        if (alike)
            break;
        self->survey->noisy = true;
    }
    return true;
}

/* Silence says something of a command only while the board still answers others. */
static void check_presence(Surveyor *self) {
    const Survey *survey = self->survey;
    if (self->last_answered == NONE) {
        if (!self->failed && survey->exchange_count == SILENCES_TO_GIVE_UP)
            self->failed = !error_set(self->error,
                                      "%s: nothing answers; check the cable, --board, --baud, and "
                                      "that acknowledge is on",
                                      survey->remote->name);
        return;
    }
    Bytes reply = {0};
    for (int asked = 0; asked < MOST_ASKINGS && reply.length == 0; asked++)
        reply = put_query(self, &survey->exchanges[self->last_answered].query);
    if (!self->failed && reply.length == 0)
        self->failed = !error_set(self->error,
                                  "%s: the board has stopped answering; check its cable and power",
                                  survey->remote->name);
    bytes_free(&reply);
}

/* NULL unless the reply, or the silence, is a fact. It lasts until the next query. */
static const Exchange *ask(Surveyor *self, const Command *command, const char *argument,
                           Comparison comparison) {
    Survey *survey = self->survey;
    if (self->failed)
        return NULL;
    survey->exchanges =
        memory_resize(survey->exchanges, (size_t)survey->exchange_count + 1, sizeof(Exchange));
    Exchange *exchange = &survey->exchanges[survey->exchange_count++];
    *exchange = (Exchange){command, comparison, command_bytes(command, argument)};
    bool steady = get_steady_reply(self, exchange);
    Facts *facts = survey_facts(survey, command);
    if (exchange->reply.length) {
        self->last_answered = survey->exchange_count - 1;
        facts->answered = true;
    } else {
        check_presence(self);
        facts->silent |= steady;
    }
    return steady && !self->failed ? exchange : NULL;
}

static Measured ask_form(Surveyor *self, const Command *command, const char *form,
                         Comparison comparison) {
    Facts *facts = survey_facts(self->survey, command);
    Measured measured = {0};
    const Exchange *exchange =
        strchr(command->forms, *form) ? ask(self, command, form, comparison) : NULL;
    if (!exchange)
        return measured;
    if (exchange->reply.length == 0)
        facts->silent_forms[strlen(facts->silent_forms)] = *form;
    Bytes answer = exchange_answer(exchange);
    Command own = *command;
    own.digits = (int)answer.length;
    measured.known =
        own.digits >= 1 && own.digits <= 6 &&
        protocol_read_value(self->spec, &own, answer.data, answer.length, &measured.value);
    if (measured.known && !facts->digits)
        facts->digits = own.digits;
    return measured;
}

static void ask_about_setting(Surveyor *self, const Command *command) {
    Facts *facts = survey_facts(self->survey, command);
    /* A limit that follows another setting may rightly differ. */
    bool fixed = self->spec->settings[command->setting].limit_count == 0;
    ask_form(self, command, "?", COMPARE_VALUE);
    facts->max = ask_form(self, command, "m", fixed ? COMPARE_EXACTLY : COMPARE_VALUE);
    facts->min = ask_form(self, command, "n", COMPARE_EXACTLY);
    facts->max.known &= fixed && !command->counts_pixels;
    facts->min.known &= !command->counts_pixels;
}

static const Command *first_with_opcode(const ControlsSpec *controls, const Command *command) {
    const Command *first = controls->commands;
    while (opcode_number(first) != opcode_number(command))
        first++;
    return first;
}

static void ask_availability(Surveyor *self, const Command *availability) {
    const ControlsSpec *controls = &self->spec->controls;
    const Facts *own = survey_facts(self->survey, availability);
    for (int i = 0; i < controls->command_count && (own->answered || !own->silent); i++) {
        const Command *command = &controls->commands[i];
        const Command *first = first_with_opcode(controls, command);
        Measured *available = &survey_facts(self->survey, command)->available;
        if (first != command) {
            *available = survey_facts(self->survey, first)->available;
            continue;
        }
        char digits[8];
        TEXT_FORMAT(digits, "%02X", opcode_number(command));
        const Exchange *exchange = ask(self, availability, digits, COMPARE_EXACTLY);
        Bytes answer = exchange ? exchange_answer(exchange) : (Bytes){0};
        if (answer.length == 1 && (*answer.data == '0' || *answer.data == '1'))
            *available = (Measured){true, *answer.data == '1'};
    }
}

static bool is_plain_text(const Bytes *bytes) {
    for (size_t i = 0; i < bytes->length; i++) {
        if (bytes->data[i] < ' ' || bytes->data[i] > '~')
            return false;
    }
    return true;
}

static void ask_enquiry(Surveyor *self, const Command *command) {
    Action action = command->operation.action;
    bool any_length = action == ACTION_REPLY || action == ACTION_WIDTH;
    const Exchange *exchange = ask(self, command, "", any_length ? COMPARE_ECHO : COMPARE_SHAPE);
    if (!exchange)
        return;
    Facts *facts = survey_facts(self->survey, command);
    Bytes answer = exchange_answer(exchange);
    if (action == ACTION_REFRESH_RATE)
        self->survey->refresh_unit_millihz = exchange_refresh_unit(exchange);
    if (action == ACTION_REPLY && answer.length > 0 && answer.length < sizeof facts->text &&
        is_plain_text(&answer))
        memcpy(facts->text, answer.data, answer.length);
}

bool survey_take(Survey *survey, RemoteBoard *remote, Rig *model, Error *error) {
    const ControlsSpec *controls = &model->config.spec->controls;
    *survey = (Survey){remote, model, .facts = NEW_ARRAY(Facts, controls->command_count)};
    Surveyor self = {survey, model->config.spec, .last_answered = NONE, .error = error};
    for (int i = 0; i < controls->command_count; i++) {
        const Command *command = &controls->commands[i];
        if (command->setting != NONE)
            ask_about_setting(&self, command);
        else if (command->operation.action == ACTION_AVAILABLE)
            ask_availability(&self, command);
        else if (command_only_asks(command))
            ask_enquiry(&self, command);
    }
    return !self.failed;
}

void survey_free(Survey *survey) {
    for (int i = 0; i < survey->exchange_count; i++) {
        bytes_free(&survey->exchanges[i].query);
        bytes_free(&survey->exchanges[i].reply);
    }
    memory_free(survey->exchanges);
    memory_free(survey->facts);
}

static bool opcode_is_answered(const Survey *survey, const Command *command) {
    const ControlsSpec *controls = &survey->model->config.spec->controls;
    for (int i = 0; i < controls->command_count; i++) {
        if (survey->facts[i].answered &&
            opcode_number(&controls->commands[i]) == opcode_number(command))
            return true;
    }
    return false;
}

bool survey_lacks(const Survey *survey, const Command *command) {
    const Facts *facts = survey_facts(survey, command);
    if (facts->available.known && !facts->available.value && !opcode_is_answered(survey, command))
        return true;
    /* Any other enquiry might only be waiting for a signal or a sensor. */
    Action action = command->operation.action;
    return (action == ACTION_REPLY || action == ACTION_AVAILABLE) && facts->silent &&
           !facts->answered;
}
