#include "emu/rig_file/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "core/spec/edid.h"
#include "core/spec/port.h"
#include "io/base/mode_lookup.h"
#include "io/json/read.h"

#define TEST_CARD "pattern:test-card"
/* The watch trails the clock, so that it never reads a video past a frame that is being drawn. */
#define WATCH_INTERVAL (100 * MILLISECOND)
#define WATCH_LAG (500 * MILLISECOND)

const char *const input_keys[] = {"source", "mode", "fit",  "encoding",
                                  "range",  "bits", "sync", NULL};
static const char *const range_names[] = {"full", "limited", NULL};

void input_config_free(InputConfig *input) {
    free(input->source);
    footage_close(input->footage);
    *input = (InputConfig){0};
}

static bool has_colour_system(PortKind kind) {
    return kind == PORT_COMPOSITE || kind == PORT_SVIDEO;
}

static InputConfig usual_input(const Port *port) {
    bool video =
        port->kind == PORT_SDI || port->kind == PORT_COMPONENT || has_colour_system(port->kind);
    Encoding encoding = video ? ENCODING_YCBCR422 : ENCODING_RGB;
    if (video && !(port->encodings >> encoding & 1))
        encoding = ENCODING_YCBCR444;
    return (InputConfig){
        .signal = {.kind = port->kind,
                   .encoding = encoding,
                   .limited_range = video,
                   .bits = port->kind == PORT_SDI && port->max_bits >= 10 ? 10 : 8},
    };
}

static void read_mode(Json *json, const cJSON *node, const char *name, const Port *port,
                      InputConfig *input) {
    Error error;
    input->mode_named = !name_equal(name, "auto");
    if (input->mode_named && !mode_lookup(name, port->max_clock_hz, &input->mode, &error))
        json_fail(json, node, "%s", error.message);
}

/* The '@' that begins the mode, or NULL. Files have them too ("logo@2x.png"), and so do modes. */
static char *find_mode(const Json *json, const cJSON *node, char *text) {
    if (footage_pattern_name(text))
        return strchr(text, '@');
    if (file_exists(json_resolve_path(json, node, text).text))
        return NULL;
    for (char *at = strchr(text, '@'); at; at = strchr(at + 1, '@')) {
        *at = '\0';
        Path before = json_resolve_path(json, node, text);
        *at = '@';
        Mode mode;
        Error ignored;
        if (file_exists(before.text) || folder_exists(before.text) ||
            mode_lookup(at + 1, INT32_MAX, &mode, &ignored))
            return at;
    }
    return NULL;
}

static void open_source(Json *json, const cJSON *node, const char *name, InputConfig *input) {
    Error error;
    PatternInfo pattern;
    bool is_file = !footage_pattern_name(name);
    input->source = memory_copy_text(is_file ? json_resolve_path(json, node, name).text : name);
    if (json->failed || (input->footage = footage_open(input->source, &error)))
        return;
    Error ignored;
    bool meant_pattern = is_file && pattern_find(name, &pattern, &ignored);
    json_fail(json, node, "%s%s%s", error.message, meant_pattern ? "; the pattern is pattern:" : "",
              meant_pattern ? name : "");
}

/* SOURCE[@MODE] */
static void read_source(Json *json, const cJSON *node, const Port *port, InputConfig *input) {
    const char *given = json_text(json, node, "");
    if (name_equal(given, "none"))
        return;
    if (!footage_pattern_name(given))
        json_path(json, node); /* For its complaints. */
    char *text = memory_copy_text(given), *at = find_mode(json, node, text);
    if (at) {
        *at = '\0';
        read_mode(json, node, at + 1, port, input);
    }
    open_source(json, node, at == text ? TEST_CARD : text, input);
    free(text);
}

static void read_signal(Json *json, const cJSON *node, Signal *signal) {
    const cJSON *encoding = json_get(node, "encoding"), *bits = json_get(node, "bits");
    const cJSON *sync = json_get(node, "sync");
    signal->encoding =
        (Encoding)json_enum(json, encoding, encoding_names, "encoding", (int)signal->encoding);
    if (encoding)
        signal->limited_range = signal->encoding != ENCODING_RGB;
    signal->limited_range =
        json_enum(json, json_get(node, "range"), range_names, "range", signal->limited_range);
    signal->bits = json_int(json, bits, 0, INT32_MAX, signal->bits);
    if (signal->bits != 8 && signal->bits != 10)
        json_fail(json, bits, "a signal has 8 or 10 bits");
    signal->sync = (SyncKind)json_enum(json, sync, sync_kind_names, "sync", (int)signal->sync);
    if (signal->sync != SYNC_SEPARATE && signal->kind != PORT_VGA)
        json_fail(json, sync, "only VGA has a choice of sync");
}

/* `present` is what the port has now. */
static InputConfig read_input(Json *json, const cJSON *node, const Port *port,
                              const InputConfig *present) {
    InputConfig input = usual_input(port);
    if (cJSON_IsNull(node))
        return input;
    if (!cJSON_IsObject(node)) {
        read_source(json, node, port, &input);
        return input;
    }
    json_object(json, node, input_keys);
    const cJSON *source = json_get(node, "source"), *mode = json_get(node, "mode");
    if (source) {
        read_source(json, source, port, &input);
    } else if (present->source) {
        input = *present;
        input.source = memory_copy_text(present->source);
        input.footage = footage_retain(present->footage);
    } else {
        open_source(json, node, TEST_CARD, &input);
    }
    if (mode)
        read_mode(json, mode, json_text(json, mode, "auto"), port, &input);
    input.fit = (Fit)json_enum(json, json_get(node, "fit"), fit_names, "fit", (int)input.fit);
    read_signal(json, node, &input.signal);
    return input;
}

/* Reads the named ports into `inputs`, and gives their mask. `first` gets the first with a source.
 */
static unsigned read_ports(Json *json, const cJSON *node, const RigConfig *config,
                           InputConfig inputs[MAX_PORTS], int *first) {
    unsigned named = 0;
    *first = NONE;
    const cJSON *member, *ports = json_map(json, node);
    cJSON_ArrayForEach (member, ports) {
        Error error;
        int port;
        if (name_equal(member->string, "comment"))
            continue;
        if (!spec_find_port(config->spec, member->string, &port, &error)) {
            json_fail(json, member, "%s", error.message);
            break;
        }
        /* "hdmi" from an option replaces "hdmi1" from a file, but one file must make up its mind.
         */
        if (named >> port & 1 && json_origin(json, member).line > 0)
            json_fail(json, member, "%s is named twice", config->spec->ports[port].name);
        InputConfig input = read_input(json, member, &config->spec->ports[port],
                                       named >> port & 1 ? &inputs[port] : &config->inputs[port]);
        input_config_free(&inputs[port]);
        inputs[port] = input;
        named |= 1U << port;
        if (*first == NONE && input.source)
            *first = port;
    }
    return named;
}

void rig_read_inputs(Json *json, const cJSON *node, int default_port, RigConfig *config) {
    if (read_ports(json, node, config, config->inputs, &config->first_input) ||
        default_port == NONE)
        return;
    config->inputs[default_port] = usual_input(&config->spec->ports[default_port]);
    open_source(json, node, TEST_CARD, &config->inputs[default_port]);
    config->first_input = default_port;
}

static cJSON *input_to_json(const InputConfig *input) {
    const Signal *signal = &input->signal;
    cJSON *object = cJSON_CreateObject();
    char *absolute = footage_pattern_name(input->source) ? NULL : realpath(input->source, NULL);
    cJSON_AddStringToObject(object, "source", absolute ? absolute : input->source);
    free(absolute);
    /* A panel's own timing has no name that would bring it back. */
    Mode named;
    Error ignored;
    bool nameable = input->mode_named ||
                    (mode_lookup(input->mode.name, input->mode.timing.clock_hz, &named, &ignored) &&
                     timing_equal(&named.timing, &input->mode.timing));
    cJSON_AddStringToObject(object, "mode", nameable ? input->mode.name : "auto");
    cJSON_AddStringToObject(object, "fit", fit_names[input->fit]);
    cJSON_AddStringToObject(object, "encoding", encoding_names[signal->encoding]);
    cJSON_AddStringToObject(object, "range", range_names[signal->limited_range]);
    cJSON_AddNumberToObject(object, "bits", signal->bits);
    if (signal->kind == PORT_VGA)
        cJSON_AddStringToObject(object, "sync", sync_kind_names[signal->sync]);
    return object;
}

cJSON *rig_inputs_to_json(const RigConfig *config) {
    cJSON *object = cJSON_CreateObject();
    const Port *ports = config->spec->ports;
    /* The board starts on the one that is named first. */
    int count = config->spec->port_count, first = max_int(config->first_input, 0);
    for (int i = 0; i < count; i++) {
        int port = (first + i) % count;
        if (config->inputs[port].source)
            cJSON_AddItemToObject(object, ports[port].name, input_to_json(&config->inputs[port]));
    }
    if (!object->child)
        cJSON_AddStringToObject(object, ports[0].name, "none");
    return object;
}

static Signal signal_in(const InputConfig *input, const Mode *mode) {
    Signal signal = input->signal;
    signal.timing = mode->timing;
    signal.system = SYSTEM_NONE;
    if (has_colour_system(signal.kind)) {
        VideoSystem usual = mode->timing.height == 576 ? SYSTEM_PAL : SYSTEM_NTSC;
        signal.system = mode->system == SYSTEM_NONE ? usual : mode->system;
    }
    return signal;
}

/* Lower is better: progressive, then near to 60 Hz. */
static int mode_penalty(const Timing *timing) {
    return timing->interlaced * 1000000 + abs(timing_refresh_millihz(timing) - 60000);
}

static Mode choose_mode(const InputConfig *input, const Board *board, int port_index) {
    const Port *port = &board->spec->ports[port_index];
    const Timing *output = &board->power.output.timing;
    const Mode *best = NULL;
    int width, height;
    bool has_size = footage_size(input->footage, &width, &height);
    for (int i = 0; has_size && i < port->mode_count; i++) {
        const Mode *mode = &port->modes[i];
        Signal signal = signal_in(input, mode);
        Error why_not;
        if (mode->timing.width == width && mode->timing.height == height &&
            port_accepts(port, &signal, output, &why_not) &&
            (!best || mode_penalty(&mode->timing) < mode_penalty(&best->timing)))
            best = mode;
    }
    Mode preferred;
    if (!edid_preferred_mode(&board->store.edids[port_index], &preferred))
        preferred = port_preferred_mode(port, output);
    return best ? *best : preferred;
}

static void unplug(Rig *rig, int port) {
    if (!rig->sources[port])
        return;
    source_release(rig->sources[port]);
    rig->sources[port] = NULL;
    inputs_connect(&rig->board, port, NULL);
}

static void watch_videos(void *context) {
    Rig *rig = context;
    Time checked = rig->clock.now > WATCH_LAG ? rig->clock.now - WATCH_LAG : 0;
    for (int port = 0; port < rig->config.spec->port_count; port++) {
        Source *source = rig->sources[port];
        Error reason;
        if (source && source_broken(source, checked, &reason)) {
            error_prefix(&reason, "%s has lost its signal: %s", rig->config.spec->ports[port].name,
                         rig->config.inputs[port].source);
            rig_log(rig, &(LogEntry){.kind = LOG_WARNING,
                                     .time = rig->clock.now,
                                     .serial_port = NONE,
                                     .meaning = reason.message});
            unplug(rig, port);
        } else if (source && source_may_break(source)) {
            clock_schedule(&rig->clock, &rig->video_watch,
                           WATCH_INTERVAL - rig->clock.now % WATCH_INTERVAL);
        }
    }
}

static bool signal_equal(const Signal *a, const Signal *b) {
    return timing_equal(&a->timing, &b->timing) && a->system == b->system &&
           a->encoding == b->encoding && a->limited_range == b->limited_range &&
           a->bits == b->bits && a->sync == b->sync;
}

/* New footage in the same signal is just a new picture: the board stays locked. */
static void plug(Rig *rig, int port, bool changed) {
    InputConfig *input = &rig->config.inputs[port];
    if (!input->footage) {
        unplug(rig, port);
        return;
    }
    if (!input->mode_named)
        input->mode = choose_mode(input, &rig->board, port);
    input->signal = signal_in(input, &input->mode);
    Source *before = rig->sources[port];
    bool same_signal = before && signal_equal(source_signal(before), &input->signal);
    if (same_signal && !changed)
        return;
    rig->sources[port] =
        source_new(footage_retain(input->footage), &input->signal, input->fit, input->plugged_at);
    source_release(before);
    if (!same_signal)
        inputs_connect(&rig->board, port, &input->signal);
    if (input->footage->kind == FOOTAGE_VIDEO && !rig->video_watch.pending) {
        rig->video_watch = event_calling(watch_videos, rig);
        clock_schedule(&rig->clock, &rig->video_watch,
                       WATCH_INTERVAL - rig->clock.now % WATCH_INTERVAL);
    }
}

void rig_plug_inputs(Rig *rig) {
    for (int port = 0; port < rig->config.spec->port_count; port++)
        plug(rig, port, false);
}

void rig_change_inputs(Rig *rig, Json *json, const cJSON *node) {
    InputConfig inputs[MAX_PORTS] = {0};
    int first;
    unsigned named = read_ports(json, node, &rig->config, inputs, &first);
    for (int port = 0; port < MAX_PORTS; port++) {
        InputConfig *input = &rig->config.inputs[port];
        if (json->failed || !(named >> port & 1)) {
            input_config_free(&inputs[port]);
            continue;
        }
        if (inputs[port].footage != input->footage)
            inputs[port].plugged_at = rig->clock.now;
        input_config_free(input);
        *input = inputs[port];
        plug(rig, port, true);
    }
}

void rig_unplug_inputs(Rig *rig) {
    clock_cancel(&rig->clock, &rig->video_watch);
    for (int port = 0; port < MAX_PORTS; port++) {
        source_release(rig->sources[port]);
        rig->sources[port] = NULL;
    }
}
