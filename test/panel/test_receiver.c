#include "panel/glass.h"
#include "panel/receiver.h"
#include "test/support/link_vectors.h"
#include "test/support/suite.h"

static void assert_unpacks(PanelSpec spec, int stream_bits, const uint16_t word[3],
                           const uint16_t rgb[3]) {
    uint16_t in[3] = {word[0], word[1], word[2]}, out[3];
    UnpackSetting setting = unpack_setting(&spec, stream_bits);
    panel_kernels(CPU_C).of_link[spec.link]((Line){{out, out + 1, out + 2}},
                                            (Line){{in, in + 1, in + 2}}, 1, &setting);
    for (int colour = 0; colour < 3; colour++)
        ck_assert_int_eq(out[colour], rgb[colour]);
}

TEST_EACH(lvds_is_unpacked_as_the_vectors_say, COUNT_OF(lvds_vectors)) {
    const uint8_t *lanes = lvds_vectors[_i].lanes;
    PanelSpec spec = {
        .link = LINK_LVDS, .bits = lvds_vectors[_i].bits, .mapping = lvds_vectors[_i].mapping};
    const uint16_t word[3] = {lanes[1] << 8 | lanes[0], lanes[3] << 8 | lanes[2], lanes[4]};
    assert_unpacks(spec, 0, word, lvds_vectors[_i].rgb);
}

TEST_EACH(vbyone_is_unpacked_as_the_vectors_say, COUNT_OF(serial_vectors)) {
    const uint8_t *bytes = serial_vectors[_i].vbyone;
    const uint16_t word[3] = {bytes[1] << 8 | bytes[0], bytes[3] << 8 | bytes[2]};
    assert_unpacks((PanelSpec){.link = LINK_VBYONE, .bits = serial_vectors[_i].bits}, 0, word,
                   serial_vectors[_i].rgb);
}

TEST_EACH(edp_is_unpacked_as_the_vectors_say, COUNT_OF(serial_vectors)) {
    const uint8_t *bytes = serial_vectors[_i].edp;
    int bits = serial_vectors[_i].bits;
    const uint16_t word[3] = {bytes[0] << 8 | bytes[1], bytes[2] << 8 | bytes[3]};
    assert_unpacks((PanelSpec){.link = LINK_EDP, .bits = bits}, bits, word, serial_vectors[_i].rgb);
}

TEST(a_six_bit_ttl_panel_takes_the_top_wires) {
    assert_unpacks((PanelSpec){.link = LINK_TTL, .bits = 6}, 0,
                   (uint16_t[]){0xFF00, 0x0300, 0x8000}, (uint16_t[]){63, 0, 32});
}

TEST(eighteen_bit_white_is_dark_grey_on_vesa_and_nearly_white_on_jeida) {
    const uint16_t white[3] = {0x7F7F, 0x004F};
    PanelSpec spec = {.link = LINK_LVDS, .bits = 8, .mapping = MAPPING_VESA};
    assert_unpacks(spec, 0, white, (uint16_t[]){63, 63, 63});
    spec.mapping = MAPPING_JEIDA;
    assert_unpacks(spec, 0, white, (uint16_t[]){252, 252, 252});
}

enum { WIDTH = 8 };

/* Eight columns' words when the board sends 1, 2, 3 and so on in every plane. */
static void assert_latches(const PanelView *panel, LinkFormat link, int sent, int plane,
                           const int expected[WIDTH]) {
    PanelPins pins = {.link = link, .timing = {.width = sent, .height = 4, .vback = 2}};
    int lowest_wire = link.type == LINK_TTL ? 8 : 0;
    Frame lines = {0};
    Receiver receiver = {0};
    ASSERT_OK(frame_resize(&lines, 2 * WIDTH, 3, 16, &error));
    for (int x = 0; x < 3 * sent; x++)
        frame_line(&lines, 0).plane[x / sent][x % sent] = (x % sent + 1) << lowest_wire;
    ASSERT_OK(receiver_tune(&receiver, panel, &pins, CPU_C, &error));
    const Line spares[2] = {frame_line(&lines, 1), frame_line(&lines, 2)};
    Line latched = receiver_latch(&receiver, frame_line(&lines, 0), spares);
    for (int x = 0; x < WIDTH; x++)
        ck_assert_int_eq(latched.plane[plane][x], expected[x] << lowest_wire);
    ck_assert_int_eq(receiver_line_of_row(&receiver, 4), NONE);
    ck_assert_int_eq(receiver_line_of_row(&receiver, 7), 1);
    receiver_free(&receiver);
    frame_free(&lines);
}

static PanelView panel_with(LinkType link, int channels, int divisions) {
    return (PanelView){
        .spec = {
            .width = WIDTH, .link = link, .channels = channels, .bits = 8, .divisions = divisions}};
}

TEST(columns_follow_the_panels_own_channels_and_divisions) {
    PanelView single = panel_with(LINK_LVDS, 1, 1);
    assert_latches(&single, (LinkFormat){LINK_LVDS, 1}, 8, 0, (int[]){1, 2, 3, 4, 5, 6, 7, 8});
    assert_latches(&single, (LinkFormat){LINK_LVDS, 2}, 8, 0, (int[]){1, 3, 5, 7, 0, 0, 0, 0});
    assert_latches(&single, (LinkFormat){LINK_LVDS, 1}, 6, 0, (int[]){1, 2, 3, 4, 5, 6, 0, 0});
    PanelView halves = panel_with(LINK_VBYONE, 4, 2);
    assert_latches(&halves, (LinkFormat){LINK_VBYONE, 4, .divisions = 1}, 8, 0,
                   (int[]){1, 2, 5, 6, 3, 4, 7, 8});
}

/* Sections run left to right and take the lanes in rising order; inside one, pixels go to its lanes
 * in turn. Gives the column that a lane carries in a clock. */
static int column_in(int lane, int clock, int lanes, int divisions, int width) {
    int per_section = lanes / divisions, clocks = (width + lanes - 1) / lanes;
    return (lane / per_section * clocks + clock) * per_section + lane % per_section;
}

/* The board sends each column's number, counted from 1. `reversed` turns the lanes' order round. */
static void assert_deals(LinkFormat link, int lanes, int divisions, int width, bool reversed) {
    PanelView panel = panel_with(LINK_VBYONE, lanes, divisions);
    panel.spec.width = width;
    for (int i = 0; reversed && i < 2 * lanes; i++) {
        Lead lead = {link_clock_pin(LINK_VBYONE, i / 2),
                     link_clock_pin(LINK_VBYONE, lanes - 1 - i / 2)};
        lead.to.negative = lead.from.negative = i % 2;
        panel.cable.leads[panel.cable.lead_count++] = lead;
    }
    PanelPins pins = {.link = link, .timing = {.width = width, .height = 4}};
    Frame lines = {0};
    Receiver receiver = {0};
    ASSERT_OK(frame_resize(&lines, width, 3, 16, &error));
    for (int x = 0; x < width; x++)
        frame_line(&lines, 0).plane[1][x] = x + 1;
    ASSERT_OK(receiver_tune(&receiver, &panel, &pins, cpu_best(CPU_LEVELS), &error));
    const Line spares[2] = {frame_line(&lines, 1), frame_line(&lines, 2)};
    Line latched = receiver_latch(&receiver, frame_line(&lines, 0), spares);
    int wrong = 0;
    for (int lane = 0; lane < lanes; lane++) {
        int from = reversed ? lanes - 1 - lane : lane;
        for (int clock = 0; clock * lanes < width; clock++) {
            int column = column_in(lane, clock, lanes, divisions, width);
            int sent = column_in(from, clock, link.channels, link.divisions, width);
            bool driven = from < link.channels && clock * link.channels < width && sent < width;
            wrong += column < width && latched.plane[1][column] != (driven ? sent + 1 : 0);
        }
    }
    ck_assert_msg(!wrong, "%d of %d columns, from %d lanes in %d divisions to %d in %d", wrong,
                  width, link.channels, link.divisions, lanes, divisions);
    receiver_free(&receiver);
    frame_free(&lines);
}

TEST_EACH(any_lanes_and_divisions_meet_any_others, 4) {
    for (int sent = 1; sent <= 16; sent *= 2)
        for (int sections = 1; sections <= min_int(sent, 8); sections *= 2)
            for (int lanes = 1; lanes <= 16; lanes *= 2)
                for (int divisions = 1; divisions <= min_int(lanes, 8); divisions *= 2)
                    assert_deals((LinkFormat){LINK_VBYONE, sent, .divisions = sections}, lanes,
                                 divisions, _i % 2 ? 1366 : 1920, _i / 2);
}

TEST(cable_faults_change_only_their_own_pairs) {
    LinkFormat dual = {LINK_LVDS, 2};
    PanelView panel = panel_with(LINK_LVDS, 2, 1);
    panel.cable.channels_swapped = true;
    assert_latches(&panel, dual, 8, 0, (int[]){2, 1, 4, 3, 6, 5, 8, 7});
    panel.cable = (PanelCable){.open.of_channel[1] = 1};
    assert_latches(&panel, dual, 8, 0, (int[]){1, 0, 3, 0, 5, 0, 7, 0});
    assert_latches(&panel, dual, 8, 1, (int[]){1, 2, 3, 4, 5, 6, 7, 8});
    panel.cable = (PanelCable){.reversed.of_channel[0] = 1};
    assert_latches(&panel, dual, 8, 0, (int[]){0x7E, 2, 0x7C, 4, 0x7A, 6, 0x78, 8});
}

TEST(ttl_latched_on_the_wrong_edge_reads_changing_wires_high) {
    PanelView panel = panel_with(LINK_TTL, 1, 1);
    assert_latches(&panel, (LinkFormat){LINK_TTL, 1, .clock_inverted = true}, 8, 2,
                   (int[]){1, 3, 3, 7, 5, 7, 7, 15});
}

TEST(the_glass_follows_a_gamma_of_2_2) {
    ck_assert_int_eq(glass_gain(0), 0);
    ck_assert_int_eq(glass_gain(500), 23912); /* 32768 * 0.5^(1/2.2) */
    ck_assert_int_eq(glass_gain(LEVEL_FULL), DIM_UNITY);
}
