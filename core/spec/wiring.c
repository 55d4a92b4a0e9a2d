#include "core/spec/wiring.h"

#include <stdlib.h>

enum { MIN_OUTPUT_SIDE = 64 };
/* Assumed: no manual gives a tolerance for the external input. */
enum { EXTERNAL_TOLERANCE_PERCENT = 5 };

static bool within_percent(int mv, int nominal_mv, int percent) {
    return abs(mv - nominal_mv) * 100 <= nominal_mv * percent;
}

JumperSet jumpers_usual(const BoardSpec *spec) {
    JumperSet jumpers = {{0}};
    for (int i = 0; i < spec->jumper_count; i++)
        jumpers.state[i] = spec->jumpers[i].usual_state;
    return jumpers;
}

Straps straps_of(const BoardSpec *spec, const JumperSet *jumpers) {
    Straps straps = spec->straps;
    for (int j = 0; j < spec->jumper_count; j++) {
        const Jumper *jumper = &spec->jumpers[j];
        for (int f = 0; f < jumper->field_count; f++) {
            const Position *position = field_position(&jumper->fields[f], jumpers->state[j]);
            if (!position)
                position = jumper->fields[f].otherwise;
            for (int s = 0; position && s < position->set_count; s++) {
                StrapValue set = position->sets[s];
                int64_t kept = set.strap >= STRAP_BLOCKED_LINKS ? straps.of[set.strap] : 0;
                straps.of[set.strap] = kept | set.value;
            }
        }
    }
    return straps;
}

SupplyVerdict supply_judge(const BoardSpec *spec, int supply_mv, int *nominal_mv) {
    int nearest = spec->supplies_mv[0];
    for (int i = 1; i < spec->supply_count; i++) {
        /* Relative to each, because the tolerance is. */
        int candidate = spec->supplies_mv[i];
        if ((int64_t)abs(supply_mv - candidate) * nearest <
            (int64_t)abs(supply_mv - nearest) * candidate)
            nearest = candidate;
    }
    *nominal_mv = nearest;
    if (within_percent(supply_mv, nearest, spec->supply_tolerance_percent))
        return SUPPLY_GOOD;
    if (supply_mv < spec->supplies_mv[0])
        return SUPPLY_TOO_LOW;
    return supply_mv > spec->supplies_mv[spec->supply_count - 1] ? SUPPLY_TOO_HIGH : SUPPLY_BETWEEN;
}

unsigned accessories_harmed(const BoardSpec *spec, int supply_mv) {
    unsigned harmed = 0;
    for (int i = 0; i < ACCESSORY_COUNT; i++) {
        int rated_mv = spec->accessory_mv[i];
        if (rated_mv && supply_mv > rated_mv &&
            !within_percent(supply_mv, rated_mv, spec->supply_tolerance_percent))
            harmed |= 1U << i;
    }
    return harmed;
}

static bool row_takes_external(const VoltageRow *row, int external_mv) {
    return row->path == FROM_EXTERNAL &&
           within_percent(external_mv, row->panel_mv, EXTERNAL_TOLERANCE_PERCENT);
}

bool external_supply_listed(const BoardSpec *spec, int external_mv) {
    for (int i = 0; i < spec->voltage_count; i++) {
        if (row_takes_external(&spec->voltages[i], external_mv))
            return true;
    }
    return false;
}

static bool row_has_jumpers(const BoardSpec *spec, const VoltageRow *row, const JumperSet *set) {
    for (int i = 0; i < spec->jumper_count; i++) {
        if (spec->jumpers[i].sets_panel_voltage && set->state[i] != JUMPER_UNSET &&
            set->state[i] != row->jumpers.state[i])
            return false;
    }
    return true;
}

bool voltage_row_fits(const BoardSpec *spec, const VoltageRow *row, const Wiring *wiring) {
    int nominal_mv;
    return supply_judge(spec, wiring->supply_mv, &nominal_mv) == SUPPLY_GOOD &&
           (!row->input_mv || row->input_mv == nominal_mv) &&
           (row->path != FROM_EXTERNAL || row_takes_external(row, wiring->external_mv)) &&
           row_has_jumpers(spec, row, &wiring->jumpers);
}

static int row_output_mv(const VoltageRow *row, const Wiring *wiring) {
    if (row->path == FROM_INPUT)
        return wiring->supply_mv;
    return row->path == FROM_EXTERNAL ? wiring->external_mv : row->panel_mv;
}

PanelSupply panel_supply_of(const BoardSpec *spec, const Wiring *wiring) {
    for (int i = 0; i < spec->jumper_count; i++) {
        if (spec->jumpers[i].sets_panel_voltage && wiring->jumpers.state[i] == JUMPER_UNSET)
            return (PanelSupply){SUPPLY_UNSET, spec->max_ma, NULL};
    }
    int nominal_mv;
    supply_judge(spec, wiring->supply_mv, &nominal_mv);

    /* Nobody knows what jumpers outside the table do, so take the worst case. */
    PanelSupply nearest = {max_int(wiring->supply_mv, wiring->external_mv), spec->max_ma, NULL};
    int least_miss_mv = INT32_MAX;
    for (int i = 0; i < spec->voltage_count; i++) {
        const VoltageRow *row = &spec->voltages[i];
        int mv = row_output_mv(row, wiring);
        if (voltage_row_fits(spec, row, wiring))
            return (PanelSupply){mv, row->max_ma, row};
        bool delivers = !row->input_mv || row->input_mv == nominal_mv || row->path == FROM_INPUT;
        if (delivers && row_has_jumpers(spec, row, &wiring->jumpers) &&
            abs(row->panel_mv - mv) < least_miss_mv) {
            least_miss_mv = abs(row->panel_mv - mv);
            nearest = (PanelSupply){mv, row->max_ma, NULL};
        }
    }
    return nearest;
}

PanelSupply panel_supply_at(PanelSupply supply, const Straps *straps, LinkType link) {
    if (link != LINK_VBYONE && link != LINK_EDP)
        return supply;
    int64_t passed = straps->of[STRAP_SERIAL_RAIL];
    SupplyRail live = supply_rail(supply.mv);
    if (passed == RAIL_NONE || (passed != RAIL_ANY && passed != live && supply.mv != SUPPLY_UNSET))
        supply.mv = 0;
    if (link == LINK_VBYONE && straps->of[STRAP_SERIAL_SUPPLY_HALVED])
        supply.max_ma /= 2;
    return supply;
}

TimingChoice timing_choice_of(const BoardSpec *spec, const JumperSet *jumpers) {
    const TimingTable *table = &spec->timings;
    int state = jumpers->state[table->jumper];
    for (int c = 0; c < table->class_count; c++) {
        const TimingClass *found = &table->classes[c];
        if (switches_set(table->class_switches, table->class_switch_count, found->code, state) !=
            state)
            continue;
        for (int e = 0; e < found->entry_count; e++) {
            const TimingEntry *entry = &found->entries[e];
            if (switches_set(table->code_switches, table->code_switch_count, entry->code, state) ==
                state)
                return (TimingChoice){found, entry, true};
        }
        return (TimingChoice){found, found->entry_count ? found->entries : NULL, found->stored};
    }
    return (TimingChoice){NULL, NULL, false};
}

bool size_is_on_request(const BoardSpec *spec, int width, int height) {
    for (int i = 0; i < spec->size_on_request_count; i++) {
        if (spec->sizes_on_request[i].width == width && spec->sizes_on_request[i].height == height)
            return true;
    }
    return false;
}

static bool stored_is_the_factorys(const BoardSpec *spec, const int *stored) {
    for (int i = 0; i < STORED_TIMING_COUNT; i++) {
        int setting = spec_family_member(spec, ROLE_TIMING, i);
        if (setting != NONE && stored[i] != spec->settings[setting].factory_value)
            return false;
    }
    return true;
}

static bool stored_entry(const BoardSpec *spec, const int *stored, TimingEntry *entry) {
    static const int links[] = {NONE, LINK_LVDS, NONE, LINK_VBYONE, LINK_EDP, LINK_EDP};
    static const int lane_rates_mbps[] = {1620, 2700, 5400};
    enum { STYLE_EDP_1_1 = 4, HBR = 1, EDP_1_2_LANES = 4 };

    for (int i = 0; i < STORED_TIMING_COUNT; i++) {
        if (stored[i] < 0)
            return false;
    }
    int style = stored[TIMING_STYLE];
    int rate = stored[TIMING_EDP_RATE];
    if (style >= COUNT_OF(links) || rate >= COUNT_OF(lane_rates_mbps) || stored[TIMING_PORTS] > 3)
        return false;
    Timing timing = {
        .width = stored[TIMING_WIDTH],
        .hsync = stored[TIMING_HSYNC],
        .hback = stored[TIMING_HBACK],
        .height = stored[TIMING_HEIGHT],
        .vsync = stored[TIMING_VSYNC],
        .vback = stored[TIMING_VBACK],
        .clock_hz = min_int(stored[TIMING_CLOCK], 2000) * 1000000,
        .hsync_positive = true,
        .vsync_positive = true,
    };
    timing.hfront = stored[TIMING_HTOTAL] - timing_htotal(&timing);
    timing.vfront = stored[TIMING_VTOTAL] - timing_vtotal(&timing);
    *entry = (TimingEntry){
        .timing = timing,
        .link = links[style],
        .channels = 1 << stored[TIMING_PORTS],
        .edp_1_1 = style == STYLE_EDP_1_1,
        .lane_mbps = lane_rates_mbps[style == STYLE_EDP_1_1 ? min_int(rate, HBR) : rate],
    };
    if (style > STYLE_EDP_1_1)
        entry->channels = min_int(entry->channels, EDP_1_2_LANES);
    return entry->link != NONE && timing.hfront >= 0 && timing.vfront >= 0 &&
           timing.width >= MIN_OUTPUT_SIDE && timing.width <= spec->max_width &&
           timing.height >= MIN_OUTPUT_SIDE && timing.height <= spec->max_height &&
           timing.clock_hz > 0 && timing.clock_hz <= spec->max_clock_hz;
}

static PowerSequence stored_sequence(const int *stored) {
    const int *ms = &stored[TIMING_T1];
    return (PowerSequence){ms[0] * MILLISECOND, ms[1] * MILLISECOND, ms[2] * MILLISECOND,
                           ms[3] * MILLISECOND, ms[4] * MILLISECOND, ms[5] * MILLISECOND};
}

static int entry_or_strap(int figure, const Straps *straps, Strap strap) {
    return figure != NONE ? figure : (int)straps->of[strap];
}

Output output_of(const BoardSpec *spec, const Wiring *wiring, const int *stored) {
    TimingChoice choice = timing_choice_of(spec, &wiring->jumpers);
    Output output = {.drives = true, .assumed = true, .sequence = spec->sequence};
    TimingEntry entry;
    if (wiring->has_custom_timing) {
        entry = wiring->custom_timing;
    } else if (choice.entry) {
        entry = *choice.entry;
    } else if (choice.listed && stored && stored_entry(spec, stored, &entry)) {
        output.sequence = stored_sequence(stored);
        output.assumed = stored_is_the_factorys(spec, stored);
    } else {
        /* The idle scaler still needs a size for its black picture. */
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the reader insists on this one. */
        entry = spec->timings.classes[0].entries[0];
        output.drives = false;
    }

    Straps straps = straps_of(spec, &wiring->jumpers);
    LinkFormat *link = &output.link;
    output.timing = entry.timing;
    link->type = (LinkType)entry_or_strap(entry.link, &straps, STRAP_LINK);
    output.route = entry.edp_1_1 ? ROUTE_EDP_1_1 : (int)link->type;
    link->channels = entry_or_strap(entry.channels, &straps, STRAP_CHANNELS);
    link->bits = (int)straps.of[STRAP_BITS];
    link->mapping = (LvdsMapping)straps.of[STRAP_MAPPING];
    link->clock_inverted = link->type == LINK_TTL && straps.of[STRAP_CLOCK_INVERTED];
    link->lane_mbps = link->type == LINK_EDP ? max_int(entry.lane_mbps, 0) : 0;
    output.frame_doubler =
        link->type == LINK_VBYONE && (wiring->accessories >> ACCESSORY_IE_2000 & 1U);
    if (output.frame_doubler)
        link->channels *= 2;
    /* Each division needs a channel of its own. */
    link->divisions = min_int((int)straps.of[STRAP_DIVISIONS], link->channels);
    return output;
}

bool output_blocked(const Output *output, const Straps *straps) {
    return straps->of[STRAP_BLOCKED_LINKS] >> output->route & 1;
}

Timing output_link_timing(const Output *output) {
    Timing timing = output->timing;
    if (output->frame_doubler)
        timing.clock_hz *= 2;
    return timing;
}
