/* The analyser's fast signals. They are worked out from the raster, not recorded. */
#include "emu/trace/analyser.h"

/* Evenly spaced moments. */
typedef struct {
    Picoseconds start;
    int64_t hz;
} Beat;

static Picoseconds beat_time(Beat beat, int64_t count) {
    return beat.start + muldiv_floor(count, picoseconds(SECOND), beat.hz);
}

static void last_until(Vcd *vcd, Picoseconds time) {
    if (vcd->end < time)
        vcd->end = time;
}

static void add_syncs(Vcd *vcd, const Timing *timing, Beat pixels) {
    int enable = vcd_declare(vcd, "syncs", "de", 1);
    int hsync = vcd_declare(vcd, "syncs", "hs", 1);
    int vsync = vcd_declare(vcd, "syncs", "vs", 1);
    int htotal = timing_htotal(timing);
    const int edges[] = {0, timing->width, timing->width + timing->hfront, htotal - timing->hback};
    for (int y = 0; y < timing_vtotal(timing); y++)
        for (int i = 0; i < COUNT_OF(edges); i++) {
            Syncs syncs = link_syncs_at(timing, edges[i], y);
            Picoseconds time = beat_time(pixels, (int64_t)y * htotal + edges[i]);
            vcd_set(vcd, enable, time, syncs.enable);
            vcd_set(vcd, hsync, time, syncs.hsync);
            vcd_set(vcd, vsync, time, syncs.vsync);
        }
    Picoseconds end = beat_time(pixels, (int64_t)timing_vtotal(timing) * htotal);
    for (int signal = enable; signal <= vsync; signal++)
        vcd_set(vcd, signal, end, VCD_UNKNOWN);
    last_until(vcd, end);
}

/* Declares a wire, gives it these levels, and empties them. */
static void add_wire(Vcd *vcd, const char *name, Bytes *levels, Beat beat) {
    int signal = vcd_declare(vcd, "lanes", name, 1);
    for (size_t i = 0; i < levels->length; i++)
        if (i == 0 || levels->data[i] != levels->data[i - 1])
            vcd_set(vcd, signal, beat_time(beat, (int64_t)i), levels->data[i]);
    vcd_set(vcd, signal, beat_time(beat, (int64_t)levels->length), VCD_UNKNOWN);
    bytes_free(levels);
}

/* A TTL bus changes as its clock rises, unless the clock is inverted. */
static void add_clock(Vcd *vcd, const LinkLine *line, int channel, Beat words) {
    LaneWord shape = {LVDS_CLOCK_WORD, LVDS_SLOTS};
    if (line->format.type == LINK_TTL)
        shape = (LaneWord){line->format.clock_inverted ? 1 : 2, 2};
    Bytes levels = {0};
    for (int clock = 0; clock < link_line_clocks(line); clock++)
        for (int bit = shape.bits - 1; bit >= 0; bit--)
            bytes_add_byte(&levels, shape.value >> bit & 1);
    char name[16];
    TEXT_FORMAT(name, "c%dclk", channel);
    add_wire(vcd, name, &levels, (Beat){words.start, words.hz * shape.bits});
}

static void add_ttl_wires(Vcd *vcd, const LinkLine *line, Lane lane, Beat words) {
    for (int bit = 0; bit < line->format.bits; bit++) {
        Bytes levels = {0};
        for (int clock = 0; clock < link_line_clocks(line); clock++)
            bytes_add_byte(&levels, link_line_word(line, lane, clock).value >> bit & 1);
        char name[16];
        TEXT_FORMAT(name, "c%d%c%d", lane.channel, "rgb"[lane.lane], bit);
        add_wire(vcd, name, &levels, words);
    }
}

static void add_pair(Vcd *vcd, const LinkLine *line, Lane lane, Beat words) {
    char name[16];
    Text text = TEXT_IN(name);
    link_lane_name(&text, &line->format, lane);
    Bytes levels = {0};
    link_line_levels(line, lane, &levels);
    add_wire(vcd, name, &levels, (Beat){words.start, link_bit_rate(&line->format, &line->timing)});
}

static void add_lanes(Vcd *vcd, const LinkLine *line, Beat words) {
    const LinkFormat *format = &line->format;
    for (int i = 0; i < link_lane_count(format); i++) {
        Lane lane = link_lane(format, i);
        if (!link_is_serial(format->type) && lane.lane == 0)
            add_clock(vcd, line, lane.channel, words);
        (format->type == LINK_TTL ? add_ttl_wires : add_pair)(vcd, line, lane, words);
    }
}

static void add_words(Vcd *vcd, const LinkLine *line, Lane lane, Beat words) {
    bool serial = link_is_serial(line->format.type);
    int clocks = serial ? link_line_active_clocks(line) : link_line_clocks(line);
    int bits = 1;
    for (int clock = 0; clock < clocks; clock++)
        bits = max_int(bits, link_line_word(line, lane, clock).bits);
    char name[24];
    Text text = TEXT_IN(name);
    link_lane_name(&text, &line->format, lane);
    text_add(&text, "_word");
    int signal = vcd_declare(vcd, "words", name, bits);
    for (int clock = 0; clock < clocks; clock++)
        vcd_set(vcd, signal, beat_time(words, clock),
                (int64_t)link_line_word(line, lane, clock).value);
    vcd_set(vcd, signal, beat_time(words, clocks), VCD_UNKNOWN);
}

void analyser_add_frame(Analyser *analyser, const LinkLine *line, Time frame_start) {
    Vcd *vcd = &analyser->vcd;
    const Timing *timing = &line->timing;
    Beat pixels = {picoseconds(frame_start), timing->clock_hz};
    Beat words = {beat_time(pixels, (int64_t)line->y * timing_htotal(timing)),
                  link_clock_hz(&line->format, timing)};
    if (analyser_shows(analyser, SIGNALS_SYNCS))
        add_syncs(vcd, timing, pixels);
    if (analyser_shows(analyser, SIGNALS_LANES))
        add_lanes(vcd, line, words);
    if (analyser_shows(analyser, SIGNALS_VALUES))
        for (int i = 0; i < link_lane_count(&line->format); i++)
            add_words(vcd, line, link_lane(&line->format, i), words);
}
