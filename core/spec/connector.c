#include "core/spec/connector.h"

#include <string.h>

#include "core/spec/jumpers.h"

enum { OPTION_HIGH_MV = 3300 };

const BoardPin *connectors_next_pin(const Connectors *connectors, const BoardPin *pin) {
    if (pin && pin + 1 < pin->connector->pins + pin->connector->pin_count)
        return pin + 1;
    for (int c = pin ? (int)(pin->connector - connectors->of) + 1 : 0; c < connectors->count; c++)
        if (connectors->of[c].pin_count)
            return connectors->of[c].pins;
    return NULL;
}

static const BoardPin *find_number(const Connector *connector, const char *number, Error *error) {
    for (int i = 0; i < connector->pin_count; i++)
        if (name_equal(connector->pins[i].number, number))
            return &connector->pins[i];
    if (connector->pin_count)
        error_set(error, "%s has pins %s to %s", connector->name, connector->pins[0].number,
                  connector->pins[connector->pin_count - 1].number);
    else
        error_set(error, "the pins of %s are not known", connector->name);
    return NULL;
}

const BoardPin *connectors_find_pin(const Connectors *connectors, const char *name, Error *error) {
    const char *dot = strrchr(name, '.');
    if (!dot) {
        error_set(error, "write a connector and its pin, such as \"J3.35\", or \"open\"");
        return NULL;
    }
    char given[64];
    TEXT_FORMAT(given, "%.*s", (int)(dot - name), name);
    NameHint hint = {.given = given};
    for (int c = 0; c < connectors->count; c++) {
        if (name_equal(connectors->of[c].name, given))
            return find_number(&connectors->of[c], dot + 1, error);
        name_hint_add(&hint, connectors->of[c].name);
    }
    name_hint_fail(&hint, "connector", error);
    return NULL;
}

PinWords board_pin_place(const BoardPin *pin) {
    PinWords place = {"open"};
    if (pin)
        TEXT_FORMAT(place.text, "%s.%s", pin->connector->name, pin->number);
    return place;
}

bool board_pin_is_garbled(const BoardPin *pin) {
    return name_equal(pin->name, "unknown");
}

static int rail_mv(const PanelPins *pins, SupplyRail rail) {
    int mv = pins->rails.panel_mv;
    return mv == SUPPLY_UNSET || supply_rail(mv) == rail ? mv : 0;
}

static int backlight_mv(PinKind kind, const BacklightPins *pins) {
    if (kind == PIN_BACKLIGHT_SUPPLY)
        return pins->supply_mv;
    if (kind == PIN_BACKLIGHT_ENABLE && pins->enable_high_mv != OPEN_COLLECTOR)
        return pins->enable_high ? pins->enable_high_mv : 0;
    if (kind == PIN_BACKLIGHT_DIMMING && pins->dimming == DIMMING_PWM)
        return pins->level ? pins->dimming_max_mv : 0;
    if (kind == PIN_BACKLIGHT_DIMMING)
        return scale_int(pins->dimming_max_mv, pins->level, LEVEL_FULL);
    return kind == PIN_BACKLIGHT_GROUND ? 0 : NO_STEADY_LEVEL;
}

int pin_level_mv(PinFunction function, const PanelPins *pins) {
    switch (function.kind) {
    case PIN_GROUND:
        return 0;
    case PIN_SUPPLY_LOW:
        return rail_mv(pins, RAIL_LOW);
    case PIN_SUPPLY_HIGH:
        return rail_mv(pins, RAIL_HIGH);
    case PIN_SUPPLY_SWITCHED:
        return pins->rails.switched_mv;
    case PIN_BOARD_SUPPLY:
        return pins->rails.board_mv;
    case PIN_EXTERNAL_SUPPLY:
        return pins->rails.external_mv;
    case PIN_FIXED_SUPPLY:
        return pins->rails.board_mv ? function.number * 100 : 0;
    case PIN_OPTION:
        return function.number ? (int)(pins->option_pins >> function.number & 1) * OPTION_HIGH_MV
                               : NO_STEADY_LEVEL;
    default:
        return backlight_mv((PinKind)function.kind, &pins->backlight);
    }
}
