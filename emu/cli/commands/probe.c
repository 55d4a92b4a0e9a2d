/* Puts every query of a board's table to a real board and to the model, and compares the answers.
 *
 * The real board has its own settings and signals, so most answers need only have the same form.
 * Limits, and which commands are available, must be equal. */
#include <ctype.h>
#include <string.h>

#include "core/protocol/named_command.h"
#include "emu/cli/console.h"
#include "emu/cli/remote_options.h"
#include "emu/rig/rig.h"
#include "emu/rig_file/open.h"
#include "io/media/disk.h"

/* So many silences from the start mean that no board is there. */
enum { SILENCES_TO_GIVE_UP = 5 };

typedef enum { COMPARE_VALUE, COMPARE_SHAPE, COMPARE_ECHO, COMPARE_EXACTLY } Comparison;

typedef struct {
    RemoteBoard remote;
    Rig *model;
    Bytes model_reply;
    cJSON *differences;
    int asked, answered;
    Error error;
    bool failed;
} Probe;

static void on_received(void *context, int serial_port __attribute__((unused)), uint8_t byte) {
    bytes_add_byte(&((Probe *)context)->model_reply, byte);
}

static bool is_hex(uint8_t byte) {
    return isdigit(byte) || (byte >= 'A' && byte <= 'F');
}

/* NULL when the answers agree. Both begin with the query's own bytes. */
static const char *compare_answers(const Probe *probe, const Command *command, size_t echo,
                                   const Bytes *real, Comparison comparison) {
    const Bytes *model = &probe->model_reply;
    int value;
    if (comparison == COMPARE_EXACTLY)
        return bytes_equal(real, model) ? NULL : "another value";
    if (comparison == COMPARE_ECHO)
        return (real->length > echo) == (model->length > echo) ? NULL : "another length";
    if (comparison == COMPARE_VALUE &&
        !protocol_read_value(probe->model->config.spec, command, real->data + echo,
                             real->length - echo, &value))
        return real->length == model->length ? "a value that the model lacks" : "another length";
    if (comparison == COMPARE_SHAPE && real->length != model->length)
        return "another length";
    for (size_t i = echo; i < real->length && i < model->length; i++) {
        if (is_hex(model->data[i]) && real->data[i] >= 'a' && real->data[i] <= 'f' &&
            (command->setting == NONE ||
             !probe->model->config.spec->settings[command->setting].is_list))
            return "lower-case digits";
    }
    return NULL;
}

static const char *compare(const Probe *probe, const Command *command, const Bytes *query,
                           const Bytes *real, Comparison comparison) {
    if (real->length == 0 || probe->model_reply.length == 0)
        return real->length                ? "the model does not answer"
               : probe->model_reply.length ? "no reply"
                                           : NULL;
    if (real->length < query->length || memcmp(real->data, query->data, query->length) != 0)
        return "the command is not echoed";
    return compare_answers(probe, command, query->length, real, comparison);
}

static void add_notation(cJSON *object, const char *key, const Bytes *bytes) {
    char notation[1024];
    Text text = TEXT_IN(notation);
    bytes_describe(&text, bytes->data, bytes->length);
    json_add_text(object, key, notation);
}

static void ask(Probe *probe, const Command *command, const char *argument, Comparison comparison) {
    if (probe->failed)
        return;
    Bytes query = {0};
    Bytes real = {0};
    bytes_add(&query, command->opcodes[0].bytes, (size_t)command->opcodes[0].length);
    bytes_add(&query, argument, strlen(argument));
    probe->model_reply.length = 0;
    rig_serial_write(probe->model, rig_default_serial_port(probe->model), query.data, query.length);
    rig_settle(probe->model);
    probe->failed = !remote_board_write(&probe->remote, &query, &probe->error) ||
                    !remote_board_await(&probe->remote, query.length, &real, &probe->error);
    probe->asked++;
    probe->answered += real.length > 0;
    if (!probe->failed && probe->asked == SILENCES_TO_GIVE_UP && probe->answered == 0)
        probe->failed = !error_set(&probe->error,
                                   "%s: nothing answers; check the cable, --board, --baud, and "
                                   "that acknowledge is on",
                                   probe->remote.name);
    const char *difference = compare(probe, command, &query, &real, comparison);
    if (difference) {
        cJSON *item = json_new_object();
        json_add_text(item, "command", command->name);
        json_add_text(item, "difference", difference);
        add_notation(item, "sent", &query);
        add_notation(item, "board", &real);
        add_notation(item, "model", &probe->model_reply);
        json_append(probe->differences, item);
    }
    bytes_free(&query);
    bytes_free(&real);
}

static void ask_availability(Probe *probe, const Command *command) {
    const ControlsSpec *controls = &probe->model->config.spec->controls;
    bool asked[256] = {false};
    for (int i = 0; i < controls->command_count; i++) {
        uint8_t opcode = controls->commands[i].opcodes[0].bytes[0];
        char digits[4];
        TEXT_FORMAT(digits, "%02X", opcode);
        Bytes whole = {0};
        Request request;
        bytes_add(&whole, command->opcodes[0].bytes, (size_t)command->opcodes[0].length);
        bytes_add(&whole, digits, 2);
        /* The extended commands' prefix is not a whole question. */
        if (!asked[opcode] &&
            protocol_split(probe->model->config.spec, whole.data, whole.length, &request))
            ask(probe, command, digits, COMPARE_EXACTLY);
        asked[opcode] = true;
        bytes_free(&whole);
    }
}

static void ask_about(Probe *probe, const Command *command) {
    Action action = command->operation.action;
    if (command->setting != NONE) {
        /* A limit that follows another setting may rightly differ. */
        bool fixed = probe->model->config.spec->settings[command->setting].limit_count == 0;
        if (strchr(command->forms, '?'))
            ask(probe, command, "?", COMPARE_VALUE);
        if (strchr(command->forms, 'm'))
            ask(probe, command, "m", fixed ? COMPARE_EXACTLY : COMPARE_VALUE);
        if (strchr(command->forms, 'n'))
            ask(probe, command, "n", COMPARE_EXACTLY);
    } else if (action == ACTION_AVAILABLE) {
        ask_availability(probe, command);
    } else if (command_only_asks(command)) {
        bool any_length = action == ACTION_REPLY || action == ACTION_WIDTH;
        ask(probe, command, "", any_length ? COMPARE_ECHO : COMPARE_SHAPE);
    }
}

static const char *field(const cJSON *item, const char *key) {
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(item, key));
    return *text ? text : "nothing";
}

static int report(Probe *probe, bool as_json) {
    int count = cJSON_GetArraySize(probe->differences);
    if (as_json) {
        cJSON *object = json_new_object();
        json_add_bool(object, "ok", count == 0);
        json_add_number(object, "queries", probe->asked);
        json_add(object, "differences", json_copy(probe->differences));
        print_json(object);
    } else {
        const cJSON *item;
        cJSON_ArrayForEach (item, probe->differences)
            print_out("%s: %s\n    sent   %s\n    board  %s\n    model  %s\n",
                      field(item, "command"), field(item, "difference"), field(item, "sent"),
                      field(item, "board"), field(item, "model"));
        print_out("%d queries, %d answered differently from the model of the %s\n", probe->asked,
                  count, probe->model->config.spec->title);
    }
    return count ? EXIT_FAILED : EXIT_FINE;
}

static Rig *build_model(const Arguments *arguments, Error *error) {
    Json json = {.loader = &disk_loader};
    cJSON *document = json_new_object();
    json_add_text(document, "board", remote_board_name(arguments));
    json_adopt(&json, "--board", document);
    Rig *rig = rig_open(&json, error);
    json_free(&json);
    return rig;
}

static int run_probe(const Arguments *arguments) {
    Probe probe = {0};
    probe.model = build_model(arguments, &probe.error);
    if (!probe.model || !remote_board_open_as_told(&probe.remote, probe.model->config.spec,
                                                   arguments, &probe.error)) {
        rig_free(probe.model);
        return print_failure(&probe.error);
    }
    RigListener listener = {.received = on_received, .context = &probe};
    rig_listen(probe.model, &listener);
    rig_settle(probe.model);
    probe.differences = json_new_list();
    const ControlsSpec *controls = &probe.model->config.spec->controls;
    for (int i = 0; i < controls->command_count; i++)
        ask_about(&probe, &controls->commands[i]);
    int status = probe.failed ? print_failure(&probe.error)
                              : report(&probe, option_value(arguments, "json"));

    json_delete(probe.differences);
    remote_board_close(&probe.remote);
    rig_free(probe.model);
    bytes_free(&probe.model_reply);
    return status;
}

static const Option options[] = {{"json", .help = "Print the differences as JSON"}, {0}};

const Subcommand probe_command = {
    .name = "probe",
    .usage = "--port PORT --board BOARD [--json]",
    .summary = "Report where a real board's answers differ from the model's",
    .details = "Sends only queries, so nothing on the board changes. The exit status is 1 if any\n"
               "answer has another form than the model's.\n",
    .example = "dvemu probe --port /dev/ttyUSB0 --board svx-4096\n",
    .options = {remote_board_options, options},
    .run = run_probe,
};
