#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "emu/cli/arguments.h"
#include "emu/cli/console.h"
#include "io/host/file.h"
#include "io/json/read.h"
#include "io/ports/socket.h"

/* NAME=VALUE stands for {"NAME": VALUE}, where a value that is not JSON is text. */
static cJSON *read_short_step(const char *word, const char *equals) {
    char name[64];
    const char *fault;
    TEXT_FORMAT(name, "%.*s", (int)(equals - word), word);
    cJSON *value = json_tree_of(equals + 1, &fault);
    cJSON *step = json_new_object();
    json_add(step, name, value ? value : json_new_text(equals + 1));
    return step;
}

static cJSON *read_step(const char *word, int number, Error *error) {
    const char *equals = strchr(word, '=');
    if (word[strspn(word, " \t\r\n")] != '{') {
        if (!equals)
            error_set(error, "'%.80s' is no step; write {\"press\": \"menu\"}, or press=menu",
                      word);
        return equals ? read_short_step(word, equals) : NULL;
    }
    char name[32];
    Json json = {0};
    TEXT_FORMAT(name, "step %d", number);
    cJSON *step = json_parse(&json, name, word, strlen(word), error) ? json_copy(json.root) : NULL;
    json_free(&json);
    return step;
}

/* A step may last for hours, so there is no time-out. */
static cJSON *ask(Connection *connection, const cJSON *step) {
    char *line = json_print_line(step);
    bytes_add(&connection->out, line, strlen(line));
    bytes_add_byte(&connection->out, '\n');
    memory_free(line);
    Bytes *in = &connection->in;
    while (in->length == 0 || in->data[in->length - 1] != '\n') {
        if (connection->finished)
            return NULL;
        host_wait_for(connection->fd, connection->out.length ? POLLOUT : POLLIN, MINUTE);
        connection->stirred = true;
        connection_transfer(connection, SIZE_MAX);
    }
    const char *fault;
    in->data[in->length - 1] = '\0';
    in->length = 0;
    return json_tree_of((const char *)in->data, &fault);
}

static void print_lines(const char *text) {
    do {
        int length = (int)strcspn(text, "\n");
        print_out("%.*s\n", length, text);
        text += length;
    } while (*text++);
}

static int tell(const cJSON *answer, const char *path, bool as_json) {
    const cJSON *value = cJSON_GetObjectItem(answer, "value");
    const char *failure = cJSON_GetStringValue(json_get(answer, "error"));
    if (failure) {
        print_step_failure(false, "", failure);
        return EXIT_FAILED;
    }
    if (!cJSON_IsTrue(json_get(answer, "ok"))) {
        print_message("dvemu: %s: the board went away before it answered", path);
        return EXIT_BAD_INPUT;
    }
    const char *hint = cJSON_GetStringValue(json_get(answer, "hint"));
    if (hint)
        print_message("%s", hint);
    if (cJSON_IsString(value) && !as_json)
        print_lines(value->valuestring);
    else if (value)
        print_json(json_copy(value));
    return EXIT_FINE;
}

static int converse(const char *path, const cJSON *steps, bool as_json) {
    Error error;
    Connection connection = {.fd = socket_connect_unix(path, &error)};
    if (connection.fd == NONE)
        return print_failure(&error);
    int status = EXIT_FINE;
    for (const cJSON *step = steps->child; step && status == EXIT_FINE; step = step->next) {
        cJSON *answer = ask(&connection, step);
        status = tell(answer, path, as_json);
        json_delete(answer);
    }
    connection_close(&connection, NULL);
    return status;
}

static int run_ctl(const Arguments *arguments) {
    Error error;
    const char *path = option_value(arguments, "control");
    path = path ? path : getenv("DVEMU_CONTROL");
    bool ok = path || error_set(&error, "name the board's socket with --control");
    if (ok && arguments->operand_count == 0)
        ok = error_set(&error, "give a step, such as press=menu or get=settings.brightness");
    /* The board may have been started elsewhere. */
    cJSON *steps = json_new_list();
    json_add_text(json_append(steps, json_new_object()), "folder", path_absolute(".").text);
    for (int i = 0; ok && i < arguments->operand_count; i++)
        ok = json_append(steps, read_step(arguments->operands[i], i + 1, &error));
    int status =
        ok ? converse(path, steps, option_value(arguments, "json")) : print_failure(&error);
    json_delete(steps);
    return status;
}

static const Option options[] = {
    {"control", "SOCKET", .help = "The board's control socket; default $DVEMU_CONTROL"},
    {"json", .help = "Print text as JSON too, in quotes"},
    {0},
};

const Subcommand ctl_command = {
    .name = "ctl",
    .usage = "[--control SOCKET] STEP...",
    .summary = "Send steps to a live board",
    .details = "A step is JSON, as in a scenario, or NAME=VALUE for {\"NAME\": VALUE}. What 'get'\n"
               "reads is printed. The first step that fails ends the run, with exit status 1.\n",
    .example = "dvemu serve -- dvemu ctl press=menu get=osd.visible\n",
    .options = {options},
    .max_operands = ANY_NUMBER,
    .run = run_ctl,
};
