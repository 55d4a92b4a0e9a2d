#include "video/scaler/latency.h"

#include "video/base/stage.h"
#include "video/scaler/colour.h"

/* Clocks from a pixel's going in to its coming out. */
static const int depths[STAGES] = {
    [STAGE_DECODE] = 16, [STAGE_SCALE] = 12,    [STAGE_COMPOSE] = 4, [STAGE_COLOUR] = 8,
    [STAGE_GAMMA] = 4,   [STAGE_OVERDRIVE] = 6, [STAGE_OSD] = 4,     [STAGE_FLIP] = 2,
    [STAGE_DITHER] = 2,  [STAGE_PACK] = 8,
};

enum { DEINTERLACE_LINES = 3, STORED_PIXEL_BITS = 3 * LEVEL_BITS };

typedef struct {
    WindowTiming *result;
    const Timing *raster; /* Whose clock the next stage runs on. */
} Walk;

/* A stage that holds several lines works on the middle one. */
static TimedStage *add_stage(const Walk *walk, Stage stage, int width, int lines) {
    TimedStage *added = &walk->result->stages[walk->result->stage_count++];
    *added = (TimedStage){
        .name = stage_names[stage],
        .on_input_clock = walk->raster == &walk->result->rate.input,
        .clocks_per_line = width,
        .delay_clocks = depths[stage] + lines / 2 * timing_htotal(walk->raster),
        .buffered_lines = lines,
        .buffered_pixels = lines * width,
    };
    return added;
}

/* The picture's size as the input's lines run, before it is turned. */
static Rect unturned_picture(const WindowRegisters *window) {
    Rect picture = window->picture;
    bool sideways = window->quarter_turns & 1;
    return (Rect){0, 0, max_int(sideways ? picture.height : picture.width, 1),
                  max_int(sideways ? picture.width : picture.height, 1)};
}

static Rect stored_picture(const WindowRegisters *window) {
    Rect picture = unturned_picture(window);
    return (Rect){0, 0, min_int(window->crop.width, picture.width),
                  min_int(window->crop.height, picture.height)};
}

static bool same_size(Rect a, Rect b) {
    return a.width == b.width && a.height == b.height;
}

static void add_input_stages(const Walk *walk, const WindowRegisters *window) {
    const Timing *input = walk->raster;
    add_stage(walk, STAGE_DECODE, input->width, 0);
    if (input->interlaced)
        add_stage(walk, STAGE_DECODE, input->width, DEINTERLACE_LINES)->name = "deinterlace";
    Rect stored = stored_picture(window);
    if (!same_size(stored, window->crop))
        add_stage(walk, STAGE_SCALE, window->crop.width,
                  filter_reach(window->crop.height, max_int(stored.height, 1)))
            ->name = "shrink";
}

static void add_output_stages(const Walk *walk, const ScalerRegisters *registers,
                              const WindowRegisters *window) {
    int width = registers->timing.width;
    if (!same_size(stored_picture(window), unturned_picture(window)) || window->adjust.sharpness)
        add_stage(walk, STAGE_SCALE, window->picture.width, CUBIC_TAPS)->name = "enlarge";
    add_stage(walk, STAGE_COMPOSE, width, 0);

    ColourMatrix adjust;
    ColourStages colour = {0};
    colour_set(&colour, &registers->colour);
    if (colour_adjust_matrix(&window->adjust, &adjust) || colour.uses_axes || colour.uses_channels)
        add_stage(walk, STAGE_COLOUR, width, 0);
    if (colour.uses_transfers)
        add_stage(walk, STAGE_GAMMA, width, 0);
    if (registers->colour.overdrive > 0)
        add_stage(walk, STAGE_OVERDRIVE, width, 0);
    if (registers->osd[OSD_TEXT_PLANE].visible || registers->osd[OSD_MENU_PLANE].visible)
        add_stage(walk, STAGE_OSD, width, 0);
    if (registers->flip_horizontal) /* It reads one line backwards while the next is written. */
        add_stage(walk, STAGE_FLIP, width, 2);
    if (registers->link.bits < LEVEL_BITS)
        add_stage(walk, STAGE_DITHER, width, 0);
    add_stage(walk, STAGE_PACK, width, 0);
}

static Duration stage_delays(const WindowTiming *timing, const ScalerRegisters *registers) {
    Duration total = 0;
    for (int i = 0; i < timing->stage_count; i++) {
        const TimedStage *stage = &timing->stages[i];
        const Timing *raster = stage->on_input_clock ? &timing->rate.input : &registers->timing;
        total += divide_rounded(stage->delay_clocks * SECOND, raster->clock_hz);
    }
    /* The doubler reads twice as fast as it writes, so it starts when half a frame is in, and
     * reaches the middle a quarter of a frame after the writer did. */
    return total + (registers->frame_doubler ? picture_period(&timing->rate.pace) / 4 : 0);
}

static void find_latency(WindowTiming *timing, const ScalerRegisters *registers,
                         const WindowRegisters *window, Time now) {
    const FrameRate *rate = &timing->rate;
    Duration in = picture_period(&rate->input), out = picture_period(&rate->pace);
    int middle = window->picture.y + window->picture.height / 2;
    if (registers->flip_vertical)
        middle = registers->timing.height - middle;
    Duration skew = time_of_line(&registers->timing, out, middle) -
                    time_of_line(&rate->input, in, window->crop.y + window->crop.height / 2);
    Duration delays = stage_delays(timing, registers);

    int64_t frame = frame_rate_frame_at(rate, now);
    Duration age = rate->started + timing_picture_start(&rate->pace, frame) -
                   timing_picture_start(&rate->input, frame_rate_picture_in(rate, frame));
    timing->latency = age + skew + delays;
    timing->least_latency = rate->lead + skew + delays;
    /* A picture waits for the next frame, unless a newer one comes first and takes its place. */
    timing->most_latency = timing->least_latency + (rate->locked ? 0 : in < out ? in : out);
    timing->lines_ahead =
        (int)divide_rounded((age + skew) * timing_line_rate_hz(&rate->input), SECOND);
}

static int64_t buffer_traffic(const FrameRate *rate, const WindowRegisters *window) {
    Rect stored = stored_picture(window);
    int64_t millihz = timing_refresh_millihz(&rate->input) + timing_refresh_millihz(&rate->pace);
    return (int64_t)stored.width * stored.height * STORED_PIXEL_BITS / 8 * millihz / 1000;
}

WindowTiming window_timing(const ScalerRegisters *registers,
                           const Timing *const inputs[MAX_WINDOWS], int window, Time now) {
    const WindowRegisters *own = &registers->windows[window];
    WindowTiming timing = {.rate = frame_rate_of(registers, inputs, window)};
    add_input_stages(&(Walk){&timing, &timing.rate.input}, own);
    add_output_stages(&(Walk){&timing, &registers->timing}, registers, own);
    find_latency(&timing, registers, own, now);
    timing.buffer_bytes_per_second = buffer_traffic(&timing.rate, own);
    return timing;
}
