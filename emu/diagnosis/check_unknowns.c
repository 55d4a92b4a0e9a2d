/* What the panel's description leaves out, and so what a check cannot vouch for. */
#include "emu/diagnosis/check.h"

static const Concern unknown = {.code = "unknown-spec"};
static const Concern blanking = {.code = "edid-blanking"};
static const Concern driver_supply = {.code = "supply-voltage"};
static const Concern enable_level = {"backlight-level", .straps = STRAP_BIT(STRAP_ENABLE_MV)};

/* What a backlight driver of unknown figures is taken to stand. */
enum { USUAL_DRIVER_MV = 12000, USUAL_ENABLE_MV = 3300 };

typedef struct {
    bool missing;
    const char *words;
    const char *key;
} Gap;

/* NULL when nothing is missing. */
static Finding *report_gaps(Findings *findings, Severity severity, const char *before,
                            const Gap *gaps, int count, const char *after) {
    Finding *finding = NULL;
    for (int i = 0; i < count; i++) {
        if (!gaps[i].missing)
            continue;
        if (finding)
            finding_append(finding, ", %s", gaps[i].words);
        else
            finding = findings_add(findings, &unknown, severity, "%s %s", before, gaps[i].words);
        finding_lead_to(finding, gaps[i].key);
    }
    if (finding)
        finding_append(finding, ". %s", after);
    return finding;
}

static void add_unset_jumpers(Finding *finding, const Setup *setup) {
    char names[128];
    Text unset = TEXT_IN(names);
    bool some_are_set = false;
    for (int i = 0; i < setup->board->jumper_count; i++) {
        const Jumper *jumper = &setup->board->jumpers[i];
        if (jumper->sets_panel_voltage && setup->wiring.jumpers.state[i] == JUMPER_UNSET)
            text_add(&unset, "%s%s", unset.length ? " and " : "", jumper->name);
        else
            some_are_set |= jumper->sets_panel_voltage;
    }
    if (some_are_set)
        finding_append(finding, ". With %s unset, the other voltage jumpers are not checked",
                       names);
    else
        finding_append(finding, ", so the voltage jumpers are unset");
}

static void check_unknown_supply(Findings *findings, const Outcome *outcome) {
    if (findings->setup.datasheet.supply_mv != UNKNOWN)
        return;
    Finding *finding =
        findings_add(findings, &unknown, SEVERITY_WARNING, "The panel's supply voltage is unknown");
    if (outcome->rail.mv == SUPPLY_UNSET)
        add_unset_jumpers(finding, &findings->setup);
    else
        finding_append(finding, ", and the jumpers give it %s V",
                       words_milli(outcome->rail.mv).text);
    finding_append(finding, ". Too much destroys a panel: take the figure from its datasheet");
    finding_hint(finding, ", and give it with --set panel.supply=VOLTS");
    finding_append(finding, ".");
    finding_doubt(finding, "the panel's supply voltage", "panel.supply");
}

static void check_unknown_link(Findings *findings) {
    const PanelSpec *known = &findings->setup.datasheet;
    const PanelSpec *usual = &findings->setup.panel;
    char words[7][48];
    TEXT_FORMAT(words[0], "link=%s", link_type_names[usual->link]);
    TEXT_FORMAT(words[1], "channels=%d", usual->channels);
    TEXT_FORMAT(words[2], "bits=%d", usual->bits);
    TEXT_FORMAT(words[3], "mapping=%s", lvds_mapping_names[usual->mapping]);
    TEXT_FORMAT(words[4], "divisions=%d", usual->divisions);
    TEXT_FORMAT(words[5], "latch_edge=%s", latch_edge_names[usual->latch_edge]);
    TEXT_FORMAT(words[6], "lane_mbps=%d", usual->lane_mbps);
    const Gap gaps[] = {
        {known->link == UNKNOWN, words[0], "panel.link"},
        {known->channels == UNKNOWN, words[1], "panel.channels"},
        {known->bits == UNKNOWN, words[2], "panel.bits"},
        {known->mapping == UNKNOWN && usual->link == LINK_LVDS && usual->bits != 6, words[3],
         "panel.mapping"},
        {known->divisions == UNKNOWN && usual->channels > 2 && usual->link != LINK_EDP, words[4],
         "panel.divisions"},
        {known->latch_edge == UNKNOWN && usual->link == LINK_TTL, words[5], "panel.latch_edge"},
        {known->lane_mbps == UNKNOWN && usual->link == LINK_EDP, words[6], "panel.lane_mbps"},
    };
    Finding *finding = report_gaps(
        findings, SEVERITY_WARNING,
        "Some of the panel's link figures are unknown, so the usual ones for its size are "
        "assumed:",
        gaps, COUNT_OF(gaps), "Compare them with its datasheet.");
    if (finding)
        finding->doubt = "the panel's link figures";
}

/* Datasheets often give the clock of one channel, and the totals of all. */
static void check_implied_rate(Findings *findings) {
    enum { LEAST_USUAL_MILLIHZ = 45000 };
    const PanelSpec *panel = &findings->setup.panel;
    int rate = panel_spec_refresh_millihz(panel);
    if (panel->timing.refresh_millihz.typical == UNKNOWN && panel->channels > 1 &&
        rate < LEAST_USUAL_MILLIHZ)
        findings_add(findings, &unknown, SEVERITY_WARNING,
                     "The panel's clock and totals come to %s Hz. If the clock is that of one "
                     "channel, multiply it by %d; if the rate is meant, give timing.refresh_hz.",
                     words_milli(rate / 100 * 100).text, panel->channels);
}

static void check_unknown_driver(Findings *findings, const BacklightPins *pins) {
    const Setup *setup = &findings->setup;
    if (setup->datasheet.backlight.supply_mv == UNKNOWN && pins->supply_mv > USUAL_DRIVER_MV) {
        Finding *finding =
            findings_add(findings, &driver_supply, SEVERITY_WARNING,
                         "The board passes its %s V supply on to the backlight driver, whose own "
                         "is unknown. That can destroy it: take the figure from its datasheet",
                         words_milli(pins->supply_mv).text);
        finding_hint(finding, ", and give it with --set panel.backlight.supply=VOLTS");
        finding_append(finding, ".");
        finding_doubt(finding, "the backlight driver's supply voltage", "panel.backlight.supply");
    }
    if (setup->datasheet.backlight.enable_mv == UNKNOWN && pins->enable_high_mv > USUAL_ENABLE_MV) {
        Finding *finding = findings_add(findings, &enable_level, SEVERITY_WARNING,
                                        "%s puts %s V on a backlight enable input whose level is "
                                        "unknown. Too much destroys it.",
                                        words_cause(setup, &enable_level).text,
                                        words_milli(pins->enable_high_mv).text);
        finding_doubt(finding, "the backlight's enable level", "panel.backlight.enable_volts");
    }
}

static void check_blanking(Findings *findings) {
    if (findings->setup.datasheet.timing.short_blanking == 1)
        findings_add(findings, &blanking, SEVERITY_WARNING,
                     "The panel's EDID has a blanking shorter than its front porch and sync. A "
                     "source that reads it ignores that mode, and its totals may be wrong: take "
                     "them from the datasheet.");
}

static bool sets_no_limit(Figure figure) {
    return figure.min == UNKNOWN && figure.max == UNKNOWN;
}

void check_unknowns(Findings *findings, const Outcome *outcome) {
    const PanelSpec *known = &findings->setup.datasheet;
    check_unknown_supply(findings, outcome);
    check_unknown_link(findings);
    check_implied_rate(findings);
    check_blanking(findings);

    bool has_driver = known->backlight.led_ma <= 0;
    if (has_driver)
        check_unknown_driver(findings, &outcome->pins.backlight);
    bool no_sequence = true;
    for (int i = 0; i < POWER_INTERVALS; i++)
        no_sequence &= sets_no_limit(power_interval_limits(known, (PowerInterval)i));
    const Gap gaps[] = {
        {has_driver && known->backlight.enable == UNKNOWN, "backlight enable polarity",
         "panel.backlight.enable"},
        {has_driver && known->backlight.enable_mv == UNKNOWN, "backlight enable level",
         "panel.backlight.enable_volts"},
        {has_driver && known->backlight.dimming == UNKNOWN, "kind of dimming",
         "panel.backlight.dimming"},
        {has_driver && known->backlight.dimming_max_mv == UNKNOWN, "dimming range",
         "panel.backlight.dimming_volts"},
        {known->supply_ma == UNKNOWN, "supply current", "panel.supply_ma"},
        {sets_no_limit(known->timing.clock_khz), "pixel clock limits", "panel.timing.clock_mhz"},
        {no_sequence, "power sequence", "panel.sequence_ms"},
    };
    report_gaps(findings, SEVERITY_NOTE, "Unknown, and so not checked:", gaps, COUNT_OF(gaps),
                "The panel's datasheet has them.");
}
