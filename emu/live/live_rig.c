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
    struct RunningStep *next;
} RunningStep;

static void on_received(void *context, int serial_port, uint8_t byte) {
    Station *station = context;
    for (Endpoint *endpoint = station->endpoints; endpoint; endpoint = endpoint->next) {
        if (endpoint->received)
            endpoint->received(endpoint, serial_port, byte);
    }
}

static void on_logged(void *context, const LogEntry *entry) {
    Station *station = context;
    const BoardSpec *spec = station->rig->config.spec;
    bool named = spec->serial_port_count > 1 && entry->serial_port != NONE;
    traffic_add(&station->traffic, entry, named ? spec->serial_ports[entry->serial_port].name : "");
}

static void anchor(Station *station) {
    station->host_anchor = host_now();
    station->rig_anchor = station->rig->clock.now;
}

static void take_rig(Station *station, Rig *rig, bool records) {
    station->rig = rig;
    station->listener =
        (RigListener){.received = on_received, .logged = on_logged, .context = station};
    rig_listen(rig, &station->listener);
    rig_settle(rig);
    stepper_init(&station->stepper, rig);
    station->recorder = records ? recorder_new(rig) : NULL;
    station->origin = rig->clock.now;
    anchor(station);
}

static void end_step(RunningStep *running, const Error *error) {
    if (running->done)
        running->done(running->context, running->step.value, error);
    cJSON_Delete(running->step.value);
    json_free(&running->json);
    free(running);
}

static void drop_rig(Station *station) {
    while (station->steps) {
        RunningStep *running = station->steps;
        station->steps = running->next;
        end_step(running, &(Error){"the rig was taken away before the step was over"});
    }
    recorder_free(station->recorder);
    stepper_free(&station->stepper);
    rig_unlisten(station->rig, &station->listener);
    rig_free(station->rig);
}

void station_init(Station *station, Rig *rig, Poller *poller, bool records) {
    *station = (Station){.speed = SPEED_REAL, .poller = poller};
    take_rig(station, rig, records);
}

void station_free(Station *station) {
    while (station->endpoints) {
        Endpoint *endpoint = station->endpoints;
        station->endpoints = endpoint->next;
        endpoint->close(endpoint);
    }
    drop_rig(station);
    traffic_free(&station->traffic);
}

void station_swap_rig(Station *station, Rig *rig) {
    bool records = station->recorder != NULL;
    traffic_flush(&station->traffic);
    drop_rig(station);
    take_rig(station, rig, records);
    station->rigs_swapped++;
}

void station_attach(Station *station, Endpoint *endpoint) {
    endpoint->station = station;
    endpoint->next = station->endpoints;
    station->endpoints = endpoint;
}

static void finish_steps(Station *station) {
    for (RunningStep **place = &station->steps; *place;) {
        RunningStep *running = *place;
        if (!step_is_over(&running->step)) {
            place = &running->next;
            continue;
        }
        *place = running->next;
        Error error;
        bool ok = step_finish(&running->step, &error);
        if (station->recorder)
            recorder_step_finished(station->recorder, &running->step);
        end_step(running, ok ? NULL : &error);
    }
}

/* The first whole microsecond from the origin that is not before `time`. */
static Time on_the_grid(const Station *station, Time time) {
    if (time == NEVER)
        return NEVER;
    return time + (MICROSECOND - (time - station->origin) % MICROSECOND) % MICROSECOND;
}

static Time next_happening(const Station *station) {
    Time next = clock_next(&station->rig->clock);
    for (const RunningStep *running = station->steps; running; running = running->next) {
        if (running->step.until > station->rig->clock.now)
            next = sooner(next, running->step.until);
    }
    return on_the_grid(station, next);
}

static void run_until(Station *station, Time until) {
    Rig *rig = station->rig;
    until = on_the_grid(station, until);
    /* From one happening to the next, so that each step ends at its own moment. */
    while (rig->clock.now < until) {
        rig_run_until(rig, station->steps ? sooner(next_happening(station), until) : until);
        finish_steps(station);
    }
}

/* What top speed skips. Banners, source search and late replies keep their time, so a host that
 * selects a dead input, or injects a delay, sees what it would see in real time. */
static bool keeps_host_waiting(const Station *station) {
    const Rig *rig = station->rig;
    bool waiting = !power_settled(&rig->board) || !serial_idle(&rig->board) ||
                   !panel_settled(&rig->panel) || rig->hot_plug.pending;
    for (int i = 0; i < MAX_WINDOWS; i++)
        waiting |= rig->board.inputs.windows[i].verdict.pending;
    for (const RunningStep *running = station->steps; running; running = running->next)
        waiting |= running->step.await == AWAIT_SETTLED;
    return waiting && clock_next(&rig->clock) != NEVER;
}

static bool is_unsettled(const Station *station) {
    return !rig_settled(station->rig) && clock_next(&station->rig->clock) != NEVER;
}

static void skip_while(Station *station, bool (*holds)(const Station *)) {
    Time limit = station->rig->clock.now + LONGEST_SETTLING;
    while (holds(station) && station->rig->clock.now < limit) {
        rig_run_until(station->rig, sooner(next_happening(station), limit));
        finish_steps(station);
    }
    anchor(station);
}

void station_skip_until_settled(Station *station) {
    skip_while(station, is_unsettled);
}

void station_skip(Station *station, Duration duration) {
    run_until(station, station->rig->clock.now + duration);
    anchor(station);
}

void station_skip_frame(Station *station) {
    int millihz = timing_refresh_millihz(&station->rig->board.power.output.timing);
    station_skip(station, 1000 * SECOND / (millihz > 0 ? millihz : 60000));
}

static int pace(const Station *station) {
    return station->speed == SPEED_MAX ? SPEED_REAL : station->speed;
}

static void catch_up(Station *station) {
    if (station->paused)
        return;
    Duration elapsed = host_now() - station->host_anchor;
    Time due = station->rig_anchor + muldiv_floor(elapsed, pace(station), SPEED_REAL);
    Time limit =
        station->rig->clock.now + muldiv_floor(LONGEST_CATCH_UP, pace(station), SPEED_REAL);
    run_until(station, sooner(due, limit));
    if (due > limit)
        anchor(station);
}

void station_set_speed(Station *station, int speed) {
    catch_up(station);
    station->speed = speed;
    anchor(station);
}

void station_pause(Station *station, bool paused) {
    catch_up(station);
    station->paused = paused;
    anchor(station);
}

static Duration until_next_happening(const Station *station) {
    Time next = next_happening(station);
    if (station->paused)
        return NEVER;
    if (station->speed == SPEED_MAX && keeps_host_waiting(station))
        return 0;
    Duration ahead = sooner(next - station->rig->clock.now,
                            muldiv_ceil(LONGEST_SLEEP, pace(station), SPEED_REAL));
    Duration from_anchor = station->rig->clock.now + ahead - station->rig_anchor;
    return station->host_anchor + muldiv_ceil(from_anchor, SPEED_REAL, pace(station)) - host_now();
}

Duration station_work(Station *station) {
    catch_up(station);
    if (station->speed == SPEED_MAX && !station->paused && keeps_host_waiting(station))
        skip_while(station, keeps_host_waiting);
    Duration idle = NEVER;
    for (Endpoint *endpoint = station->endpoints; endpoint; endpoint = endpoint->next)
        idle = sooner(idle, endpoint->work(endpoint));

    /* Replies go to the endpoints as they come; the stepper's copy is only for `read` steps. */
    enum { MOST_UNREAD = 1 << 16 };
    for (Bytes *unread = station->stepper.unread;
         unread < station->stepper.unread + MAX_SERIAL_PORTS; unread++) {
        if (unread->length > (size_t)2 * MOST_UNREAD)
            bytes_drop_front(unread, unread->length - MOST_UNREAD);
    }
    Traffic *traffic = &station->traffic;
    if (station->paused || station->rig->clock.now - traffic->run.time >= RUN_GATHERING)
        traffic_flush(traffic);
    if (traffic->run_length > 0)
        idle = sooner(idle, RUN_GATHERING);
    idle = sooner(idle, until_next_happening(station));
    return idle > 0 ? idle : 0;
}

bool station_step(Station *station, Json *json, StepDone *done, void *context, Error *error) {
    RunningStep *running = NEW(RunningStep);
    running->json = *json;
    *json = (Json){0};
    json = &running->json;
    catch_up(station);
    const StepKind *kind = step_kind_of(json, json->root, error);
    if (kind && station->recorder)
        recorder_step_comes(station->recorder, kind);
    if (!kind || !step_begin(&running->step, &station->stepper, json, json->root, error)) {
        end_step(running, NULL);
        return false;
    }
    if (station->recorder)
        recorder_step_began(station->recorder, &running->step);
    running->done = done;
    running->context = context;
    running->next = station->steps;
    station->steps = running;
    finish_steps(station);
    return true;
}

bool station_apply(Station *station, cJSON *step, Error *error) {
    Json json = {0};
    json_adopt(&json, "step", step);
    return station_step(station, &json, NULL, NULL, error);
}

void station_forget(Station *station, const void *context) {
    for (RunningStep *running = station->steps; running; running = running->next) {
        if (running->context == context)
            running->done = NULL;
    }
}

void station_write(Station *station, const Endpoint *from, int serial_port, const uint8_t *data,
                   size_t length) {
    station->last_writer[serial_port] = from;
    rig_serial_write(station->rig, serial_port, data, length);
}

void station_log(Station *station, LogKind kind, const char *format, ...) {
    char meaning[256];
    Text text = TEXT_IN(meaning);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    rig_log(station->rig, &(LogEntry){kind, station->rig->clock.now, NONE, .meaning = meaning});
}

static int find_port(const Station *station, bool network, int nth) {
    const BoardSpec *spec = station->rig->config.spec;
    for (int i = 0; i < spec->serial_port_count; i++) {
        if (spec->serial_ports[i].network == network && nth-- == 0)
            return i;
    }
    return NONE;
}

int station_wired_port(const Station *station, int nth) {
    return find_port(station, false, nth);
}

int station_network_port(const Station *station) {
    return find_port(station, true, 0);
}
