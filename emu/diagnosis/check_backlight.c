/* The backlight's supply, enable and dimming. */
#include "emu/diagnosis/advise.h"
#include "emu/diagnosis/check.h"
#include "panel/limit.h"

static const Concern supply = {.code = "supply-voltage"};
static const Concern level = {"backlight-level", .straps = STRAP_BIT(STRAP_ENABLE_MV)};
static const Concern polarity = {"backlight-polarity",
                                 .straps = STRAP_BIT(STRAP_ENABLE_ACTIVE_HIGH)};
static const Concern led_driver = {"backlight-driver", .straps = STRAP_BIT(STRAP_LED_DRIVER)};
static const Concern led_current = {"backlight-driver", .straps = STRAP_BIT(STRAP_LED_MA)};
static const Concern route = {"backlight-dimming", STRAP_BIT(STRAP_DIMMING_ROUTE),
                              .roles = {ROLE_DIMMING}};
static const Concern held_dark = {"backlight-dimming", STRAP_BIT(STRAP_DIMMING_ROUTE),
                                  .roles = {ROLE_DIMMING, ROLE_BACKLIGHT_INVERT}};
static const Concern fixed_level = {"backlight-dimming", .straps = STRAP_BIT(STRAP_FIXED_DIMMING)};
static const Concern range = {"backlight-dimming", .straps = STRAP_BIT(STRAP_DIMMING_MAX_MV)};
static const Concern rate = {"backlight-dimming", .roles = {ROLE_PWM_FREQUENCY}};
static const Concern sense = {"backlight-dimming", .roles = {ROLE_BACKLIGHT_INVERT}};

static const char *const signal_names[] = {
    [DIMMING_FIXED] = "a fixed level", [DIMMING_ANALOG] = "analogue", [DIMMING_PWM] = "PWM"};

static void report_undriven_strings(Findings *findings) {
    const Setup *setup = &findings->setup;
    Finding *finding =
        findings_add(findings, &led_driver, SEVERITY_ERROR,
                     "%s leaves the panel's bare LED strings without a driver. They stay dark.",
                     words_cause(setup, &led_driver).text);
    Setup advised = advise_setup(setup);
    if (straps_of(setup->board, &advised.wiring.jumpers).of[STRAP_LED_DRIVER])
        return;
    finding_append(finding,
                   " This board cannot give them %d mA, so fit a driver of their own, and "
                   "give its backlight figures in place of the strings' current",
                   setup->panel.backlight.led_ma);
    finding_hint(finding, " (--set panel.backlight.led_ma=unknown)");
    finding_append(finding, ".");
    finding_lead_to(finding, "panel.backlight.led_ma");
}

static void check_strings(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    int rated_ma = setup->panel.backlight.led_ma;
    int given_ma = (int)outcome->straps.of[STRAP_LED_MA];
    Words cause = words_cause(setup, &led_current);
    if (!outcome->straps.of[STRAP_LED_DRIVER])
        report_undriven_strings(findings);
    else if (limit_is_over(limit_around(rated_ma, UNKNOWN), given_ma))
        findings_add(findings, &led_current, SEVERITY_DAMAGE,
                     "%s drives %d mA through LED strings made for %d mA, which destroys them.",
                     cause.text, given_ma, rated_ma);
    else if (given_ma != rated_ma)
        findings_add(findings, &led_current, given_ma < rated_ma ? SEVERITY_NOTE : SEVERITY_WARNING,
                     "%s drives %d mA through LED strings made for %d mA. They %s.", cause.text,
                     given_ma, rated_ma, given_ma < rated_ma ? "are dimmer" : "age faster");
}

static void check_backlight_supply(Findings *findings) {
    const Setup *setup = &findings->setup;
    int given_mv = setup->wiring.supply_mv;
    Figure limits = limit_around(setup->panel.backlight.supply_mv, UNKNOWN);
    bool over = limit_is_over(limits, given_mv);
    if (limit_is_missed(limits, given_mv)) {
        Finding *finding = findings_add(
            findings, &supply, over ? SEVERITY_DAMAGE : SEVERITY_ERROR,
            "The board passes its %s V supply on to a backlight driver made for %s V%s. "
            "Change the supply, or give the driver one of its own.",
            words_milli(given_mv).text, words_milli(limits.typical).text,
            over ? ", which destroys it" : ", which stays dark");
        finding_lead_to(finding, "supply");
    }
}

static void check_enable(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    const PanelSpec *panel = &setup->panel;
    /* With either polarity the pin is high some of the time, so its level is judged alone. */
    PanelSpec active_high = *panel;
    active_high.backlight.enable = ENABLE_HIGH;
    active_high.backlight.supply_mv = UNKNOWN;
    BacklightPins high = outcome->pins.backlight;
    high.enable_high = true;
    BacklightVerdict verdict = backlight_judge(&active_high, &high);
    bool over = verdict == BACKLIGHT_ENABLE_TOO_HIGH;
    bool needs_high = panel->backlight.enable != ENABLE_LOW;
    if (over || verdict == BACKLIGHT_ENABLE_TOO_LOW)
        findings_add(findings, &level, over ? SEVERITY_DAMAGE : SEVERITY_ERROR,
                     "%s puts %s V on a backlight enable input made for %s V, which %s.",
                     words_cause(setup, &level).text, words_milli(high.enable_high_mv).text,
                     words_milli(panel->backlight.enable_mv).text,
                     over         ? "destroys it"
                     : needs_high ? "never switches on"
                                  : "never switches off");
    if (outcome->pins.backlight.enable_high != needs_high) {
        Finding *finding = findings_add(
            findings, &polarity, SEVERITY_ERROR,
            "%s drives the backlight's enable %s for on, and it needs %s. The screen is "
            "dark, and lights up in standby.",
            words_cause(setup, &polarity).text, needs_high ? "low" : "high",
            needs_high ? "high" : "low");
        finding_rests_on(finding, panel->backlight.enable, "panel.backlight.enable");
    }
}

/* For a dimming input that the firmware's signal does not reach. */
static void check_undriven(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    const BacklightPins *pins = &outcome->pins.backlight;
    int routed = (int)outcome->straps.of[STRAP_DIMMING_ROUTE];
    Words cause = words_cause(setup, &route);
    if (backlight_dimmed_to(&setup->panel, pins) == 0) {
        Finding *finding = findings_add(
            findings, &held_dark, SEVERITY_ERROR,
            "%s with %s holds the dimming input at %s V, which this driver takes as off. The "
            "screen is dark.",
            cause.text, words_cause(setup, &fixed_level).text,
            words_milli(scale_int(pins->dimming_max_mv, pins->level, LEVEL_FULL)).text);
        if (setup->panel.backlight.led_ma <= 0)
            finding_rests_on(finding, setup->panel.backlight.inverted, "panel.backlight.inverted");
    } else if (routed == DIMMING_FIXED) {
        findings_add(findings, &route, SEVERITY_WARNING,
                     "%s leaves dimming to the switch mount or a fixed level. The menu and the "
                     "backlight command change nothing.",
                     cause.text);
    } else {
        findings_add(findings, &route, SEVERITY_WARNING,
                     "%s passes on the %s dimming signal, and the firmware makes the %s one. The "
                     "backlight stays at full.",
                     cause.text, signal_names[routed],
                     signal_names[setup_get(setup, ROLE_DIMMING, 0, routed)]);
    }
}

static void check_dimming_signal(Findings *findings, const BacklightPins *pins) {
    const Setup *setup = &findings->setup;
    DimmingVerdict verdict = backlight_judge_dimming(&setup->panel, pins);
    bool pwm = pins->dimming == DIMMING_PWM;
    if (verdict == DIMMING_ANALOG_INTO_PWM || verdict == DIMMING_PWM_INTO_ANALOG)
        findings_add(findings, &route, SEVERITY_WARNING,
                     "%s sends %s dimming to an input made for %s. The backlight %s.",
                     words_cause(setup, &route).text, signal_names[pins->dimming],
                     signal_names[pwm ? DIMMING_ANALOG : DIMMING_PWM],
                     pwm ? "may flicker" : "is at full or off, with nothing between");
    else if (verdict == DIMMING_RATE_MISSED)
        findings_add(findings, &rate, SEVERITY_WARNING,
                     "PWM at %d Hz is outside the backlight driver's limits. It may flicker or "
                     "whine.",
                     pins->pwm_hz);
}

static void check_dimming_range(Findings *findings, const BacklightPins *pins, bool driven) {
    const Setup *setup = &findings->setup;
    const PanelSpec *panel = &setup->panel;
    DimmingVerdict verdict = backlight_judge_dimming(panel, pins);
    int top_mv = panel->backlight.dimming_max_mv;
    bool too_low = driven && pins->dimming_max_mv < top_mv && verdict != DIMMING_SUITS &&
                   verdict != DIMMING_RATE_MISSED;
    bool overdriven = limit_is_over(limit_around(top_mv, UNKNOWN), pins->dimming_max_mv);
    if (!too_low && !overdriven && verdict != DIMMING_RANGE_TOO_HIGH)
        return;
    BacklightPins top = *pins;
    top.level = LEVEL_FULL;
    bool dark = too_low && backlight_dimmed_to(panel, &top) == 0;
    Finding *finding =
        findings_add(findings, &range, dark ? SEVERITY_ERROR : SEVERITY_WARNING,
                     "%s takes the dimming signal up to %s V, and the input is made for %s V. %s.",
                     words_cause(setup, &range).text, words_milli(pins->dimming_max_mv).text,
                     words_milli(top_mv).text,
                     dark      ? "It never reads high, so the screen is dark"
                     : too_low ? "The backlight does not cover its whole range"
                               : "The input is overdriven at the top of the range");
    if (overdriven)
        finding_doubt(finding, "the most that the dimming input stands", NULL);
}

static void check_dimming(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    const PanelSpec *panel = &setup->panel;
    const BacklightPins *pins = &outcome->pins.backlight;
    bool has_driver = panel->backlight.led_ma <= 0;
    bool driven =
        pins->dimming != DIMMING_FIXED && outcome->straps.of[STRAP_DIMMING_ROUTE] != DIMMING_FIXED;
    if (driven)
        check_dimming_signal(findings, pins);
    else
        check_undriven(findings, outcome);
    if (has_driver)
        check_dimming_range(findings, pins, driven);

    bool inverts = setup_get(setup, ROLE_BACKLIGHT_INVERT, 0, 0) != 0;
    if (inverts == (panel->backlight.inverted == 1 && has_driver))
        return;
    Finding *finding =
        findings_add(findings, &sense, driven ? SEVERITY_ERROR : SEVERITY_WARNING,
                     "The backlight driver takes a higher level as %s, and the board as %s. "
                     "Dimming runs backwards, and the full setting is dark.",
                     inverts ? "brighter" : "darker", inverts ? "darker" : "brighter");
    if (has_driver)
        finding_rests_on(finding, panel->backlight.inverted, "panel.backlight.inverted");
}

void check_backlight(Findings *findings, const Outcome *outcome) {
    if (findings->setup.panel.backlight.led_ma > 0) {
        check_strings(findings, outcome);
    } else {
        check_backlight_supply(findings);
        check_enable(findings, outcome);
    }
    check_dimming(findings, outcome);
}
