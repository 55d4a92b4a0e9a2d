/* The "timing" branch of the state. docs/pipeline.md describes its keys. */
#include "emu/state/state.h"
#include "video/scaler/latency.h"

static void add_count(cJSON *object, const char *key, int64_t count) {
    json_add_number(object, key, (double)count);
}

static void add_thousandths(cJSON *object, const char *key, int64_t thousandths) {
    json_add_number(object, key, (double)thousandths / 1000);
}

static void add_milliseconds(cJSON *object, const char *key, Duration duration) {
    add_thousandths(object, key, divide_rounded(duration, MICROSECOND));
}

static cJSON *add_raster(cJSON *parent, const char *key, const Timing *timing, int millihz) {
    cJSON *raster = json_add_object(parent, key);
    add_count(raster, "width", timing->width);
    add_count(raster, "height", timing->height);
    add_count(raster, "htotal", timing_htotal(timing));
    add_count(raster, "vtotal", timing_vtotal(timing));
    add_thousandths(raster, "clock_mhz", divide_rounded(timing->clock_hz, 1000));
    add_thousandths(raster, "refresh_hz", millihz);
    return raster;
}

static void add_stages(cJSON *window, const WindowTiming *timing) {
    cJSON *stages = json_add_object(window, "stages");
    for (int i = 0; i < timing->stage_count; i++) {
        const TimedStage *stage = &timing->stages[i];
        cJSON *entry = json_add_object(stages, stage->name);
        json_add_text(entry, "clock", stage->on_input_clock ? "input" : "output");
        add_count(entry, "clocks_per_line", stage->clocks_per_line);
        add_count(entry, "delay_clocks", stage->delay_clocks);
        add_count(entry, "buffered_lines", stage->buffered_lines);
        add_count(entry, "buffered_pixels", stage->buffered_pixels);
    }
}

static void add_summary(cJSON *object, const WindowTiming *timing, FrameCounts counts) {
    add_count(object, "frames", counts.frames);
    add_count(object, "dropped", counts.dropped);
    add_count(object, "repeated", counts.repeated);
    add_milliseconds(object, "latency_ms", (timing->least_latency + timing->most_latency) / 2);
}

static void add_details(cJSON *window, const WindowTiming *timing) {
    const Timing *input = &timing->rate.input;
    add_milliseconds(window, "latency_least_ms", timing->least_latency);
    add_milliseconds(window, "latency_most_ms", timing->most_latency);
    add_milliseconds(window, "latency_now_ms", timing->latency);
    json_add_bool(add_raster(window, "input", input, timing_refresh_millihz(input)), "interlaced",
                  input->interlaced);
    cJSON *buffer = json_add_object(window, "frame_buffer");
    add_count(buffer, "lines_ahead", timing->lines_ahead);
    add_count(buffer, "megabytes_per_second",
              divide_rounded(timing->buffer_bytes_per_second, 1000000));
    add_stages(window, timing);
}

static void add_output(cJSON *state, const ScalerRegisters *registers, const FrameRate *rate) {
    int millihz = timing_refresh_millihz(&rate->pace);
    cJSON *output = add_raster(state, "output", &registers->timing, millihz);
    add_thousandths(output, "link_refresh_hz", registers->frame_doubler ? 2 * millihz : millihz);
    json_add_bool(state, "video_lock", rate->locked);
}

cJSON *state_timing(const Rig *rig) {
    ScalerRegisters registers;
    board_registers(&rig->board, &registers);
    cJSON *state = json_new_object();
    json_add_bool(state, "running", registers.running);
    if (!registers.running)
        return state;

    const Timing *inputs[MAX_WINDOWS] = {0};
    for (int i = 0; i < registers.window_count; i++) {
        int port = registers.windows[i].input.port;
        if (port != NONE && rig->sources[port])
            inputs[i] = &source_signal(rig->sources[port])->timing;
    }
    FrameRate rate = frame_rate_of(&registers, inputs, 0);
    add_output(state, &registers, &rate);

    cJSON *windows = json_new_list();
    for (int i = 0; i < registers.window_count; i++) {
        cJSON *window = inputs[i] ? json_new_object() : json_new_null();
        json_append(windows, window);
        if (!inputs[i])
            continue;
        WindowTiming timing = window_timing(&registers, inputs, i, rig->clock.now);
        Time locked = rig->board.inputs.windows[i].since;
        FrameCounts counts = frame_rate_count(
            &timing.rate, locked > registers.started ? locked : registers.started, rig->clock.now);
        add_summary(window, &timing, counts);
        add_details(window, &timing);
        if (i == 0)
            add_summary(state, &timing, counts);
    }
    json_add(state, "windows", windows);
    return state;
}
