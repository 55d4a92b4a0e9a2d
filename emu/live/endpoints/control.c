#include <stdlib.h>
#include <string.h>

#include "emu/live/endpoints/listener.h"
#include "emu/live/fence.h"
#include "io/host/file.h"
#include "io/json/read.h"

enum { MOST_UNSENT_ANSWERS = 1 << 20 };

typedef struct {
    Client client;
    bool stepping;
    bool overlong; /* The rest of this line is passed over. */
    bool fenced;   /* The next line waits at the fence. */
    Fence fence;
    /* An answer waits for the end of a turn, so that the ports show the step's effects first. */
    Bytes answered;
    Path document; /* Its paths are relative to this, which need not exist. */
} ControlClient;

static void join(Client *client) {
    TEXT_FORMAT(((ControlClient *)client)->document.text, "control");
}

/* The client knows its own folder. */
static const char *without_folder(const ControlClient *self, const char *message) {
    size_t length = strlen(self->document.text);
    bool named = strncmp(message, self->document.text, length) == 0;
    return named ? message + length - strlen("control") : message;
}

static void answer(void *context, const Step *step, const Error *error) {
    ControlClient *self = context;
    cJSON *object = json_new_object();
    json_add_bool(object, "ok", !error);
    if (error) {
        json_add_text(object, "error", without_folder(self, error->message));
    } else if (step) {
        json_add(object, "value", json_copy(step->value));
        json_add_text(object, "hint", *step->hint ? step->hint : NULL);
    }
    char *line = json_print_line(object);
    bytes_add(&self->answered, line, strlen(line));
    bytes_add_byte(&self->answered, '\n');
    free(line);
    json_delete(object);
    self->stepping = false;
}

static bool is_blank(const uint8_t *line, size_t length) {
    while (length > 0 && strchr(" \t\r", line[length - 1]))
        length--;
    return length == 0;
}

static bool change_folder(ControlClient *self, Json *json, Error *error) {
    const cJSON *node = json_get(json_object(json, json->root, JSON_KEYS("folder")), "folder");
    const char *folder = json_text(json, node, "");
    if (!folder_exists(folder))
        json_fail(json, node, "there is no such folder");
    if (!json_ok(json, error))
        return false;
    self->document = path_join(folder, "control");
    answer(self, NULL, NULL);
    return true;
}

static void run_line(ControlClient *self, const uint8_t *line, size_t length) {
    LiveRig *live_rig = self->client.listener->endpoint.live_rig;
    Json json = {0};
    Error error;
    self->stepping = true;
    if (!json_parse(&json, self->document.text, line, length, &error) ||
        !(json_get(json.root, "folder") ? change_folder(self, &json, &error)
                                        : live_rig_step(live_rig, &json, answer, self, &error)))
        answer(self, NULL, &error);
    json_free(&json);
}

static bool host_has_been_heard(ControlClient *self) {
    LiveRig *live_rig = self->client.listener->endpoint.live_rig;
    if (!self->fenced)
        self->fence = fence_raise(live_rig);
    self->fenced = !fence_is_passed(&self->fence, live_rig);
    return !self->fenced;
}

static ClientState serve(Client *client) {
    ControlClient *self = (ControlClient *)client;
    Connection *connection = &client->connection;
    Bytes *in = &connection->in;
    bytes_add(&connection->out, self->answered.data, self->answered.length);
    self->answered.length = 0;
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
    if (!host_has_been_heard(self))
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
    bytes_free(&((ControlClient *)client)->answered);
}

static const Protocol steps = {"control",    sizeof(ControlClient), MAX_CONTROL_LINE + 1,
                               .join = join, .serve = serve,        .leave = leave};

bool endpoint_open_control(LiveRig *live_rig, const char *path, Error *error) {
    int fd = socket_listen_unix(path, error);
    if (fd == NONE)
        return false;
    TEXT_FORMAT(live_rig->addresses.control.text, "%s", path);
    listener_attach(live_rig, fd, &steps, NULL)->socket_file = live_rig->addresses.control;
    return true;
}
