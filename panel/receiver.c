#include "panel/receiver.h"

enum { FAULT_KEPT, FAULT_INVERTED, FAULT_LINES };

/* The bits of a word's plane that travel on these of a channel's pairs. A faulty serial lane never
 * gets this far: it does not train. */
static uint16_t bits_on_pairs(int link, const PairSet *pairs, int channel, int plane) {
    if (link == LINK_TTL)
        return pair_set_has(pairs, channel, plane) ? 0xFFFF : 0;
    return (uint16_t)(pair_set_has(pairs, channel, 2 * plane) * 0x007F |
                      pair_set_has(pairs, channel, 2 * plane + 1) * 0x7F00);
}

/* A receiver stays direct only if there are none, and then it needs no masks. */
static void place_faults(Receiver *receiver, const PanelView *panel) {
    int link = panel->spec.link;
    PairSet open = pair_set_on(&panel->cable.open, &panel->spec);
    PairSet reversed =
        link == LINK_TTL ? (PairSet){0} : pair_set_on(&panel->cable.reversed, &panel->spec);
    receiver->direct &= pair_set_is_empty(&open) && pair_set_is_empty(&reversed);
    if (receiver->direct)
        return;
    Line kept = frame_line(&receiver->faults, FAULT_KEPT);
    Line inverted = frame_line(&receiver->faults, FAULT_INVERTED);
    for (int x = 0; x < receiver->width; x++) {
        int channel = lane_place(receiver->layout, x).channel;
        for (int plane = 0; plane < 3; plane++) {
            kept.plane[plane][x] = (uint16_t)~bits_on_pairs(link, &open, channel, plane);
            inverted.plane[plane][x] = bits_on_pairs(link, &reversed, channel, plane);
        }
    }
}

/* True when every column's word lies at its own index. */
static bool find_routes(Receiver *receiver, const PanelCable *cable, const PanelPins *pins) {
    int sent = pins->timing.width;
    LaneLayout wires = lane_layout(pins->link.channels, pins->link.divisions, sent);
    bool straight = true;
    for (int x = 0; x < receiver->width; x++) {
        LanePlace place = lane_place(receiver->layout, x);
        place.channel = cable_source_of(cable, place.channel);
        int index = lane_index(wires, place);
        receiver->route[x] = place.clock < wires.clocks && index < sent ? index : NONE;
        straight = straight && receiver->route[x] == x;
    }
    return straight;
}

bool receiver_tune(Receiver *receiver, const PanelView *panel, const PanelPins *pins, CpuLevel cpu,
                   Error *error) {
    const PanelSpec *spec = &panel->spec;
    if (!frame_resize(&receiver->faults, spec->width, FAULT_LINES, 16, error))
        return false;
    receiver->route = memory_resize(receiver->route, (size_t)spec->width, sizeof(int));
    receiver->kernel = panel_kernels(cpu).of_link[spec->link];
    receiver->setting = unpack_setting(spec, pins->link.bits);
    receiver->width = spec->width;
    receiver->layout = lane_layout(spec->channels, spec->divisions, spec->width);
    receiver->lines = pins->timing.height;
    receiver->vtotal = timing_vtotal(&pins->timing);
    receiver->wrong_edge = lock_on_wrong_edge(spec, pins);
    receiver->direct = find_routes(receiver, &panel->cable, pins) && !receiver->wrong_edge;
    place_faults(receiver, panel);
    return true;
}

void receiver_free(Receiver *receiver) {
    memory_free(receiver->route);
    frame_free(&receiver->faults);
    *receiver = (Receiver){0};
}

/* A wire that is changing reads high: it rises past the threshold sooner than it falls. */
static void latch_while_changing(uint16_t *wires, int width, int buses) {
    for (int x = width - 1; x >= buses; x--)
        wires[x] |= wires[x - buses];
}

Line receiver_latch(const Receiver *receiver, Line words, Line scratch) {
    if (receiver->direct)
        return words;
    const int *route = receiver->route;
    for (int plane = 0; plane < 3; plane++) {
        const uint16_t *kept = frame_line(&receiver->faults, FAULT_KEPT).plane[plane];
        const uint16_t *inverted = frame_line(&receiver->faults, FAULT_INVERTED).plane[plane];
        const uint16_t *from = words.plane[plane];
        uint16_t *to = scratch.plane[plane];
        for (int x = 0; x < receiver->width; x++)
            to[x] = ((route[x] == NONE ? 0 : from[route[x]]) ^ inverted[x]) & kept[x];
        if (receiver->wrong_edge)
            latch_while_changing(to, receiver->width, receiver->layout.per_section);
    }
    return scratch;
}
