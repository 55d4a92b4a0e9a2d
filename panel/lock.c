#include "panel/lock.h"

#include "panel/limit.h"
#include "video/link/link.h"

const char *const lock_verdict_names[] = {
    "ok",        "no-signal", "wrong-link",     "channel-missing", "pair-open",   "pair-reversed",
    "bandwidth", "lane-rate", "clock-too-slow", "clock-too-fast",  "option-pins", NULL};
const char *const timing_limit_names[] = {"clock", "htotal", "vtotal", "refresh", NULL};

/* A parallel receiver frames its words by each channel's clock, and takes DE from its first
 * channel. A serial one trains every lane. */
static bool has_vital_pair(const PairSet *faulty, const PanelSpec *spec) {
    PairSet own = pair_set_on(faulty, spec);
    if (link_is_serial((LinkType)spec->link))
        return !pair_set_is_empty(&own);
    for (int channel = 0; channel < spec->channels; channel++)
        if (pair_set_has(&own, channel, PAIR_CLOCK))
            return true;
    return spec->link == LINK_LVDS && pair_set_has(&own, 0, LVDS_SYNC_LANE);
}

LockVerdict lock_judge(const PanelSpec *spec, const PanelCable *cable, const PanelPins *pins) {
    const LinkFormat *link = &pins->link;
    if (!pins->link_running)
        return LOCK_LINK_IDLE;
    if ((int)link->type != spec->link)
        return LOCK_WRONG_LINK;
    for (int channel = 0; channel < spec->channels; channel++)
        if (cable_source_of(cable, channel) >= link->channels)
            return LOCK_CHANNEL_MISSING;
    if (has_vital_pair(&cable->open, spec))
        return LOCK_PAIR_OPEN;
    if (link->type != LINK_TTL && has_vital_pair(&cable->reversed, spec))
        return LOCK_PAIR_REVERSED;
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
