#include "panel/cable.h"

#include "video/link/link.h"

const Lead *cable_lead_to(const PanelCable *cable, PinFunction input) {
    for (const Lead *lead = cable->leads; lead < cable->leads + cable->lead_count; lead++)
        if (pin_functions_equal(lead->to, input))
            return lead;
    return NULL;
}

PinFunction cable_end_at(const PanelCable *cable, PinFunction input) {
    if (input.kind < PIN_LVDS || input.kind > PIN_TTL_CLOCK)
        return input;
    int pair = input.kind == PIN_TTL_CLOCK ? PAIR_CLOCK : input.lane;
    if (pair_set_has(&cable->open, input.channel, pair))
        return (PinFunction){.kind = PIN_OPEN};
    input.negative ^= pin_is_paired(input) && pair_set_has(&cable->reversed, input.channel, pair);
    bool serial = input.kind == PIN_VBYONE || input.kind == PIN_EDP;
    *(serial ? &input.lane : &input.channel) ^= cable->channels_swapped;
    return input;
}

static PinFunction source_of(const PanelCable *cable, PinFunction input) {
    PinFunction end = cable_end_at(cable, input);
    const Lead *own = end.kind == PIN_OPEN ? NULL : cable_lead_to(cable, end);
    PinFunction source = own ? own->from : end;
    /* Another wire may tie that same pin of the board to the panel's ground. */
    for (const Lead *lead = cable->leads; lead < cable->leads + cable->lead_count; lead++)
        if (pin_is_ground(lead->to) && pin_functions_equal(lead->from, source))
            return lead->to;
    return source;
}

Feed cable_feed(const PanelCable *cable, PinFunction input) {
    if (!pin_is_paired(input))
        return (Feed){source_of(cable, input), false};
    input.negative = false;
    PinFunction plus = source_of(cable, input);
    input.negative = true;
    PinFunction minus = source_of(cable, input);
    bool inverted = plus.negative, opposite = plus.negative != minus.negative;
    plus.negative = minus.negative = false;
    if (!opposite || !pin_functions_equal(plus, minus))
        return (Feed){{.kind = PIN_OPEN}, false};
    return (Feed){plus, inverted};
}

bool pair_set_is_empty(const PairSet *set) {
    for (int channel = 0; channel < CABLE_CHANNELS; channel++)
        if (set->of_channel[channel])
            return false;
    return true;
}

PairSet pair_set_on(const PairSet *set, const PanelSpec *spec) {
    PairSet common = {0};
    if (link_is_serial((LinkType)spec->link)) {
        common.of_channel[0] = set->of_channel[0] & ((1U << spec->channels) - 1);
        return common;
    }
    int lanes = spec->link == LINK_LVDS ? lvds_lanes(spec->bits) : 3;
    uint32_t pairs = ((1U << lanes) - 1) | 1U << PAIR_CLOCK;
    for (int channel = 0; channel < min_int(spec->channels, CABLE_CHANNELS); channel++)
        common.of_channel[channel] = set->of_channel[channel] & pairs;
    return common;
}
