#include "emu/remote/against.h"

#include "core/protocol/explain.h"
#include "io/json/read.h"

/* A scenario that waits longer is about virtual time, which a real board does not have. */
#define LONGEST_WAIT MINUTE

bool against_open(Against *against, const char *port, Rig *model, Error *error) {
    *against = (Against){.unread = {0}};
    if (!remote_board_open(&against->remote, port, model->config.spec->baud, error))
        return false;
    stepper_init(&against->stepper, model);
    return true;
}

void against_close(Against *against) {
    remote_board_close(&against->remote);
    stepper_free(&against->stepper);
    bytes_free(&against->unread);
}

static void log_bytes(const Step *step, LogKind kind, const Bytes *bytes) {
    char meaning[512];
    if (bytes->length == 0)
        return;
    Text text = TEXT_IN(meaning);
    (kind == LOG_COMMAND ? explain_commands : explain_replies)(&text, step->rig->config.spec,
                                                               bytes->data, bytes->length);
    rig_log(step->rig, &(LogEntry){kind, 0, NONE, bytes->data, bytes->length, meaning});
}

/* With no `expectation`, any reply will do. */
static bool take_reply(Against *against, Step *step, const cJSON *expectation, Error *error) {
    Bytes expected = {0};
    Bytes *reply = &against->unread;
    json_bytes(step->json, expectation, &expected);
    bool must_wait = expected.length > 0 || step->kind == &send_step;
    bool ok = json_ok(step->json, error) &&
              (must_wait ? remote_board_await(&against->remote, expected.length, reply, error)
                         : remote_board_listen(&against->remote, 0, reply, error));
    log_bytes(step, LOG_REPLY, reply);
    if (ok)
        step_compare_reply(step, expectation, reply, step->rig->config.spec);
    reply->length = 0;
    bytes_free(&expected);
    return ok && json_ok(step->json, error);
}

static bool write_bytes(Against *against, Step *step, Error *error) {
    Bytes bytes = {0};
    step_read_command(step, step->argument, &bytes);
    log_bytes(step, LOG_COMMAND, &bytes);
    bool ok = json_ok(step->json, error) && remote_board_write(&against->remote, &bytes, error);
    bytes_free(&bytes);
    return ok;
}

/* A real board does not say when it has settled, so it is given its slowest input's time. */
static Duration wait_of(Step *step) {
    if (!cJSON_IsString(step->argument) || !name_equal(step->argument->valuestring, "settled"))
        return step_read_duration(step, step->argument, 0);
    const BoardSpec *spec = step->rig->config.spec;
    Duration longest = 0;
    for (int i = 0; i < spec->port_count; i++)
        longest = spec->ports[i].switching_time > longest ? spec->ports[i].switching_time : longest;
    return longest + spec->times.banner;
}

StepOutcome against_step(Against *against, Json *json, const cJSON *node, Error *error) {
    Step step = {.stepper = &against->stepper,
                 .rig = against->stepper.rig,
                 .json = json,
                 .node = node,
                 .kind = step_kind_of(json, node, error)};
    if (!step.kind)
        return STEP_FAILED;
    step.argument = json_get(node, step.kind->name);
    if (json_get(node, "port") && step_serial_port(&step) != rig_default_serial_port(step.rig))
        return STEP_SKIPPED;
    bool ok;
    if (step.kind == &send_step) {
        against->unread.length = 0;
        ok = write_bytes(against, &step, error) &&
             take_reply(against, &step, json_get(node, "reply"), error);
    } else if (step.kind == &write_step) {
        ok = write_bytes(against, &step, error);
    } else if (step.kind == &read_step) {
        ok = take_reply(against, &step, step.argument, error);
    } else if (step.kind == &wait_step && wait_of(&step) <= LONGEST_WAIT) {
        ok = json_ok(json, error) &&
             remote_board_listen(&against->remote, wait_of(&step), &against->unread, error);
    } else {
        return STEP_SKIPPED;
    }
    return ok ? STEP_PASSED : STEP_FAILED;
}
