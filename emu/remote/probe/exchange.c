#include "emu/remote/probe/exchange.h"

#include <ctype.h>
#include <string.h>

static bool is_echoed(const Exchange *exchange) {
    return exchange->reply.length >= exchange->query.length &&
           memcmp(exchange->reply.data, exchange->query.data, exchange->query.length) == 0;
}

Bytes exchange_answer(const Exchange *exchange) {
    size_t echo = exchange->query.length;
    if (!is_echoed(exchange))
        return (Bytes){0};
    return (Bytes){exchange->reply.data + echo, exchange->reply.length - echo};
}

int exchange_refresh_unit(const Exchange *exchange) {
    /* No port takes a rate above this, nor one below a tenth of it. */
    enum { DIGITS = 3, HIGHEST_HZ = 200 };
    Bytes answer = exchange_answer(exchange);
    if (exchange->command->operation.action != ACTION_REFRESH_RATE || answer.length != DIGITS + 1)
        return 0;
    int rate = protocol_read_hex(answer.data, DIGITS);
    return rate <= 0 ? 0 : rate > HIGHEST_HZ ? 100 : 1000;
}

static bool has_lower_case_digits(const Bytes *real, const Bytes *model) {
    for (size_t i = 0; i < real->length && i < model->length; i++) {
        bool hex = isxdigit(model->data[i]) && !islower(model->data[i]);
        if (hex && isxdigit(real->data[i]) && islower(real->data[i]))
            return true;
    }
    return false;
}

static const char *compare_answers(const Exchange *exchange, const BoardSpec *spec,
                                   const Bytes *real, const Bytes *model) {
    if (exchange->comparison == COMPARE_EXACTLY)
        return bytes_equal(real, model) ? NULL : "another value";
    if (exchange->comparison == COMPARE_ECHO)
        return (real->length > 0) == (model->length > 0) ? NULL : "another length";
    if (real->length != model->length)
        return "another length";
    int setting = exchange->command->setting;
    int value;
    if (exchange->comparison == COMPARE_VALUE &&
        !protocol_read_value(spec, protocol_command_for(spec, setting), real->data, real->length,
                             &value))
        return "a value that the model lacks";
    int unit = exchange_refresh_unit(exchange);
    if (unit && unit != spec->refresh_unit_millihz)
        return "another unit";
    bool has_codes = setting != NONE && spec->settings[setting].is_list;
    return !has_codes && has_lower_case_digits(real, model) ? "lower-case digits" : NULL;
}

static void on_received(void *reply, int serial_port __attribute__((unused)), uint8_t byte) {
    bytes_add_byte(reply, byte);
}

const char *exchange_compare(const Exchange *exchange, Rig *model, Bytes *model_reply) {
    RigListener listener = {.received = on_received, .context = model_reply};
    rig_settle(model);
    rig_listen(model, &listener);
    rig_send_and_settle(model, &exchange->query);
    rig_unlisten(model, &listener);

    if (exchange->reply.length == 0)
        return model_reply->length ? "no reply" : NULL;
    if (model_reply->length == 0)
        return "the model does not answer";
    if (!is_echoed(exchange))
        return "the command is not echoed";
    Bytes real = exchange_answer(exchange);
    Bytes modelled = exchange_answer(&(Exchange){.query = exchange->query, .reply = *model_reply});
    return compare_answers(exchange, model->config.spec, &real, &modelled);
}
