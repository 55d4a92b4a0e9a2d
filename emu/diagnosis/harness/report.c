#include "emu/diagnosis/harness/report.h"

#include <string.h>

enum { BLACK, BROWN, RED, ORANGE, YELLOW, GREEN, BLUE, VIOLET, GREY, PINK, TURQUOISE };

static int hue_of(PinFunction function) {
    static const int of_lanes[] = {BROWN, ORANGE, GREEN, BLUE, VIOLET, GREY, PINK, TURQUOISE};
    static const int of_colours[] = {PINK, GREEN, BLUE};
    if (pin_is_ground(function) || function.kind == PIN_LED_CATHODE)
        return BLACK;
    if (pin_is_supply(function))
        return RED;
    if (function.kind == PIN_TTL)
        return of_colours[function.lane];
    if (function.lane == PAIR_CLOCK || function.kind == PIN_TTL_CLOCK ||
        function.kind == PIN_EDP_AUX || function.kind == PIN_BACKLIGHT_ENABLE)
        return YELLOW;
    return pin_is_paired(function) ? of_lanes[function.lane % COUNT_OF(of_lanes)] : GREY;
}

WireColour wire_colour(const Wire *wire) {
    static const WireColour colours[] = {
        {"black", "BK", "#222222", false},     {"brown", "BN", "#8b5a2b", false},
        {"red", "RD", "#d92b2b", false},       {"orange", "OG", "#f08c00", false},
        {"yellow", "YE", "#d4b800", false},    {"green", "GN", "#2f9e44", false},
        {"blue", "BU", "#1c6fd6", false},      {"violet", "VT", "#8e44ad", false},
        {"grey", "GY", "#868e96", false},      {"pink", "PK", "#e8649b", false},
        {"turquoise", "TQ", "#15aabf", false},
    };
    WireColour colour = colours[hue_of(wire->function)];
    colour.striped = wire->function.negative;
    return colour;
}

Words wire_colour_name(const Wire *wire) {
    WireColour colour = wire_colour(wire);
    Words name;
    TEXT_FORMAT(name.text, "%s%s", wire->actual ? colour.name : "",
                wire->actual && colour.striped ? "/white" : "");
    return name;
}

PinWords wire_pair(const Wire *wire) {
    PinWords pair = {""};
    if (pin_is_paired(wire->function)) {
        pair = pin_function_name(wire->function);
        pair.text[strlen(pair.text) - 1] = '\0';
    }
    return pair;
}

Words wire_remark(const Wire *wire) {
    static const char *const gaps[] = {
        [GAP_NONE] = "",
        [GAP_NOT_NEEDED] = "leave it open",
        [GAP_NAME] = "name not understood",
        [GAP_SENSE] = "sense not known",
        [GAP_SUPPLY] = "supply not known",
        [GAP_NO_BOARD_PIN] = "no board pin known",
    };
    Words remark;
    if (wire_is_moved(wire) && wire->advised)
        TEXT_FORMAT(remark.text, "advised: %s", board_pin_place(wire->advised).text);
    else if (wire->actual && board_pin_is_garbled(wire->actual))
        TEXT_FORMAT(remark.text, "board pin assumed");
    else
        TEXT_FORMAT(remark.text, "%s", gaps[wire->gap]);
    return remark;
}

cJSON *harness_to_json(const Harness *harness, bool whole) {
    cJSON *object = json_new_object();
    for (const Wire *wire = harness->of; wire < harness->of + harness->count; wire++)
        if (wire_is_moved(wire) || (whole && wire->panel_pin && wire->actual))
            json_add_text(object, wire->key, board_pin_place(wire->actual).text);
    return object;
}

static void add_or_null(cJSON *object, const char *key, const char *text) {
    json_add(object, key, text && *text ? json_new_text(text) : json_new_null());
}

cJSON *harness_wires_to_json(const Harness *harness) {
    cJSON *list = json_new_list();
    for (const Wire *wire = harness->of; wire < harness->of + harness->count; wire++) {
        cJSON *item = json_append(list, json_new_object());
        json_add_text(item, "key", wire->key);
        json_add(item, "panel_pin",
                 wire->panel_pin ? json_new_number(wire->panel_pin) : json_new_null());
        add_or_null(item, "name", wire->name);
        json_add_text(item, "function", pin_function_name(wire->function).text);
        json_add_text(item, "meaning", pin_function_words(wire->function).text);
        json_add_text(item, "board_pin", board_pin_place(wire->actual).text);
        add_or_null(item, "board_name", wire->actual ? wire->actual->name : NULL);
        json_add_text(item, "advised", board_pin_place(wire->advised).text);
        add_or_null(item, "pair", wire_pair(wire).text);
        add_or_null(item, "colour", wire_colour_name(wire).text);
        add_or_null(item, "remark", wire_remark(wire).text);
    }
    return list;
}

cJSON *connectors_to_json(const Connectors *connectors) {
    cJSON *list = json_new_list();
    for (const Connector *c = connectors->of; c < connectors->of + connectors->count; c++) {
        cJSON *item = json_append(list, json_new_object());
        json_add_text(item, "name", c->name);
        json_add_text(item, "purpose", c->purpose);
        add_or_null(item, "type", c->type);
        add_or_null(item, "mate", c->mate);
        json_add_text(item, "link", c->link == NONE ? NULL : link_type_names[c->link]);
        json_add_text(item, "note", c->note);
        json_add_text(item, "assumed", c->assumed);
        cJSON *cables = json_add_object(item, "cables"), *pins = json_add_list(item, "pins");
        for (int i = 0; i < c->cable_count; i++)
            json_add_text(cables, c->cables[i].part, c->cables[i].purpose);
        for (const BoardPin *pin = c->pins; pin < c->pins + c->pin_count; pin++) {
            cJSON *entry = json_append(pins, json_new_object());
            json_add_text(entry, "pin", pin->number);
            json_add_text(entry, "name", pin->name);
            json_add_text(entry, "function", pin_function_name(pin->function).text);
            json_add_text(entry, "meaning", pin_function_words(pin->function).text);
        }
    }
    return list;
}

Words harness_title(const Setup *setup) {
    Words title;
    TEXT_FORMAT(title.text, "Cable from the %s to %s", setup->board->title, setup->panel.name);
    return title;
}
