#include "panel/panel.h"
#include "test/support/suite.h"

static const PanelCable good_cable;

static PanelSpec full_hd(LinkType link) {
    PanelSpec spec = panel_spec_unknown(1920, 1080);
    spec.link = link;
    spec.channels = 2;
    spec.supply_mv = 5000;
    return panel_spec_with_usual_link(&spec);
}

static PanelPins driven(LinkType link) {
    return (PanelPins){
        .supply_mv = 5000,
        .supply_max_ma = 3000,
        .link_running = true,
        .link = {link, 2, 8, .divisions = 1, .lane_mbps = 2700},
        .timing = {1920, 88, 44, 148, 1080, 4, 5, 36, 148500000},
        .backlight = {12000, true, 3300, DIMMING_PWM, 400, 3300, 200},
    };
}

TEST(the_supply_is_judged_with_a_tolerance_of_a_tenth) {
    static const int rows[][2] = {{0, POWER_ABSENT},      {4499, POWER_TOO_LOW},
                                  {4500, POWER_OK},       {5500, POWER_OK},
                                  {5501, POWER_TOO_HIGH}, {SUPPLY_UNSET, POWER_OK}};
    PanelSpec spec = full_hd(LINK_LVDS);
    PanelPins pins = driven(LINK_LVDS);
    for (int i = 0; i < COUNT_OF(rows); i++) {
        pins.supply_mv = rows[i][0];
        ck_assert_int_eq(power_judge(&spec, &pins), rows[i][1]);
    }
    pins.supply_mv = 5000;
    spec.supply_ma = 3001;
    ck_assert_int_eq(power_judge(&spec, &pins), POWER_OVERLOADED);
}

TEST(damage_outlasts_its_cause) {
    Clock clock = {0};
    Panel panel;
    PanelSpec spec = full_hd(LINK_LVDS);
    PanelPins pins = driven(LINK_LVDS);
    panel_init(&panel, &clock, &spec, &good_cable, NULL, NULL);
    pins.supply_mv = 12000;
    panel_drive(&panel, &pins);
    pins.supply_mv = 5000;
    panel_drive(&panel, &pins);
    ck_assert(panel.view.damaged && !panel.view.powered && !panel.view.locked);
    ck_assert_int_eq(panel.damage.supply_mv, 12000);
}

TEST(vbyone_wakes_trains_and_trains_again) {
    Clock clock = {0};
    Panel panel;
    PanelSpec spec = full_hd(LINK_VBYONE);
    PanelPins pins = driven(LINK_VBYONE);
    panel_init(&panel, &clock, &spec, &good_cable, NULL, NULL);
    panel_drive(&panel, &pins);
    ck_assert(!panel.feedback.present && !panel_settled(&panel));
    clock_run_until(&clock, 11 * MILLISECOND);
    ck_assert(panel.feedback.present && !panel.feedback.locked);
    clock_run_until(&clock, 12 * MILLISECOND);
    ck_assert(panel.feedback.locked && panel.view.locked && panel_settled(&panel));
    panel_set_cable(&panel, &(PanelCable){.open.of_channel[0] = 2});
    clock_run_until(&clock, SECOND);
    ck_assert(panel.feedback.present && !panel.feedback.locked);
    panel_set_cable(&panel, &good_cable);
    ck_assert_int_eq(panel.receiver, RECEIVER_TRAINING);
    panel_remove(&panel);
    ck_assert_int_eq(clock_next(&clock), NEVER);
}

TEST(a_parallel_receiver_says_why_it_does_not_lock) {
    PanelSpec spec = full_hd(LINK_LVDS);
    PanelPins pins = driven(LINK_LVDS);
    ck_assert(panel_view_of(&spec, &good_cable, &pins).locked);
    PanelCable cable = {.open.of_channel[1] = 1 << 2};
    ck_assert_int_eq(lock_judge(&spec, &cable, &pins), LOCK_OK);
    cable.reversed.of_channel[0] = 1 << 2;
    ck_assert_int_eq(lock_judge(&spec, &cable, &pins), LOCK_PAIR_REVERSED);
    cable.open.of_channel[1] = 1 << PAIR_CLOCK;
    ck_assert_int_eq(lock_judge(&spec, &cable, &pins), LOCK_PAIR_OPEN);
    spec.timing.clock_khz = (Figure){120000, 130000, 140000};
    ck_assert_int_eq(lock_judge(&spec, &good_cable, &pins), LOCK_CLOCK_TOO_FAST);
    pins.link.channels = 4;
    ck_assert_int_eq(lock_judge(&spec, &good_cable, &pins), LOCK_CLOCK_TOO_SLOW);
    SeenTiming seen = lock_seen_timing(&spec, &pins);
    ck_assert_int_eq(seen.htotal, 1100);
    ck_assert_int_eq(lock_missed_limits(&spec, &seen), 1 << LIMIT_CLOCK);
    pins.link.channels = 1;
    ck_assert_int_eq(lock_judge(&spec, &good_cable, &pins), LOCK_CHANNEL_MISSING);
    pins.link.type = LINK_TTL;
    ck_assert_int_eq(lock_judge(&spec, &good_cable, &pins), LOCK_WRONG_LINK);
}

TEST(a_serial_receiver_says_why_it_does_not_lock) {
    PanelSpec spec = full_hd(LINK_EDP);
    PanelPins pins = driven(LINK_EDP);
    spec.pins_high = 1 << 15;
    ck_assert_int_eq(lock_judge(&spec, &good_cable, &pins), LOCK_OPTION_PINS);
    spec.lane_mbps = 1620;
    ck_assert_int_eq(lock_judge(&spec, &good_cable, &pins), LOCK_LANE_RATE);
    pins.link.lane_mbps = 1620;
    ck_assert_int_eq(lock_judge(&spec, &good_cable, &pins), LOCK_BANDWIDTH);
}

TEST(the_backlight_needs_its_supply_and_its_enable) {
    PanelSpec spec = full_hd(LINK_LVDS);
    BacklightPins pins = driven(LINK_LVDS).backlight;
    ck_assert_int_eq(backlight_light(&spec, &pins), 400);
    spec.backlight.enable = ENABLE_LOW;
    ck_assert_int_eq(backlight_judge(&spec, &pins), BACKLIGHT_DISABLED);
    spec.backlight.enable = ENABLE_HIGH;
    spec.backlight.enable_mv = 12000;
    ck_assert_int_eq(backlight_judge(&spec, &pins), BACKLIGHT_ENABLE_TOO_LOW);
    spec.backlight.supply_mv = 24000;
    ck_assert_int_eq(backlight_judge(&spec, &pins), BACKLIGHT_SUPPLY_TOO_LOW);
    spec.backlight.enable_mv = 1800;
    ck_assert_int_eq(backlight_judge(&spec, &pins), BACKLIGHT_ENABLE_TOO_HIGH);
    spec.backlight.supply_mv = 5000;
    ck_assert_int_eq(backlight_judge(&spec, &pins), BACKLIGHT_SUPPLY_TOO_HIGH);
    ck_assert_int_eq(backlight_light(&spec, &pins), 0);
}

TEST(dimming_gives_the_light_that_the_input_reads) {
    static const struct {
        int takes, top_mv, inverted, signal, verdict, light;
    } rows[] = {
        {DIMS_BY_PWM, 3300, 1, DIMMING_PWM, DIMMING_SUITS, 600},
        {DIMS_BY_PWM, 3300, 0, DIMMING_FIXED, DIMMING_NOT_DRIVEN, 1000},
        {DIMS_BY_PWM, 3300, 0, DIMMING_ANALOG, DIMMING_ANALOG_INTO_PWM, 0},
        {DIMS_BY_PWM, 12000, 0, DIMMING_PWM, DIMMING_RANGE_TOO_LOW, 0},
        {DIMS_BY_ANALOG, 3300, 0, DIMMING_PWM, DIMMING_PWM_INTO_ANALOG, 400},
        {DIMS_BY_ANALOG, 5000, 0, DIMMING_ANALOG, DIMMING_RANGE_TOO_LOW, 264},
        {DIMS_BY_EITHER, 1650, 0, DIMMING_ANALOG, DIMMING_RANGE_TOO_HIGH, 800},
    };
    PanelSpec spec = full_hd(LINK_LVDS);
    BacklightPins pins = driven(LINK_LVDS).backlight;
    for (int i = 0; i < COUNT_OF(rows); i++) {
        spec.backlight.dimming = rows[i].takes;
        spec.backlight.dimming_max_mv = rows[i].top_mv;
        spec.backlight.inverted = rows[i].inverted;
        pins.dimming = rows[i].signal;
        ck_assert_int_eq(backlight_judge_dimming(&spec, &pins), rows[i].verdict);
        ck_assert_int_eq(backlight_light(&spec, &pins), rows[i].light);
    }
}

TEST(bare_strings_shine_by_their_current) {
    PanelSpec spec = full_hd(LINK_LVDS);
    BacklightPins pins = driven(LINK_LVDS).backlight;
    spec.backlight.led_ma = 100;
    ck_assert_int_eq(backlight_judge(&spec, &pins), BACKLIGHT_NO_SUPPLY);
    pins.led_driver_ma = 50;
    ck_assert_int_eq(backlight_light(&spec, &pins), 200);
    pins.led_driver_ma = 120;
    ck_assert_int_eq(backlight_judge(&spec, &pins), BACKLIGHT_CURRENT_TOO_HIGH);
}

TEST(the_power_sequence_is_timed_against_the_datasheet) {
    static const struct {
        int ms;
        bool on[SEQUENCED_RAILS];
    } edges[] = {{0, {1, 0, 0}},   {30, {1, 1, 0}},  {130, {1, 1, 1}}, {500, {1, 1, 0}},
                 {700, {1, 0, 0}}, {720, {0, 0, 0}}, {1720, {1, 0, 0}}};
    static const int expected_ms[POWER_INTERVALS] = {30, 100, 200, 20, 1000};
    SequenceMeter meter = {0};
    for (int i = 0; i < COUNT_OF(edges); i++)
        sequence_meter_update(&meter, edges[i].ms * MILLISECOND, edges[i].on);
    for (int i = 0; i < POWER_INTERVALS; i++)
        ck_assert_int_eq(meter.measured[i], expected_ms[i] * MILLISECOND);
    PanelSpec spec = full_hd(LINK_LVDS);
    spec.sequence_ms.supply_to_signal = (Figure){0, UNKNOWN, 50};
    spec.sequence_ms.signal_to_backlight = (Figure){200, UNKNOWN, UNKNOWN};
    ck_assert_int_eq(sequence_meter_misses(&meter, &spec), 1 << INTERVAL_SIGNAL_TO_BACKLIGHT);
}
