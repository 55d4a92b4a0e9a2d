/* Serial commands and DDC/CI. */

#include "core/protocol/explain.h"
#include "core/protocol/named_command.h"
#include "emu/steps/step.h"
#include "io/json/read.h"

/* From `skipped` on, so that a difference deep in a long reply stays in view. */
static void add_reply(Text *text, const BoardSpec *spec, const Bytes *bytes, size_t skipped) {
    char part[200];
    Text line = TEXT_IN(part);
    if (bytes->length <= skipped) {
        text_add(text, "nothing%s", skipped ? " more" : "");
        return;
    }
    bytes_describe(&line, bytes->data + skipped, bytes->length - skipped);
    text_add(text, "%s%s", skipped ? "... " : "", part);
    if (!spec)
        return;
    line = TEXT_IN(part);
    explain_replies(&line, spec, bytes->data + skipped, bytes->length - skipped);
    text_add(text, "  (%s)", part);
}

/* Where the first reply that differs begins, if that is a long way in. */
static size_t replies_in_common(const Bytes *a, const Bytes *b) {
    enum { SHORT = 24 };
    size_t start = 0;
    for (size_t i = 0; i < a->length && i < b->length && a->data[i] == b->data[i]; i++)
        start = a->data[i] >= COMMAND_START ? i : start;
    return start > SHORT ? start : 0;
}

void step_compare_reply(Step *step, const cJSON *node, const Bytes *actual, const BoardSpec *spec) {
    Bytes expected = {0};
    json_bytes(step->json, node, &expected);
    if (node && !bytes_equal(&expected, actual)) {
        size_t skipped = replies_in_common(&expected, actual);
        char message[sizeof(Error)];
        Text text = TEXT_IN(message);
        text_add(&text, "the reply differs\n  expected: ");
        add_reply(&text, spec, &expected, skipped);
        text_add(&text, "\n  actual:   ");
        add_reply(&text, spec, actual, skipped);
        if (*step->hint)
            text_add(&text, "\n  hint:     %s", step->hint);
        json_fail(step->json, node, "%s", message);
    }
    bytes_free(&expected);
}

void step_read_command(const Step *step, const cJSON *node, Bytes *bytes) {
    Error error;
    if (!bytes_or_command_parse(step->rig->config.spec, json_text(step->json, node, ""), bytes,
                                &error))
        json_fail(step->json, node, "%s", error.message);
}

static void begin_write(Step *step) {
    Bytes bytes = {0};
    Bytes reply = {0};
    int port = step_serial_port(step);
    step_read_command(step, step->argument, &bytes);
    json_bytes(step->json, json_get(step->node, "reply"), &reply);
    step->serial_port = port;
    if (!step->json->failed)
        rig_serial_write(step->rig, port, bytes.data, bytes.length);
    bytes_free(&bytes);
    bytes_free(&reply);
}

static void begin_send(Step *step) {
    begin_write(step);
    if (step->json->failed)
        return;
    step->stepper->unread[step->serial_port].length = 0;
    step->stepper->sending[step->serial_port] = true;
    step->await = AWAIT_REPLY;
}

static void take_unread(Step *step, const cJSON *expected) {
    Bytes *unread = &step->stepper->unread[step->serial_port];
    step_compare_reply(step, expected, unread, step->rig->config.spec);
    step->value = bytes_to_json(unread->data, unread->length);
    unread->length = 0;
}

static void explain_silence(Step *step) {
    Bytes sent = {0};
    step_read_command(step, step->argument, &sent);
    Text text = TEXT_IN(step->hint);
    text_add(&text, "no reply came");
    if (!command_add_hint(&text, step->rig->config.spec, sent.data, sent.length))
        step->hint[0] = '\0';
    bytes_free(&sent);
}

static void finish_send(Step *step) {
    const cJSON *expected = json_get(step->node, "reply");
    step->stepper->sending[step->serial_port] = false;
    if (step->stepper->unread[step->serial_port].length == 0)
        explain_silence(step);
    if (*step->hint && !expected)
        board_log(&step->rig->board, LOG_WARNING, "%s", step->hint);
    take_unread(step, expected);
    if (expected)
        step->hint[0] = '\0';
}

static void begin_read(Step *step) {
    step->serial_port = step_serial_port(step);
    take_unread(step, step->argument);
}

/* {"get": "10"} or {"set": "10", "value": 75} */
static void frame_vcp_request(Json *json, const cJSON *node, Bytes *message) {
    const cJSON *set = json_get(node, "set");
    const cJSON *name = set ? set : json_need(json, node, "get");
    json_object(json, node, set ? JSON_KEYS("set", "value") : JSON_KEYS("get"));
    Bytes code = {0};
    json_bytes(json, name, &code);
    if (code.length != 1)
        json_fail(json, name, "this must be a VCP code in hex, such as \"10\"");
    int value = set ? json_int(json, json_need(json, node, "value"), 0, UINT16_MAX, 0) : 0;
    if (!json->failed)
        ddc_frame_request(message,
                          (uint8_t[]){set ? DDC_SET_VCP : DDC_GET_VCP, code.data[0],
                                      (uint8_t)(value >> 8), (uint8_t)value},
                          set ? 4 : 2);
    bytes_free(&code);
}

static void begin_ddc(Step *step) {
    Board *board = &step->rig->board;
    Bytes message = {0};
    Bytes reply = {0};
    if (cJSON_IsObject(step->argument))
        frame_vcp_request(step->json, step->argument, &message);
    else
        json_bytes(step->json, step->argument, &message);
    if (!step->json->failed) {
        ddc_exchange(board, message.data, message.length, &reply);
        step_compare_reply(step, json_get(step->node, "reply"), &reply, NULL);
        step->value = bytes_to_json(reply.data, reply.length);
    }
    bytes_free(&message);
    bytes_free(&reply);
}

const StepKind send_step = {.name = "send",
                            .keys = JSON_KEYS("send", "reply", "port"),
                            .begin = begin_send,
                            .finish = finish_send};
const StepKind write_step = {
    .name = "write", .keys = JSON_KEYS("write", "port"), .begin = begin_write};
const StepKind read_step = {
    .name = "read", .keys = JSON_KEYS("read", "port"), .only_looks = true, .begin = begin_read};
const StepKind ddc_step = {.name = "ddc", .keys = JSON_KEYS("ddc", "reply"), .begin = begin_ddc};
