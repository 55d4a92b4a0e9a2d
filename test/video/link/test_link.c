#include <stdlib.h>

#include "test/support/link_vectors.h"
#include "test/support/suite.h"
#include "video/link/line.h"
#include "video/link/pack.h"

static const Timing full_hd = {1920, 88, 44, 148, 1080, 4, 5, 36, 148500000, false, true, true};
static const Timing ultra_hd = {3840, 176, 88, 296, 2160, 8, 10, 72, 594000000, false, true, true};

/* A line of one colour, packed. */
static LinkLine packed(Frame *frame, LinkFormat format, const uint16_t rgb[3], Syncs syncs) {
    ASSERT_OK(frame_resize(frame, full_hd.width, 2, 16, &error));
    Line pixels = frame_line(frame, 0);
    for (int colour = 0; colour < 3; colour++)
        for (int x = 0; x < frame->width; x++)
            pixels.plane[colour][x] = rgb[colour];
    Packer packer = packer_for(&format, syncs, CPU_C);
    packer_pack(&packer, frame_line(frame, 1), pixels, frame->width);
    return (LinkLine){format, full_hd, 0, frame_line(frame, 1)};
}

TEST_EACH(lvds_is_packed_as_the_vectors_say, COUNT_OF(lvds_vectors)) {
    Frame frame = {0};
    LinkFormat format = {LINK_LVDS, 1, lvds_vectors[_i].bits, lvds_vectors[_i].mapping, 1};
    LinkLine line = packed(&frame, format, lvds_vectors[_i].rgb, lvds_vectors[_i].syncs);
    for (int lane = 0; lane < LVDS_MAX_LANES; lane++)
        ck_assert_int_eq(link_line_word(&line, (Lane){0, lane}, 7).value,
                         lvds_vectors[_i].lanes[lane]);
    frame_free(&frame);
}

TEST_EACH(vbyone_is_packed_as_the_vectors_say, COUNT_OF(serial_vectors)) {
    Frame frame = {0};
    LinkFormat format = {LINK_VBYONE, 2, serial_vectors[_i].bits};
    LinkLine line = packed(&frame, format, serial_vectors[_i].rgb, (Syncs){true});
    LaneWord word = link_line_word(&line, (Lane){0, 1}, 3);
    ck_assert_int_eq(word.bits, format.bits == 10 ? 32 : 24);
    for (int byte = 0; byte < word.bits / 8; byte++)
        ck_assert_int_eq(word.value >> (word.bits - 8 - 8 * byte) & 0xFF,
                         serial_vectors[_i].vbyone[byte]);
    frame_free(&frame);
}

TEST_EACH(edp_is_packed_as_the_vectors_say, COUNT_OF(serial_vectors)) {
    Frame frame = {0};
    LinkFormat format = {LINK_EDP, 4, serial_vectors[_i].bits, .lane_mbps = 2700};
    LinkLine line = packed(&frame, format, serial_vectors[_i].rgb, (Syncs){true});
    int count = 0;
    for (int clock = 0; clock < 4; clock++) {
        LaneWord word = link_line_word(&line, (Lane){0, 2}, clock);
        for (int shift = word.bits - 8; shift >= 0; shift -= 8)
            ck_assert_int_eq(word.value >> shift & 0xFF, serial_vectors[_i].edp[count++]);
    }
    ck_assert_int_eq(count, format.bits * 12 / 8);
    frame_free(&frame);
}

TEST(an_edp_line_ends_on_a_byte_filled_with_zeros) {
    Frame frame = {0};
    LinkLine line =
        packed(&frame, (LinkFormat){LINK_EDP, 1, 6}, serial_vectors[0].rgb, (Syncs){true});
    line.timing.width = 1;
    LaneWord word = link_line_word(&line, (Lane){0}, 0);
    ck_assert_int_eq(word.bits, 24);
    ck_assert_int_eq(word.value, 0xB53D80);
    frame_free(&frame);
}

TEST(ttl_has_a_wire_for_each_bit) {
    Frame frame = {0};
    LinkLine line =
        packed(&frame, (LinkFormat){LINK_TTL, 2, 8}, serial_vectors[1].rgb, (Syncs){true});
    ck_assert_int_eq(link_lane_count(&line.format), 6);
    ck_assert_int_eq(link_line_word(&line, link_lane(&line.format, 4), 0).value, 0xA7);
    ck_assert_int_eq(link_line_word(&line, link_lane(&line.format, 4), 960).value, 0);
    frame_free(&frame);
}

TEST(pixels_are_dealt_to_lanes_by_division) {
    static const struct {
        int divisions, clock, x[8];
    } rows[] = {
        {1, 1, {8, 9, 10, 11, 12, 13, 14, 15}},
        {2, 0, {0, 1, 2, 3, 1920, 1921, 1922, 1923}},
        {2, 479, {1916, 1917, 1918, 1919, 3836, 3837, 3838, 3839}},
        {4, 1, {2, 3, 962, 963, 1922, 1923, 2882, 2883}},
        {8, 479, {479, 959, 1439, 1919, 2399, 2879, 3359, 3839}},
    };
    for (int i = 0; i < COUNT_OF(rows); i++)
        for (int lane = 0; lane < 8; lane++) {
            LaneLayout layout = lane_layout(8, rows[i].divisions, 3840);
            ck_assert_int_eq(lane_index(layout, (LanePlace){lane, rows[i].clock}), rows[i].x[lane]);
            ck_assert_int_eq(lane_place(layout, rows[i].x[lane]).channel, lane);
            ck_assert_int_eq(lane_place(layout, rows[i].x[lane]).clock, rows[i].clock);
        }
}

TEST(lanes_run_at_the_published_rates) {
    ck_assert_int_eq(link_bit_rate(&(LinkFormat){LINK_LVDS, 2, 8}, &full_hd), 519750000);
    ck_assert_int_eq(link_bit_rate(&(LinkFormat){LINK_TTL, 2, 8}, &full_hd), 74250000);
    ck_assert_int_eq(link_bit_rate(&(LinkFormat){LINK_VBYONE, 2, 8}, &full_hd), 2227500000);
    ck_assert_int_eq(link_bit_rate(&(LinkFormat){LINK_VBYONE, 8, 10}, &ultra_hd), 2970000000);
    ck_assert(!link_carries(&(LinkFormat){LINK_VBYONE, 4, 10}, &ultra_hd));
    ck_assert(!link_carries(&(LinkFormat){LINK_VBYONE, 8, 8}, &full_hd));
}

TEST(edp_carries_what_its_payload_holds) {
    static const struct {
        int clock_khz, bits, lanes, mbps;
        bool fits;
    } rows[] = {{148500, 8, 2, 2700, true},  {533250, 8, 4, 2700, false},
                {533250, 10, 4, 5400, true}, {533250, 10, 8, 2700, true},
                {594000, 8, 4, 5400, true},  {594000, 10, 4, 5400, false}};
    for (int i = 0; i < COUNT_OF(rows); i++) {
        LinkFormat format = {LINK_EDP, rows[i].lanes, rows[i].bits, .lane_mbps = rows[i].mbps};
        ck_assert_int_eq(link_carries(&format, &(Timing){.clock_hz = rows[i].clock_khz * 1000}),
                         rows[i].fits);
    }
}

TEST(lvds_blanking_carries_only_the_syncs) {
    Frame frame = {0};
    LinkLine line =
        packed(&frame, (LinkFormat){LINK_LVDS, 2, 8}, serial_vectors[1].rgb, (Syncs){true});
    ck_assert_int_eq(link_line_clocks(&line), 1100);
    ck_assert_int_eq(link_line_word(&line, (Lane){1, 2}, 1003).value, 0x00);
    ck_assert_int_eq(link_line_word(&line, (Lane){1, 2}, 1004).value, 0x10);
    ck_assert_int_eq(link_line_word(&line, (Lane){1, 0}, 1004).value, 0x00);
    line.y = 1084;
    ck_assert_int_eq(link_line_word(&line, (Lane){0, 2}, 0).value, 0x20);
    frame_free(&frame);
}

TEST(an_edp_line_is_framed_in_transfer_units) {
    Frame frame = {0};
    LinkFormat format = {LINK_EDP, 2, 8, .lane_mbps = 2700};
    LinkLine line = packed(&frame, format, serial_vectors[1].rgb, (Syncs){true});
    int count;
    Symbol *symbols = link_line_symbols(&line, (Lane){0}, &count);
    ck_assert_int_eq(count, 4000);
    ck_assert_int_eq(symbols[0], SYMBOL_CONTROL | 0xFB);
    int data = 0, at = 1;
    for (bool filling = false; symbols[at] != (SYMBOL_CONTROL | 0xBC); at++) {
        if (symbols[at] & SYMBOL_CONTROL)
            filling = symbols[at] == (SYMBOL_CONTROL | 0xFE);
        else if (!filling)
            ck_assert_int_eq(symbols[at], serial_vectors[1].edp[data++ % 3]);
        if (at == 5 * 64)
            ck_assert_int_eq(data, 264); /* 52.8 symbols in each unit. */
    }
    ck_assert_int_eq(data, 960 * 3);
    ck_assert_int_eq(symbols[at + 1], 0);
    ck_assert_int_eq(symbols[at + 2], 18022 & 0xFF); /* 32768 * 148.5 / 270 */
    free(symbols);

    line.y = 1100;
    symbols = link_line_symbols(&line, (Lane){0}, &count);
    for (at = 0; !symbols[at];)
        at++;
    ck_assert_int_eq(symbols[at], SYMBOL_CONTROL | 0xBC);
    ck_assert_int_eq(symbols[at + 1], 1);
    free(symbols);
    frame_free(&frame);
}

TEST(a_vbyone_lane_is_scrambled_and_then_encoded) {
    Frame frame = {0};
    const uint16_t rgb[3] = {0xFF, 0x17 ^ 0x4A, 0xC0 ^ 0x4A};
    LinkLine line = packed(&frame, (LinkFormat){LINK_VBYONE, 2, 8}, rgb, (Syncs){true});
    Bytes levels = {0};
    link_line_levels(&line, (Lane){0}, &levels);
    ck_assert_int_eq(levels.length, 1100 * 30);
    const char *expected = "1001110100"
                           "0101010101"
                           "0101010101"; /* D0.0, D10.2, D10.2 */
    for (int i = 0; expected[i]; i++)
        ck_assert_int_eq(levels.data[i], expected[i] - '0');
    bytes_free(&levels);
    frame_free(&frame);
}
