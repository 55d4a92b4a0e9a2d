/* The calls that make a rig run: time, the serial line and steps. */
#include <string.h>

#include "emu/library/handle.h"

int64_t dvemu_now(const DvemuRig *rig) {
    return rig && rig->rig && !rig->lost ? rig->rig->clock.now : 0;
}

static bool advance(DvemuRig *handle, void *arguments) {
    Duration duration = *(Duration *)arguments;
    Rig *rig = handle->rig;
    if (duration < 0 || duration > LONGEST_DURATION || rig->clock.now > END_OF_TIME)
        return error_set(
            &handle->error,
            "time goes forwards by at most a year a call, and a rig runs for at most 100");
    rig_run_until(rig, rig->clock.now + duration);
    return true;
}

DvemuStatus dvemu_advance(DvemuRig *rig, int64_t nanoseconds) {
    return handle_run_open(rig, advance, &nanoseconds);
}

static bool settle(DvemuRig *handle, void *arguments) {
    (void)arguments;
    rig_settle(handle->rig);
    return true;
}

DvemuStatus dvemu_settle(DvemuRig *rig) {
    return handle_run_open(rig, settle, NULL);
}

static bool find_port(DvemuRig *handle, const char *name, int *port) {
    const BoardSpec *spec = handle->rig->config.spec;
    const char *names[MAX_SERIAL_PORTS + 1] = {0};
    for (int i = 0; i < spec->serial_port_count; i++)
        names[i] = spec->serial_ports[i].name;
    *port = rig_default_serial_port(handle->rig);
    return !name || name_parse(names, name, "serial port", port, &handle->error);
}

typedef struct {
    const char *port;
    const void *from;
    void *to;
    size_t length, moved;
} Transfer;

static bool write_bytes(DvemuRig *handle, void *arguments) {
    const Transfer *transfer = arguments;
    int port;
    if (!transfer->from && transfer->length)
        return error_set(&handle->error, "there are no bytes to write");
    if (!find_port(handle, transfer->port, &port))
        return false;
    rig_serial_write(handle->rig, port, transfer->from, transfer->length);
    return true;
}

DvemuStatus dvemu_write(DvemuRig *rig, const char *port, const void *bytes, size_t length) {
    return handle_run_open(rig, write_bytes, &(Transfer){port, .from = bytes, .length = length});
}

static bool read_bytes(DvemuRig *handle, void *arguments) {
    Transfer *transfer = arguments;
    int port;
    if (!find_port(handle, transfer->port, &port))
        return false;
    Bytes *unread = &handle->stepper.unread[port];
    transfer->moved = unread->length < transfer->length ? unread->length : transfer->length;
    if (transfer->moved && transfer->to)
        memcpy(transfer->to, unread->data, transfer->moved);
    bytes_drop_front(unread, transfer->moved);
    return true;
}

DvemuStatus dvemu_read(DvemuRig *rig, const char *port, void *buffer, size_t capacity,
                       size_t *length) {
    Transfer transfer = {port, .to = buffer, .length = capacity};
    DvemuStatus status = handle_run_open(rig, read_bytes, &transfer);
    if (length)
        *length = transfer.moved;
    return status;
}

typedef struct {
    const char *text;
    const char **value;
} StepCall;

static bool run_step(DvemuRig *handle, void *arguments) {
    const StepCall *call = arguments;
    Json json = {0};
    cJSON *value = NULL;
    bool done = json_parse(&json, "step", call->text, strlen(call->text), &handle->error) &&
                step_run(&handle->stepper, &json, json.root, &value, &handle->error);
    json_free(&json);
    if (done)
        handle_answer(handle, value ? value : json_new_null(), call->value);
    return done;
}

DvemuStatus dvemu_step(DvemuRig *rig, const char *json, const char **value) {
    return handle_run_open(rig, run_step, &(StepCall){json ? json : "", value});
}
