/* What is drawn, beside what the manual allows. The sums are those that `check` judges. */
#include "emu/sheet/parts/parts.h"

typedef struct {
    const char *name;
    int mv, ma;
    bool partial; /* Something of unknown size is left out. */
    int limit_ma; /* 0 where the manual gives none. */
} Draw;

static Words with_unit(int thousandths, const char *before, const char *unit, const char *none) {
    Words words;
    if (thousandths > 0)
        TEXT_FORMAT(words.text, "%s%s %s", before, words_milli(thousandths).text, unit);
    else
        TEXT_FORMAT(words.text, "%s", none);
    return words;
}

static void add_draw(Bytes *html, Draw draw) {
    const char *least = draw.partial ? "over " : "";
    int mw = draw.mv > 0 && draw.ma > 0 ? scale_int(draw.ma, draw.mv, 100000) * 100 : 0;
    html_add(html, "<tr><td>%s</td><td>%s</td><td><b>%s</b></td><td>%s</td><td>%s</td></tr>\n",
             draw.name, with_unit(draw.mv, "", "V", "unknown").text,
             with_unit(draw.ma, least, "A", "unknown").text, with_unit(mw, least, "W", "–").text,
             with_unit(draw.limit_ma, "", "A", "not given").text);
}

void sheet_add_power(const Sheet *sheet) {
    const Setup *setup = sheet->setup;
    const BoardSpec *board = setup->board;
    const PanelPins *pins = &sheet->outcome.pins;
    const VoltageRow *row = sheet->outcome.rail.row;
    Load load = current_load(setup, &sheet->outcome);
    int supply_mv = setup->wiring.supply_mv, through_ma = load.panel_input_ma + load.backlight_ma;
    bool external = row && row->path == FROM_EXTERNAL;
    bool partial = load.backlight_ma == 0 || (!external && load.panel_ma == 0);
    const Draw draws[] = {
        {external ? "The panel, from its own supply" : "The panel", pins->supply_mv,
         setup->panel.supply_ma, false, pins->supply_mv > 0 ? pins->supply_max_ma : 0},
        {"The backlight", supply_mv, load.backlight_ma, false, board->max_backlight_ma},
        {"Panel and backlight, from the board's supply", supply_mv, through_ma, partial,
         board->max_ma},
        {"The board itself", supply_mv, load.own_ma, false, 0},
        {"In all, at the power input", supply_mv, through_ma + load.own_ma,
         partial || load.own_ma == 0, board->max_input_ma},
    };
    html_add(sheet->html,
             "<table class=\"together\">\n<thead><tr><th>Load</th><th>At</th><th>Draws</th>"
             "<th>Power</th><th>The manual's limit</th></tr></thead>\n");
    for (int i = 0; i < COUNT_OF(draws); i++)
        add_draw(sheet->html, draws[i]);
    html_add(sheet->html,
             "</table>\n<p>The sums leave out the regulator's losses and the surge at "
             "switch-on, so choose a supply with a margin.%s</p>\n",
             partial ? " What is unknown has not been checked against its limit." : "");
}
