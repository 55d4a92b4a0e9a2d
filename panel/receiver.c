#include "panel/receiver.h"

#include <string.h>

/* Where a wire's bits lie in a channel's words; see video/link/link.h. */
typedef struct {
    int channel, plane, shift;
    uint16_t mask;
} Field;

/* In the place of a plane: the source of bits that are fixed high, or inverted. */
enum { ALL_ONES = NONE };

/* One section's regrouped words, on their way to a section of the panel. The setting picks the
 * channels. */
typedef struct Splice {
    int to_plane, from_plane;
    int to, from, count;
    SpliceSetting setting;
} Splice;

typedef struct {
    Receiver *receiver;
    const PanelView *panel;
    const PanelPins *pins;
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

static int sent_clocks(const Tuning *tuning, int channel) {
    return clocks_of(tuning->receiver->wires, channel, tuning->pins->timing.width);
}

/* One that differs only in its tables, and has no other use for that column; or else a new one. */
static Splice *splice_like(Receiver *receiver, const Splice *wanted, int column, int pick) {
    for (int i = 0; i < receiver->splice_count; i++) {
        Splice *splice = &receiver->splices[i];
        if (!memcmp(splice, wanted, offsetof(Splice, setting.mask)) &&
            (!splice->setting.mask[column] || splice->setting.pick[column] == pick))
            return splice;
    }
    receiver->splices[receiver->splice_count] = *wanted;
    return &receiver->splices[receiver->splice_count++];
}

static void add_splice(const Tuning *tuning, Field to, Field from, bool fixed) {
    _Static_assert(SPLICE_PERIOD % MAX_LINK_CHANNELS == 0, "a period has whole link clocks");
    Receiver *receiver = tuning->receiver;
    LaneLayout own = receiver->layout, theirs = fixed ? own : receiver->regrouped;
    int step = own.per_section, turn = to.channel % step, from_turn = from.channel % step;
    int clocks = clocks_of(own, to.channel, receiver->width);
    if (!fixed)
        clocks = min_int(clocks, sent_clocks(tuning, from.channel));
    const Splice wanted = {
        .to_plane = to.plane,
        .from_plane = fixed ? ALL_ONES : from.plane,
        .to = lane_index(own, (LanePlace){to.channel, 0}) - turn,
        .from = lane_index(theirs, (LanePlace){from.channel, 0}) - from_turn % SPLICE_BLOCK -
                turn / SPLICE_BLOCK * SPLICE_BLOCK,
        .count = clocks * step,
        .setting = {max_int(to.shift - from.shift, 0), max_int(from.shift - to.shift, 0), {0}},
    };
    Splice *splice = splice_like(receiver, &wanted, turn, from_turn % SPLICE_BLOCK);
    for (int x = turn; x < SPLICE_PERIOD; x += step) {
        splice->setting.mask[x] |= (uint16_t)(to.mask << to.shift);
        splice->setting.pick[x] = (uint16_t)((x - turn + from_turn) % SPLICE_BLOCK);
    }
}

/* What a data input reads from a pin that carries no pixels. Wires that nothing drives read 0. */
static int fixed_bits(const Tuning *tuning, PinFunction input, PinFunction source) {
    if (input.kind == PIN_TTL)
        return source.kind == PIN_DATA_ENABLE || pin_level_mv(source, tuning->pins) > 0;
    return source.kind == PIN_LVDS && source.channel < tuning->receiver->wires.channels
               ? LVDS_CLOCK_WORD
               : 0;
}

static void follow_wire(const Tuning *tuning, PinFunction input, int index) {
    Field to = field_of(input, index);
    Feed feed = cable_feed(&tuning->panel->cable, input);
    int fixed = feed.inverted ? to.mask : 0;
    if (feed.source.kind != input.kind || feed.source.lane == PAIR_CLOCK)
        fixed ^= fixed_bits(tuning, input, feed.source);
    else if (pin_channel(feed.source) < tuning->receiver->wires.channels)
        add_splice(tuning, to, field_of(feed.source, index), false);
    to.mask = (uint16_t)fixed;
    if (fixed)
        add_splice(tuning, to, to, true);
}

static void note_detour(const Tuning *tuning, PinFunction input, int index) {
    Feed feed = cable_feed(&tuning->panel->cable, input);
    if (feed.inverted || !pin_functions_equal(feed.source, input) ||
        pin_channel(input) >= tuning->receiver->wires.channels)
        tuning->receiver->direct[field_of(input, index).plane] = false;
}

static void for_each_input(const Tuning *tuning,
                           void (*visit)(const Tuning *, PinFunction input, int index)) {
    const PanelSpec *spec = &tuning->panel->spec;
    for (int channel = 0; channel < spec->channels; channel++)
        for (int index = 0; index < inputs_of_a_channel(spec->link); index++)
            visit(tuning, input_at(spec->link, channel, index), index);
}

static LaneLayout regrouped_layout(LaneLayout own, LaneLayout wires) {
    if (own.per_section == wires.per_section)
        return wires;
    return (LaneLayout){wires.channels, own.per_section, min_int(own.clocks, wires.clocks)};
}

/* True when a straight cable leaves every column's regrouped word at its own index. */
static bool layouts_agree(const Tuning *tuning) {
    const Receiver *receiver = tuning->receiver;
    for (int channel = 0; channel < receiver->layout.channels; channel++) {
        LanePlace first = {channel, 0};
        if (lane_index(receiver->layout, first) != lane_index(receiver->regrouped, first) ||
            clocks_of(receiver->layout, channel, receiver->width) > sent_clocks(tuning, channel))
            return false;
    }
    return true;
}

bool receiver_tune(Receiver *receiver, const PanelView *panel, const PanelPins *pins, CpuLevel cpu,
                   Error *error) {
    const PanelSpec *spec = &panel->spec;
    receiver->kernels = route_kernels(cpu);
    receiver->kernel = panel_kernels(cpu).of_link[spec->link];
    receiver->setting = unpack_setting(spec, pins->link.bits);
    receiver->width = spec->width;
    receiver->height = spec->height;
    receiver->layout = lane_layout(spec->channels, spec->divisions, spec->width);
    receiver->wires = lane_layout(pins->link.channels, pins->link.divisions, pins->timing.width);
    receiver->regrouped = regrouped_layout(receiver->layout, receiver->wires);
    receiver->planes = link_is_serial(spec->link) ? 2 : 3;
    receiver->lines = pins->timing.height;
    receiver->vtotal = timing_vtotal(&pins->timing);
    receiver->scan = panel->scan;
    receiver->wrong_edge = lock_on_wrong_edge(spec, pins);
    receiver->splice_count = 0;

    Tuning tuning = {receiver, panel, pins};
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

static void split_sections(const Receiver *receiver, uint16_t *to, const uint16_t *from) {
    LaneLayout wires = receiver->wires, own = receiver->regrouped;
    Regrouping regrouping = {wires.per_section / own.per_section, own.per_section, own.clocks};
    for (int first = 0; first < wires.channels; first += wires.per_section) {
        uint16_t *runs[MAX_LINK_CHANNELS];
        for (int way = 0; way < regrouping.ways; way++)
            runs[way] = to + lane_index(own, (LanePlace){first + way * own.per_section, 0});
        receiver->kernels.split(runs, from + lane_index(wires, (LanePlace){first, 0}), regrouping);
    }
}

static void merge_sections(const Receiver *receiver, uint16_t *to, const uint16_t *from) {
    LaneLayout wires = receiver->wires, own = receiver->regrouped;
    Regrouping regrouping = {own.per_section / wires.per_section, wires.per_section, own.clocks};
    for (int first = 0; first < wires.channels; first += own.per_section) {
        const uint16_t *runs[MAX_LINK_CHANNELS];
        for (int way = 0; way < regrouping.ways; way++) {
            /* No splice reads a channel that the board lacks, so any other can stand in for it. */
            int channel = (first + way * wires.per_section) % wires.channels;
            runs[way] = from + lane_index(wires, (LanePlace){channel, 0});
        }
        receiver->kernels.merge(to + lane_index(own, (LanePlace){first, 0}), runs, regrouping);
    }
}

static Line regrouped_words(const Receiver *receiver, Line words, Line spare) {
    int theirs = receiver->wires.per_section, own = receiver->regrouped.per_section;
    for (int plane = 0; own != theirs && plane < receiver->planes; plane++) {
        (own < theirs ? split_sections : merge_sections)(receiver, spare.plane[plane],
                                                         words.plane[plane]);
        words.plane[plane] = spare.plane[plane];
    }
    return words;
}

static void splice_plane(const Receiver *receiver, int plane, Line words, uint16_t *to) {
    memset(to, 0, (size_t)receiver->width * sizeof *to);
    for (int i = 0; i < receiver->splice_count; i++) {
        const Splice *splice = &receiver->splices[i];
        if (splice->to_plane != plane)
            continue;
        const uint16_t *from = splice->from_plane == ALL_ONES
                                   ? frame_line(&receiver->ones, 0).plane[0]
                                   : words.plane[splice->from_plane];
        receiver->kernels.splice(to + splice->to, from + splice->from, splice->count,
                                 &splice->setting);
    }
}

Line receiver_latch(const Receiver *receiver, Line words, const Line spares[2]) {
    words = regrouped_words(receiver, words, spares[0]);
    Line latched = words;
    for (int plane = 0; plane < receiver->planes; plane++) {
        uint16_t *own = spares[1].plane[plane];
        if (!receiver->direct[plane]) {
            splice_plane(receiver, plane, words, own);
            latched.plane[plane] = own;
        }
        /* A wire that is changing reads high: it rises past the threshold sooner than it falls. */
        if (receiver->wrong_edge)
            receiver->kernels.smear(own, receiver->width, receiver->layout.per_section);
        if (receiver->scan & SCAN_MIRRORED) {
            receiver->kernels.mirror(own, latched.plane[plane], receiver->width);
            latched.plane[plane] = own;
        }
    }
    return latched;
}
