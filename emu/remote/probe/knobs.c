#include "emu/remote/probe/knobs.h"

#include <string.h>

enum { MOST_READINGS = 4, MOST_RESTORINGS = 3 };

static bool is_harmless(const Setting *setting) {
    static const Role roles[] = {
        ROLE_BRIGHTNESS,     ROLE_CONTRAST,     ROLE_SATURATION,  ROLE_HUE,
        ROLE_SHARPNESS,      ROLE_GAMMA,        ROLE_ASPECT,      ROLE_PHASE,
        ROLE_H_POSITION,     ROLE_V_POSITION,   ROLE_PIP_H,       ROLE_PIP_V,
        ROLE_PIP_BRIGHTNESS, ROLE_PIP_CONTRAST, ROLE_PIP_SIZE,    ROLE_PIP_TRANSPARENCY,
        ROLE_OSD_H,          ROLE_OSD_V,        ROLE_OSD_TIMEOUT, ROLE_OSD_TRANSPARENCY,
        ROLE_HOTKEY,
    };
    for (int i = 0; i < COUNT_OF(roles); i++) {
        if (setting->role == roles[i])
            return true;
    }
    return false;
}

bool setting_is_plain(const Setting *setting) {
    return setting->choice_count == 0 && setting->span_count == 1 && setting->spans->step == 1 &&
           setting->limit_count == 0;
}

Span knob_reach(const Knob *knob) {
    int count = 1;
    for (int i = 0; i < knob->command.digits; i++)
        count *= knob->command.format == DIGITS_DECIMAL ? 10 : 16;
    int min = knob->command.format == DIGITS_SIGNED_HEX ? -count / 2 : 0;
    return (Span){min, min + count - 1, 1};
}

void knobs_stop(Knobs *knobs, const char *reason) {
    if (!knobs->stopped)
        error_set(knobs->error, "%s", reason);
    knobs->stopped = true;
}

/* Sends the bytes, which it frees, and gives the value after their echo. */
static Measured converse(Knobs *knobs, const Knob *knob, Bytes sent) {
    RemoteBoard *remote = knobs->survey->remote;
    Exchange exchange = {.query = sent};
    Measured measured = {0};
    Error error;
    bool sound = remote_board_write(remote, &sent, &error) &&
                 remote_board_take(remote, sent.length + (size_t)knob->command.digits,
                                   &exchange.reply, &error);
    Bytes answer = exchange_answer(&exchange);
    measured.known = protocol_read_value(knobs->survey->model->config.spec, &knob->command,
                                         answer.data, answer.length, &measured.value);
    /* The rest of a strange reply must not pass for the start of the next. */
    if (!sound ||
        (!measured.known && !remote_board_listen(remote, remote->gap, &exchange.reply, &error)))
        knobs_stop(knobs, error.message);
    bytes_free(&exchange.query);
    bytes_free(&exchange.reply);
    return measured;
}

Measured knob_read(Knobs *knobs, const Knob *knob) {
    Measured last = {0};
    for (int i = 0; i < MOST_READINGS; i++) {
        Measured next = converse(knobs, knob, command_bytes(&knob->command, "?"));
        if (last.known && next.known && last.value == next.value)
            return next;
        last = next;
    }
    return (Measured){0};
}

static Bytes setting_bytes(const Knobs *knobs, const Knob *knob, int value) {
    Bytes bytes = command_bytes(&knob->command, "");
    protocol_add_value(&bytes, knobs->survey->model->config.spec, &knob->command, value);
    return bytes;
}

static bool may_turn(Knobs *knobs) {
    if (knobs->owner->interrupts(knobs->owner->context))
        knobs_stop(knobs, "the probe was interrupted");
    return !knobs->stopped;
}

/* A reply might only repeat what was sent, so the value is asked for. */
static Measured turn(Knobs *knobs, Knob *knob, Bytes command) {
    knob->turned = true;
    converse(knobs, knob, command);
    return knob_read(knobs, knob);
}

Measured knob_set(Knobs *knobs, Knob *knob, int value) {
    return may_turn(knobs) ? turn(knobs, knob, setting_bytes(knobs, knob, value)) : (Measured){0};
}

Measured knob_reset(Knobs *knobs, Knob *knob) {
    return may_turn(knobs) ? turn(knobs, knob, command_bytes(&knob->command, "r")) : (Measured){0};
}

Measured knob_nudge(Knobs *knobs, Knob *knob) {
    Span reach = knob_reach(knob);
    for (int direction = 1; direction >= -1; direction -= 2) {
        int next = setting_is_plain(knob->setting)
                       ? clamp_int(knob->found + direction, reach.min, reach.max)
                       : setting_step(knob->setting, knob->found, direction);
        if (next == knob->found)
            continue;
        Measured now = knob_set(knobs, knob, next);
        if (!now.known || now.value != knob->found)
            return now;
        knob->turned = false;
    }
    return (Measured){0};
}

void knob_put_back(Knobs *knobs, Knob *knob) {
    Measured now = knob_read(knobs, knob);
    for (int i = 0; i < MOST_RESTORINGS && !(now.known && now.value == knob->found); i++)
        now = turn(knobs, knob, setting_bytes(knobs, knob, knob->found));
    knob->turned = !(now.known && now.value == knob->found);
    if (knob->turned)
        knobs_stop(knobs, now.known ? "the board does not take a setting's own value back"
                                    : "the board has stopped answering");
}

/* What the line reports may stand for another value too, which could then not be put back. */
static bool is_ambiguous(const Setting *setting, int value) {
    const char *code = setting_code(setting, value);
    for (int i = 0; code && i < setting->choice_count; i++) {
        const char *other = setting_code(setting, setting->choices[i].value);
        if (setting->choices[i].value != value && other && strcmp(other, code) == 0)
            return true;
    }
    return setting->limit_count > 0;
}

void knobs_open(Knobs *knobs, Survey *survey, const Owner *owner, Error *error) {
    const BoardSpec *spec = survey->model->config.spec;
    *knobs = (Knobs){survey, owner, NEW_ARRAY(Knob, spec->controls.command_count), .error = error};
    /* One wrong bit makes another command, which could be any. */
    if (survey->noisy)
        knobs_stop(knobs, "replies were lost or garbled, so nothing is written to the board; check "
                          "the cable, or give a longer --timeout");
    for (int i = 0; i < spec->controls.command_count && may_turn(knobs); i++) {
        const Command *command = &spec->controls.commands[i];
        Facts *facts = &survey->facts[i];
        if (command->setting == NONE || !is_harmless(&spec->settings[command->setting]) ||
            !facts->digits || !strchr(command->forms, '?') || strchr(facts->silent_forms, '?'))
            continue;
        Knob knob = {survey_command(survey, command), &spec->settings[command->setting], facts};
        Measured found = knob_read(knobs, &knob);
        knob.found = found.value;
        if (found.known && !is_ambiguous(knob.setting, found.value))
            knobs->of[knobs->count++] = knob;
    }
}

bool knobs_close(Knobs *knobs, const char *when) {
    char cures[sizeof knobs->error->message];
    Text text = TEXT_IN(cures);
    for (int i = 0; i < knobs->count; i++) {
        if (!knobs->of[i].turned)
            continue;
        Bytes bytes = setting_bytes(knobs, &knobs->of[i], knobs->of[i].found);
        text_add(&text, " \"");
        bytes_describe(&text, bytes.data, bytes.length);
        text_add(&text, "\"");
        bytes_free(&bytes);
    }
    memory_free(knobs->of);
    if (text.length == 0)
        return !knobs->stopped;
    knobs_stop(knobs, "the probe could not finish");
    Error cause = *knobs->error;
    return error_set(knobs->error,
                     "%s. Settings may still be changed; to put them back%s, run: "
                     "dvemu send --port %s --baud %d%s",
                     cause.message, when, knobs->survey->remote->name, knobs->survey->remote->baud,
                     cures);
}
