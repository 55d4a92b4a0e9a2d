#include "emu/app/probe.h"

#include <math.h>

#include "video/link/line.h"

/* A place within a rectangle, from 0 to 1 each way. */
typedef struct {
    double x, y;
} Share;

static Share share_of(Rect rect, Spot spot) {
    return (Share){(spot.x - rect.x + 0.5) / rect.width, (spot.y - rect.y + 0.5) / rect.height};
}

static Spot spot_in(Rect rect, Share share) {
    if (!(share.x >= 0 && share.x < 1 && share.y >= 0 && share.y < 1))
        return (Spot){NONE, NONE};
    return (Spot){rect.x + (int)floor(share.x * rect.width),
                  rect.y + (int)floor(share.y * rect.height)};
}

static Share turned(Share share, int quarter_turns) {
    for (int turn = 0; turn < quarter_turns; turn++)
        share = (Share){share.y, 1 - share.x};
    return share;
}

static Spot flipped(const ScalerRegisters *registers, Spot spot) {
    return (Spot){registers->flip_horizontal ? registers->timing.width - 1 - spot.x : spot.x,
                  registers->flip_vertical ? registers->timing.height - 1 - spot.y : spot.y};
}

/* From the input to the board's raster, or back. */
static Spot through_window(const Scene *scene, Spot spot, bool forwards) {
    const ScalerRegisters *registers = &scene->job.registers;
    for (int i = 0; registers->running && scene_input(scene) && i < registers->window_count; i++) {
        const WindowRegisters *window = &registers->windows[i];
        if (window->input.port != scene->selected_port || !window->picture.width ||
            !window->crop.width)
            continue;
        int turns = window->quarter_turns;
        if (forwards)
            return flipped(registers,
                           spot_in(window->picture, turned(share_of(window->crop, spot), turns)));
        return spot_in(window->crop, turned(share_of(window->picture, flipped(registers, spot)),
                                            (4 - turns) % 4));
    }
    return (Spot){NONE, NONE};
}

Probe probe_at(const Scene *scene, Tap tap, Spot spot) {
    Probe probe = {0};
    Spot across = through_window(scene, spot, tap == TAP_INPUT);
    for (int i = 0; i < TAPS; i++) {
        TapShape shape = scene_tap_shape(scene, (Tap)i);
        Spot at = (i == TAP_INPUT) == (tap == TAP_INPUT) ? spot : across;
        probe.taps[i].found = at.x >= 0 && at.x < shape.width && at.y >= 0 && at.y < shape.height;
        probe.taps[i].spot = at;
        probe.taps[i].bits = shape.bits;
    }
    return probe;
}

static bool take_samples(const Probe *probe, Tap tap, int y, Line line, uint16_t samples[3]) {
    if (!probe->taps[tap].found || probe->taps[tap].spot.y != y)
        return false;
    for (int plane = 0; plane < 3; plane++)
        samples[plane] = line.plane[plane][probe->taps[tap].spot.x];
    return true;
}

void probe_take_line(Probe *probe, Tap tap, int y, Line line) {
    take_samples(probe, tap, y, line, probe->taps[tap].rgb);
}

void probe_take_words(Probe *probe, int y, Line words) {
    if (take_samples(probe, TAP_PANEL, y, words, probe->word))
        probe->latched = true;
}

Name lane_title(LinkType link, int lane) {
    static const char *const colours[] = {"Red", "Green", "Blue"};
    return link == LINK_TTL && lane < COUNT_OF(colours) ? name_of("%s", colours[lane])
                                                        : name_of("Lane %d", lane);
}

void probe_describe_lanes(Text *text, const Probe *probe, const Scene *scene) {
    const PanelSpec *spec = &scene->panel.spec;
    if (!probe->latched) {
        text_add(text, "nothing latched");
        return;
    }
    LaneLayout layout = lane_layout(spec->channels, spec->divisions, spec->width);
    bool serial = link_is_serial((LinkType)spec->link);
    text_add(text, "%s %d:",
             serial                   ? "Lane"
             : spec->link == LINK_TTL ? "Bus"
                                      : "Channel",
             lane_place(layout, probe->taps[TAP_PANEL].spot.x).channel);
    /* The word alone is a line of one pixel on one channel. */
    uint16_t word[3] = {probe->word[0], probe->word[1], probe->word[2]};
    LinkLine line = {
        .format = {(LinkType)spec->link, 1,
                   spec->link == LINK_EDP ? scene->pins.link.bits : spec->bits},
        .timing = {.width = 1, .height = 1},
        .words = {{word, word + 1, word + 2}},
    };
    for (int i = 0; i < link_lane_count(&line.format); i++) {
        LaneWord lane = link_line_word(&line, link_lane(&line.format, i), 0);
        if (!serial)
            text_add(text, "   %s", lane_title(line.format.type, i).text);
        for (int bit = 0; bit < lane.bits; bit++)
            text_add(text, "%s%d", bit % 8 ? "" : " ",
                     (int)(lane.value >> (lane.bits - 1 - bit) & 1));
    }
}
