#include "emu/cli/commands/list_connectors.h"

#include "emu/cli/console.h"
#include "emu/diagnosis/harness/report.h"

static void print_connector(const Connector *connector) {
    print_out("%s: %s\n", connector->name, connector->purpose);
    if (connector->type)
        print_out("  Type: %s\n", connector->type);
    if (connector->mate)
        print_out("  Mate: %s\n", connector->mate);
    for (int i = 0; i < connector->cable_count; i++)
        print_out("  Cable %s: %s\n", connector->cables[i].part, connector->cables[i].purpose);
    if (connector->note)
        print_out("  Note: %s\n", connector->note);
    if (connector->assumed)
        print_out("  It is assumed %s.\n", connector->assumed);
    for (const BoardPin *pin = connector->pins; pin < connector->pins + connector->pin_count;
         pin++) {
        if (pin->function.kind <= PIN_GROUND && pin->function.kind != PIN_RESERVED)
            print_out("    %-3s %s\n", pin->number, pin->name);
        else
            print_out("    %-3s %-20s %s%s\n", pin->number, pin->name,
                      pin_function_words(pin->function).text,
                      board_pin_is_garbled(pin) ? " (assumed)" : "");
    }
}

void list_connectors(const BoardSpec *spec, cJSON *list) {
    cJSON *all = list ? connectors_to_json(&spec->connectors) : NULL;
    while (all && all->child)
        json_append(list, json_detach(all, all->child));
    json_delete(all);
    for (int i = 0; !list && i < spec->connectors.count; i++)
        print_connector(&spec->connectors.of[i]);
}
