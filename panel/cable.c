#include "panel/cable.h"

#include "video/link/link.h"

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
