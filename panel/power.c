#include "panel/power.h"

#include "panel/limit.h"

const char *const power_verdict_names[] = {"ok", "off", "too-low", "too-high", "overloaded", NULL};
const char *const power_interval_names[] = {
    "supply_to_signal",         "signal_to_backlight", "backlight_off_to_signal_off",
    "signal_off_to_supply_off", "supply_rest",         NULL};

PowerVerdict power_judge(const PanelSpec *spec, const PanelPins *pins) {
    if (pins->supply_mv == SUPPLY_UNSET)
        return POWER_OK;
    if (pins->supply_mv == 0)
        return POWER_ABSENT;
    Figure limits = limit_around(spec->supply_mv, spec->supply_tolerance_percent);
    if (limit_is_over(limits, pins->supply_mv))
        return POWER_TOO_HIGH;
    if (limit_is_under(limits, pins->supply_mv))
        return POWER_TOO_LOW;
    bool overloaded = pins->supply_max_ma > 0 && spec->supply_ma > pins->supply_max_ma;
    return overloaded ? POWER_OVERLOADED : POWER_OK;
}

Figure power_interval_limits(const PanelSpec *spec, PowerInterval interval) {
    const Figure limits[POWER_INTERVALS] = {
        spec->sequence_ms.supply_to_signal,
        spec->sequence_ms.signal_to_backlight,
        spec->sequence_ms.backlight_off_to_signal_off,
        spec->sequence_ms.signal_off_to_supply_off,
        spec->sequence_ms.supply_rest,
    };
    return limits[interval];
}

bool power_interval_missed(const PanelSpec *spec, PowerInterval interval, Duration duration) {
    return limit_is_missed(power_interval_limits(spec, interval),
                           divide_rounded(duration, MILLISECOND));
}

/* Ends an interval that began when `from` came to be `on`. */
static void measure(SequenceMeter *meter, PowerInterval interval, SequencedRail from, bool on,
                    Time now) {
    if (!on && !meter->rails[from].ever_on)
        return;
    meter->measured[interval] = meter->rails[from].on == on ? now - meter->rails[from].since : 0;
    meter->seen |= 1U << interval;
}

static void take_edge(SequenceMeter *meter, SequencedRail rail, bool on, Time now) {
    static const struct {
        PowerInterval interval;
        SequencedRail rail;
        bool on;
        SequencedRail from;
        bool from_on;
    } ends[] = {
        {INTERVAL_SUPPLY_TO_SIGNAL, RAIL_OF_SIGNAL, true, RAIL_OF_SUPPLY, true},
        {INTERVAL_SIGNAL_TO_BACKLIGHT, RAIL_OF_BACKLIGHT, true, RAIL_OF_SIGNAL, true},
        {INTERVAL_BACKLIGHT_OFF_TO_SIGNAL_OFF, RAIL_OF_SIGNAL, false, RAIL_OF_BACKLIGHT, false},
        {INTERVAL_SIGNAL_OFF_TO_SUPPLY_OFF, RAIL_OF_SUPPLY, false, RAIL_OF_SIGNAL, false},
        {INTERVAL_SUPPLY_REST, RAIL_OF_SUPPLY, true, RAIL_OF_SUPPLY, false},
    };
    if (meter->rails[rail].on == on)
        return;
    for (int i = 0; i < COUNT_OF(ends); i++)
        if (ends[i].rail == rail && ends[i].on == on)
            measure(meter, ends[i].interval, ends[i].from, ends[i].from_on, now);
    meter->rails[rail].on = on;
    meter->rails[rail].ever_on = true;
    meter->rails[rail].since = now;
}

void sequence_meter_update(SequenceMeter *meter, Time now, const bool on[SEQUENCED_RAILS]) {
    for (int rail = 0; rail < SEQUENCED_RAILS; rail++)
        take_edge(meter, (SequencedRail)rail, on[rail], now);
}

unsigned sequence_meter_misses(const SequenceMeter *meter, const PanelSpec *spec) {
    unsigned misses = 0;
    for (int i = 0; i < POWER_INTERVALS; i++)
        if (meter->seen >> i & 1 &&
            power_interval_missed(spec, (PowerInterval)i, meter->measured[i]))
            misses |= 1U << i;
    return misses;
}
