/* The manual's cautions, less those that cannot bear on this set-up. */
#include <string.h>

#include "emu/sheet/parts/parts.h"

static bool uses_vga(const Setup *setup) {
    for (int port = 0; port < setup->board->port_count; port++) {
        if (setup->ports_in_use >> port & 1 && setup->board->ports[port].kind == PORT_VGA)
            return true;
    }
    return false;
}

/* A topic that is not listed here always applies. */
static bool applies(const Caution *caution, const Setup *setup) {
    bool has_driver = setup->panel.backlight.led_ma <= 0;
    const struct {
        const char *topic;
        bool applies;
    } conditions[] = {
        {"inverter", has_driver},          {"inverter interface", has_driver},
        {"enable wire", has_driver},       {"LED driver", !has_driver},
        {"video cables", uses_vga(setup)},
    };
    for (int i = 0; i < COUNT_OF(conditions); i++) {
        if (strcmp(caution->topic, conditions[i].topic) == 0)
            return conditions[i].applies;
    }
    return true;
}

void sheet_add_cautions(const Sheet *sheet) {
    const BoardSpec *board = sheet->setup->board;
    html_add(sheet->html, "<ul class=\"cautions\">\n");
    for (int i = 0; i < board->caution_count; i++) {
        if (applies(&board->cautions[i], sheet->setup))
            html_add(sheet->html, "<li>%s</li>\n", board->cautions[i].text);
    }
    if (board->min_celsius != board->max_celsius)
        html_add(sheet->html, "<li>Run the board between %d and %d °C.</li>\n", board->min_celsius,
                 board->max_celsius);
    html_add(sheet->html, "</ul>\n");
}
