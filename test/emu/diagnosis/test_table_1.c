/* Every combination of supply, PP4, JA3, JA5 and JA6, against Table 1 as typed from the manuals. */
#include <string.h>

#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/check.h"
#include "io/board/file.h"
#include "test/support/suite.h"

#define LOW "1-3,2-4"
#define HIGH "3-5,4-6"
#define THROUGH "5-7,6-8"

enum { SP = 1, HSP = 2, SVH = 4, DT = 8, SVX = 16, WITH_10_V = SP | HSP | SVX };
enum { WITH_PP4 = WITH_10_V | SVH, EITHER = 0, UNUSED = 0 };

static const struct {
    const char *name;
    int tolerance_percent;
} boards[] = {{"sp-1920", 5}, {"hsp-1920", 25}, {"svh-1920", 5}, {"dt-1920", 5}, {"svx-4096", 5}};

typedef struct {
    unsigned boards;
    int supply_mv, pp4_mv, panel_mv;
    const char *positions[3];
} Row;

static const char *const headers[] = {"JA3", "JA5", "JA6"};

static const Row table_1[] = {
    {WITH_PP4 | DT, 12000, UNUSED, 3300, {"3V3", LOW, LOW}},
    {WITH_PP4 | DT, 12000, UNUSED, 5000, {"5V", LOW, LOW}},
    {WITH_PP4 | DT, 12000, UNUSED, 12000, {"open", LOW, THROUGH}},
    {WITH_PP4, 24000, UNUSED, 3300, {"3V3", LOW, LOW}},
    {WITH_PP4, 24000, UNUSED, 5000, {"5V", LOW, LOW}},
    {WITH_10_V, 24000, UNUSED, 10000, {"10V", LOW, HIGH}},
    {WITH_PP4, 24000, UNUSED, 12000, {"12V", LOW, HIGH}},
    {WITH_PP4, 24000, UNUSED, 18000, {"18V", LOW, HIGH}},
    {WITH_PP4, EITHER, 3300, 3300, {"open", HIGH, LOW}},
    {WITH_PP4, EITHER, 5000, 5000, {"open", HIGH, LOW}},
    {WITH_10_V, EITHER, 10000, 10000, {"open", HIGH, HIGH}},
    {WITH_PP4, EITHER, 12000, 12000, {"open", HIGH, HIGH}},
    {WITH_PP4, EITHER, 18000, 18000, {"open", HIGH, HIGH}},
};

static const int supplies_mv[] = {5000, 11400, 12000, 12700, 15000, 16000, 18000, 24000, 26000};
static const int pp4s_mv[] = {UNUSED, 3300, 5000, 8000, 10000, 12000, 18000, 24000, 48000};

static bool supply_is(int board, int supply_mv, int nominal_mv) {
    int margin = nominal_mv * boards[board].tolerance_percent / 100;
    return supply_mv >= nominal_mv - margin && supply_mv <= nominal_mv + margin;
}

static bool pp4_takes(int board, int pp4_mv) {
    bool takes = pp4_mv == UNUSED;
    for (int i = 0; i < COUNT_OF(table_1); i++)
        takes |= table_1[i].boards >> board & 1 && table_1[i].pp4_mv == pp4_mv;
    return takes;
}

/* The rows that make the panel's supply on the board say nothing of PP4. */
static const Row *printed_row(int board, const Setup *setup) {
    const Wiring *wiring = &setup->wiring;
    for (const Row *row = table_1; row < table_1 + COUNT_OF(table_1); row++) {
        bool fits = row->boards >> board & 1 && pp4_takes(board, wiring->external_mv) &&
                    (row->pp4_mv == UNUSED || row->pp4_mv == wiring->external_mv) &&
                    (supply_is(board, wiring->supply_mv, row->supply_mv ? row->supply_mv : 12000) ||
                     supply_is(board, wiring->supply_mv, row->supply_mv ? row->supply_mv : 24000));
        for (int h = 0; fits && h < COUNT_OF(headers); h++) {
            int jumper = spec_jumper_named(setup->board, headers[h]);
            char position[16] = "";
            Text text = TEXT_IN(position);
            if (jumper != NONE)
                jumper_describe(&text, &setup->board->jumpers[jumper],
                                wiring->jumpers.state[jumper]);
            fits = jumper == NONE || strcmp(position, row->positions[h]) == 0;
        }
        if (fits)
            return row;
    }
    return NULL;
}

/* Counts through the headers' positions like an odometer. False past the last combination. */
static bool set_combination(Setup *setup, int number) {
    for (int h = 0; h < COUNT_OF(headers); h++) {
        int jumper = spec_jumper_named(setup->board, headers[h]);
        int count = jumper == NONE ? 1 : setup->board->jumpers[jumper].fields[0].position_count;
        if (jumper != NONE)
            setup->wiring.jumpers.state[jumper] = number % count;
        number /= count;
    }
    return number == 0;
}

static bool harms_the_panel(Setup *setup, int panel_mv) {
    setup->datasheet.supply_mv = setup->panel.supply_mv = panel_mv;
    Findings findings = {.setup = *setup};
    Outcome outcome = setup_outcome(setup);
    check_supplies(&findings, &outcome);
    bool harms = false;
    for (int i = 0; i < findings.count; i++)
        harms |= findings.of[i].severity == SEVERITY_DAMAGE &&
                 strcmp(findings.of[i].concern->code, "panel-voltage") == 0;
    findings_free(&findings);
    return harms;
}

/* Gives the number of combinations that are rows. */
static int try_jumpers(int board, Setup *setup) {
    int rows = 0;
    for (int number = 0; set_combination(setup, number); number++) {
        const Row *row = printed_row(board, setup);
        int delivered_mv = panel_supply_of(setup->board, &setup->wiring).mv;
        /* Outside the table it is damage even for a panel that takes just what would arrive. */
        ck_assert_msg(harms_the_panel(setup, UNKNOWN) == !row &&
                          harms_the_panel(setup, max_int(delivered_mv, 3300)) == !row,
                      "%d mV, PP4 %d mV, combination %d", setup->wiring.supply_mv,
                      setup->wiring.external_mv, number);
        if (row) {
            bool through = strcmp(row->positions[2], THROUGH) == 0;
            ck_assert_int_eq(delivered_mv, through ? setup->wiring.supply_mv : row->panel_mv);
        }
        rows += row != NULL;
    }
    return rows;
}

static void try_advice(int board, const Setup *setup) {
    for (int i = 1; i < COUNT_OF(pp4s_mv); i++) {
        PanelSpec panel = setup->datasheet;
        panel.supply_mv = pp4s_mv[i];
        Setup start = setup_new(setup->board, &panel, &setup->wiring);
        Findings advice = advice_for(&start);
        ck_assert_msg(!findings_pass(&advice) || printed_row(board, &advice.setup),
                      "%d mV and PP4 %d mV for a %d mV panel", setup->wiring.supply_mv,
                      setup->wiring.external_mv, panel.supply_mv);
        findings_free(&advice);
    }
}

TEST_EACH(only_a_whole_row_is_safe_or_advised, COUNT_OF(boards)) {
    BoardSpec *spec;
    ASSERT_OK((spec = board_load(NULL, boards[_i].name, &error)) != NULL);
    PanelSpec panel = panel_spec_unknown(1920, 1080);
    int rows = 0;
    for (int s = 0; s < COUNT_OF(supplies_mv); s++) {
        for (int p = 0; p < (WITH_PP4 >> _i & 1 ? COUNT_OF(pp4s_mv) : 1); p++) {
            Wiring wiring = {jumpers_usual(spec), supplies_mv[s], .external_mv = pp4s_mv[p]};
            Setup setup = setup_new(spec, &panel, &wiring);
            rows += try_jumpers(_i, &setup);
            try_advice(_i, &setup);
        }
    }
    ck_assert_int_ge(rows, 6);
    board_spec_free(spec);
}
