/* Going back: to a mark, or to the start. */
#include <string.h>

#include "emu/rig/checkpoint.h"
#include "emu/steps/step.h"
#include "io/json/read.h"

enum { MAX_MARKS = 256, LONGEST_NAME = 63 };

/* The last in a stepper's list is its start, which has no name. */
typedef struct Moment {
    char name[LONGEST_NAME + 1];
    Checkpoint *checkpoint;
    Bytes unread[MAX_SERIAL_PORTS];
    TrafficLog traffic;
    struct Moment *next;
} Moment;

static void assign_unread(Bytes *to, const Bytes *from) {
    for (int port = 0; port < MAX_SERIAL_PORTS; port++) {
        to[port].length = 0;
        bytes_add(&to[port], from[port].data, from[port].length);
    }
}

static void forget(Moment **place) {
    Moment *moment = *place;
    *place = moment->next;
    checkpoint_free(moment->checkpoint);
    for (int port = 0; port < MAX_SERIAL_PORTS; port++)
        bytes_free(&moment->unread[port]);
    traffic_log_free(&moment->traffic);
    memory_free(moment);
}

void stepper_remember(Stepper *stepper, const char *name) {
    Moment *moment = NEW(Moment);
    TEXT_FORMAT(moment->name, "%s", name);
    moment->checkpoint = checkpoint_take(stepper->rig);
    assign_unread(moment->unread, stepper->unread);
    traffic_log_assign(&moment->traffic, &stepper->traffic);
    moment->next = stepper->moments;
    stepper->moments = moment;
}

void stepper_forget_moments(Stepper *stepper) {
    while (stepper->moments)
        forget(&stepper->moments);
}

/* The mark's place in the list, or else the start's. `hint` gathers the other marks. */
static Moment **find(Stepper *stepper, NameHint *hint) {
    Moment **place = &stepper->moments;
    for (; (*place)->next && !name_equal((*place)->name, hint->given); place = &(*place)->next)
        name_hint_add(hint, (*place)->name);
    return place;
}

static const char *read_name(Step *step) {
    const char *name = json_text(step->json, step->argument, "");
    if (name_equal(name, "") || strlen(name) > LONGEST_NAME)
        json_fail(step->json, step->argument, "a mark's name has 1 to %d bytes", LONGEST_NAME);
    return name;
}

static void begin_mark(Step *step) {
    NameHint hint = {.given = read_name(step)};
    Moment **place = find(step->stepper, &hint);
    if (hint.count == MAX_MARKS)
        json_fail(step->json, step->argument,
                  "there are %d marks already, which is the limit; use a name again", MAX_MARKS);
    if (step->json->failed)
        return;
    if ((*place)->next)
        forget(place);
    stepper_remember(step->stepper, hint.given);
}

/* The stepper's part of a moment comes last, so that its traffic has no trace of the journey. */
static void resume(Stepper *stepper, const Moment *moment) {
    assign_unread(stepper->unread, moment->unread);
    traffic_log_assign(&stepper->traffic, &moment->traffic);
    memset(stepper->sending, 0, sizeof stepper->sending);
}

static void begin_rewind(Step *step) {
    NameHint hint = {.given = read_name(step)};
    const Moment *moment = *find(step->stepper, &hint);
    Error error = {"nothing has been marked yet"};
    if (!moment->next && hint.count > 0)
        name_hint_fail(&hint, "mark", &error);
    if (!moment->next)
        json_fail(step->json, step->argument, "%s", error.message);
    if (step->json->failed)
        return;
    board_log(&step->rig->board, LOG_NOTE, "rewinding to '%s'", moment->name);
    checkpoint_restore(moment->checkpoint, step->rig);
    rig_save_settings(step->rig);
    resume(step->stepper, moment);
    step->until = step->rig->clock.now;
}

/* A fresh start would find the settings that were saved meanwhile, so those stay. */
static void begin_reset(Step *step) {
    Rig *rig = step->rig;
    if (!json_bool(step->json, step->argument, false)) {
        json_fail(step->json, step->argument, "this must be true");
        return;
    }
    const Moment *start = *find(step->stepper, &(NameHint){.given = ""});
    board_log(&rig->board, LOG_NOTE, "starting afresh");
    if (rig->save_settings) {
        checkpoint_restart(start->checkpoint, rig);
        rig_settle(rig);
    } else {
        checkpoint_restore(start->checkpoint, rig);
    }
    resume(step->stepper, start);
    step->until = rig->clock.now;
}

const StepKind mark_step = {.name = "mark", .keys = JSON_KEYS("mark"), .begin = begin_mark};
const StepKind rewind_step = {
    .name = "rewind", .keys = JSON_KEYS("rewind"), .goes_back = true, .begin = begin_rewind};
const StepKind reset_step = {
    .name = "reset", .keys = JSON_KEYS("reset"), .goes_back = true, .begin = begin_reset};
