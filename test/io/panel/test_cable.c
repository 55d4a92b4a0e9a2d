#include "io/panel/cable.h"
#include "test/support/suite.h"

static bool read_cable(const char *text, LinkType link, PanelCable *cable, Error *error) {
    Json json = {0};
    PanelSpec panel = panel_spec_unknown(1920, 1080);
    panel.link = link;
    panel.channels = 2;
    bool ok = json_parse(&json, "rig.json", text, strlen(text), error);
    cable_read(&json, json.root, cable);
    cable_check(&json, json.root, &panel);
    ok = ok && json_ok(&json, error);
    json_free(&json);
    return ok;
}

TEST(pairs_are_named_as_in_a_trace) {
    PanelCable cable;
    ASSERT_OK(read_cable("{\"open\": [\"C1L3\", \"clk\"], \"reversed\": \"l1\"}", LINK_LVDS, &cable,
                         &error));
    ck_assert_uint_eq(cable.open.of_channel[0], 1 << PAIR_CLOCK);
    ck_assert_uint_eq(cable.open.of_channel[1], 1 << 3);
    ck_assert_uint_eq(cable.reversed.of_channel[0], 1 << 1);
}

TEST(a_pair_that_the_panel_lacks_is_refused) {
    PanelCable cable;
    ASSERT_FAILS(read_cable("{\"open\": \"red\"}", LINK_LVDS, &cable, &error),
                 "unknown pair 'red'");
    ASSERT_FAILS(read_cable("{\"open\": \"c2l0\"}", LINK_LVDS, &cable, &error), "no pair c2l0");
    ASSERT_FAILS(read_cable("{\"open\": \"clk\"}", LINK_VBYONE, &cable, &error), "no pair c0clk");
    ASSERT_FAILS(read_cable("{\"reversed\": \"l0\"}", LINK_TTL, &cable, &error), "no polarity");
}
