/* What the panel and its backlight draw, against what the board can deliver. */
#include "emu/diagnosis/check.h"

static const Concern rail = {"panel-current", .straps = STRAP_BIT(STRAP_SERIAL_SUPPLY_HALVED),
                             .voltage_jumpers = true};
static const Concern overall = {"panel-current", .voltage_jumpers = true};
static const Concern input = {"panel-current", .voltage_jumpers = true};
static const Concern feed = {.code = "backlight-current"};

Load current_load(const Setup *setup, const Outcome *outcome) {
    const PanelSpec *panel = &setup->panel;
    const VoltageRow *row = outcome->rail.row;
    Load load = {.backlight_ma = max_int(panel->backlight.supply_ma, 0),
                 .own_ma =
                     scale_int(setup->board->own_mw, 1000, max_int(setup->wiring.supply_mv, 1000))};
    if (row && row->path != FROM_EXTERNAL && panel->supply_ma != UNKNOWN) {
        load.panel_ma = panel->supply_ma;
        load.panel_input_ma = scale_int(load.panel_ma, outcome->rail.mv, setup->wiring.supply_mv);
    }
    return load;
}

static bool exceeds(int ma, int limit_ma) {
    return limit_ma > 0 && ma > limit_ma;
}

static bool check_rail(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    if (outcome->pins.supply_mv <= 0 ||
        !exceeds(setup->panel.supply_ma, outcome->pins.supply_max_ma))
        return true;
    findings_add(findings, &rail, SEVERITY_ERROR,
                 "The panel draws %s A, and with %s the board delivers %s A. The supply "
                 "collapses and the panel stays dark.",
                 words_milli(setup->panel.supply_ma).text, words_cause(setup, &rail).text,
                 words_milli(outcome->pins.supply_max_ma).text);
    return false;
}

static bool check_feed(Findings *findings, Load load) {
    const BoardSpec *board = findings->setup.board;
    if (!exceeds(load.backlight_ma, board->max_backlight_ma))
        return true;
    findings_add(findings, &feed, SEVERITY_ERROR,
                 "The backlight driver draws %s A, and the %s feeds it at most %s A. Give the "
                 "driver a supply of its own.",
                 words_milli(load.backlight_ma).text, board->title,
                 words_milli(board->max_backlight_ma).text);
    return false;
}

/* The manuals do not say where the overall limit is measured, so only a load that breaks it on
 * every reading is an error. */
static void check_overall(Findings *findings, Load load) {
    const BoardSpec *board = findings->setup.board;
    Words limit = words_milli(board->max_ma);
    int input_ma = load.panel_input_ma + load.backlight_ma;
    Finding *finding = NULL;
    if (load.backlight_ma > 0 && exceeds(input_ma, board->max_ma))
        findings_add(findings, &overall, SEVERITY_ERROR,
                     "The panel and its backlight draw %s A from the supply, and the %s has an "
                     "overall limit of %s A. Give one of them a supply of its own.",
                     words_milli(input_ma).text, board->title, limit.text);
    else if (exceeds(input_ma, board->max_ma))
        finding = findings_add(findings, &overall, SEVERITY_WARNING,
                               "The panel draws %s A from the supply. That is within its rail's "
                               "rating, but the manual also gives an overall limit of %s A.",
                               words_milli(input_ma).text, limit.text);
    else if (load.backlight_ma > 0 && exceeds(load.panel_ma + load.backlight_ma, board->max_ma))
        finding = findings_add(findings, &overall, SEVERITY_WARNING,
                               "The panel and its backlight draw %s A between them, and %s A from "
                               "the supply. The manual does not say which its overall limit of %s "
                               "A counts.",
                               words_milli(load.panel_ma + load.backlight_ma).text,
                               words_milli(input_ma).text, limit.text);
    if (finding)
        finding_doubt(finding, "the maker's word on the overall current limit", NULL);
}

static void check_input(Findings *findings, Load load) {
    const BoardSpec *board = findings->setup.board;
    int total_ma = load.own_ma + load.panel_input_ma + load.backlight_ma;
    if (load.panel_ma + load.backlight_ma > 0 && exceeds(total_ma, board->max_input_ma))
        findings_add(findings, &input, SEVERITY_ERROR,
                     "The board, the panel and its backlight draw %s A, and the %s's power input "
                     "takes %s A. Give the backlight driver a supply of its own.",
                     words_milli(total_ma).text, board->title,
                     words_milli(board->max_input_ma).text);
}

void check_currents(Findings *findings, const Outcome *outcome) {
    Load load = current_load(&findings->setup, outcome);
    bool rail_holds = check_rail(findings, outcome);
    if (check_feed(findings, load) && rail_holds) {
        check_overall(findings, load);
        check_input(findings, load);
    }
}
