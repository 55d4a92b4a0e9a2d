#include "emu/live/live_rig.h"

#include <stdlib.h>
#include <string.h>

/* A process that was stopped, or cannot keep up, goes on from where it was. */
#define LONGEST_CATCH_UP (2 * SECOND)
#define LONGEST_SLEEP SECOND
/* How long a run of dropped bytes may grow before it is logged. */
#define RUN_GATHERING (100 * MILLISECOND)

typedef struct RunningStep {
    Json json;
    Step step;
    StepDone *done;
    void *context;
    bool hurries; /* It runs the clock itself. */
    struct RunningStep *next;
} RunningStep;

static void on_received(void *context, int serial_port, uint8_t byte) {
    LiveRig *live_rig = context;
    if (!rig_answers_host(live_rig->rig))
        return;
    for (Endpoint *endpoint = live_rig->endpoints; endpoint; endpoint = endpoint->next) {
        if (endpoint->received)
            endpoint->received(endpoint, serial_port, byte);
    }
}

static void on_logged(void *context, const LogEntry *entry) {
    LiveRig *live_rig = context;
    const BoardSpec *spec = live_rig->rig->config.spec;
    bool named = spec->serial_port_count > 1 && entry->serial_port != NONE;
    traffic_add(&live_rig->traffic, entry,
                named ? spec->serial_ports[entry->serial_port].name : "");
}

static void anchor(LiveRig *live_rig) {
    live_rig->host_anchor = host_now();
    live_rig->rig_anchor = live_rig->rig->clock.now;
}

/* Virtual time counts on from where the rig stands, be that earlier than before. */
static void start_counting(LiveRig *live_rig) {
    traffic_flush(&live_rig->traffic);
    live_rig->origin = live_rig->rig->clock.now;
    anchor(live_rig);
}

static void take_rig(LiveRig *live_rig, Rig *rig, bool records) {
    live_rig->rig = rig;
    live_rig->listener =
        (RigListener){.received = on_received, .logged = on_logged, .context = live_rig};
    rig_listen(rig, &live_rig->listener);
    rig_settle(rig);
    stepper_init(&live_rig->stepper, rig);
    live_rig->stepper.pictures = &live_rig->darkroom.steps;
    live_rig->recorder = records ? recorder_new(rig) : NULL;
    start_counting(live_rig);
}

static void end_step(RunningStep *running, const Error *error) {
    if (running->done)
        running->done(running->context, &running->step, error);
    json_delete(running->step.value);
    json_free(&running->json);
    free(running);
}

static void finish_steps(LiveRig *live_rig) {
    for (RunningStep **place = &live_rig->steps; *place;) {
        RunningStep *running = *place;
        if (!step_is_over(&running->step)) {
            place = &running->next;
            continue;
        }
        *place = running->next;
        Error error;
        bool ok = step_finish(&running->step, &error);
        if (live_rig->recorder)
            recorder_step_finished(live_rig->recorder, &running->step);
        end_step(running, ok ? NULL : &error);
    }
}

/* A picture that is being rendered has its moment already, and goes on. */
static void break_off_steps(LiveRig *live_rig, const Error *why) {
    for (RunningStep **place = &live_rig->steps; *place;) {
        RunningStep *running = *place;
        if (running->step.await == AWAIT_PICTURE) {
            place = &running->next;
            continue;
        }
        *place = running->next;
        end_step(running, why);
    }
}

static void drop_rig(LiveRig *live_rig) {
    darkroom_collect(&live_rig->darkroom, true);
    finish_steps(live_rig);
    break_off_steps(live_rig, &(Error){"the rig was taken away before the step was over"});
    recorder_free(live_rig->recorder);
    stepper_free(&live_rig->stepper);
    rig_unlisten(live_rig->rig, &live_rig->listener);
    rig_free(live_rig->rig);
}

void live_rig_init(LiveRig *live_rig, Rig *rig, Poller *poller, bool records) {
    *live_rig = (LiveRig){.speed = SPEED_REAL, .poller = poller};
    darkroom_init(&live_rig->darkroom, poller);
    take_rig(live_rig, rig, records);
}

void live_rig_free(LiveRig *live_rig) {
    while (live_rig->endpoints) {
        Endpoint *endpoint = live_rig->endpoints;
        live_rig->endpoints = endpoint->next;
        endpoint->close(endpoint);
    }
    drop_rig(live_rig);
    darkroom_free(&live_rig->darkroom);
    traffic_free(&live_rig->traffic);
    bytes_list_free(&live_rig->sends);
}

void live_rig_swap_rig(LiveRig *live_rig, Rig *rig) {
    bool records = live_rig->recorder != NULL;
    traffic_flush(&live_rig->traffic);
    drop_rig(live_rig);
    take_rig(live_rig, rig, records);
    bytes_list_free(&live_rig->sends);
    live_rig->restarts++;
}

void live_rig_send_first_commands(LiveRig *live_rig) {
    for (int i = 0; i < live_rig->sends.count; i++)
        rig_send_and_settle(live_rig->rig, &live_rig->sends.of[i]);
    live_rig_skip(live_rig, 0);
}

void live_rig_attach(LiveRig *live_rig, Endpoint *endpoint) {
    endpoint->live_rig = live_rig;
    endpoint->next = live_rig->endpoints;
    live_rig->endpoints = endpoint;
}

/* The first whole microsecond from the origin that is not before `time`. */
static Time on_the_grid(const LiveRig *live_rig, Time time) {
    if (time == NEVER)
        return NEVER;
    return time + (MICROSECOND - (time - live_rig->origin) % MICROSECOND) % MICROSECOND;
}

static Time next_happening(const LiveRig *live_rig) {
    Time next = clock_next(&live_rig->rig->clock);
    for (const RunningStep *running = live_rig->steps; running; running = running->next)
        next = sooner(next, step_next_look(&running->step));
    return on_the_grid(live_rig, next);
}

static void run_until(LiveRig *live_rig, Time until) {
    Rig *rig = live_rig->rig;
    until = on_the_grid(live_rig, until);
    /* From one happening to the next, so that each step ends at its own moment. */
    while (rig->clock.now < until) {
        rig_run_until(rig, live_rig->steps ? sooner(next_happening(live_rig), until) : until);
        finish_steps(live_rig);
    }
}

/* What top speed skips. Banners, source search and late replies keep their time, so a host that
 * selects a dead input, or injects a delay, sees what it would see in real time. */
static bool keeps_host_waiting(const LiveRig *live_rig) {
    const Rig *rig = live_rig->rig;
    bool waiting = !power_settled(&rig->board) || !serial_idle(&rig->board) ||
                   !panel_settled(&rig->panel) || rig->hot_plug.pending;
    for (int i = 0; i < MAX_WINDOWS; i++)
        waiting |= rig->board.inputs.windows[i].verdict.pending;
    for (const RunningStep *running = live_rig->steps; running; running = running->next)
        waiting |= running->step.await == AWAIT_SETTLED;
    return waiting && clock_next(&rig->clock) != NEVER;
}

static bool is_unsettled(const LiveRig *live_rig) {
    return !rig_settled(live_rig->rig) && clock_next(&live_rig->rig->clock) != NEVER;
}

static void skip_while(LiveRig *live_rig, bool (*holds)(const LiveRig *)) {
    Time limit = live_rig->rig->clock.now + LONGEST_SETTLING;
    while (holds(live_rig) && live_rig->rig->clock.now < limit) {
        rig_run_until(live_rig->rig, sooner(next_happening(live_rig), limit));
        finish_steps(live_rig);
    }
    anchor(live_rig);
}

void live_rig_skip_until_settled(LiveRig *live_rig) {
    skip_while(live_rig, is_unsettled);
}

void live_rig_skip(LiveRig *live_rig, Duration duration) {
    run_until(live_rig, live_rig->rig->clock.now + duration);
    anchor(live_rig);
}

void live_rig_skip_frame(LiveRig *live_rig) {
    int millihz = timing_refresh_millihz(&live_rig->rig->board.power.output.timing);
    live_rig_skip(live_rig, 1000 * SECOND / (millihz > 0 ? millihz : 60000));
}

static int pace(const LiveRig *live_rig) {
    return live_rig->speed == SPEED_MAX ? SPEED_REAL : live_rig->speed;
}

static void catch_up(LiveRig *live_rig) {
    if (live_rig->paused)
        return;
    Duration elapsed = host_now() - live_rig->host_anchor;
    Time due = live_rig->rig_anchor + muldiv_floor(elapsed, pace(live_rig), SPEED_REAL);
    Time limit =
        live_rig->rig->clock.now + muldiv_floor(LONGEST_CATCH_UP, pace(live_rig), SPEED_REAL);
    run_until(live_rig, sooner(due, limit));
    if (due > limit)
        anchor(live_rig);
}

void live_rig_set_speed(LiveRig *live_rig, int speed) {
    catch_up(live_rig);
    live_rig->speed = speed;
    anchor(live_rig);
}

void live_rig_pause(LiveRig *live_rig, bool paused) {
    catch_up(live_rig);
    live_rig->paused = paused;
    anchor(live_rig);
}

static Duration until_next_happening(const LiveRig *live_rig) {
    Time next = next_happening(live_rig);
    if (live_rig->paused)
        return NEVER;
    if (live_rig->speed == SPEED_MAX && keeps_host_waiting(live_rig))
        return 0;
    Duration ahead = sooner(next - live_rig->rig->clock.now,
                            muldiv_ceil(LONGEST_SLEEP, pace(live_rig), SPEED_REAL));
    Duration from_anchor = live_rig->rig->clock.now + ahead - live_rig->rig_anchor;
    return live_rig->host_anchor + muldiv_ceil(from_anchor, SPEED_REAL, pace(live_rig)) -
           host_now();
}

Duration live_rig_work(LiveRig *live_rig) {
    darkroom_collect(&live_rig->darkroom, false);
    finish_steps(live_rig);
    catch_up(live_rig);
    if (live_rig->speed == SPEED_MAX && !live_rig->paused && keeps_host_waiting(live_rig))
        skip_while(live_rig, keeps_host_waiting);
    Duration idle = NEVER;
    for (Endpoint *endpoint = live_rig->endpoints; endpoint; endpoint = endpoint->next)
        idle = sooner(idle, endpoint->work(endpoint));

    /* Replies go to the endpoints as they come; the stepper's copy is only for `read` steps. */
    enum { MOST_UNREAD = 1 << 16 };
    for (Bytes *unread = live_rig->stepper.unread;
         unread < live_rig->stepper.unread + MAX_SERIAL_PORTS; unread++) {
        if (unread->length > (size_t)2 * MOST_UNREAD)
            bytes_drop_front(unread, unread->length - MOST_UNREAD);
    }
    Traffic *traffic = &live_rig->traffic;
    if (live_rig->paused || live_rig->rig->clock.now - traffic->run.time >= RUN_GATHERING)
        traffic_flush(traffic);
    if (traffic->run_length > 0)
        idle = sooner(idle, RUN_GATHERING);
    idle = sooner(idle, until_next_happening(live_rig));
    return idle > 0 ? idle : 0;
}

static bool any_step_hurries(const LiveRig *live_rig) {
    const RunningStep *running = live_rig->steps;
    while (running && !running->hurries)
        running = running->next;
    return running;
}

static void hurry(LiveRig *live_rig) {
    while (any_step_hurries(live_rig) && next_happening(live_rig) != NEVER) {
        live_rig_feed(live_rig);
        rig_run_until(live_rig->rig, next_happening(live_rig));
        finish_steps(live_rig);
        anchor(live_rig);
    }
}

/* What a step that has begun means to a live rig, beside what it means to any. */
static void follow_step(LiveRig *live_rig, const Step *step) {
    if (step->kind == &speed_step) {
        live_rig->paused = step->speed == SPEED_STOPPED;
        live_rig->speed = live_rig->paused ? live_rig->speed : step->speed;
        anchor(live_rig);
    }
    if (step->kind->goes_back) {
        break_off_steps(live_rig, &(Error){"the board was taken back before the step was over"});
        start_counting(live_rig);
    }
    if (step->kind == &reset_step) {
        live_rig_send_first_commands(live_rig);
        live_rig->restarts++;
    }
}

bool live_rig_step(LiveRig *live_rig, Json *json, StepDone *done, void *context, Error *error) {
    RunningStep *running = NEW(RunningStep);
    running->json = *json;
    *json = (Json){0};
    json = &running->json;
    catch_up(live_rig);
    const StepKind *kind = step_kind_of(json, json->root, error);
    if (kind && live_rig->recorder)
        recorder_step_comes(live_rig->recorder, kind);
    if (!kind || !step_begin(&running->step, &live_rig->stepper, json, json->root, error)) {
        end_step(running, NULL);
        return false;
    }
    if (live_rig->recorder)
        recorder_step_began(live_rig->recorder, &running->step);
    follow_step(live_rig, &running->step);
    running->hurries =
        kind == &skip_step || (live_rig->paused && done && running->step.await != AWAIT_PICTURE);
    running->done = done;
    running->context = context;
    running->next = live_rig->steps;
    live_rig->steps = running;
    finish_steps(live_rig);
    hurry(live_rig);
    return true;
}

bool live_rig_apply(LiveRig *live_rig, cJSON *step, Error *error) {
    Json json = {0};
    json_adopt(&json, "step", step);
    return live_rig_step(live_rig, &json, NULL, NULL, error);
}

void live_rig_forget(LiveRig *live_rig, const void *context) {
    for (RunningStep *running = live_rig->steps; running; running = running->next) {
        if (running->context == context)
            running->done = NULL;
    }
}

bool live_rig_feed(LiveRig *live_rig) {
    bool left = false;
    for (Endpoint *endpoint = live_rig->endpoints; endpoint; endpoint = endpoint->next)
        left |= endpoint->feed && endpoint->feed(endpoint);
    return left;
}

bool live_rig_port_removed(const LiveRig *live_rig) {
    return live_rig->rig->serial_cable.faults.removed;
}

void live_rig_write(LiveRig *live_rig, const Endpoint *from, int serial_port, const uint8_t *data,
                    size_t length) {
    live_rig->last_writer[serial_port] = from;
    rig_host_write(live_rig->rig, serial_port, data, length, ++live_rig->last_label);
}

void live_rig_log(LiveRig *live_rig, LogKind kind, const char *format, ...) {
    char meaning[256];
    Text text = TEXT_IN(meaning);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    rig_log(live_rig->rig, &(LogEntry){kind, live_rig->rig->clock.now, NONE, .meaning = meaning});
}

static int find_port(const LiveRig *live_rig, bool network, int nth) {
    const BoardSpec *spec = live_rig->rig->config.spec;
    for (int i = 0; i < spec->serial_port_count; i++) {
        if (spec->serial_ports[i].network == network && nth-- == 0)
            return i;
    }
    return NONE;
}

int live_rig_wired_port(const LiveRig *live_rig, int nth) {
    return find_port(live_rig, false, nth);
}

int live_rig_network_port(const LiveRig *live_rig) {
    return find_port(live_rig, true, 0);
}
