#include "video/scaler/frame_rate.h"

__extension__ typedef __int128 Wide;

enum { MARGIN_DIVISOR = 4 };

Duration picture_period(const Timing *timing) {
    return timing_picture_start(timing, 1);
}

Duration time_of_line(const Timing *timing, Duration period, int y) {
    int lines = (timing->vsync + timing->vback) * (timing->interlaced ? 2 : 1) + y;
    return period * lines / timing_vtotal(timing);
}

static Duration lead_of(const ScalerRegisters *registers, int index, const Timing *input,
                        const Timing *pace) {
    const WindowRegisters *window = &registers->windows[index];
    Duration in = picture_period(input), out = picture_period(pace);
    int turns = window->quarter_turns & 3;
    if (turns & 1 || (turns == 2) != registers->flip_vertical)
        return in;

    Duration needed = 0;
    for (int bottom = 0; bottom <= 1; bottom++) {
        Duration written = time_of_line(input, in, window->crop.y + bottom * window->crop.height);
        Duration read = time_of_line(&registers->timing, out,
                                     window->picture.y + bottom * window->picture.height);
        if (written - read > needed)
            needed = written - read;
    }
    needed += in / MARGIN_DIVISOR;
    return needed < in ? needed : in;
}

FrameRate frame_rate_of(const ScalerRegisters *registers, const Timing *const inputs[MAX_WINDOWS],
                        int window) {
    FrameRate rate = {.pace = registers->timing, .started = registers->started};
    if (registers->video_lock && inputs[0]) {
        rate.pace = *inputs[0];
        rate.started = lead_of(registers, 0, inputs[0], inputs[0]);
        rate.locked = window == 0;
    }
    rate.input = inputs[window] ? *inputs[window] : rate.pace;
    rate.lead = lead_of(registers, window, &rate.input, &rate.pace);
    return rate;
}

int64_t frame_rate_frame_at(const FrameRate *rate, Time now) {
    return now > rate->started ? timing_picture_at(&rate->pace, now - rate->started) : 0;
}

static Wide clocks_per_frame(const Timing *timing) {
    return (Wide)timing_htotal(timing) * timing_vtotal(timing);
}

/* Pictures a second, times clocks_per_frame(). */
static Wide picture_clock(const Timing *timing) {
    return (Wide)timing->clock_hz * (timing->interlaced ? 2 : 1);
}

/* In whole fractions throughout: going by nanoseconds would now and then turn two equal rates into
 * a drop and a repeat. */
int64_t frame_rate_picture_in(const FrameRate *rate, int64_t frame) {
    Wide in_clock = picture_clock(&rate->input), out_clock = picture_clock(&rate->pace);
    Wide at_frame_0 = (Wide)(rate->started - rate->lead) * in_clock / SECOND * out_clock;
    Wide since = frame * clocks_per_frame(&rate->pace) * in_clock;
    Wide picture = (at_frame_0 + since) / (clocks_per_frame(&rate->input) * out_clock);
    return picture > 0 ? (int64_t)picture : 0;
}

/* From frame to frame the picture steps by the ratio of the rates, rounded down or up. So a span
 * has drops or repeats but never both, and its two ends tell how many. */
FrameCounts frame_rate_count(const FrameRate *rate, Time from, Time until) {
    int64_t first = frame_rate_frame_at(rate, from), last = frame_rate_frame_at(rate, until);
    int64_t pictures = frame_rate_picture_in(rate, last) - frame_rate_picture_in(rate, first);
    int64_t surplus = pictures - (last - first);
    return (FrameCounts){last - first, surplus > 0 ? surplus : 0, surplus < 0 ? -surplus : 0};
}
