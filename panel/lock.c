#include "panel/lock.h"

#include "panel/limit.h"
#include "video/link/link.h"

const char *const lock_verdict_names[] = {
    "ok",        "no-signal", "wrong-link",     "channel-missing", "pair-open",   "pair-reversed",
    "bandwidth", "lane-rate", "clock-too-slow", "clock-too-fast",  "option-pins", "miswired",
    NULL};
const char *const timing_limit_names[] = {"clock", "htotal", "vtotal", "refresh", NULL};

/* A parallel receiver frames its words by each channel's clock, and takes DE from its first
 * channel, or without a pin for that goes by the syncs. A serial one trains every lane. */
bool lock_needs(const PanelCable *cable, PinFunction input) {
    if (input.kind == PIN_LVDS)
        return input.lane == PAIR_CLOCK || (input.lane == LVDS_SYNC_LANE && input.channel == 0);
    if (input.kind == PIN_HSYNC || input.kind == PIN_VSYNC)
        return !cable_lead_to(cable, (PinFunction){.kind = PIN_DATA_ENABLE});
    return pin_is_signal(input) && input.kind != PIN_TTL;
}

/* Any channel that is driven has the same clock and the same DE. */
static LockVerdict judge_input(const PanelCable *cable, PinFunction input, int channels_driven) {
    Feed feed = cable_feed(cable, input);
    bool open = feed.source.kind == PIN_OPEN;
    if (pin_channel(open ? input : feed.source) >= channels_driven)
        return LOCK_CHANNEL_MISSING;
    if (open)
        return LOCK_PAIR_OPEN;
    if (feed.source.kind != input.kind ||
        (input.kind == PIN_LVDS && feed.source.lane != input.lane))
        return LOCK_MISWIRED;
    return feed.inverted ? LOCK_PAIR_REVERSED : LOCK_OK;
}

static LockVerdict judge_cable(const PanelSpec *spec, const PanelCable *cable,
                               int channels_driven) {
    enum { OTHERS = 3 };
    static const PinFunction others[][OTHERS] = {
        [LINK_LVDS] = {{PIN_LVDS, .lane = LVDS_SYNC_LANE}},
        [LINK_TTL] = {{.kind = PIN_DATA_ENABLE}, {.kind = PIN_HSYNC}, {.kind = PIN_VSYNC}},
        [LINK_VBYONE] = {{.kind = PIN_VBYONE_HTPDN}, {.kind = PIN_VBYONE_LOCKN}},
        [LINK_EDP] = {{.kind = PIN_EDP_AUX}, {.kind = PIN_EDP_HPD}},
    };
    LockVerdict first = LOCK_OK;
    for (int i = -OTHERS; i < spec->channels; i++) {
        PinFunction input =
            i < 0 ? others[spec->link][-1 - i] : link_clock_pin((LinkType)spec->link, i);
        LockVerdict verdict =
            lock_needs(cable, input) ? judge_input(cable, input, channels_driven) : LOCK_OK;
        if (verdict != LOCK_OK && (first == LOCK_OK || verdict < first))
            first = verdict;
    }
    return first;
}

LockVerdict lock_judge(const PanelSpec *spec, const PanelCable *cable, const PanelPins *pins) {
    const LinkFormat *link = &pins->link;
    if (!pins->link_running)
        return LOCK_LINK_IDLE;
    if ((int)link->type != spec->link)
        return LOCK_WRONG_LINK;
    LockVerdict wires = judge_cable(spec, cable, link->channels);
    if (wires != LOCK_OK)
        return wires;
    if (!link_carries(link, &pins->timing))
        return LOCK_BANDWIDTH;
    if (link->type == LINK_EDP && spec->lane_mbps != UNKNOWN && link->lane_mbps > spec->lane_mbps)
        return LOCK_LANE_RATE;
    int clock_khz = lock_seen_timing(spec, pins).clock_khz;
    if (!pins->timing_assumed && limit_is_under(spec->timing.clock_khz, clock_khz))
        return LOCK_CLOCK_TOO_SLOW;
    if (!pins->timing_assumed && limit_is_over(spec->timing.clock_khz, clock_khz))
        return LOCK_CLOCK_TOO_FAST;
    return lock_wrong_pins(spec, pins) ? LOCK_OPTION_PINS : LOCK_OK;
}

uint32_t lock_wrong_pins(const PanelSpec *spec, const PanelPins *pins) {
    return (spec->pins_high & ~pins->option_pins) | (spec->pins_low & pins->option_pins);
}

bool lock_on_wrong_edge(const PanelSpec *spec, const PanelPins *pins) {
    return spec->link == LINK_TTL &&
           pins->link.clock_inverted != (spec->latch_edge == LATCH_RISING);
}

SeenTiming lock_seen_timing(const PanelSpec *spec, const PanelPins *pins) {
    const Timing *timing = &pins->timing;
    int ours = spec->channels;
    int theirs = pins->link.channels;
    return (SeenTiming){
        .width = scale_int(timing->width, ours, theirs),
        .height = timing->height,
        .clock_khz = scale_int(timing->clock_hz, ours, theirs * 1000),
        .htotal = scale_int(timing_htotal(timing), ours, theirs),
        .vtotal = timing_vtotal(timing),
        .refresh_millihz = timing_refresh_millihz(timing),
    };
}

unsigned lock_missed_limits(const PanelSpec *spec, const SeenTiming *seen) {
    const bool missed[TIMING_LIMITS] = {
        [LIMIT_CLOCK] = limit_is_missed(spec->timing.clock_khz, seen->clock_khz),
        [LIMIT_HTOTAL] = limit_is_missed(spec->timing.htotal, seen->htotal),
        [LIMIT_VTOTAL] = limit_is_missed(spec->timing.vtotal, seen->vtotal),
        [LIMIT_REFRESH] = limit_is_missed(spec->timing.refresh_millihz, seen->refresh_millihz),
    };
    unsigned mask = 0;
    for (int limit = 0; limit < TIMING_LIMITS; limit++)
        mask |= (unsigned)missed[limit] << limit;
    return mask;
}
