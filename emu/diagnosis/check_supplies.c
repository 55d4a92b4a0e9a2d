/* The board's supply, the panel's, and the order in which the panel is powered. */
#include "emu/diagnosis/advise.h"
#include "emu/diagnosis/check.h"

static const Concern board_supply = {.code = "supply-voltage"};
static const Concern logic = {"supply-voltage", .straps = STRAP_BIT(STRAP_LOGIC_CUT)};
static const Concern voltage_jumpers = {"panel-voltage", .voltage_jumpers = true};
static const Concern connector = {"panel-voltage", .straps = STRAP_BIT(STRAP_SERIAL_RAIL)};
static const Concern panel_voltage = {"panel-voltage", .straps = STRAP_BIT(STRAP_SERIAL_RAIL),
                                      .voltage_jumpers = true};
static const Concern external = {.code = "panel-voltage"};
static const Concern add_on = {.code = "supply-voltage"};
static const Concern sequence = {"power-sequence", .roles = {ROLE_TIMING}};

static bool check_board_supply(Findings *findings) {
    static const struct {
        Severity severity;
        const char *effect;
    } verdicts[] = {
        [SUPPLY_TOO_LOW] = {SEVERITY_ERROR, "The board does not start"},
        [SUPPLY_BETWEEN] = {SEVERITY_ERROR, "The board runs here, and a real one may not"},
        [SUPPLY_TOO_HIGH] = {SEVERITY_DAMAGE, "This can destroy the board"},
    };
    const BoardSpec *board = findings->setup.board;
    int supply_mv = findings->setup.wiring.supply_mv;
    int nominal_mv;
    SupplyVerdict verdict = supply_judge(board, supply_mv, &nominal_mv);
    if (verdict == SUPPLY_GOOD)
        return true;
    Finding *finding = findings_add(findings, &board_supply, verdicts[verdict].severity,
                                    "The supply is %s V, and the %s takes",
                                    words_milli(supply_mv).text, board->title);
    for (int i = 0; i < board->supply_count; i++)
        finding_append(finding, "%s %s V", i ? " or" : "", words_milli(board->supplies_mv[i]).text);
    finding_append(finding, ", within %d%%. %s. Use %s V.", board->supply_tolerance_percent,
                   verdicts[verdict].effect, words_milli(nominal_mv).text);
    finding_lead_to(finding, "supply");
    return false;
}

static void check_accessories(Findings *findings) {
    const Setup *setup = &findings->setup;
    unsigned harmed =
        setup->wiring.accessories & accessories_harmed(setup->board, setup->wiring.supply_mv);
    for (int i = 0; i < ACCESSORY_COUNT; i++) {
        if (!(harmed >> i & 1))
            continue;
        Words rated = words_milli(setup->board->accessory_mv[i]);
        Finding *finding = findings_add(
            findings, &add_on, SEVERITY_DAMAGE,
            "The %s add-on takes only %s V, and the board passes its %s V supply on "
            "to it. Use %s V, or take the add-on out of the accessories.",
            accessory_names[i], rated.text, words_milli(setup->wiring.supply_mv).text, rated.text);
        finding_lead_to(finding, "accessories");
        finding_lead_to(finding, "supply");
    }
}

static void check_external_supply(Findings *findings, const Outcome *outcome) {
    const BoardSpec *board = findings->setup.board;
    int external_mv = findings->setup.wiring.external_mv;
    const VoltageRow *row = outcome->rail.row;
    Words given = words_milli(external_mv);
    char listed[128];
    Text text = TEXT_IN(listed);
    for (int i = 0; i < board->voltage_count; i++) {
        if (board->voltages[i].path == FROM_EXTERNAL)
            text_add(&text, "%s%s", text.length ? ", " : "",
                     words_milli(board->voltages[i].panel_mv).text);
    }
    Finding *finding = NULL;
    if (external_mv == 0)
        return;
    if (text.length && !external_supply_listed(board, external_mv)) {
        finding = findings_add(findings, &external, SEVERITY_DAMAGE,
                               "The external panel power input has %s V, and takes only one of %s "
                               "V. This can destroy the panel and the board.",
                               given.text, listed);
    } else if (row && row->path != FROM_EXTERNAL) {
        finding =
            findings_add(findings, &external, SEVERITY_WARNING,
                         text.length ? "The external panel power input has %s V, which the "
                                       "jumpers do not use. The %s's table has no row with both."
                                     : "An external panel supply of %s V is given, and the %s "
                                       "has no input for one.",
                         given.text, board->title);
        finding->doubt = "disconnecting the external supply";
    }
    if (finding)
        finding_lead_to(finding, "external_supply");
}

/* For a panel that no row of the table suits: what other supply would open one. */
static void tell_the_way_to_its_voltage(Finding *finding, const Setup *setup) {
    if (setup->panel.supply_mv == UNKNOWN || advise_voltage_row(setup))
        return;
    Words needed = words_milli(setup->panel.supply_mv);
    int ways = 0;
    Setup trial = *setup;
    for (int i = 0; i < setup->board->supply_count; i++) {
        trial.wiring.supply_mv = setup->board->supplies_mv[i];
        Words volts = words_milli(trial.wiring.supply_mv);
        if (!advise_voltage_row(&trial))
            continue;
        finding_append(finding, " %s the board from %s V", ways++ ? "or" : "Run", volts.text);
        finding_hint(finding, " (--supply %s)", volts.text);
    }
    if (ways)
        finding_lead_to(finding, "supply");
    trial = *setup;
    trial.wiring.external_mv = setup->panel.supply_mv;
    if (advise_voltage_row(&trial)) {
        finding_append(finding, "%s %s V to the external panel power input",
                       ways++ ? ", or connect" : " Connect", needed.text);
        finding_hint(finding, " (--set external_supply=%s)", needed.text);
        finding_lead_to(finding, "external_supply");
    }
    if (!ways) {
        finding_append(finding, " The %s has no way to give %s V", setup->board->title,
                       needed.text);
        finding_lead_to(finding, "board");
    }
    finding_append(finding, ".");
}

/* Whether the table has a row for the supplies, and for the jumpers as far as they are set. */
static bool table_has_a_row(const Setup *setup) {
    for (int i = 0; i < setup->board->voltage_count; i++) {
        if (voltage_row_fits(setup->board, &setup->board->voltages[i], &setup->wiring))
            return true;
    }
    return false;
}

static bool any_voltage_jumper_is_set(const Setup *setup) {
    for (int i = 0; i < setup->board->jumper_count; i++) {
        if (setup->board->jumpers[i].sets_panel_voltage &&
            setup->wiring.jumpers.state[i] != JUMPER_UNSET)
            return true;
    }
    return false;
}

static Finding *report_missing_row(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    Finding *finding = findings_add(
        findings, &panel_voltage, SEVERITY_DAMAGE, "%s with a %s V supply",
        words_cause(setup, &voltage_jumpers).text, words_milli(setup->wiring.supply_mv).text);
    if (setup->wiring.external_mv)
        finding_append(finding, " and %s V on the external input",
                       words_milli(setup->wiring.external_mv).text);
    finding_append(finding, " is undocumented: it is in none of the manual's tables.");
    if (outcome->rail.mv == 0)
        finding_append(finding, " It takes the panel's supply from the external input, where "
                                "nothing is connected.");
    else if (outcome->rail.mv != SUPPLY_UNSET)
        finding_append(finding, " It may put %s V on the panel.",
                       words_milli(outcome->rail.mv).text);
    finding_append(finding, " It can destroy the panel and the board.");
    return finding;
}

static Finding *check_unset_jumpers(Findings *findings) {
    const Setup *setup = &findings->setup;
    Words needed = words_milli(setup->panel.supply_mv);
    if (setup->panel.supply_mv == UNKNOWN)
        return NULL;
    if (advise_voltage_row(setup)) {
        Finding *finding =
            findings_add(findings, &panel_voltage, SEVERITY_WARNING,
                         "The voltage jumpers are unset, and the panel needs %s V. Only the "
                         "preview lights up like this.",
                         needed.text);
        finding_doubt(finding, "setting the voltage jumpers", NULL);
        return finding;
    }
    return findings_add(findings, &panel_voltage, SEVERITY_ERROR,
                        "The panel needs %s V, which no jumper gives from a %s V supply. Only the "
                        "preview lights up like this.",
                        needed.text, words_milli(setup->wiring.supply_mv).text);
}

static Finding *check_panel_voltage(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    if (!table_has_a_row(setup))
        return report_missing_row(findings, outcome);
    if (outcome->rail.mv == SUPPLY_UNSET && outcome->pins.supply_mv != 0)
        return check_unset_jumpers(findings);
    Words cause = words_cause(setup, &voltage_jumpers);
    Words given = words_milli(outcome->rail.mv);
    Words needed = words_milli(setup->panel.supply_mv);
    switch (power_judge(&setup->panel, &outcome->pins)) {
    case POWER_ABSENT: {
        Finding *finding =
            findings_add(findings, &panel_voltage, SEVERITY_ERROR,
                         "%s keeps the supply that %s gives from the %s connector. The panel "
                         "stays dark.",
                         words_cause(setup, &connector).text, cause.text,
                         words_link((LinkType)setup->panel.link).text);
        finding_rests_on(finding, setup->datasheet.link, "panel.link");
        return finding;
    }
    case POWER_TOO_HIGH:
        return findings_add(findings, &panel_voltage, SEVERITY_DAMAGE,
                            "%s puts %s V on a %s V panel, which destroys it.", cause.text,
                            given.text, needed.text);
    case POWER_TOO_LOW:
        return findings_add(findings, &panel_voltage, SEVERITY_ERROR,
                            "%s gives a %s V panel only %s V. It stays dark.", cause.text,
                            needed.text, given.text);
    default:
        return NULL;
    }
}

static void check_unset_rail(Findings *findings) {
    const Setup *setup = &findings->setup;
    for (int i = 0; setup->panel.supply_mv != UNKNOWN && i < setup->board->jumper_count; i++) {
        const Jumper *jumper = &setup->board->jumpers[i];
        if (jumper->picks_rail && setup->wiring.jumpers.state[i] == JUMPER_UNSET)
            finding_doubt(findings_add(findings, &connector, SEVERITY_WARNING,
                                       "%s is unset. Only the preview lights up like this.",
                                       jumper->name),
                          "setting the voltage jumpers", NULL);
    }
}

static void check_sequence(Findings *findings, const Outcome *outcome) {
    static const char *const phrases[POWER_INTERVALS] = {
        "from supply to signal", "from signal to backlight", "from backlight off to signal off",
        "from signal off to supply off", "between supply off and on again"};
    const PowerSequence *board = &outcome->output.sequence;
    const Duration waits[POWER_INTERVALS] = {board->supply_to_signal, board->signal_to_backlight,
                                             board->backlight_off_to_signal_off,
                                             board->signal_off_to_supply_off, board->supply_rest};
    for (int i = 0; outcome->output.drives && i < POWER_INTERVALS; i++) {
        Figure limits = power_interval_limits(&findings->setup.panel, (PowerInterval)i);
        int ms = (int)divide_rounded(waits[i], MILLISECOND);
        bool short_of = limits.min != UNKNOWN && ms < limits.min;
        if (!power_interval_missed(&findings->setup.panel, (PowerInterval)i, waits[i]))
            continue;
        Finding *finding = findings_add(
            findings, &sequence, SEVERITY_WARNING,
            "The board is taken to wait %d ms %s, and the panel needs at %s %d ms. "
            "It may flash or fail to start, and can wear early.",
            ms, phrases[i], short_of ? "least" : "most", short_of ? limits.min : limits.max);
        finding_doubt(finding, "the board's real power sequence, from its maker", NULL);
    }
}

void check_supplies(Findings *findings, const Outcome *outcome) {
    bool supply_suits = check_board_supply(findings);
    check_accessories(findings);
    check_external_supply(findings, outcome);
    if (outcome->straps.of[STRAP_LOGIC_CUT])
        findings_add(findings, &logic, SEVERITY_ERROR,
                     "%s cuts one of the board's own supplies. The board does not start.",
                     words_cause(&findings->setup, &logic).text);
    /* On a supply that the board does not take no row is advised, and that has been said. */
    Finding *finding = supply_suits || any_voltage_jumper_is_set(&findings->setup)
                           ? check_panel_voltage(findings, outcome)
                           : NULL;
    if (finding && supply_suits)
        tell_the_way_to_its_voltage(finding, &findings->setup);
    check_unset_rail(findings);
    check_sequence(findings, outcome);
}
