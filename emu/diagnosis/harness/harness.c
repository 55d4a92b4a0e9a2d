/* Between a harness's wires and the leads of the cable that the panel sees. */
#include "emu/diagnosis/harness/harness.h"

#include <string.h>

int harness_find_key(const Harness *harness, const char *key) {
    for (int i = 0; i < harness->count; i++)
        if (name_equal(harness->of[i].key, key))
            return i;
    return NONE;
}

int harness_find_function(const Harness *harness, PinFunction function) {
    for (int i = 0; i < harness->count; i++)
        if (pin_functions_equal(harness->of[i].function, function))
            return i;
    return NONE;
}

int harness_connectors(const Harness *harness, const Connector *found[MAX_HARNESS_CONNECTORS]) {
    int count = 0;
    for (int i = 0; i < 2 * harness->count && count < MAX_HARNESS_CONNECTORS; i++) {
        const BoardPin *pin = i % 2 ? harness->of[i / 2].actual : harness->of[i / 2].advised;
        int place = 0;
        while (pin && place < count && found[place] != pin->connector)
            place++;
        if (pin && place == count)
            found[count++] = pin->connector;
    }
    return count;
}

Harness harness_as_made(const Setup *setup) {
    const PanelCable *cable = &setup->cable;
    const Connectors *connectors = &setup->board->connectors;
    Harness harness = harness_advised(setup);
    for (const Lead *lead = cable->leads; lead < cable->leads + cable->lead_count; lead++)
        if (lead->wire < harness.count &&
            pin_functions_equal(harness.of[lead->wire].function, lead->to))
            harness.of[lead->wire].actual =
                lead->pin ? &connectors->of[lead->connector].pins[lead->pin - 1] : NULL;
    return harness;
}

/* Where a fault of the key "cable" takes a signal's wire. */
static const BoardPin *pin_after_faults(const Setup *setup, const Harness *made, const Wire *wire) {
    PinFunction end = cable_end_at(&setup->cable, wire->function);
    int other = harness_find_function(made, end);
    if (end.kind == PIN_OPEN)
        return NULL;
    if (other != NONE)
        return made->of[other].actual;
    for (const BoardPin *pin = NULL; (pin = connectors_next_pin(&setup->board->connectors, pin));)
        if (pin_functions_equal(pin->function, end))
            return pin;
    return end.kind == PIN_TTL_CLOCK ? wire->actual : NULL; /* The buses share one clock. */
}

Harness harness_of(const Setup *setup) {
    const Harness made = harness_as_made(setup);
    Harness harness = made;
    for (Wire *wire = harness.of; wire < harness.of + harness.count; wire++)
        if (pin_is_signal(wire->function) && wire->actual)
            wire->actual = pin_after_faults(setup, &made, wire);
    return harness;
}

Lead wire_lead(const Wire *wire) {
    Lead lead = {.to = wire->function, .from.kind = PIN_OPEN};
    if (wire->actual)
        lead.from = wire->actual->function;
    /* What is not known darkens no panel. */
    if (lead.from.kind == PIN_UNKNOWN && pin_is_signal(lead.to))
        lead.from = lead.to;
    return lead;
}

void harness_fit(const Harness *harness, Setup *setup) {
    PanelCable *cable = &setup->cable;
    bool any_moved = false;
    for (int i = 0; i < harness->count; i++)
        any_moved |= wire_is_moved(&harness->of[i]);
    memset(cable->leads, 0, sizeof cable->leads);
    cable->lead_count = 0;
    for (int i = 0; i < harness->count; i++) {
        const Wire *wire = &harness->of[i];
        const BoardPin *pin = wire->actual;
        if (!(pin || wire->advised) ||
            !(any_moved || (wire->function.kind == PIN_OPTION && wire->panel_pin)))
            continue;
        Lead *lead = &cable->leads[cable->lead_count++];
        *lead = wire_lead(wire);
        lead->wire = (uint8_t)i;
        lead->connector = pin ? (uint8_t)(pin->connector - setup->board->connectors.of) : 0;
        lead->pin = pin ? (uint8_t)(pin - pin->connector->pins + 1) : 0;
    }
}

void harness_move(Setup *setup, int wire, const BoardPin *to) {
    Harness harness = harness_as_made(setup);
    if (wire != NONE)
        harness.of[wire].actual = to;
    harness_fit(&harness, setup);
}

PinReading board_pin_reading(const Outcome *outcome, const BoardPin *pin) {
    PinKind kind = (PinKind)pin->function.kind;
    int mv = pin_level_mv(pin->function, &outcome->pins);
    bool dead_rail = (kind == PIN_SUPPLY_LOW || kind == PIN_SUPPLY_HIGH) && mv == 0;
    /* The manual does not make plain which half of the pins is left. */
    bool halved = kind == PIN_SUPPLY_SWITCHED && pin->connector->link == LINK_VBYONE &&
                  outcome->straps.of[STRAP_SERIAL_SUPPLY_HALVED];
    return (PinReading){mv, dead_rail || halved || board_pin_is_garbled(pin) ||
                                (kind == PIN_OPTION && pin->connector->assumed)};
}
