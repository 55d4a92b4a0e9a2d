#include <stdlib.h>
#include <string.h>

#include "emu/live/endpoints/listener.h"

enum { MOST_UNSENT_ANSWERS = 1 << 20 };

typedef struct {
    Client client;
    bool stepping;
    bool overlong; /* The rest of this line is passed over. */
} ControlClient;

static void answer(void *context, const cJSON *value, const Error *error) {
    ControlClient *self = context;
    cJSON *object = json_new_object();
    json_add_bool(object, "ok", !error);
    if (error)
        json_add_text(object, "error", error->message);
    else if (value)
        json_add(object, "value", json_copy(value));
    char *line = json_print_line(object);
    bytes_add(&self->client.connection.out, line, strlen(line));
    bytes_add_byte(&self->client.connection.out, '\n');
    free(line);
    json_delete(object);
    self->stepping = false;
}

static bool is_blank(const uint8_t *line, size_t length) {
    while (length > 0 && strchr(" \t\r", line[length - 1]))
        length--;
    return length == 0;
}

static void run_line(ControlClient *self, const uint8_t *line, size_t length) {
    Json json = {0};
    Error error;
    self->stepping = true;
    if (!json_parse(&json, "control", line, length, &error) ||
        !live_rig_step(self->client.listener->endpoint.live_rig, &json, answer, self, &error))
        answer(self, NULL, &error);
    json_free(&json);
}

static ClientState serve(Client *client) {
    ControlClient *self = (ControlClient *)client;
    Connection *connection = &client->connection;
    Bytes *in = &connection->in;
    /* Nobody waits for the answer to a step, however long, of a client that has gone. */
    if (self->stepping && connection->finished && in->length == 0 &&
        host_wait_for(connection->fd, 0, 0))
        return CLIENT_IS_DONE;
    if (self->stepping || connection->out.length >= MOST_UNSENT_ANSWERS)
        return CLIENT_WAITS;
    if (in->length == 0)
        return connection->finished ? CLIENT_IS_DONE : CLIENT_WAITS;
    const uint8_t *end = memchr(in->data, '\n', in->length);
    size_t length = end ? (size_t)(end - in->data) : in->length;
    if (!end && length <= MAX_CONTROL_LINE && !connection->finished && !self->overlong)
        return CLIENT_WAITS;

    if (length > MAX_CONTROL_LINE && !self->overlong) {
        Error error;
        error_set(&error, "control: a line may have at most %d bytes", MAX_CONTROL_LINE);
        answer(self, NULL, &error);
    } else if (!self->overlong && !is_blank(in->data, length)) {
        run_line(self, in->data, length);
    }
    self->overlong = !end;
    bytes_drop_front(in, length + (end != NULL));
    return CLIENT_HAS_MORE;
}

static void leave(Client *client) {
    live_rig_forget(client->listener->endpoint.live_rig, client);
}

static const Protocol steps = {"control", sizeof(ControlClient), MAX_CONTROL_LINE + 1,
                               .serve = serve, .leave = leave};

bool endpoint_open_control(LiveRig *live_rig, const char *path, Error *error) {
    int fd = socket_listen_unix(path, error);
    if (fd == NONE)
        return false;
    TEXT_FORMAT(live_rig->addresses.control.text, "%s", path);
    listener_attach(live_rig, fd, &steps, NULL)->socket_file = live_rig->addresses.control;
    return true;
}
