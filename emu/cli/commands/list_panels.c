#include "emu/cli/commands/list_panels.h"

#include "emu/cli/console.h"
#include "emu/diagnosis/findings.h"
#include "io/panel/catalogue.h"
#include "io/panel/json.h"

#define ROW "%-34s %-10s %-7s %-9s %-5s %-8s %s\n"

cJSON *list_panels_json(Error *error) {
    PanelCatalogue catalogue;
    cJSON *list = panel_catalogue_load(&catalogue, error) ? json_new_list() : NULL;
    for (int i = 0; list && i < catalogue.count; i++)
        json_append(list, panel_to_json(&catalogue.panels[i]));
    panel_catalogue_free(&catalogue);
    return list;
}

static Words number_or_unknown(int value, int scale) {
    return value == UNKNOWN ? (Words){"?"} : words_milli((int64_t)value * scale);
}

static void print_panel(const PanelSpec *panel) {
    char size[24];
    TEXT_FORMAT(size, "%dx%d", panel->width, panel->height);
    bool may_be_lvds = panel->link == UNKNOWN || panel->link == LINK_LVDS;
    const char *no_mapping = may_be_lvds ? "?" : "-";
    print_out(ROW, panel->name, size, panel->link == UNKNOWN ? "?" : link_type_names[panel->link],
              number_or_unknown(panel->channels, 1000).text,
              number_or_unknown(panel->bits, 1000).text,
              panel->mapping == UNKNOWN ? no_mapping : lvds_mapping_names[panel->mapping],
              number_or_unknown(panel->supply_mv, 1).text);
}

bool list_panels_print(Error *error) {
    PanelCatalogue catalogue;
    bool ok = panel_catalogue_load(&catalogue, error);
    if (ok) {
        print_out(ROW, "NAME", "SIZE", "LINK", "CHANNELS", "BITS", "MAPPING", "VOLTS");
        for (int i = 0; i < catalogue.count; i++)
            print_panel(&catalogue.panels[i]);
    }
    panel_catalogue_free(&catalogue);
    return ok;
}
