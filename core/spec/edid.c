#include "core/spec/edid.h"

#include <string.h>

#include "core/spec/port.h"

enum {
    ESTABLISHED_TIMINGS = 35,
    STANDARD_TIMINGS = 38,
    STANDARD_TIMING_COUNT = 8,
    DESCRIPTORS = 54,
    EXTENSION_COUNT = 126,
    TAG_DUMMY = 0x10,
    TAG_NAME = 0xFC,
    TAG_RANGE = 0xFD,
    HDMI_1_4_MAX_HZ = 340000000,
};

typedef struct {
    uint8_t *at;
} Writer;

#define PUT(writer, ...) put(writer, (const int[]){__VA_ARGS__}, COUNT_OF(((int[]){__VA_ARGS__})))

static void put(Writer *writer, const int *values, int count) {
    for (int i = 0; i < count; i++)
        *writer->at++ = (uint8_t)values[i];
}

static uint8_t block_sum(const uint8_t block[EDID_BLOCK]) {
    uint8_t sum = 0;
    for (int i = 0; i < EDID_BLOCK; i++)
        sum = (uint8_t)(sum + block[i]);
    return sum;
}

bool edid_block_adds_up(const uint8_t block[EDID_BLOCK]) {
    return block_sum(block) == 0;
}

static int refresh_hz(const Timing *timing) {
    return scale_int(timing_refresh_millihz(timing), 1, 1000);
}

/* The established timings by their DMT ids, most significant bit first; 0 is none. */
static int established_bit(int dmt_id) {
    static const int ids[] = {0,    0,    0x04, 0, 0x05, 0x06, 0x08, 0x09,
                              0x0A, 0x0B, 0,    0, 0x10, 0x11, 0x12, 0x24};
    for (int bit = 0; dmt_id && bit < COUNT_OF(ids); bit++) {
        if (ids[bit] == dmt_id)
            return bit;
    }
    return NONE;
}

/* A standard timing names only the DMT mode of its size and rate that has full blanking. */
static bool put_standard_timing(Writer *writer, const Mode *mode) {
    static const int shapes[][2] = {{16, 10}, {4, 3}, {5, 4}, {16, 9}};
    const Timing *timing = &mode->timing;
    int hz = refresh_hz(timing);
    char name[32];
    Mode full;
    TEXT_FORMAT(name, "%dx%dp%d", timing->width, timing->height, hz);
    if (!mode->dmt_id || !mode_standard(name, INT32_MAX, &full) || full.dmt_id != mode->dmt_id ||
        hz < 60 || timing->width % 8 || timing->width > 2288)
        return false;
    for (int shape = 0; shape < COUNT_OF(shapes); shape++) {
        if (timing->width * shapes[shape][1] == timing->height * shapes[shape][0]) {
            PUT(writer, timing->width / 8 - 31, shape << 6 | (hz - 60));
            return true;
        }
    }
    return false;
}

static void put_mode_lists(uint8_t *block, const Port *port) {
    memset(&block[STANDARD_TIMINGS], 1, (size_t)2 * STANDARD_TIMING_COUNT);
    Writer writer = {&block[STANDARD_TIMINGS]};
    int standard = 0;
    /* The largest first, and the rates above 60 Hz only where there is room left. */
    for (int pass = 0; pass < 2; pass++) {
        for (int i = port->mode_count - 1; i >= 0; i--) {
            const Mode *mode = &port->modes[i];
            int bit = established_bit(mode->dmt_id);
            bool repeated = false;
            for (int j = 0; j < i; j++)
                repeated |= port->modes[j].dmt_id == mode->dmt_id;
            if (mode->timing.clock_hz > port->max_clock_hz || repeated ||
                (refresh_hz(&mode->timing) != 60) != pass)
                continue;
            if (bit != NONE)
                block[ESTABLISHED_TIMINGS + bit / 8] |= (uint8_t)(0x80 >> bit % 8);
            else if (standard < STANDARD_TIMING_COUNT)
                standard += put_standard_timing(&writer, mode);
        }
    }
}

/* The picture's size in millimetres is left out: the board does not know its panel's. */
static void put_detailed_timing(Writer *writer, Timing timing) {
    enum { LONGEST_HFRONT = 1023, LONGEST_VFRONT = 63, SEPARATE_SYNCS = 0x18 };
    int clock = scale_int(timing.clock_hz, 1, 10000);
    int hblank = timing_htotal(&timing) - timing.width;
    int vblank = timing.vfront + timing.vsync + timing.vback;
    int hfront = min_int(timing.hfront, LONGEST_HFRONT);
    int vfront = min_int(timing.vfront, LONGEST_VFRONT);
    int vsync = min_int(timing.vsync, LONGEST_VFRONT);
    PUT(writer, clock, clock >> 8);
    PUT(writer, timing.width, hblank, timing.width >> 8 << 4 | (hblank >> 8 & 15));
    PUT(writer, timing.height, vblank, timing.height >> 8 << 4 | (vblank >> 8 & 15));
    PUT(writer, hfront, timing.hsync, vfront << 4 | (vsync & 15));
    PUT(writer, hfront >> 8 << 6 | timing.hsync >> 8 << 4 | vfront >> 4 << 2 | vsync >> 4);
    PUT(writer, 0, 0, 0, 0, 0,
        SEPARATE_SYNCS | timing.vsync_positive << 2 | timing.hsync_positive << 1);
}

static void put_range_limits(Writer *writer, const Port *port, const Timing *preferred) {
    int hz[2] = {INT32_MAX, 0};
    int khz[2] = {INT32_MAX, 0};
    for (int i = 0; i <= port->mode_count; i++) {
        const Timing *timing = i < port->mode_count ? &port->modes[i].timing : preferred;
        hz[0] = min_int(hz[0], timing_refresh_millihz(timing) / 1000);
        hz[1] = max_int(hz[1], timing_refresh_millihz(timing) / 1000 + 1);
        khz[0] = min_int(khz[0], timing_line_rate_hz(timing) / 1000);
        khz[1] = max_int(khz[1], timing_line_rate_hz(timing) / 1000 + 1);
    }
    PUT(writer, 0, 0, 0, TAG_RANGE, 0, hz[0], min_int(hz[1], 255), khz[0], min_int(khz[1], 255),
        (port->max_clock_hz + 9999999) / 10000000, port->kind == PORT_DP, '\n', ' ', ' ', ' ', ' ',
        ' ', ' ');
}

static void put_name(Writer *writer, const char *name) {
    enum { LONGEST_NAME = 13 };
    int length = (int)strnlen(name, LONGEST_NAME);
    PUT(writer, 0, 0, 0, TAG_NAME, 0);
    for (int i = 0; i < LONGEST_NAME; i++)
        PUT(writer, i < length    ? (name[i] >= ' ' && name[i] <= '~' ? name[i] : '?')
                    : i == length ? '\n'
                                  : ' ');
}

/* What the port's EDID offers beside the panel's own timing: the largest mode of its table. */
static Timing largest_timing(const Port *port) {
    const Timing beyond_any = {.width = 1 << 14, .height = 1 << 14, .clock_hz = INT32_MAX};
    return port_preferred_mode(port, &beyond_any).timing;
}

static void put_base_block(uint8_t *block, const BoardSpec *spec, const Port *port,
                           const Timing *preferred) {
    enum { DIGITAL = 0x80, DISPLAY_PORT = 5, RGB = 0x08, SRGB = 0x04, HAS_PREFERRED = 0x02 };
    bool version_1_4 = port->kind == PORT_DP;
    int analog_syncs = 0x08 | (port->syncs >> SYNC_COMPOSITE & 1 ? 0x04 : 0) |
                       (port->syncs >> SYNC_ON_GREEN & 1 ? 0x02 : 0);
    int input = port->kind == PORT_VGA ? analog_syncs
                : version_1_4          ? DIGITAL | (port->max_bits - 4) / 2 << 4 | DISPLAY_PORT
                                       : DIGITAL;
    int colour = version_1_4 ? (int)(port->encodings >> ENCODING_YCBCR444 & 3) << 3 : RGB;
    Writer writer = {block};
    PUT(&writer, 0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00);
    PUT(&writer, 0x12, 0xC5, (int)port->kind + 1, 0, 0, 0, 0, 0, 0, 2016 - 1990); /* "DVE" */
    PUT(&writer, 1, version_1_4 ? 4 : 3, input, 0, 0, 220 - 100, colour | SRGB | HAS_PREFERRED);
    PUT(&writer, 0xEE, 0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54); /* sRGB's primaries */
    put_mode_lists(block, port);

    writer.at = &block[DESCRIPTORS];
    put_detailed_timing(&writer, *preferred);
    Timing largest = largest_timing(port);
    if (!timing_equal(&largest, preferred) && !largest.interlaced)
        put_detailed_timing(&writer, largest);
    put_range_limits(&writer, port, preferred);
    put_name(&writer, spec->title);
    if (writer.at < &block[EXTENSION_COUNT])
        PUT(&writer, 0, 0, 0, TAG_DUMMY);
}

static void put_video_block(Writer *writer, const Port *port) {
    enum { TAG_VIDEO = 2, MOST = 31, VGA_VIC = 1 };
    uint8_t *header = writer->at++;
    PUT(writer, VGA_VIC);
    for (int i = 0; i < port->mode_count && writer->at - header <= MOST; i++) {
        int vic = port->modes[i].vic;
        if (vic && port->modes[i].timing.clock_hz <= port->max_clock_hz &&
            !memchr(header + 1, vic, (size_t)(writer->at - header - 1)))
            PUT(writer, vic);
    }
    *header = (uint8_t)(TAG_VIDEO << 5 | (writer->at - header - 1));
}

static void put_cta_block(uint8_t *block, const Port *port) {
    enum { UNDERSCAN = 0x80, BASIC_AUDIO = 0x40, DEEP_COLOUR_30 = 0x10, SCDC = 0x80 };
    Writer writer = {block};
    int ycbcr = (port->encodings >> ENCODING_YCBCR444 & 1 ? 0x20 : 0) |
                (port->encodings >> ENCODING_YCBCR422 & 1 ? 0x10 : 0);
    PUT(&writer, 0x02, 3, 0, UNDERSCAN | BASIC_AUDIO | ycbcr | 1);
    put_video_block(&writer, port);
    PUT(&writer, 0x23, 0x09, 0x07, 0x07); /* Two channels of PCM at 32 to 48 kHz. */
    PUT(&writer, 0x83, 0x01, 0x00, 0x00); /* Front left and right. */
    PUT(&writer, 0x67, 0x03, 0x0C, 0x00, 0x10, 0x00, port->max_bits > 8 ? DEEP_COLOUR_30 : 0,
        min_int(port->max_clock_hz, HDMI_1_4_MAX_HZ) / 5000000);
    if (port->max_clock_hz > HDMI_1_4_MAX_HZ)
        PUT(&writer, 0x67, 0xD8, 0x5D, 0xC4, 1, port->max_clock_hz / 5000000, SCDC, 0);
    PUT(&writer, 0xE2, 0x00, ycbcr ? 0xCA : 0x4A); /* The range is selectable; no overscan. */
    block[2] = (uint8_t)(writer.at - block);
}

Edid edid_for_port(const BoardSpec *spec, int port, const Timing *output) {
    const Port *own = &spec->ports[port];
    Mode preferred = port_preferred_mode(own, output);
    Edid edid = {.blocks = own->kind == PORT_HDMI ? 2 : 1};
    put_base_block(edid.bytes, spec, own, &preferred.timing);
    edid.bytes[EXTENSION_COUNT] = (uint8_t)(edid.blocks - 1);
    if (edid.blocks > 1)
        put_cta_block(&edid.bytes[EDID_BLOCK], own);
    for (int i = 0; i < edid.blocks; i++) {
        uint8_t *block = &edid.bytes[i * EDID_BLOCK];
        block[EDID_BLOCK - 1] = (uint8_t)-block_sum(block);
    }
    return edid;
}

Timing edid_detailed_timing(const uint8_t *at) {
    bool interlaced = at[17] & 0x80;
    Timing timing = {
        .clock_hz = (at[0] | at[1] << 8) * 10000,
        .width = at[2] | at[4] >> 4 << 8,
        .height = (at[5] | at[7] >> 4 << 8) << interlaced,
        .hfront = at[8] | at[11] >> 6 << 8,
        .hsync = at[9] | (at[11] >> 4 & 3) << 8,
        .vfront = at[10] >> 4 | (at[11] >> 2 & 3) << 4,
        .vsync = (at[10] & 15) | (at[11] & 3) << 4,
        .interlaced = interlaced,
        .vsync_positive = at[17] & 4,
        .hsync_positive = at[17] & 2,
    };
    timing.hback = (at[3] | (at[4] & 15) << 8) - timing.hfront - timing.hsync;
    timing.vback = (at[6] | (at[7] & 15) << 8) - timing.vfront - timing.vsync;
    return timing;
}

bool edid_blanking_is_short(const Edid *edid) {
    Timing timing = edid_detailed_timing(&edid->bytes[DESCRIPTORS]);
    return edid->blocks > 0 && timing.clock_hz > 0 && (timing.hback < 0 || timing.vback < 0);
}

bool edid_preferred_mode(const Edid *edid, Mode *mode) {
    enum { SMALLEST_SIDE = 16 };
    Timing timing = edid_detailed_timing(&edid->bytes[DESCRIPTORS]);
    if (edid->blocks == 0 || timing.clock_hz == 0 || timing.width < SMALLEST_SIDE ||
        timing.height < SMALLEST_SIDE || timing.hback < 0 || timing.vback < 0)
        return false;
    *mode = (Mode){.timing = timing};
    Text name = TEXT_IN(mode->name);
    timing_describe(&name, &timing);
    return true;
}
