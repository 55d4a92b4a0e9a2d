/* Settings are read in a first mode and nudged in a second. Back in the first, one that shows the
 * nudge is shared. One that does not is kept for each mode, and is put back in the second. */
#include <string.h>

#include "emu/remote/probe/trials.h"

/* The source, in the board's own words. Either is empty on a board that does not tell. */
typedef struct {
    char input[32], size[32];
} Sight;

static void add_answer(Knobs *knobs, Action action, Text *text) {
    const ControlsSpec *controls = &knobs->survey->model->config.spec->controls;
    RemoteBoard *remote = knobs->survey->remote;
    for (int i = 0; i < controls->command_count; i++) {
        if (controls->commands[i].operation.action != action || !knobs->survey->facts[i].answered)
            continue;
        Exchange exchange = {.query = command_bytes(&controls->commands[i], "")};
        Error error;
        if (!remote_board_write(remote, &exchange.query, &error) ||
            !remote_board_await(remote, exchange.query.length, &exchange.reply, &error))
            knobs_stop(knobs, error.message);
        Bytes answer = exchange_answer(&exchange);
        if (answer.length)
            text_add(text, "%.*s ", (int)answer.length, (const char *)answer.data);
        else
            knobs_stop(knobs, "the board has stopped answering");
        bytes_free(&exchange.query);
        bytes_free(&exchange.reply);
    }
}

static Sight look(Knobs *knobs) {
    Sight sight;
    Text input = TEXT_IN(sight.input);
    Text size = TEXT_IN(sight.size);
    add_answer(knobs, ACTION_INPUT_STATUS, &input);
    add_answer(knobs, ACTION_WIDTH, &size);
    add_answer(knobs, ACTION_HEIGHT, &size);
    return sight;
}

/* Why this is not the sight that is wanted, or NULL. `size` and `other_size` may be NULL. */
static const char *objection(const Sight *sight, const Sight *first, const char *size,
                             const char *other_size) {
    enum { INPUT_CODE = 2 };
    if (strncmp(sight->input, "00", INPUT_CODE) == 0)
        return "The board sees no signal. ";
    if (strncmp(sight->input, first->input, INPUT_CODE) != 0)
        return "The board has gone to another input; select the first one again. ";
    if (size && strcmp(sight->size, size) != 0)
        return "The board sees another resolution than that. ";
    if (other_size && *other_size && strcmp(sight->size, other_size) == 0)
        return "The board sees the same resolution as before. ";
    return NULL;
}

/* Asks until the board sees what is wanted. */
static Sight have_switched(Knobs *knobs, const char *request, const Sight *first, const char *size,
                           const char *other_size) {
    Sight sight = {0};
    for (const char *complaint = ""; complaint && !knobs->stopped;) {
        char words[256];
        TEXT_FORMAT(words, "%s%s", complaint, request);
        if (!knobs->owner->ask(knobs->owner->context, words)) {
            knobs_stop(knobs, "the probe was interrupted");
            break;
        }
        sight = look(knobs);
        complaint = objection(&sight, first, size, other_size);
    }
    return sight;
}

static Sight find_signal(Knobs *knobs) {
    Sight sight = look(knobs);
    if (objection(&sight, &sight, NULL, NULL))
        knobs_stop(knobs, "the board sees no signal, and --modes needs a source whose resolution "
                          "you can change");
    return sight;
}

static void nudge_all(Knobs *knobs, Measured *nudged) {
    for (int i = 0; i < knobs->count && !knobs->stopped; i++) {
        Knob *knob = &knobs->of[i];
        Measured now = knob_read(knobs, knob);
        if (now.known && now.value != knob->found)
            knob->facts->per_mode = (Measured){true, true};
        else if (now.known)
            nudged[i] = knob_nudge(knobs, knob);
        if (knob->turned && !nudged[i].known)
            knob_put_back(knobs, knob);
    }
}

static void judge_all(Knobs *knobs, const Measured *nudged) {
    for (int i = 0; i < knobs->count && !knobs->stopped; i++) {
        Knob *knob = &knobs->of[i];
        Measured now = knob->turned ? knob_read(knobs, knob) : (Measured){0};
        if (now.known && (now.value == knob->found || now.value == nudged[i].value))
            knob->facts->per_mode = (Measured){true, now.value == knob->found};
    }
}

/* Puts back the nudges that show in the present mode, and tells whether any are left. */
static bool put_back_visible(Knobs *knobs, const Measured *nudged) {
    bool left = false;
    for (int i = 0; i < knobs->count; i++) {
        Knob *knob = &knobs->of[i];
        Measured now = knob->turned ? knob_read(knobs, knob) : (Measured){0};
        if (now.known && nudged[i].known && now.value == nudged[i].value)
            knob_put_back(knobs, knob);
        left |= knob->turned;
    }
    return left;
}

bool try_modes(Survey *survey, const Owner *owner, Error *error) {
    Knobs knobs;
    knobs_open(&knobs, survey, owner, error);
    Measured *nudged = NEW_ARRAY(Measured, knobs.count);
    Sight first = find_signal(&knobs);
    Sight second =
        have_switched(&knobs, "Switch the source to another resolution", &first, NULL, first.size);
    nudge_all(&knobs, nudged);
    have_switched(&knobs, "Switch the source back to the first resolution", &first, first.size,
                  NULL);
    judge_all(&knobs, nudged);
    if (!knobs.stopped && put_back_visible(&knobs, nudged))
        have_switched(&knobs, "Switch the source to the second resolution once more", &first,
                      second.size, NULL);

    /* Another input or mode has values of its own, which may look like a nudge. */
    Sight last = look(&knobs);
    if (!objection(&last, &first, first.size, NULL) || !objection(&last, &first, second.size, NULL))
        put_back_visible(&knobs, nudged);
    memory_free(nudged);
    return knobs_close(&knobs, " with the source at the second resolution");
}
