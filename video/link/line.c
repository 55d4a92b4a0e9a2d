#include "video/link/line.h"

#define EDP_BLANK_START SYMBOL_K(28, 5)
#define EDP_BLANK_END SYMBOL_K(27, 7)
#define EDP_FILL_START SYMBOL_K(30, 7)
#define EDP_FILL_END SYMBOL_K(23, 7)
#define VBYONE_BLANK_START SYMBOL_K(28, 1)
#define VBYONE_BLANK_END SYMBOL_K(28, 2)

enum { TRANSFER_UNIT = 64, EDP_NVID = 32768, EDP_VERTICAL_BLANKING = 1, EDP_LINK_LANES = 4 };

static int lanes_in_channel(const LinkFormat *format) {
    return format->type == LINK_LVDS ? lvds_lanes(format->bits) : 3;
}

int link_lane_count(const LinkFormat *format) {
    return format->channels * (link_is_serial(format->type) ? 1 : lanes_in_channel(format));
}

Lane link_lane(const LinkFormat *format, int index) {
    if (link_is_serial(format->type))
        return (Lane){0, index};
    return (Lane){index / lanes_in_channel(format), index % lanes_in_channel(format)};
}

void link_lane_name(Text *text, const LinkFormat *format, Lane lane) {
    if (!link_is_serial(format->type))
        text_add(text, "c%d", lane.channel);
    text_add(text, "l%d", lane.lane);
}

static LaneLayout layout_of(const LinkLine *line) {
    return lane_layout(line->format.channels, line->format.divisions, line->timing.width);
}

int link_line_active_clocks(const LinkLine *line) {
    return layout_of(line).clocks;
}

int link_line_clocks(const LinkLine *line) {
    return max_int(timing_htotal(&line->timing) / line->format.channels, layout_of(line).clocks);
}

static Syncs syncs_in(const LinkLine *line, int clock) {
    return link_syncs_at(&line->timing, clock * line->format.channels, line->y);
}

/* Where the word of a channel and clock lies, or NONE when there is no pixel in it. */
static int word_index(const LinkLine *line, int channel, int clock) {
    if (!syncs_in(line, clock).enable)
        return NONE;
    int index = lane_index(layout_of(line), (LanePlace){channel, clock});
    return index < line->timing.width ? index : NONE;
}

static LaneWord lvds_word(const LinkLine *line, Lane lane, int clock) {
    int index = word_index(line, lane.channel, clock);
    if (index != NONE)
        return (LaneWord){lane_byte(line->words, index, lane.lane), LVDS_SLOTS};
    bool syncs = lane.lane == LVDS_SYNC_LANE;
    return (LaneWord){syncs ? lvds_sync_bits(syncs_in(line, clock)) : 0, LVDS_SLOTS};
}

static LaneWord ttl_word(const LinkLine *line, Lane lane, int clock) {
    int index = word_index(line, lane.channel, clock);
    int bits = line->format.bits;
    uint64_t wires = index == NONE ? 0 : line->words.plane[lane.lane][index];
    return (LaneWord){wires >> (16 - bits), bits};
}

static LaneWord vbyone_word(const LinkLine *line, Lane lane, int clock) {
    int index = word_index(line, lane.lane, clock);
    LaneWord word = {0, 8 * vbyone_bytes(line->format.bits)};
    for (int byte = 0; index != NONE && byte < word.bits / 8; byte++)
        word.value = word.value << 8 | lane_byte(line->words, index, byte);
    return word;
}

static uint64_t edp_pixel(const LinkLine *line, Lane lane, int clock) {
    int index = clock < 0 ? NONE : word_index(line, lane.lane, clock);
    if (index == NONE)
        return 0;
    uint32_t stream = (uint32_t)line->words.plane[0][index] << 16 | line->words.plane[1][index];
    return stream >> (32 - 3 * line->format.bits);
}

static LaneWord edp_word(const LinkLine *line, Lane lane, int clock) {
    if (!syncs_in(line, clock).enable)
        return (LaneWord){0, 0};
    int depth = 3 * line->format.bits;
    int carried = clock * depth % 8;
    uint64_t left_over = edp_pixel(line, lane, clock - 1) & ((1U << carried) - 1);
    LaneWord word = {left_over << depth | edp_pixel(line, lane, clock), carried + depth};
    int spare = word.bits % 8;
    if (spare && clock == link_line_active_clocks(line) - 1)
        return (LaneWord){word.value << (8 - spare), word.bits + 8 - spare};
    return (LaneWord){word.value >> spare, word.bits - spare};
}

LaneWord link_line_word(const LinkLine *line, Lane lane, int clock) {
    static LaneWord (*const word_of[])(const LinkLine *, Lane, int) = {
        [LINK_LVDS] = lvds_word,
        [LINK_TTL] = ttl_word,
        [LINK_VBYONE] = vbyone_word,
        [LINK_EDP] = edp_word,
    };
    return word_of[line->format.type](line, lane, clock);
}

static void add_word_bytes(Bytes *bytes, LaneWord word) {
    for (int shift = word.bits - 8; shift >= 0; shift -= 8)
        bytes_add_byte(bytes, (uint8_t)(word.value >> shift));
}

/* The symbols of one line's time. What does not fit is lost. */
typedef struct {
    Symbol *symbols;
    int count, size;
} SymbolRun;

static void put(SymbolRun *run, Symbol symbol) {
    if (run->count < run->size)
        run->symbols[run->count++] = symbol;
}

static void frame_vbyone(SymbolRun *run, const LinkLine *line, Lane lane) {
    int clocks = link_line_clocks(line);
    int height = line->timing.height;
    bool active_next = (line->y + 1) % timing_vtotal(&line->timing) < height;
    for (int clock = 0; clock < clocks; clock++) {
        Syncs syncs = syncs_in(line, clock);
        LaneWord word = vbyone_word(line, lane, clock);
        for (int shift = word.bits - 8; shift >= 0; shift -= 8) {
            if (syncs.enable)
                put(run, word.value >> shift & 0xFF);
            else if (line->y < height && clock == link_line_active_clocks(line))
                put(run, VBYONE_BLANK_START);
            else if (active_next && clock == clocks - 1)
                put(run, VBYONE_BLANK_END);
            else
                put(run, (Symbol)(syncs.vsync << 1 | syncs.hsync));
        }
    }
}

static int64_t symbol_rate(const LinkLine *line) {
    return link_bit_rate(&line->format, &line->timing) / CODE_BITS;
}

/* Each unit carries the bytes that have come due by its end. The last is cut short. */
static void put_transfer_units(SymbolRun *run, const LinkLine *line, const Bytes *data) {
    int64_t needed = edp_needed_rate(&line->format, &line->timing);
    int64_t payload = edp_payload_rate(&line->format);
    size_t sent = 0;
    for (int64_t end = TRANSFER_UNIT; sent < data->length; end += TRANSFER_UNIT) {
        size_t due = (size_t)muldiv_floor(end, needed, payload);
        int room = TRANSFER_UNIT;
        for (; room && sent < due && sent < data->length; room--)
            put(run, data->data[sent++]);
        for (int fill = 0; sent < data->length && fill < room; fill++)
            put(run, fill == room - 1 ? EDP_FILL_END : fill == 0 ? EDP_FILL_START : 0);
    }
}

static void frame_edp(SymbolRun *run, const LinkLine *line, Lane lane) {
    int height = line->timing.height;
    if (line->y < height) {
        Bytes data = {0};
        for (int clock = 0; clock < link_line_active_clocks(line); clock++)
            add_word_bytes(&data, edp_word(line, lane, clock));
        put(run, EDP_BLANK_END);
        put_transfer_units(run, line, &data);
        bytes_free(&data);
    } else {
        run->count = scale_int(run->size, line->timing.width, timing_htotal(&line->timing));
    }
    /* Eight lanes are two links, each with half of the pixels. */
    int lanes = min_int(line->format.channels, EDP_LINK_LANES);
    int64_t link_pixel_hz = (int64_t)line->timing.clock_hz * lanes / line->format.channels;
    int64_t mvid = muldiv_floor(link_pixel_hz, EDP_NVID, symbol_rate(line));
    put(run, EDP_BLANK_START);
    for (int repeat = 0; repeat < EDP_LINK_LANES / lanes; repeat++) {
        put(run, line->y >= height - 1 ? EDP_VERTICAL_BLANKING : 0);
        put(run, mvid & 0xFF);
        put(run, 0); /* Maud: there is no sound. */
    }
}

Symbol *link_line_symbols(const LinkLine *line, Lane lane, int *count) {
    bool edp = line->format.type == LINK_EDP;
    *count = edp ? (int)muldiv_floor(symbol_rate(line), timing_htotal(&line->timing),
                                     line->timing.clock_hz)
                 : link_line_clocks(line) * vbyone_bytes(line->format.bits);
    SymbolRun run = {NEW_ARRAY(Symbol, *count), 0, *count};
    (edp ? frame_edp : frame_vbyone)(&run, line, lane);
    return run.symbols;
}

static void add_levels(Bytes *levels, LaneWord word) {
    for (int bit = word.bits - 1; bit >= 0; bit--)
        bytes_add_byte(levels, word.value >> bit & 1);
}

void link_line_levels(const LinkLine *line, Lane lane, Bytes *levels) {
    if (!link_is_serial(line->format.type)) {
        for (int clock = 0; clock < link_line_clocks(line); clock++)
            add_levels(levels, link_line_word(line, lane, clock));
        return;
    }
    int count;
    Symbol *symbols = link_line_symbols(line, lane, &count);
    uint16_t scrambler = SCRAMBLER_SEED;
    bool positive = false;
    for (int i = 0; i < count; i++) {
        uint16_t code = encode_8b10b(&positive, scramble(&scrambler, symbols[i]));
        add_levels(levels, (LaneWord){code, CODE_BITS});
    }
    memory_free(symbols);
}
