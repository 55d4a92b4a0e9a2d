#include "panel/receiver.h"

#include <string.h>

/* Where a wire's bits lie in a channel's words; see video/link/link.h. */
typedef struct {
    int channel, plane, shift;
    uint16_t mask;
} Field;

/* In the place of a plane: the source of bits that are fixed high, or inverted. */
enum { ALL_ONES = NONE };

/* A run of words that goes to a run of columns. Where board and panel deal their pixels alike, it
 * has a whole section in steps of one, and the mask picks the channels. */
typedef struct Splice {
    int to_plane, from_plane;
    int to, from, count;
    int to_step, from_step;
    SpliceSetting setting;
} Splice;

typedef struct {
    Receiver *receiver;
    const PanelView *panel;
    const PanelPins *pins;
    LaneLayout wires; /* The board's. */
} Tuning;

static int inputs_of_a_channel(int link) {
    return link == LINK_LVDS ? LVDS_MAX_LANES : link == LINK_TTL ? 3 * TTL_WIRES : 2;
}

/* A serial lane counts once for each of its planes. */
static PinFunction input_at(int link, int channel, int index) {
    if (link == LINK_LVDS)
        return (PinFunction){PIN_LVDS, (uint8_t)channel, .lane = (uint8_t)index};
    if (link == LINK_TTL)
        return (PinFunction){PIN_TTL, (uint8_t)channel, (uint8_t)(index / TTL_WIRES),
                             (uint8_t)(index % TTL_WIRES), false};
    return link_clock_pin((LinkType)link, channel);
}

static Field field_of(PinFunction wire, int index) {
    if (wire.kind == PIN_LVDS)
        return (Field){wire.channel, wire.lane / 2, wire.lane % 2 * 8, (1 << LVDS_SLOTS) - 1};
    if (wire.kind == PIN_TTL)
        return (Field){wire.channel, wire.lane, 16 - TTL_WIRES + wire.number, 1};
    return (Field){wire.lane, index, 0, UINT16_MAX};
}

/* The link clocks in which a channel has a word of a line that wide. */
static int clocks_of(LaneLayout layout, int channel, int width) {
    int words = width - lane_index(layout, (LanePlace){channel, 0});
    return clamp_int((words + layout.per_section - 1) / layout.per_section, 0, layout.clocks);
}

/* One that differs only in its mask, or else a new one. */
static Splice *splice_like(Receiver *receiver, const Splice *wanted) {
    for (int i = 0; i < receiver->splice_count; i++)
        if (!memcmp(&receiver->splices[i], wanted, offsetof(Splice, setting.mask)))
            return &receiver->splices[i];
    receiver->splices[receiver->splice_count] = *wanted;
    return &receiver->splices[receiver->splice_count++];
}

static void add_splice(const Tuning *tuning, Field to, Field from, bool fixed) {
    Receiver *receiver = tuning->receiver;
    LaneLayout own = receiver->layout, theirs = fixed ? own : tuning->wires;
    int step = own.per_section;
    bool alike = step == theirs.per_section && SPLICE_PERIOD % step == 0;
    int turn = alike ? to.channel % step : 0;
    int clocks = clocks_of(own, to.channel, receiver->width);
    if (!fixed)
        clocks = min_int(clocks, clocks_of(theirs, from.channel, tuning->pins->timing.width));
    const Splice wanted = {
        .to_plane = to.plane,
        .from_plane = fixed ? ALL_ONES : from.plane,
        .to = lane_index(own, (LanePlace){to.channel, 0}) - turn,
        .from = lane_index(theirs, (LanePlace){from.channel, 0}) - turn,
        .count = alike ? clocks * step : clocks,
        .to_step = alike ? 1 : step,
        .from_step = alike ? 1 : theirs.per_section,
        .setting = {max_int(to.shift - from.shift, 0), max_int(from.shift - to.shift, 0), {0}},
    };
    Splice *splice = splice_like(receiver, &wanted);
    for (int x = turn; x < SPLICE_PERIOD; x += alike ? step : 1)
        splice->setting.mask[x] |= (uint16_t)(to.mask << to.shift);
}

/* What a data input reads from a pin that carries no pixels. Wires that nothing drives read 0. */
static int fixed_bits(const Tuning *tuning, PinFunction input, PinFunction source) {
    if (input.kind == PIN_TTL)
        return source.kind == PIN_DATA_ENABLE || pin_level_mv(source, tuning->pins) > 0;
    return source.kind == PIN_LVDS && source.channel < tuning->wires.channels ? LVDS_CLOCK_WORD : 0;
}

static void follow_wire(const Tuning *tuning, PinFunction input, int index) {
    Field to = field_of(input, index);
    Feed feed = cable_feed(&tuning->panel->cable, input);
    int fixed = feed.inverted ? to.mask : 0;
    if (feed.source.kind != input.kind || feed.source.lane == PAIR_CLOCK)
        fixed ^= fixed_bits(tuning, input, feed.source);
    else if (pin_channel(feed.source) < tuning->wires.channels)
        add_splice(tuning, to, field_of(feed.source, index), false);
    to.mask = (uint16_t)fixed;
    if (fixed)
        add_splice(tuning, to, to, true);
}

static void note_detour(const Tuning *tuning, PinFunction input, int index) {
    Feed feed = cable_feed(&tuning->panel->cable, input);
    if (feed.inverted || !pin_functions_equal(feed.source, input) ||
        pin_channel(input) >= tuning->wires.channels)
        tuning->receiver->direct[field_of(input, index).plane] = false;
}

static void for_each_input(const Tuning *tuning,
                           void (*visit)(const Tuning *, PinFunction input, int index)) {
    const PanelSpec *spec = &tuning->panel->spec;
    for (int channel = 0; channel < spec->channels; channel++)
        for (int index = 0; index < inputs_of_a_channel(spec->link); index++)
            visit(tuning, input_at(spec->link, channel, index), index);
}

/* True when a straight cable leaves every column's word at its own index. */
static bool layouts_agree(const Tuning *tuning) {
    LaneLayout own = tuning->receiver->layout, wires = tuning->wires;
    for (int channel = 0; channel < own.channels; channel++) {
        LanePlace first = {channel, 0};
        if (lane_index(own, first) != lane_index(wires, first) ||
            clocks_of(own, channel, tuning->receiver->width) >
                clocks_of(wires, channel, tuning->pins->timing.width))
            return false;
    }
    return own.per_section == wires.per_section;
}

bool receiver_tune(Receiver *receiver, const PanelView *panel, const PanelPins *pins, CpuLevel cpu,
                   Error *error) {
    const PanelSpec *spec = &panel->spec;
    receiver->kernels = panel_kernels(cpu);
    receiver->kernel = receiver->kernels.of_link[spec->link];
    receiver->setting = unpack_setting(spec, pins->link.bits);
    receiver->width = spec->width;
    receiver->height = spec->height;
    receiver->layout = lane_layout(spec->channels, spec->divisions, spec->width);
    receiver->lines = pins->timing.height;
    receiver->vtotal = timing_vtotal(&pins->timing);
    receiver->scan = panel->scan;
    receiver->wrong_edge = lock_on_wrong_edge(spec, pins);
    receiver->splice_count = 0;

    Tuning tuning = {receiver, panel, pins,
                     lane_layout(pins->link.channels, pins->link.divisions, pins->timing.width)};
    bool *direct = receiver->direct;
    direct[0] = direct[1] = direct[2] = layouts_agree(&tuning) && !receiver->wrong_edge;
    for_each_input(&tuning, note_detour);
    if (direct[0] && direct[1] && direct[2])
        return true;
    if (!frame_resize(&receiver->ones, spec->width, 1, 16, error))
        return false;
    memset(frame_line(&receiver->ones, 0).plane[0], 0xFF, (size_t)spec->width * sizeof(uint16_t));
    receiver->splices = memory_resize(
        receiver->splices, 2 * (size_t)spec->channels * (size_t)inputs_of_a_channel(spec->link),
        sizeof(Splice));
    for_each_input(&tuning, follow_wire);
    return true;
}

void receiver_free(Receiver *receiver) {
    memory_free(receiver->splices);
    frame_free(&receiver->ones);
    *receiver = (Receiver){0};
}

/* A wire that is changing reads high: it rises past the threshold sooner than it falls. */
static void latch_while_changing(uint16_t *wires, int width, int buses) {
    for (int x = width - 1; x >= buses; x--)
        wires[x] |= wires[x - buses];
}

static void run_splice(const Receiver *receiver, const Splice *splice, Line words, Line latched) {
    const uint16_t *from = splice->from_plane == ALL_ONES ? frame_line(&receiver->ones, 0).plane[0]
                                                          : words.plane[splice->from_plane];
    from += splice->from;
    uint16_t *to = latched.plane[splice->to_plane] + splice->to;
    const SpliceSetting *setting = &splice->setting;
    if (splice->to_step == 1 && splice->from_step == 1) {
        receiver->kernels.splice(to, from, splice->count, setting);
        return;
    }
    int up = setting->up, down = setting->down, mask = setting->mask[0];
    for (ptrdiff_t i = 0; i < splice->count; i++)
        to[i * splice->to_step] ^= (uint16_t)((from[i * splice->from_step] << up >> down) & mask);
}

Line receiver_latch(const Receiver *receiver, Line words, Line scratch) {
    Line latched = words;
    for (int plane = 0; plane < 3; plane++) {
        uint16_t *own = scratch.plane[plane];
        if (!receiver->direct[plane]) {
            latched.plane[plane] = memset(own, 0, (size_t)receiver->width * sizeof *own);
            for (int i = 0; i < receiver->splice_count; i++)
                if (receiver->splices[i].to_plane == plane)
                    run_splice(receiver, &receiver->splices[i], words, scratch);
        }
        if (receiver->wrong_edge)
            latch_while_changing(own, receiver->width, receiver->layout.per_section);
        if (receiver->scan & SCAN_MIRRORED) {
            receiver->kernels.mirror(own, latched.plane[plane], receiver->width);
            latched.plane[plane] = own;
        }
    }
    return latched;
}
