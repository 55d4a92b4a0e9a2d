/* What the panel's description leaves out, and so what a check cannot vouch for. */
#include "emu/diagnosis/check.h"

static const Concern unknown = {.code = "unknown-spec"};

typedef struct {
    bool missing;
    const char *words;
} Gap;

static void report_gaps(Findings *findings, Severity severity, const char *before, const Gap *gaps,
                        int count, const char *after) {
    Finding *finding = NULL;
    for (int i = 0; i < count; i++) {
        if (gaps[i].missing && finding)
            finding_append(finding, ", %s", gaps[i].words);
        else if (gaps[i].missing)
            finding = findings_add(findings, &unknown, severity, "%s %s", before, gaps[i].words);
    }
    if (finding)
        finding_append(finding, ". %s", after);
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
    finding_append(finding, ". Too much destroys a panel: take the figure from its datasheet, and "
                            "give it with --set panel.supply=VOLTS.");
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
        {known->link == UNKNOWN, words[0]},
        {known->channels == UNKNOWN, words[1]},
        {known->bits == UNKNOWN, words[2]},
        {known->mapping == UNKNOWN && usual->link == LINK_LVDS && usual->bits != 6, words[3]},
        {known->divisions == UNKNOWN && usual->channels > 2 && usual->link != LINK_EDP, words[4]},
        {known->latch_edge == UNKNOWN && usual->link == LINK_TTL, words[5]},
        {known->lane_mbps == UNKNOWN && usual->link == LINK_EDP, words[6]},
    };
    report_gaps(findings, SEVERITY_WARNING,
                "Some of the panel's link figures are unknown, so the usual ones for its size are "
                "assumed:",
                gaps, COUNT_OF(gaps), "Compare them with its datasheet.");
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

static bool sets_no_limit(Figure figure) {
    return figure.min == UNKNOWN && figure.max == UNKNOWN;
}

void check_unknowns(Findings *findings, const Outcome *outcome) {
    const PanelSpec *known = &findings->setup.datasheet;
    check_unknown_supply(findings, outcome);
    check_unknown_link(findings);
    check_implied_rate(findings);

    bool has_driver = known->backlight.led_ma <= 0;
    bool no_sequence = true;
    for (int i = 0; i < POWER_INTERVALS; i++)
        no_sequence &= sets_no_limit(power_interval_limits(known, (PowerInterval)i));
    const Gap gaps[] = {
        {has_driver && known->backlight.enable == UNKNOWN, "backlight enable polarity"},
        {has_driver && known->backlight.enable_mv == UNKNOWN, "backlight enable level"},
        {has_driver && known->backlight.dimming == UNKNOWN, "kind of dimming"},
        {has_driver && known->backlight.dimming_max_mv == UNKNOWN, "dimming range"},
        {known->supply_ma == UNKNOWN, "supply current"},
        {sets_no_limit(known->timing.clock_khz), "pixel clock limits"},
        {no_sequence, "power sequence"},
    };
    report_gaps(findings, SEVERITY_NOTE, "Unknown, and so not checked:", gaps, COUNT_OF(gaps),
                "The panel's datasheet has them.");
}
