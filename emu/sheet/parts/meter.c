/* What a meter must read, with the cable on the board and nothing on its other end. */
#include <stdlib.h>
#include <string.h>

#include "emu/sheet/observations.h"
#include "emu/sheet/parts/parts.h"
#include "panel/limit.h"

/* Pin numbers in the order given, with runs closed up: "1–3, 7". */
typedef struct {
    Words words;
    int first, last;
    size_t run_begins;
} PinList;

static void pin_list_add(PinList *list, int pin) {
    bool joins = list->last && pin == list->last + 1;
    if (!joins) {
        list->first = pin;
        list->run_begins = strlen(list->words.text);
    }
    list->last = pin;
    Text text = {list->words.text, sizeof list->words.text, list->run_begins};
    text_add(&text, "%s%d", list->run_begins ? ", " : "", list->first);
    if (joins)
        text_add(&text, "–%d", pin);
}

static bool is_measured(const BoardPin *pin, const Sheet *sheet) {
    const Harness *harness = sheet->harness;
    uint32_t needed = sheet->setup->panel.pins_high | sheet->setup->panel.pins_low;
    PinKind kind = (PinKind)pin->function.kind;
    bool wired = false;
    for (int i = 0; i < harness->count; i++)
        wired |= harness->of[i].actual == pin;
    if (kind == PIN_SUPPLY_LOW || kind == PIN_SUPPLY_HIGH || kind == PIN_SUPPLY_SWITCHED)
        return true;
    if (kind == PIN_OPTION && needed >> pin->function.number & 1)
        return true;
    return wired && (pin_is_supply(pin->function) || kind == PIN_OPTION ||
                     kind == PIN_BACKLIGHT_ENABLE || kind == PIN_BACKLIGHT_DIMMING);
}

/* A meter shows the mean of PWM. */
static Words reading_of(const Outcome *outcome, const BoardPin *pin) {
    const BacklightPins *backlight = &outcome->pins.backlight;
    PinKind kind = (PinKind)pin->function.kind;
    int mv = kind == PIN_BACKLIGHT_DIMMING ? dimming_mean_mv(backlight)
                                           : board_pin_reading(outcome, pin).mv;
    Words words;
    if (kind == PIN_BACKLIGHT_ENABLE && backlight->enable_high &&
        backlight->enable_high_mv == OPEN_COLLECTOR)
        TEXT_FORMAT(words.text, "floating (open collector)");
    else if (mv == SUPPLY_UNSET)
        TEXT_FORMAT(words.text, "not known");
    else if (mv < 0)
        TEXT_FORMAT(words.text, "not in the manual");
    else
        TEXT_FORMAT(words.text, "%s V", words_milli(mv).text);
    return words;
}

static void add_reading(const Sheet *sheet, const Outcome *factory, const BoardPin *pin,
                        bool feeds_the_panel) {
    const PanelSpec *panel = &sheet->setup->panel;
    Words now = reading_of(factory, pin), later = reading_of(&sheet->outcome, pin);
    html_add(sheet->html, "<b>%s</b>", now.text);
    if (feeds_the_panel && panel->supply_mv != UNKNOWN &&
        panel->supply_tolerance_percent != UNKNOWN) {
        Figure limits = limit_around(panel->supply_mv, panel->supply_tolerance_percent);
        html_add(sheet->html, " (%s to %s)", words_milli(limits.min).text,
                 words_milli(limits.max).text);
    }
    if (strcmp(now.text, later.text) != 0)
        html_add(sheet->html, "; <b>%s</b> after part 7", later.text);
    if (board_pin_reading(&sheet->outcome, pin).assumed)
        html_add(sheet->html, " <span class=\"mark\">assumed</span>");
}

/* One row for all the connector's pins with the function of `first`. */
static void add_row(const Sheet *sheet, const Outcome *factory, const BoardPin *first) {
    const Connector *connector = first->connector;
    PinList board_pins = {.last = 0}, panel_pins = {.last = 0};
    bool wired = false, feeds_the_panel = false;
    for (const BoardPin *pin = first; pin < connector->pins + connector->pin_count; pin++) {
        if (pin_functions_equal(pin->function, first->function) && is_measured(pin, sheet))
            pin_list_add(&board_pins, (int)strtol(pin->number, NULL, 10));
    }
    for (const Wire *wire = sheet->harness->of; wire < sheet->harness->of + sheet->harness->count;
         wire++) {
        if (!wire->actual || wire->actual->connector != connector ||
            !pin_functions_equal(wire->actual->function, first->function))
            continue;
        wired = true;
        feeds_the_panel |= wire->function.kind == PIN_SUPPLY_IN;
        if (wire->panel_pin)
            pin_list_add(&panel_pins, wire->panel_pin);
    }
    html_add(sheet->html, "<tr><td class=\"tick\"></td><td>%s</td><td>%s: %s</td><td>%s</td><td>",
             pin_function_words(first->function).text, connector->name, board_pins.words.text,
             !wired            ? "no wire"
             : panel_pins.last ? panel_pins.words.text
                               : "see its datasheet");
    add_reading(sheet, factory, first, feeds_the_panel);
    html_add(sheet->html, "</td><td class=\"blank\"></td></tr>\n");
}

static void add_connector(const Sheet *sheet, const Outcome *factory, const Connector *connector) {
    for (const BoardPin *pin = connector->pins; pin < connector->pins + connector->pin_count;
         pin++) {
        const BoardPin *earlier = connector->pins;
        while (earlier < pin && !(pin_functions_equal(earlier->function, pin->function) &&
                                  is_measured(earlier, sheet)))
            earlier++;
        if (earlier == pin && is_measured(pin, sheet))
            add_row(sheet, factory, pin);
    }
}

void sheet_add_meter(const Sheet *sheet) {
    const Setup *setup = sheet->setup;
    Bytes *html = sheet->html;
    Setup unset = *setup;
    unset.settings.count = 0;
    Outcome factory = setup_outcome(&unset);
    if (setup->datasheet.supply_mv == UNKNOWN)
        html_add(html,
                 "<p class=\"notice bad\"><b>Do not plug the panel in.</b> Its supply voltage "
                 "is unknown, so no reading can show that it is safe.</p>\n");
    html_add(html,
             "<p class=\"lead\">Plug the cable into the board alone. With the power off, make sure "
             "that no supply wire meets a ground or a signal. Then feed the board %s V and a "
             "picture, and measure DC volts against its ground, at the cable's free end wherever "
             "there is a wire. <b>If a wire's reading differs, stop.</b></p>\n"
             "<table>\n<thead><tr><th class=\"tick\"></th><th>What</th><th>Board pins</th>"
             "<th>Panel pins</th><th>Must read</th><th>Measured</th></tr></thead>\n",
             words_milli(setup->wiring.supply_mv).text);
    const Connector *used[MAX_HARNESS_CONNECTORS];
    for (int i = 0, count = harness_connectors(sheet->harness, used); i < count; i++)
        add_connector(sheet, &factory, used[i]);
    html_add(html,
             "</table>\n<p>Switch off, and let the panel's supply fall to 0 V before you plug "
             "anything in.</p>\n");
}
