#include "emu/runner/run.h"

#include <stdlib.h>
#include <string.h>

#include "emu/diagnosis/check.h"
#include "emu/golden/camera.h"
#include "emu/remote/against.h"
#include "emu/rig_file/open.h"
#include "emu/rig_file/read.h"
#include "emu/steps/step.h"
#include "io/base/guessed_names.h"
#include "io/host/poller.h"
#include "io/host/processors.h"
#include "io/json/read.h"

static void add_line(Bytes *lines, const char *line) {
    for (; *line; line++)
        bytes_add(lines, *line == '\n' ? "\\x0A" : line, *line == '\n' ? strlen("\\x0A") : 1);
    bytes_add_byte(lines, '\n');
    if (lines->length > MAX_TRANSCRIPT) {
        static const char note[] = "(earlier lines are left out)";
        const uint8_t *kept =
            memchr(lines->data + MAX_TRANSCRIPT / 2, '\n', lines->length - MAX_TRANSCRIPT / 2);
        bytes_drop_front(lines, (size_t)(kept - lines->data) - strlen(note));
        memcpy(lines->data, note, strlen(note));
    }
}

static void add_doubt(Result *result, const char *label, const char *text) {
    char line[1024];
    TEXT_FORMAT(line, "%s: %s", label, text);
    Bytes *doubts = &result->doubts;
    if (doubts->length == 0 || (doubts->length < MAX_DOUBTS_SIZE &&
                                !memmem(doubts->data, doubts->length, line, strlen(line))))
        add_line(doubts, line);
}

/* Unknown figures are left out: nearly every catalogue panel has them. */
static void add_findings(Result *result, const Rig *rig) {
    Findings findings = check_rig(rig);
    for (int i = 0; i < findings.count; i++) {
        const Finding *each = &findings.of[i];
        if (each->severity >= SEVERITY_WARNING && strcmp(each->concern->code, "unknown-spec") != 0)
            add_doubt(result, severity_names[each->severity], each->message);
    }
    findings_free(&findings);
}

static void transcribe(void *context, const LogEntry *entry) {
    static const char *const kinds[] = {[LOG_COMMAND] = "host",
                                        [LOG_REPLY] = "board",
                                        [LOG_DROPPED] = "dropped",
                                        [LOG_NOTE] = "note",
                                        [LOG_WARNING] = "warning"};
    Result *result = context;
    char line[1024];
    Text text = TEXT_IN(line);
    text_add(&text, "%4lld.%03lld s  %-7s  ", (long long)(entry->time / SECOND),
             (long long)(entry->time % SECOND / MILLISECOND), kinds[entry->kind]);
    const char *event = line + text.length;
    if (entry->length)
        bytes_describe(&text, entry->bytes, entry->length);
    text_add(&text, "%s%s", entry->length ? "  " : "", entry->meaning);
    add_line(&result->transcript, line);
    if (entry->kind == LOG_WARNING)
        add_line(&result->warnings, entry->meaning);
    if (entry->kind == LOG_DROPPED)
        add_doubt(result, "warning", event);
}

/* Every step's name and keys are checked first, so a slip in the last one costs no run. */
static bool check_steps(Json *json, const cJSON **steps, Error *error) {
    json_object(json, json->root, rig_keys);
    *steps = json_array(json, json_need(json, json->root, "steps"));
    if (cJSON_GetArraySize(*steps) > MAX_STEPS)
        json_fail(json, *steps, "this has more than the limit of %d steps", MAX_STEPS);
    if (!json_ok(json, error))
        return false;
    const cJSON *step;
    cJSON_ArrayForEach (step, *steps) {
        if (!step_kind_of(json, step, error))
            return false;
    }
    return true;
}

static bool run_steps(Rig *rig, Json *json, const cJSON *steps, Camera *camera, Result *result) {
    RigListener listener = {.logged = transcribe, .context = result};
    rig_listen(rig, &listener);
    rig_settle(rig);
    Stepper stepper;
    stepper_init(&stepper, rig);
    stepper.pictures = &camera->steps;
    camera->goldens = &result->goldens;
    const cJSON *step = steps->child;
    for (; step; step = step->next) {
        int written = result->goldens.written.count;
        bool passed = step_run(&stepper, json, step, NULL, &result->failure);
        if (!passed || result->goldens.written.count > written)
            add_findings(result, rig);
        if (!passed)
            break;
    }
    if (step)
        result->failed_step = json_print_line(step);
    stepper_free(&stepper);
    rig_unlisten(rig, &listener);
    result->virtual_time = rig->clock.now;
    return !step;
}

static bool has_serial_step(const cJSON *steps) {
    const cJSON *step;
    cJSON_ArrayForEach (step, steps) {
        if (json_get(step, "send") || json_get(step, "write"))
            return true;
    }
    return false;
}

static bool run_against(const char *port, Rig *model, Json *json, const cJSON *steps,
                        Result *result) {
    Against against;
    if (!has_serial_step(steps)) {
        result->steps_skipped = cJSON_GetArraySize(steps);
        result->skipped = true;
        return true;
    }
    if (!against_open(&against, port, model, &result->failure))
        return false;
    RigListener listener = {.logged = transcribe, .context = result};
    rig_listen(model, &listener);
    const cJSON *step;
    cJSON_ArrayForEach (step, steps) {
        StepOutcome outcome = against_step(&against, json, step, &result->failure);
        if (outcome == STEP_FAILED)
            break;
        if (outcome == STEP_SKIPPED && result->steps_skipped++ < MAX_SKIPS_NAMED) {
            char line[256];
            char *printed = json_print_line(step);
            TEXT_FORMAT(line, "line %d: %s", json_origin(json, step).line, printed);
            add_line(&result->skips, line);
            memory_free(printed);
        }
    }
    if (step)
        result->failed_step = json_print_line(step);
    rig_unlisten(model, &listener);
    against_close(&against);
    return !step;
}

static void run_one(Result *result, const char *against, Camera *camera) {
    Duration began = host_now();
    Json json = {0};
    const cJSON *steps = NULL;
    Rig *rig = NULL;
    if (scenario_load(result->scenario, &json, &result->failure) &&
        check_steps(&json, &steps, &result->failure))
        rig = rig_open(&json, &result->failure);
    for (int i = 0; i < json.files.count; i++) {
        Error warning;
        if (find_guessed_name(json.loader, json.files.paths[i], &warning))
            add_line(&result->warnings, warning.message);
    }
    result->passed = rig && (against ? run_against(against, rig, &json, steps, result)
                                     : run_steps(rig, &json, steps, camera, result));
    const cJSON *description = json_get(json.root, "description");
    if (cJSON_IsString(description))
        result->description = memory_copy_text(description->valuestring);
    rig_free(rig);
    json_free(&json);
    result->host_time = host_now() - began;
}

typedef struct {
    const RunPlan *plan;
    Result *results;
    int count;
    int display_workers;
    GoldenUpdate update;

    pthread_mutex_t lock; /* For all that follows. */
    int taken, reported;
    bool *done;
} Run;

static void *work(void *context) {
    Run *run = context;
    Camera camera = camera_on(run->display_workers);
    pthread_mutex_lock(&run->lock);
    while (run->taken < run->count) {
        int index = run->taken++;
        pthread_mutex_unlock(&run->lock);
        Result *result = &run->results[index];
        result->goldens.update = run->plan->update ? &run->update : NULL;
        result->goldens.wants_evidence = run->plan->wants_evidence;
        run_one(result, run->plan->against, &camera);
        pthread_mutex_lock(&run->lock);
        run->done[index] = true;
        while (run->reported < run->count && run->done[run->reported])
            run->plan->report(run->plan->context, &run->results[run->reported++]);
    }
    pthread_mutex_unlock(&run->lock);
    camera_free(&camera);
    return NULL;
}

void run_scenarios(const RunPlan *plan, Result *results, int count) {
    int jobs = plan->against ? 1 : clamp_int(count, 1, plan->jobs);
    Run run = {
        .plan = plan,
        .results = results,
        .count = count,
        .display_workers = max_int(processors_usable() / jobs, 1),
        .update.lock = PTHREAD_MUTEX_INITIALIZER,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .done = NEW_ARRAY(bool, count + 1),
    };
    /* If the system has no more threads to give, those that did start do the work. */
    pthread_t helpers[MAX_JOBS];
    int started = 0;
    while (started < jobs - 1 && pthread_create(&helpers[started], NULL, work, &run) == 0)
        started++;
    work(&run);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    path_list_free(&run.update.decided);
    free(run.done);
}

void result_free(Result *result) {
    memory_free(result->failed_step);
    free(result->description);
    bytes_free(&result->transcript);
    bytes_free(&result->warnings);
    bytes_free(&result->doubts);
    bytes_free(&result->skips);
    goldens_free(&result->goldens);
}
