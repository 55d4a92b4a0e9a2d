/* Lane words: a line of pixels as it crosses the panel cable.
 *
 * In each link clock every channel carries one word. The words of a line are held in the three
 * 16-bit planes of a Line, so that packing is the same few shifts for every pixel:
 *
 *                 plane 0                plane 1                plane 2
 *     LVDS        lane 1 << 8 | lane 0   lane 3 << 8 | lane 2   lane 4      slot 0 in bit 6
 *     V-by-One    byte 1 << 8 | byte 0   byte 3 << 8 | byte 2   unused
 *     eDP         the first 16 bits      the rest               unused      earliest in bit 15
 *     TTL         the red wires          the green wires        the blue    top wire in bit 15
 *
 * Dealing pixels to channels moves no data. A word stays where it was packed, and a LaneLayout
 * says where to find what a channel carries in a clock. Wires that nothing drives read 0.
 */
#pragma once

#include "core/signal/pins.h"
#include "video/base/frame.h"

enum {
    LVDS_MAX_LANES = 5,
    LVDS_SLOTS = 7,
    LVDS_CLOCK_WORD = 0x63,
    LVDS_HSYNC = 0x10, /* These three are in lane 2. */
    LVDS_VSYNC = 0x20,
    LVDS_ENABLE = 0x40,
    LVDS_SYNC_LANE = 2,
};

enum { VBYONE_MIN_MBPS = 600, VBYONE_MAX_MBPS = 4000 };

/* The levels of DE, HS and VS. */
typedef struct {
    bool enable, hsync, vsync;
} Syncs;

/* The levels in pixel clock `x` of line `y`, both counted from the first active pixel. */
Syncs link_syncs_at(const Timing *timing, int x, int y);

static inline uint8_t lvds_sync_bits(Syncs syncs) {
    return (uint8_t)(syncs.enable * LVDS_ENABLE | syncs.vsync * LVDS_VSYNC |
                     syncs.hsync * LVDS_HSYNC);
}

/* Whether a LinkType has lanes that train and carry their own clock. */
static inline bool link_is_serial(LinkType type) {
    return type == LINK_VBYONE || type == LINK_EDP;
}

/* Sections run left to right and take channels in rising order. Inside a section, pixels are
 * dealt to its channels in turn. */
typedef struct {
    int channels;
    int per_section; /* Channels in a section. */
    int clocks;      /* Link clocks in the active part of a line. */
} LaneLayout;

typedef struct {
    int channel, clock;
} LanePlace;

/* Divisions that the channels cannot be shared among count as one. */
LaneLayout lane_layout(int channels, int divisions, int width);

static inline int lane_index(LaneLayout layout, LanePlace place) {
    int section = place.channel / layout.per_section;
    return (section * layout.clocks + place.clock) * layout.per_section +
           place.channel % layout.per_section;
}

static inline LanePlace lane_place(LaneLayout layout, int index) {
    int turn = index / layout.per_section;
    return (LanePlace){turn / layout.clocks * layout.per_section + index % layout.per_section,
                       turn % layout.clocks};
}

/* An LVDS lane's seven bits, or one of a V-by-One pixel's bytes. */
static inline uint8_t lane_byte(Line words, int index, int byte) {
    return (uint8_t)(words.plane[byte / 2][index] >> byte % 2 * 8);
}

/* Data pairs in an LVDS channel. */
static inline int lvds_lanes(int bits) {
    return bits / 2;
}

/* The smallest byte mode that holds the depth. */
static inline int vbyone_bytes(int bits) {
    return bits > 8 ? 4 : 3;
}

/* Words a second on each channel. */
int link_clock_hz(const LinkFormat *format, const Timing *timing);
/* Bits a second on each pair or wire. */
int64_t link_bit_rate(const LinkFormat *format, const Timing *timing);

/* In bits a second, before 8b/10b: what the raster needs, and what the lanes can carry. */
int64_t edp_needed_rate(const LinkFormat *format, const Timing *timing);
int64_t edp_payload_rate(const LinkFormat *format);
/* Whether the link's own standard lets it carry this raster. LVDS and TTL set no limit. */
bool link_carries(const LinkFormat *format, const Timing *timing);
