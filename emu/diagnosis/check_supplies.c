/* The board's supply, the panel's, and the order in which the panel is powered. */
#include "emu/diagnosis/advise.h"
#include "emu/diagnosis/check.h"

static const Concern board_supply = {.code = "supply-voltage"};
static const Concern logic = {"supply-voltage", .straps = STRAP_BIT(STRAP_LOGIC_CUT)};
static const Concern voltage_jumpers = {"panel-voltage", .voltage_jumpers = true};
static const Concern connector = {"panel-voltage", .straps = STRAP_BIT(STRAP_SERIAL_RAIL)};
static const Concern panel_voltage = {"panel-voltage", .straps = STRAP_BIT(STRAP_SERIAL_RAIL),
                                      .voltage_jumpers = true};
static const Concern current = {"panel-current", .straps = STRAP_BIT(STRAP_SERIAL_SUPPLY_HALVED),
                                .voltage_jumpers = true};
static const Concern sequence = {"power-sequence", .roles = {ROLE_TIMING}};

static void check_board_supply(Findings *findings) {
    static const struct {
        Severity severity;
        const char *effect;
    } verdicts[] = {
        [SUPPLY_TOO_LOW] = {SEVERITY_ERROR, "The board does not start"},
        [SUPPLY_BETWEEN] = {SEVERITY_WARNING, "The board runs here, and a real one may not"},
        [SUPPLY_TOO_HIGH] = {SEVERITY_DAMAGE, "This can destroy the board"},
    };
    const BoardSpec *board = findings->setup.board;
    int supply_mv = findings->setup.wiring.supply_mv;
    int nominal_mv;
    SupplyVerdict verdict = supply_judge(board, supply_mv, &nominal_mv);
    if (verdict == SUPPLY_GOOD)
        return;
    Finding *finding = findings_add(findings, &board_supply, verdicts[verdict].severity,
                                    "The supply is %s V, and the %s takes",
                                    words_milli(supply_mv).text, board->title);
    for (int i = 0; i < board->supply_count; i++)
        finding_append(finding, "%s %s V", i ? " or" : "", words_milli(board->supplies_mv[i]).text);
    finding_append(finding, ", within %d%%. %s. Use %s V.", board->supply_tolerance_percent,
                   verdicts[verdict].effect, words_milli(nominal_mv).text);
}

/* For a panel that no row of the table suits: what other supply would open one. */
static void tell_the_way_to_its_voltage(Finding *finding, const Setup *setup) {
    if (setup->panel.supply_mv == UNKNOWN || advise_voltage_row(setup))
        return;
    int ways = 0;
    Setup trial = *setup;
    for (int i = 0; i < setup->board->supply_count; i++) {
        trial.wiring.supply_mv = setup->board->supplies_mv[i];
        if (advise_voltage_row(&trial))
            finding_append(finding, " %s the board from %s V (--supply %s)", ways++ ? "or" : "Run",
                           words_milli(trial.wiring.supply_mv).text,
                           words_milli(trial.wiring.supply_mv).text);
    }
    trial = *setup;
    trial.wiring.external_mv = setup->panel.supply_mv;
    if (advise_voltage_row(&trial))
        finding_append(finding,
                       "%s %s V to the external panel power input (--set "
                       "external_supply=%s)",
                       ways++ ? ", or feed" : " Feed", words_milli(setup->panel.supply_mv).text,
                       words_milli(setup->panel.supply_mv).text);
    if (!ways)
        finding_append(finding, " The %s has no way to give %s V", setup->board->title,
                       words_milli(setup->panel.supply_mv).text);
    finding_append(finding, ".");
}

static Finding *check_unset_jumpers(Findings *findings) {
    const Setup *setup = &findings->setup;
    Words needed = words_milli(setup->panel.supply_mv);
    if (setup->panel.supply_mv == UNKNOWN)
        return NULL;
    if (advise_voltage_row(setup))
        return findings_add(findings, &panel_voltage, SEVERITY_WARNING,
                            "The voltage jumpers are unset, and the panel needs %s V. Only the "
                            "preview lights up like this.",
                            needed.text);
    return findings_add(findings, &panel_voltage, SEVERITY_ERROR,
                        "The panel needs %s V, which no jumper gives from a %s V supply. Only the "
                        "preview lights up like this.",
                        needed.text, words_milli(setup->wiring.supply_mv).text);
}

static Finding *check_panel_voltage(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    if (outcome->rail.mv == SUPPLY_UNSET && outcome->pins.supply_mv != 0)
        return check_unset_jumpers(findings);
    Words cause = words_cause(setup, &voltage_jumpers);
    Words given = words_milli(outcome->rail.mv);
    Words needed = words_milli(setup->panel.supply_mv);
    if (!outcome->rail.row && outcome->rail.mv != SUPPLY_UNSET)
        return findings_add(findings, &panel_voltage, SEVERITY_DAMAGE,
                            "%s with a %s V supply is undocumented: it is in none of the manual's "
                            "tables. It can destroy the panel and the board.",
                            cause.text, words_milli(setup->wiring.supply_mv).text);
    if (outcome->rail.mv == 0)
        return findings_add(findings, &panel_voltage, SEVERITY_ERROR,
                            "%s takes the panel's supply from the external input, and nothing is "
                            "connected there. The panel stays dark.",
                            cause.text);
    switch (power_judge(&setup->panel, &outcome->pins)) {
    case POWER_ABSENT:
        return findings_add(findings, &panel_voltage, SEVERITY_ERROR,
                            "%s keeps the supply that %s gives from the %s connector. The panel "
                            "stays dark.",
                            words_cause(setup, &connector).text, cause.text,
                            words_link((LinkType)setup->panel.link).text);
    case POWER_TOO_HIGH:
        return findings_add(findings, &panel_voltage, SEVERITY_DAMAGE,
                            "%s puts %s V on a %s V panel, which destroys it.", cause.text,
                            given.text, needed.text);
    case POWER_TOO_LOW:
        return findings_add(findings, &panel_voltage, SEVERITY_ERROR,
                            "%s gives a %s V panel only %s V. It stays dark.", cause.text,
                            needed.text, given.text);
    case POWER_OVERLOADED:
        return findings_add(findings, &current, SEVERITY_ERROR,
                            "The panel draws %s A, and with %s the board delivers %s A. The "
                            "supply collapses and the panel stays dark.",
                            words_milli(setup->panel.supply_ma).text,
                            words_cause(setup, &current).text,
                            words_milli(outcome->pins.supply_max_ma).text);
    default:
        return NULL;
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
        if (power_interval_missed(&findings->setup.panel, (PowerInterval)i, waits[i]))
            findings_add(findings, &sequence, SEVERITY_WARNING,
                         "The board is taken to wait %d ms %s, and the panel needs at %s %d ms. "
                         "It may flash or fail to start, and can wear early.",
                         ms, phrases[i], short_of ? "least" : "most",
                         short_of ? limits.min : limits.max);
    }
}

void check_supplies(Findings *findings, const Outcome *outcome) {
    check_board_supply(findings);
    if (outcome->straps.of[STRAP_LOGIC_CUT])
        findings_add(findings, &logic, SEVERITY_ERROR,
                     "%s cuts one of the board's own supplies. The board does not start.",
                     words_cause(&findings->setup, &logic).text);
    Finding *finding = check_panel_voltage(findings, outcome);
    if (finding)
        tell_the_way_to_its_voltage(finding, &findings->setup);
    check_sequence(findings, outcome);
}
