#include "emu/live/recorder.h"

#include <stdlib.h>
#include <string.h>

#include "emu/rig/display.h"
#include "emu/rig_file/relative_paths.h"
#include "emu/rig_file/write.h"
#include "io/host/file.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"
#include "io/json/read.h"
#include "io/media/disk.h"
#include "io/media/image.h"

typedef struct {
    Scene scene;
    cJSON *step; /* Its file is named when it is saved. */
} Golden;

struct Recorder {
    Rig *rig;
    RigListener listener;
    cJSON *rig_file, *steps;
    int step_count;
    Time replayed_until; /* Where the steps so far leave a replay's clock. */
    Bytes unread[MAX_SERIAL_PORTS];
    Golden goldens[RECORDER_MAX_GOLDENS];
    int golden_count;
    bool lost_track; /* Something has happened that no replay could repeat. */
};

struct Recording {
    cJSON *rig_file, *steps;
    Golden goldens[RECORDER_MAX_GOLDENS + 1];
    int golden_count;
    bool cut_short, lost_track;
};

static bool is_full(const Recorder *recorder) {
    return recorder->step_count >= RECORDER_MAX_STEPS || recorder->lost_track;
}

static cJSON *add_step(cJSON *steps, const char *name, const char *argument) {
    cJSON *step = json_new_object();
    json_add_text(step, name, argument);
    json_append(steps, step);
    return step;
}

static void add_bytes(const Recorder *recorder, cJSON *steps, const char *name, int port,
                      const uint8_t *data, size_t length) {
    const BoardSpec *spec = recorder->rig->config.spec;
    cJSON *step = json_append(steps, json_new_object());
    json_add(step, name, bytes_to_json(data, length));
    if (spec->serial_port_count > 1)
        json_add_text(step, "port", spec->serial_ports[port].name);
}

/* The steps that bring a replay up to this moment. Gives their number. */
static int add_catching_up(const Recorder *recorder, cJSON *steps) {
    int count = 0;
    Duration gap = recorder->rig->clock.now - recorder->replayed_until;
    if (gap >= MICROSECOND) {
        char duration[32];
        Text text = TEXT_IN(duration);
        text_add_milli(&text, gap / MICROSECOND);
        text_add(&text, "ms");
        add_step(steps, "wait", duration);
        count++;
    }
    for (int port = 0; port < MAX_SERIAL_PORTS; port++) {
        const Bytes *unread = &recorder->unread[port];
        if (unread->length > 0)
            add_bytes(recorder, steps, "read", port, unread->data, unread->length);
        count += unread->length > 0;
    }
    return count;
}

static void catch_up(Recorder *recorder) {
    recorder->step_count += add_catching_up(recorder, recorder->steps);
    recorder->replayed_until = recorder->rig->clock.now;
    for (int port = 0; port < MAX_SERIAL_PORTS; port++)
        recorder->unread[port].length = 0;
}

/* False when the picture is as it was in the last golden. */
static bool take_new_scene(const Recorder *recorder, Scene *scene) {
    rig_scene(recorder->rig, scene);
    int count = recorder->golden_count;
    if (count == 0 || !scene_looks_alike(scene, &recorder->goldens[count - 1].scene))
        return true;
    scene_release(scene);
    return false;
}

/* Called before each change, which ends whatever the picture has been. */
static void before_change(Recorder *recorder) {
    catch_up(recorder);
    if (recorder->golden_count == RECORDER_MAX_GOLDENS || !rig_settled(recorder->rig))
        return;
    Golden *golden = &recorder->goldens[recorder->golden_count];
    if (take_new_scene(recorder, &golden->scene)) {
        golden->step = add_step(recorder->steps, "golden", "");
        recorder->golden_count++;
        recorder->step_count++;
    }
}

static void on_written(void *context, int serial_port, const uint8_t *data, size_t length) {
    Recorder *recorder = context;
    if (is_full(recorder) || length == 0)
        return;
    catch_up(recorder);
    add_bytes(recorder, recorder->steps, "write", serial_port, data, length);
    recorder->step_count++;
}

static void on_received(void *context, int serial_port, uint8_t byte) {
    Recorder *recorder = context;
    if (!is_full(recorder))
        bytes_add_byte(&recorder->unread[serial_port], byte);
}

/* What the rig works out for itself is left out, so that it follows later steps in a replay too. */
static cJSON *describe_rig(const RigConfig *config) {
    cJSON *rig_file = rig_config_to_json(config);
    if (!config->accessories_named)
        cJSON_DeleteItemFromObject(rig_file, "accessories");
    for (int port = 0; port < config->spec->port_count; port++) {
        cJSON *input = json_get(json_get(rig_file, "inputs"), config->spec->ports[port].name);
        if (cJSON_IsObject(input) && !config->inputs[port].mode_named)
            cJSON_DeleteItemFromObject(input, "mode");
    }
    return rig_file;
}

Recorder *recorder_new(Rig *rig) {
    Recorder *recorder = NEW(Recorder);
    recorder->rig = rig;
    recorder->rig_file = describe_rig(&rig->config);
    if (rig->config.nvram)
        write_out_settings(recorder->rig_file, rig);
    recorder->steps = json_new_list();
    recorder->replayed_until = rig->clock.now;
    recorder->listener =
        (RigListener){.written = on_written, .received = on_received, .context = recorder};
    rig_listen(rig, &recorder->listener);
    return recorder;
}

void recorder_free(Recorder *recorder) {
    if (!recorder)
        return;
    rig_unlisten(recorder->rig, &recorder->listener);
    for (int i = 0; i < recorder->golden_count; i++)
        scene_release(&recorder->goldens[i].scene);
    for (int port = 0; port < MAX_SERIAL_PORTS; port++)
        bytes_free(&recorder->unread[port]);
    json_delete(recorder->rig_file);
    json_delete(recorder->steps);
    free(recorder);
}

/* The bytes of a serial step are recorded as they cross, and a wait as time passes. */
static bool is_recorded(const Recorder *recorder, const StepKind *kind) {
    return !is_full(recorder) && !kind->only_looks && kind != &wait_step && kind != &skip_step &&
           kind != &send_step && kind != &write_step;
}

void recorder_step_comes(Recorder *recorder, const StepKind *kind) {
    bool takes_picture = kind == &capture_step || kind == &golden_step;
    if (is_recorded(recorder, kind) || (takes_picture && !is_full(recorder)))
        before_change(recorder);
}

/* The sources as they came to be plugged in, with paths that hold from any folder. */
static void make_inputs_absolute(const Recorder *recorder, cJSON *inputs) {
    const BoardSpec *spec = recorder->rig->config.spec;
    cJSON *now = describe_rig(&recorder->rig->config);
    for (cJSON *input = inputs->child, *next; input; input = next) {
        next = input->next;
        int port;
        Error error;
        const cJSON *plugged = spec_find_port(spec, input->string, &port, &error)
                                   ? json_get(json_get(now, "inputs"), spec->ports[port].name)
                                   : NULL;
        if (plugged)
            cJSON_ReplaceItemInObject(inputs, input->string, json_copy(plugged));
    }
    json_delete(now);
}

/* A replay has no settings file, so its `reset` goes back to the settings that it began with. */
static bool replay_resets_alike(const Recorder *recorder) {
    cJSON *settings = rig_settings_to_json(recorder->rig, SETTINGS_CHANGED);
    bool alike = !recorder->rig->save_settings ||
                 cJSON_Compare(settings, json_get(recorder->rig_file, "settings"), true);
    json_delete(settings);
    return alike;
}

/* A press is written as its two ends, because other things may happen between them. */
void recorder_step_began(Recorder *recorder, const Step *step) {
    recorder->lost_track |= step->kind == &reset_step && !replay_resets_alike(recorder);
    if (!is_recorded(recorder, step->kind))
        return;
    recorder->replayed_until = recorder->rig->clock.now;
    recorder->step_count++;
    if (step->kind == &press_step) {
        add_step(recorder->steps, "key_down", json_text(step->json, step->argument, ""));
        return;
    }
    cJSON *copy = json_copy(step->node);
    json_append(recorder->steps, copy);
    if (step->kind == &inputs_step)
        make_inputs_absolute(recorder, json_get(copy, "inputs"));
}

void recorder_step_finished(Recorder *recorder, const Step *step) {
    if (is_full(recorder) || step->kind != &press_step)
        return;
    catch_up(recorder);
    recorder->step_count++;
    add_step(recorder->steps, "key_up", json_text(step->json, step->argument, ""));
}

static bool save_golden(Display *display, const Golden *golden, const char *scenario, int number,
                        Error *error) {
    const char *slash = strrchr(scenario, '/');
    const char *name = slash ? slash + 1 : scenario;
    const char *dot = strrchr(name, '.');
    Path path;
    TEXT_FORMAT(path.text, "%.*s-%d.png", (int)((dot ? dot : name + strlen(name)) - scenario),
                scenario, number);
    cJSON_ReplaceItemInObject(golden->step, "golden", json_new_text(path.text + (name - scenario)));
    Frame picture = {0};
    bool ok = display_render(display, &golden->scene, TAP_GLASS, &picture, error) &&
              image_save_png(path.text, &picture, error);
    frame_free(&picture);
    return ok;
}

static void add_printed(Bytes *file, const char *before, const cJSON *tree, bool indented) {
    char *printed = indented ? json_print(tree) : json_print_line(tree);
    bytes_add(file, before, strlen(before));
    bytes_add(file, printed, strlen(printed));
    free(printed);
}

/* One step a line, which reads and edits better than cJSON's own layout. */
static bool save_scenario(const Recording *recording, const char *path, Error *error) {
    json_add(recording->rig_file, "steps", recording->steps);
    rig_make_paths_relative(recording->rig_file, &disk_loader, path);
    json_detach(recording->rig_file, recording->steps);
    Bytes file = {0};
    add_printed(&file, "", recording->rig_file, true);
    file.length -= strlen("\n}");
    const char *before = ",\n\t\"steps\": [\n\t\t";
    const cJSON *step;
    cJSON_ArrayForEach (step, recording->steps) {
        add_printed(&file, before, step, false);
        before = ",\n\t\t";
    }
    bytes_add(&file, "\n\t]\n}\n", strlen("\n\t]\n}\n"));
    bool ok = file_replace(path, file.data, file.length, error);
    bytes_free(&file);
    return ok;
}

Recording *recorder_take(const Recorder *recorder) {
    Recording *recording = NEW(Recording);
    recording->rig_file = json_copy(recorder->rig_file);
    recording->steps = json_new_list();
    recording->cut_short = is_full(recorder);
    recording->lost_track = recorder->lost_track;
    const cJSON *step;
    cJSON_ArrayForEach (step, recorder->steps) {
        cJSON *copy = json_copy(step);
        json_append(recording->steps, copy);
        int next = recording->golden_count;
        if (next < recorder->golden_count && step == recorder->goldens[next].step) {
            scene_assign(&recording->goldens[next].scene, &recorder->goldens[next].scene);
            recording->goldens[recording->golden_count++].step = copy;
        }
    }
    if (!recording->cut_short) {
        Golden *last = &recording->goldens[recording->golden_count++];
        add_catching_up(recorder, recording->steps);
        rig_scene(recorder->rig, &last->scene);
        last->step = add_step(recording->steps, "golden", "");
    }
    return recording;
}

bool recording_save(Recording *recording, const char *path, Error *error) {
    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    bool ok = true;
    for (int i = 0; i < recording->golden_count; i++) {
        ok = ok && save_golden(display, &recording->goldens[i], path, i + 1, error);
        scene_release(&recording->goldens[i].scene);
    }
    ok = ok && save_scenario(recording, path, error);
    if (ok && recording->lost_track)
        ok = error_set(error, "%s: saved, but only up to a reset that kept settings from --nvram",
                       path);
    if (ok && recording->cut_short)
        ok = error_set(error, "%s: saved, but a recording stops after its first %d steps", path,
                       RECORDER_MAX_STEPS);
    display_free(display);
    json_delete(recording->rig_file);
    json_delete(recording->steps);
    free(recording);
    return ok;
}

bool recorder_save(Recorder *recorder, const char *path, Error *error) {
    return recording_save(recorder_take(recorder), path, error);
}
