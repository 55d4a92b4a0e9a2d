/* The parts to order, as the manual numbers them. */
#include <string.h>

#include "emu/sheet/parts/parts.h"

static void begin_row(Bytes *html, const char *what) {
    html_add(html, "<tr><td class=\"tick\"></td><td>%s</td><td>", what);
}

static void add_part(Bytes *html, const char *what, const char *part) {
    begin_row(html, what);
    html_add(html, "<b>%s</b></td></tr>\n", part);
}

static void add_supply(Bytes *html, const char *what, int mv) {
    begin_row(html, what);
    html_add(html, "<b>%s V</b>, regulated; part 6 has the current</td></tr>\n",
             words_milli(mv).text);
}

static void add_connector(Bytes *html, const Connector *connector) {
    Words what;
    TEXT_FORMAT(what.text, "%s: %s", connector->name, connector->purpose);
    begin_row(html, what.text);
    if (connector->mate)
        html_add(html, "Plug <b>%s</b>", connector->mate);
    else
        html_add(html, "The manual names no plug");
    if (connector->type)
        html_add(html, " <span class=\"quiet\">for the board's %s</span>", connector->type);
    for (int i = 0; i < connector->cable_count; i++)
        html_add(html, "<br>or cable <b>%s</b> <span class=\"quiet\">%s</span>",
                 connector->cables[i].part, connector->cables[i].purpose);
    html_add(html, "</td></tr>\n");
}

static void add_connector_for(Bytes *html, const BoardSpec *board, const char *purpose) {
    for (int i = 0; i < board->connectors.count; i++) {
        if (strcmp(board->connectors.of[i].purpose, purpose) == 0) {
            add_connector(html, &board->connectors.of[i]);
            return;
        }
    }
}

/* A rig fits sensors unasked, so only those that the panel or an input needs are listed. */
static void add_accessories(Bytes *html, const Setup *setup) {
    static const char *const titles[ACCESSORY_COUNT] = {"IE-2000", "Audio board", "HD-SDI board",
                                                        "Light sensor", "Temperature sensor"};
    unsigned sensors = 1U << ACCESSORY_LIGHT_SENSOR | 1U << ACCESSORY_TEMPERATURE_SENSOR;
    for (int i = 0; i < ACCESSORY_COUNT; i++) {
        if ((setup->wiring.accessories & ~sensors) >> i & 1)
            add_part(html, "Add-on", titles[i]);
    }
}

void sheet_add_order(const Sheet *sheet) {
    const Setup *setup = sheet->setup;
    Bytes *html = sheet->html;
    html_add(html, "<table class=\"tight\">\n<thead><tr><th class=\"tick\"></th><th>For</th>"
                   "<th>Part</th></tr></thead>\n");
    add_part(html, "Board", setup->board->title);
    add_accessories(html, setup);
    add_part(html, "Panel", setup->panel.name);
    add_supply(html, "DC supply", setup->wiring.supply_mv);
    add_connector_for(html, setup->board, "Power in");
    if (setup->wiring.external_mv) {
        add_supply(html, "Second supply, for the panel", setup->wiring.external_mv);
        add_connector_for(html, setup->board, "External panel power in");
    }
    const Connector *used[MAX_HARNESS_CONNECTORS];
    for (int i = 0, count = harness_connectors(sheet->harness, used); i < count; i++)
        add_connector(html, used[i]);
    begin_row(html, "The cable's other end");
    if (*setup->panel.connector)
        html_add(html, "The plug for the panel's <b>%s</b></td></tr>\n", setup->panel.connector);
    else
        html_add(html, "Not known: see the panel's datasheet</td></tr>\n");
    add_connector_for(html, setup->board, "Keypad");
    if (sheet->plan->settings.count)
        add_connector_for(html, setup->board, "RS-232");
    html_add(html, "</table>\n");
}
