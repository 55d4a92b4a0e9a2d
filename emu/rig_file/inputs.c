#include "emu/rig_file/inputs.h"

#include <string.h>

#include "io/base/mode_lookup.h"
#include "io/json/read.h"

#define TEST_CARD "pattern:test-card"

const char *const input_keys[] = {"source", "mode", "fit",  "encoding", "range",
                                  "bits",   "sync", "open", NULL};
const char *const range_names[] = {"full", "limited", NULL};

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
    if (json_look(json, json_resolve_path(json, node, text).text) != PATH_ABSENT)
        return NULL;
    for (char *at = strchr(text, '@'); at; at = strchr(at + 1, '@')) {
        *at = '\0';
        Path before = json_resolve_path(json, node, text);
        *at = '@';
        Mode mode;
        Error ignored;
        if (json_look(json, before.text) != PATH_ABSENT ||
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
    if (json->failed)
        return;
    input->footage = is_file ? json->loader->open_footage(json->loader, input->source, &error)
                             : footage_of_pattern(footage_pattern_name(name), &error);
    if (input->footage)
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
    memory_free(text);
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
    const cJSON *open = json_get(node, "open");
    signal->open_wires = json_flags(json, open, colour_wire_names, "wire", signal->open_wires);
    if (signal->open_wires && signal->kind != PORT_VGA)
        json_fail(json, open, "only a VGA cable has a wire for each colour");
}

/* `present` is what the port has now. */
static InputConfig read_input(Json *json, const cJSON *node, const Port *port,
                              const InputConfig *present) {
    InputConfig input = input_config_usual(port);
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
    config->inputs[default_port] = input_config_usual(&config->spec->ports[default_port]);
    open_source(json, node, TEST_CARD, &config->inputs[default_port]);
    config->first_input = default_port;
}

void rig_change_inputs(Rig *rig, Json *json, const cJSON *node) {
    InputConfig inputs[MAX_PORTS] = {0};
    int first;
    unsigned named = read_ports(json, node, &rig->config, inputs, &first);
    for (int port = 0; port < MAX_PORTS; port++) {
        if (json->failed || !(named >> port & 1))
            input_config_free(&inputs[port]);
        else
            rig_replace_input(rig, port, inputs[port]);
    }
}
