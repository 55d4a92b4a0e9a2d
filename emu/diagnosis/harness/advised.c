/* The wires that a panel needs, and the board pin that suits each best. */
#include <stdlib.h>
#include <string.h>

#include "emu/diagnosis/harness/harness.h"
#include "panel/delivery.h"
#include "panel/pinout.h"
#include "video/link/link.h"

typedef struct {
    Harness *harness;
    const PanelSpec *panel;
    const Connectors *connectors;
    int link;             /* That of the connectors to use; NO_CONNECTOR when none is known. */
    const BoardPin *home; /* Pin 1 of the first channel's connector, which gives the supply. */
    bool spills;          /* That connector cannot carry the panel's current alone. */
} Plan;

enum { NO_CONNECTOR = -2, MOST_POWER_WIRES = 12 };

static int count_kind(const Harness *harness, PinKind kind) {
    int count = 0;
    for (int i = 0; i < harness->count; i++)
        count += harness->of[i].function.kind == kind;
    return count;
}

static int count_uses(const Harness *harness, const BoardPin *pin) {
    int count = 0;
    for (int i = 0; i < harness->count; i++)
        count += harness->of[i].advised == pin;
    return count;
}

/* A wire whose pin on the panel is not known. NULL when there is no room. */
static Wire *add_unplaced(Harness *harness, PinFunction function) {
    if (harness->count == MAX_WIRES)
        return NULL;
    bool unique = pin_is_signal(function) || function.kind == PIN_OPTION;
    int others = unique ? 0 : count_kind(harness, (PinKind)function.kind);
    Wire *wire = &harness->of[harness->count++];
    *wire = (Wire){.function = function};
    TEXT_FORMAT(wire->key, others ? "%s-%d" : "%s", pin_function_name(function).text, others + 1);
    return wire;
}

static void need(Harness *harness, PinFunction function) {
    for (int half = pin_is_paired(function); half >= 0; half--) {
        function.negative = half;
        if (harness_find_function(harness, function) == NONE)
            add_unplaced(harness, function);
    }
}

static void need_kind(Harness *harness, PinKind kind) {
    need(harness, (PinFunction){.kind = (uint8_t)kind});
}

static void add_pinout(Harness *harness, const PanelSpec *datasheet) {
    PinFunctions functions = pinout_read(datasheet);
    for (int pin = 1; pin <= PANEL_MAX_PINS; pin++) {
        const char *name = datasheet->pinout.names[pin - 1];
        if (!*name && !panel_option_at(datasheet, pin))
            continue;
        Wire *wire = &harness->of[harness->count++];
        *wire = (Wire){.panel_pin = pin, .function = functions.of[pin - 1]};
        TEXT_FORMAT(wire->key, "%d", pin);
        TEXT_FORMAT(wire->name, "%s", name);
        harness->has_pinout |= *name != '\0';
    }
}

static void need_ttl(Harness *harness, const PanelSpec *panel) {
    for (int bus = 0; bus < panel->channels; bus++)
        for (int colour = 0; colour < 3; colour++)
            for (int bit = TTL_WIRES - panel->bits; bit < TTL_WIRES; bit++)
                need(harness,
                     (PinFunction){PIN_TTL, (uint8_t)bus, (uint8_t)colour, (uint8_t)bit, false});
    need_kind(harness, PIN_TTL_CLOCK);
    /* A panel takes its timing from either. */
    if (count_kind(harness, PIN_DATA_ENABLE) ||
        (count_kind(harness, PIN_HSYNC) && count_kind(harness, PIN_VSYNC)))
        return;
    need_kind(harness, PIN_DATA_ENABLE);
    need_kind(harness, PIN_HSYNC);
    need_kind(harness, PIN_VSYNC);
}

static void need_signals(Harness *harness, const PanelSpec *panel) {
    LinkType link = (LinkType)panel->link;
    if (link == LINK_TTL) {
        need_ttl(harness, panel);
        return;
    }
    for (int channel = 0; channel < panel->channels; channel++) {
        for (int lane = 0; link == LINK_LVDS && lane < lvds_lanes(panel->bits); lane++)
            need(harness, (PinFunction){PIN_LVDS, (uint8_t)channel, .lane = (uint8_t)lane});
        need(harness, link_clock_pin(link, channel));
    }
    if (link != LINK_LVDS) {
        need_kind(harness, link == LINK_EDP ? PIN_EDP_AUX : PIN_VBYONE_HTPDN);
        need_kind(harness, link == LINK_EDP ? PIN_EDP_HPD : PIN_VBYONE_LOCKN);
    }
}

static bool offers(const Plan *plan, const BoardPin *pin, PinFunction wanted) {
    const Connector *connector = pin->connector;
    bool for_power = plan->spills && connector->link == NONE && connector->pin_ma > 0;
    if (for_power && wanted.kind == PIN_SUPPLY_SWITCHED)
        wanted.kind =
            supply_rail(plan->panel->supply_mv) == RAIL_LOW ? PIN_SUPPLY_LOW : PIN_SUPPLY_HIGH;
    return pin_functions_equal(pin->function, wanted) &&
           (connector->link == plan->link || for_power || pin_is_backlight(wanted));
}

/* The least used of the pins that will do, and among those the nearest. */
static const BoardPin *pick(const Plan *plan, PinFunction wanted, const BoardPin *near) {
    enum { FAR = 1000 };
    const BoardPin *best = NULL;
    int least = INT32_MAX;
    for (const BoardPin *pin = NULL; (pin = connectors_next_pin(plan->connectors, pin));) {
        if (!offers(plan, pin, wanted))
            continue;
        bool beside = near && pin->connector == near->connector;
        /* A ground is shared before it is taken from another plug, unless the current needs it. */
        int cost = count_uses(plan->harness, pin) * 2 * FAR +
                   (beside ? abs((int)(pin - near)) : FAR) +
                   (beside || pin->connector->link == NONE ? 0 : MAX_WIRES * 2 * FAR);
        if (cost < least) {
            least = cost;
            best = pin;
        }
    }
    return best;
}

static void advise(Wire *wire, const BoardPin *pin) {
    if (!wire)
        return;
    wire->advised = pin;
    wire->gap = pin ? GAP_NONE : GAP_NO_BOARD_PIN;
}

static void wire_signals(Plan *plan) {
    Harness *harness = plan->harness;
    LinkType link = (LinkType)plan->panel->link;
    const PinFunction top_red = {PIN_TTL, .number = TTL_WIRES - 1};
    const BoardPin *first = pick(plan, link == LINK_TTL ? top_red : link_clock_pin(link, 0), NULL);
    plan->home = first ? first->connector->pins : NULL;
    for (Wire *wire = harness->of; wire < harness->of + harness->count; wire++) {
        if (pin_is_signal(wire->function))
            advise(wire, pick(plan, wire->function, plan->home));
        else
            wire->gap = wire->function.kind == PIN_UNKNOWN ? GAP_NAME : GAP_NOT_NEEDED;
    }
}

static PinFunction supply_of(const Plan *plan) {
    return (PinFunction){.kind = (uint8_t)panel_supply_pin(plan->panel)};
}

/* One for each such pin of the home connector, and more from others while the current needs it. */
static void add_power_wires(const Plan *plan, PinKind kind, PinFunction from, int most) {
    int carried_ma = 0;
    for (int added = 0; added < MOST_POWER_WIRES; added++) {
        const BoardPin *pin = pick(plan, from, plan->home);
        bool spare = pin && !count_uses(plan->harness, pin);
        bool wanted =
            carried_ma < plan->panel->supply_ma ||
            (added < most && pin && plan->home && pin->connector == plan->home->connector);
        if (added > 0 && !(spare && wanted))
            return;
        advise(add_unplaced(plan->harness, (PinFunction){.kind = (uint8_t)kind}), pin);
        carried_ma += pin ? pin->connector->pin_ma : 0;
    }
}

static void wire_supply(Plan *plan) {
    Harness *harness = plan->harness;
    bool known = plan->panel->supply_mv != UNKNOWN || link_is_serial((LinkType)plan->panel->link);
    int carried_ma = 0;
    for (const BoardPin *pin = NULL; (pin = connectors_next_pin(plan->connectors, pin));)
        carried_ma += offers(plan, pin, supply_of(plan)) ? pin->connector->pin_ma : 0;
    plan->spills = plan->panel->supply_mv != UNKNOWN && plan->panel->supply_ma > carried_ma;
    if (!known)
        need_kind(harness, PIN_SUPPLY_IN);
    for (Wire *wire = harness->of; wire < harness->of + harness->count; wire++) {
        if (wire->function.kind == PIN_SUPPLY_IN && known)
            advise(wire, pick(plan, supply_of(plan), plan->home));
        else if (wire->function.kind == PIN_SUPPLY_IN)
            wire->gap = GAP_SUPPLY;
    }
    if (!count_kind(harness, PIN_SUPPLY_IN))
        add_power_wires(plan, PIN_SUPPLY_IN, supply_of(plan), MOST_POWER_WIRES);
}

/* The board pin of the nearest wire in the pinout that is no ground, so that wires run side by
 * side. */
static const BoardPin *neighbour_of(const Plan *plan, int index) {
    const Harness *harness = plan->harness;
    for (int away = 1; away < harness->count; away++)
        for (int i = index - away; i <= index + away; i += 2 * away)
            if (i >= 0 && i < harness->count && harness->of[i].panel_pin &&
                harness->of[i].advised && harness->of[i].function.kind != PIN_GROUND)
                return harness->of[i].advised;
    return plan->home;
}

static void wire_grounds(const Plan *plan) {
    const PinFunction ground = {.kind = PIN_GROUND};
    Harness *harness = plan->harness;
    for (int i = 0; i < harness->count; i++)
        if (harness->of[i].function.kind == PIN_GROUND)
            advise(&harness->of[i], pick(plan, ground, neighbour_of(plan, i)));
    if (count_kind(harness, PIN_GROUND))
        return;
    add_power_wires(plan, PIN_GROUND, ground, count_kind(harness, PIN_SUPPLY_IN));
    const Connector *used[MAX_HARNESS_CONNECTORS];
    for (int c = 0, count = harness_connectors(harness, used); c < count; c++) {
        const BoardPin *pin = pick(plan, ground, used[c]->pins);
        if (pin && used[c]->link != NONE && used[c]->pins != plan->home)
            advise(add_unplaced(harness, ground), pin);
    }
}

/* One that a jumper sets and that nothing else claims, and best the one with the pin's own number.
 */
static const BoardPin *free_option_pin(const Plan *plan, int panel_pin) {
    const BoardPin *best = NULL;
    uint32_t claimed = plan->panel->pins_high | plan->panel->pins_low;
    for (const BoardPin *pin = NULL; (pin = connectors_next_pin(plan->connectors, pin));) {
        int number = pin->function.number;
        if (pin->function.kind == PIN_OPTION && number && pin->connector->link == plan->link &&
            !(claimed >> number & 1) && !count_uses(plan->harness, pin) &&
            (!best || number == panel_pin))
            best = pin;
    }
    return best;
}

static void wire_option(const Plan *plan, Wire *wire) {
    enum { LOGIC_MV = 3300 };
    const PanelOption *option = panel_option_at(plan->panel, wire->panel_pin);
    int level = option ? option_level_needed(option, plan->panel) : UNKNOWN;
    const BoardPin *pin = free_option_pin(plan, wire->panel_pin);
    if (level == UNKNOWN)
        wire->gap = GAP_SENSE;
    else if (pin)
        advise(wire, pin);
    else if (level == option->open_level)
        wire->gap = GAP_NOT_NEEDED;
    else if (level == 0)
        advise(wire, pick(plan, (PinFunction){.kind = PIN_GROUND}, plan->home));
    else
        advise(wire,
               plan->panel->supply_mv == LOGIC_MV ? pick(plan, supply_of(plan), plan->home) : NULL);
}

/* The key "pins" names the board's option pins, and none of the panel's. */
static void wire_board_options(const Plan *plan) {
    for (uint8_t number = 1; number < 32; number++)
        if ((plan->panel->pins_high | plan->panel->pins_low) >> number & 1)
            advise(add_unplaced(plan->harness, (PinFunction){PIN_OPTION, 1, .number = number}),
                   pick(plan, (PinFunction){PIN_OPTION, .number = number}, plan->home));
}

static void wire_backlight(const Plan *plan) {
    Harness *harness = plan->harness;
    bool bare = plan->panel->backlight.led_ma > 0 || count_kind(harness, PIN_LED_ANODE) ||
                count_kind(harness, PIN_LED_CATHODE);
    PinKind last = bare ? PIN_LED_CATHODE : PIN_BACKLIGHT_DIMMING;
    for (PinKind kind = bare ? PIN_LED_ANODE : PIN_BACKLIGHT_GROUND; kind <= last; kind++) {
        const PinFunction function = {.kind = (uint8_t)kind};
        bool placed = count_kind(harness, kind) > 0;
        for (const BoardPin *pin = NULL;
             !placed && (pin = connectors_next_pin(plan->connectors, pin));)
            if (pin->function.kind == kind)
                add_unplaced(harness, function);
        need(harness, function);
    }
    for (Wire *wire = harness->of; wire < harness->of + harness->count; wire++) {
        if (!pin_is_backlight(wire->function))
            continue;
        const BoardPin *pin = pick(plan, wire->function, NULL);
        /* Two strings on one channel of a driver would share its current. */
        bool taken = pin && wire->function.kind == PIN_LED_CATHODE && count_uses(harness, pin);
        advise(wire, taken ? NULL : pin);
    }
}

/* The manuals have no pin table for eDP 1.1, or for the IE-2000's outputs. */
static int link_of_connectors(const Setup *setup) {
    int link = setup->panel.link;
    if (!link_is_serial((LinkType)link))
        return link;
    Output output = setup_outcome(setup).output;
    bool elsewhere =
        (int)output.link.type == link && (output.frame_doubler || output.route != link);
    return elsewhere ? NO_CONNECTOR : link;
}

Harness harness_advised(const Setup *setup) {
    Harness harness = {0};
    Plan plan = {&harness, &setup->panel, &setup->board->connectors, link_of_connectors(setup),
                 NULL,     false};
    add_pinout(&harness, &setup->datasheet);
    need_signals(&harness, &setup->panel);
    wire_signals(&plan);
    wire_supply(&plan);
    wire_grounds(&plan);
    for (Wire *wire = harness.of; wire < harness.of + harness.count; wire++)
        if (wire->function.kind == PIN_OPTION)
            wire_option(&plan, wire);
    wire_board_options(&plan);
    wire_backlight(&plan);
    for (Wire *wire = harness.of; wire < harness.of + harness.count; wire++)
        wire->actual = wire->advised;
    return harness;
}

OptionLevels harness_option_levels(const Setup *setup) {
    OptionLevels levels = {setup->panel.pins_high, setup->panel.pins_low};
    if (!setup->panel.option_count)
        return levels;
    Harness harness = harness_advised(setup);
    for (const Wire *wire = harness.of; wire < harness.of + harness.count; wire++) {
        if (!wire->panel_pin || !wire->advised || wire->advised->function.kind != PIN_OPTION)
            continue;
        int level =
            option_level_needed(panel_option_at(&setup->panel, wire->panel_pin), &setup->panel);
        *(level ? &levels.high : &levels.low) |= 1U << wire->advised->function.number;
    }
    return levels;
}
