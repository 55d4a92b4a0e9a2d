/* One line of the raster as a logic analyser on the cable sees it, blanking included.
 *
 * LVDS and TTL are exact. A serial lane is taken at a line that resets its scrambler, with a
 * negative disparity. eDP has DisplayPort's framing, in transfer units of 64 symbols, without
 * attributes, secondary data or skew. V-by-One's K codes and blanking bytes are not published, so
 * those here are a stand-in.
 */
#pragma once

#include "core/base/bytes.h"
#include "video/link/line_code.h"
#include "video/link/link.h"

typedef struct {
    LinkFormat format;
    Timing timing;
    int y;      /* From the first active line. It may lie in the vertical blanking. */
    Line words; /* Of an active line. */
} LinkLine;

/* A serial link's lanes all count as channel 0's, and a TTL bus has a lane for each colour. */
typedef struct {
    int channel, lane;
} Lane;

int link_lane_count(const LinkFormat *format);
Lane link_lane(const LinkFormat *format, int index);
/* "c0l1", or on a serial link "l1". */
void link_lane_name(Text *text, const LinkFormat *format, Lane lane);

/* The bit that is first on the wire is the highest. */
typedef struct {
    uint64_t value;
    int bits;
} LaneWord;

/* Link clocks in the active part of a line, and in all of it. */
int link_line_active_clocks(const LinkLine *line);
int link_line_clocks(const LinkLine *line);

/* What a lane carries in a link clock, before scrambling. An eDP pixel need not fill whole bytes,
 * so there it is the bytes that this clock's pixel completes. */
LaneWord link_line_word(const LinkLine *line, Lane lane, int clock);

/* A serial lane's symbols, before scrambling. The caller frees them. */
Symbol *link_line_symbols(const LinkLine *line, Lane lane, int *count);

/* Appends a pair's levels, a byte for each bit at link_bit_rate(). Not for TTL. */
void link_line_levels(const LinkLine *line, Lane lane, Bytes *levels);
