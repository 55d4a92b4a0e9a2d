/* The cables at a rig's ports, and the mode that each source chooses. */
#include <stdlib.h>

#include "core/spec/edid.h"
#include "core/spec/port.h"
#include "emu/rig/rig.h"

/* The watch trails the clock, so that it never reads a video past a frame that is being drawn. */
#define WATCH_INTERVAL (100 * MILLISECOND)
#define WATCH_LAG (500 * MILLISECOND)

static bool has_colour_system(PortKind kind) {
    return kind == PORT_COMPOSITE || kind == PORT_SVIDEO;
}

InputConfig input_config_usual(const Port *port) {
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
           a->bits == b->bits && a->sync == b->sync && a->open_wires == b->open_wires;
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

void rig_replace_input(Rig *rig, int port, InputConfig input) {
    InputConfig *present = &rig->config.inputs[port];
    if (input.footage != present->footage)
        input.plugged_at = rig->clock.now;
    input_config_free(present);
    *present = input;
    plug(rig, port, true);
}

void rig_unplug_inputs(Rig *rig) {
    clock_cancel(&rig->clock, &rig->video_watch);
    for (int port = 0; port < MAX_PORTS; port++) {
        source_release(rig->sources[port]);
        rig->sources[port] = NULL;
    }
}
