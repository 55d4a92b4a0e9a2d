#include "emu/steps/step.h"

#include <string.h>

#include "io/json/read.h"

enum { MOST_UNREAD = 1 << 20 };

const StepKind *const step_kinds[] = {
    &wait_step,    &send_step,     &write_step,           &read_step,
    &press_step,   &key_down_step, &key_up_step,          &remote_step,
    &ddc_step,     &fault_step,    &power_step,           &inputs_step,
    &jumpers_step, &supply_step,   &external_supply_step, &cable_step,
    &harness_step, &sensors_step,  &settings_step_kind,   &expect_step,
    &get_step,     &golden_step,   &capture_step,         &skip_step,
    &speed_step,   &mark_step,     &rewind_step,          &reset_step,
    NULL,
};

static void keep_unread(void *context, int serial_port, uint8_t byte) {
    Stepper *stepper = context;
    Bytes *unread = &stepper->unread[serial_port];
    if (stepper->sending[serial_port] && rig_answers_host(stepper->rig))
        return;
    /* On a live rig nothing may ever read. */
    if (unread->length == MOST_UNREAD)
        bytes_drop_front(unread, MOST_UNREAD / 2);
    bytes_add_byte(unread, byte);
}

static void keep_entry(void *context, const LogEntry *entry) {
    traffic_log_add(&((Stepper *)context)->traffic, entry);
}

void stepper_init(Stepper *stepper, Rig *rig) {
    *stepper =
        (Stepper){.rig = rig,
                  .listener = {.received = keep_unread, .logged = keep_entry, .context = stepper}};
    rig_listen(rig, &stepper->listener);
    stepper_remember(stepper, "");
}

void stepper_free(Stepper *stepper) {
    rig_unlisten(stepper->rig, &stepper->listener);
    for (int i = 0; i < MAX_SERIAL_PORTS; i++)
        bytes_free(&stepper->unread[i]);
    traffic_log_free(&stepper->traffic);
    stepper_forget_moments(stepper);
}

static void fail_on_unknown_step(Json *json, const cJSON *node) {
    if (!node->child) {
        json_fail(json, node, "this step is empty");
        return;
    }
    const cJSON *key = node->child;
    while (key->next && name_equal(key->string, "comment"))
        key = key->next;
    NameHint hint = {.given = key->string};
    for (int i = 0; step_kinds[i]; i++)
        name_hint_add(&hint, step_kinds[i]->name);
    Error error;
    name_hint_fail(&hint, "step", &error);
    json_fail(json, key, "%s", cJSON_IsNull(key) ? "this needs a value" : error.message);
}

const StepKind *step_kind_of(Json *json, const cJSON *node, Error *error) {
    const StepKind *kind = NULL;
    for (int i = 0; step_kinds[i] && json_map(json, node); i++) {
        if (!json_get(node, step_kinds[i]->name))
            continue;
        if (kind)
            json_fail(json, node, "\"%s\" and \"%s\" are two steps; give each its own { }",
                      kind->name, step_kinds[i]->name);
        kind = step_kinds[i];
    }
    if (kind)
        json_object(json, node, kind->keys);
    else if (!json->failed)
        fail_on_unknown_step(json, node);
    return json_ok(json, error) ? kind : NULL;
}

bool step_begin(Step *step, Stepper *stepper, Json *json, const cJSON *node, Error *error) {
    Rig *rig = stepper->rig;
    *step =
        (Step){.stepper = stepper, .rig = rig, .json = json, .node = node, .until = rig->clock.now};
    json->loader = rig->config.loader;
    step->kind = step_kind_of(json, node, error);
    if (!step->kind)
        return false;
    step->argument = json_get(node, step->kind->name);
    rig_announce_step(rig, step);
    if (step->kind->begin)
        step->kind->begin(step);
    if (json_ok(json, error))
        return true;
    json_delete(step->value);
    step->value = NULL;
    return false;
}

bool step_is_over(const Step *step) {
    const Rig *rig = step->rig;
    if (rig->clock.now < step->until || step->await == AWAIT_PICTURE)
        return false;
    if (step->await == AWAIT_SETTLED)
        return rig_settled(rig) || rig->clock.now >= step->until + LONGEST_SETTLING;
    if (step->await == AWAIT_EXPECTED)
        return rig->clock.now >= step->deadline || step_expectation_holds(step);
    return step->await != AWAIT_REPLY || rig_serial_idle(rig);
}

Time step_next_look(const Step *step) {
    Time now = step->rig->clock.now;
    if (now < step->until)
        return step->until;
    if (step->await != AWAIT_EXPECTED)
        return NEVER;
    Duration interval = step->look_interval;
    Time next = interval ? now + interval - (now - step->until) % interval : NEVER;
    return next < step->deadline ? next : step->deadline;
}

bool step_finish(Step *step, Error *error) {
    if (step->kind->finish)
        step->kind->finish(step);
    return json_ok(step->json, error);
}

bool step_run(Stepper *stepper, Json *json, const cJSON *node, cJSON **value, Error *error) {
    Step step;
    bool done = step_begin(&step, stepper, json, node, error);
    if (done) {
        Rig *rig = step.rig;
        rig_run_until(rig, step.until);
        while (!step_is_over(&step)) {
            Time event = clock_next(&rig->clock), look = step_next_look(&step);
            if (event == NEVER && look == NEVER)
                break;
            rig_run_until(rig, event < look ? event : look);
        }
        done = step_finish(&step, error);
    }
    if (value)
        *value = done ? step.value : NULL;
    if (!value || !done)
        json_delete(step.value);
    return done;
}

static Duration frame_time(const Rig *rig, int64_t milliframes) {
    const Timing *timing = &rig->board.power.output.timing;
    return timing_picture_start(timing, milliframes / 1000) +
           timing_picture_start(timing, 1) * (milliframes % 1000) / 1000;
}

Duration step_read_duration(Step *step, const cJSON *node, Duration fallback) {
    static const char *const units[] = {"ms", "s", "min", "h", "frames", "frame", NULL};
    static const Duration lengths[] = {MILLISECOND, SECOND, MINUTE, HOUR, SECOND / 24, SECOND / 24};
    enum { FRAMES = 4 };
    if (!node)
        return fallback;
    int64_t count = 0;
    const char *rest = text_read_milli(json_text(step->json, node, ""), &count);
    int unit = rest ? name_find(units, rest + strspn(rest, " ")) : NONE;
    if (unit == NONE || count < 0) {
        json_fail(step->json, node,
                  "a time is a number and ms, s, min, h or frames, such as \"2.2s\"");
        return fallback;
    }
    if (count > LONGEST_DURATION / (lengths[unit] / 1000) || step->rig->clock.now > END_OF_TIME) {
        json_fail(step->json, node, "a step lasts at most a year, and a rig runs for at most 100");
        return fallback;
    }
    return unit >= FRAMES ? frame_time(step->rig, count) : count * (lengths[unit] / 1000);
}

int step_serial_port(Step *step) {
    const BoardSpec *spec = step->rig->config.spec;
    const char *names[MAX_SERIAL_PORTS + 1] = {0};
    for (int i = 0; i < spec->serial_port_count; i++)
        names[i] = spec->serial_ports[i].name;
    return json_enum(step->json, json_get(step->node, "port"), names, "serial port",
                     rig_default_serial_port(step->rig));
}
