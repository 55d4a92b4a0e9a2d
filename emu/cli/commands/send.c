#include <stdlib.h>
#include <string.h>

#include "core/protocol/explain.h"
#include "core/protocol/named_command.h"
#include "emu/cli/console.h"
#include "emu/cli/remote_options.h"
#include "io/board/file.h"
#include "io/media/disk.h"

typedef struct {
    char bytes[2048], meaning[2048];
} Message;

typedef void Explainer(Text *, const BoardSpec *, const uint8_t *, size_t);

static Message describe(const BoardSpec *spec, const Bytes *bytes, Explainer *explain) {
    Message message = {"", "no reply"};
    if (bytes->length == 0)
        return message;
    Text text = TEXT_IN(message.bytes);
    bytes_describe(&text, bytes->data, bytes->length);
    text = TEXT_IN(message.meaning);
    explain(&text, spec, bytes->data, bytes->length);
    return message;
}

/* Prints it, or adds it to `report` if that is not NULL. */
static void tell(const BoardSpec *spec, const Bytes *command, const Bytes *reply, cJSON *report) {
    Message sent = describe(spec, command, explain_commands);
    Message got = describe(spec, reply, explain_replies);
    if (!report) {
        print_out("> %-18s %s\n< %-18s %s\n", sent.bytes, sent.meaning, got.bytes, got.meaning);
        return;
    }
    cJSON *item = json_new_object();
    json_add_text(item, "sent", sent.bytes);
    json_add_text(item, "reply", got.bytes);
    json_add_text(item, "meaning", got.meaning);
    json_append(report, item);
}

/* The shell splits unquoted BYTES into words. One that opens no command belongs to the last. */
static int read_commands(const BoardSpec *spec, const Arguments *arguments, Bytes *commands,
                         Error *error) {
    int count = 0;
    for (int i = 0; i < arguments->operand_count; i++) {
        Bytes bytes = {0};
        bool ok = named_command_parse(spec, arguments->operands[i], &bytes, error);
        count += count == 0 || (bytes.length > 0 && bytes.data[0] >= COMMAND_START);
        if (bytes.length > 0)
            bytes_add(&commands[count - 1], bytes.data, bytes.length);
        bytes_free(&bytes);
        if (!ok)
            return 0;
    }
    if (count == 0)
        error_set(error, "give a command, such as brightness=75, 'input?' or \"81 '4B'\"");
    return count;
}

static int converse(RemoteBoard *remote, const BoardSpec *spec, const Bytes *commands, int count,
                    bool as_json) {
    Error error;
    cJSON *report = as_json ? json_new_list() : NULL;
    bool ok = true;
    bool answered = true;
    for (int i = 0; ok && i < count; i++) {
        const Bytes *command = &commands[i];
        Bytes reply = {0};
        ok = remote_board_write(remote, command, &error) &&
             remote_board_await(remote, command->length, &reply, &error);
        if (ok)
            tell(spec, command, &reply, report);
        char hint[128];
        Text text = TEXT_IN(hint);
        if (ok && reply.length == 0 &&
            command_add_hint(&text, spec, command->data, command->length))
            print_message("No reply came%s", hint);
        answered &= reply.length > 0 && command->length > 0 &&
                    memchr(command->data, reply.data[0], command->length);
        bytes_free(&reply);
    }
    if (report)
        print_json(report);
    if (!ok)
        return print_failure(&error);
    if (!answered)
        print_message(
            "A command was not answered. Check its bytes, --board, the rate (the %s runs at %d "
            "baud), and that acknowledge is on.",
            spec->title, spec->baud);
    return answered ? EXIT_FINE : EXIT_FAILED;
}

static int run_send(const Arguments *arguments) {
    Error error;
    BoardSpec *spec = board_load(&disk_loader, remote_board_name(arguments), &error);
    if (!spec)
        return print_failure(&error);
    Bytes *commands = NEW_ARRAY(Bytes, arguments->operand_count + 1);
    int count = read_commands(spec, arguments, commands, &error);
    RemoteBoard remote;
    int status;
    if (count > 0 && remote_board_open_as_told(&remote, spec, arguments, &error)) {
        status = converse(&remote, spec, commands, count, option_value(arguments, "json"));
        remote_board_close(&remote);
    } else {
        status = print_failure(&error);
    }
    for (int i = 0; i < arguments->operand_count; i++)
        bytes_free(&commands[i]);
    free(commands);
    board_spec_free(spec);
    return status;
}

static const Option options[] = {{"json", .help = "Print the exchange as JSON"}, {0}};

const Subcommand send_command = {
    .name = "send",
    .usage = "--port PORT --board BOARD COMMAND...",
    .summary = "Send commands to an emulated or real board, and explain the replies",
    .details =
        "A command is BYTES, or a name from 'dvemu list commands': NAME=VALUE, NAME=default,\n"
        "NAME?, NAME+, NAME-, or a button's or enquiry's NAME alone. The exit status is 1 if\n"
        "one gets no reply.\n",
    .example =
        "dvemu send --port /dev/ttyUSB0 --board hsp-1920 brightness=75 'input?' \"81 '+'\"\n",
    .options = {remote_board_options, options},
    .max_operands = ANY_NUMBER,
    .run = run_send,
};
