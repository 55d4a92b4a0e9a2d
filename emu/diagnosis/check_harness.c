/* The harness: each wire that is not as advised, and what is not known of the rest. */
#include "emu/diagnosis/check.h"
#include "emu/diagnosis/harness/harness.h"
#include "panel/delivery.h"

static const Concern wiring = {.code = "harness"};
static const Concern option_level_set = {"harness", .straps = STRAP_BIT(STRAP_PINS_HIGH) |
                                                              STRAP_BIT(STRAP_PINS_FROM_MENU)};

typedef struct {
    Severity severity;
    const char *text, *doubt;
} Effect;

/* "Panel pin 8 (RXIN0-)", "The wire for LVDS channel 0 lane 0 -" */
static Words words_wire(const Wire *wire) {
    Words words;
    PinWords function = pin_function_words(wire->function);
    if (wire->panel_pin)
        TEXT_FORMAT(words.text, "Panel pin %d (%s)", wire->panel_pin,
                    *wire->name ? wire->name : function.text);
    else
        TEXT_FORMAT(words.text, "The wire '%s' (%s)", wire->key, function.text);
    return words;
}

/* "goes to J3.35 (LVDS_OUT1_A0-)" */
static Words words_route(const Wire *wire) {
    Words words = {"is open"};
    if (wire->actual)
        TEXT_FORMAT(words.text, "goes to %s (%s)", board_pin_place(wire->actual).text,
                    wire->actual->name);
    return words;
}

static void add_way_back(Finding *finding, const Wire *wire) {
    if (wire->advised)
        finding_append(finding, " It belongs on %s (%s).", board_pin_place(wire->advised).text,
                       wire->advised->name);
    else if (wire->gap == GAP_NOT_NEEDED)
        finding_append(finding, " Leave it open.");
    finding_lead_to(finding, "harness");
}

static Effect effect_on_signal(const Setup *setup, const PanelPins *pins, const Lead *lead) {
    Feed feed = cable_feed(&setup->cable, lead->to);
    if (lock_needs(&setup->cable, lead->to) &&
        lock_judge(&setup->panel, &setup->cable, pins) != LOCK_OK)
        return (Effect){SEVERITY_ERROR, "There is no picture.", NULL};
    if (lead->to.kind == PIN_HSYNC || lead->to.kind == PIN_VSYNC)
        return (Effect){SEVERITY_WARNING, "A panel that goes by data enable alone still works.",
                        "the panel maker's word on its syncs"};
    if (feed.source.kind != lead->to.kind)
        return (Effect){SEVERITY_ERROR, "It gets no data, so a colour is missing or coarse.", NULL};
    if (feed.inverted)
        return (Effect){SEVERITY_ERROR, "The pair's bits are inverted: false colours.", NULL};
    bool same_bits = lead->to.kind == PIN_VBYONE || lead->to.kind == PIN_EDP ||
                     (feed.source.lane == lead->to.lane && feed.source.number == lead->to.number);
    return (Effect){SEVERITY_ERROR,
                    same_bits ? "Columns change places, so text and edges look ragged."
                              : "It gets another wire's bits: false colours.",
                    NULL};
}

static Effect effect_on_supply(const Setup *setup, const PanelPins *pins, const Lead *lead) {
    PanelPins arrived = cable_deliver(&setup->cable, &setup->panel, pins), alone = *pins;
    alone.supply_mv = max_int(lead_level_mv(lead, &setup->panel, pins), 0);
    if (power_judge(&setup->panel, &alone) == POWER_TOO_HIGH)
        return (Effect){SEVERITY_DAMAGE, "That is more than the panel takes, and destroys it.",
                        NULL};
    if (power_judge(&setup->panel, &arrived) != POWER_OK)
        return (Effect){SEVERITY_ERROR, "The panel lacks its supply, and stays dark.", NULL};
    if (lead->from.kind == PIN_OPEN)
        return (Effect){SEVERITY_WARNING, "The other wires carry its share of the current.", NULL};
    if (lead->to.kind == PIN_GROUND)
        return (Effect){SEVERITY_ERROR, "That shorts the board's pin to ground.", NULL};
    return (Effect){SEVERITY_WARNING, "That is not the pin for this panel's supply.",
                    "a meter on the panel's supply wires"};
}

static Effect effect_on_backlight(const Setup *setup, const PanelPins *pins, const Lead *lead) {
    PanelPins arrived = cable_deliver(&setup->cable, &setup->panel, pins);
    BacklightVerdict verdict = backlight_judge(&setup->panel, &arrived.backlight);
    bool by_wires = verdict != backlight_judge(&setup->panel, &pins->backlight);
    if (by_wires && backlight_verdict_damages(verdict))
        return (Effect){SEVERITY_DAMAGE, "That is more than the backlight takes.", NULL};
    if (by_wires || !backlight_light(&setup->panel, &arrived.backlight))
        return (Effect){SEVERITY_ERROR, "The backlight stays dark.", NULL};
    bool powered = pin_is_supply(lead->from);
    const char *doubt = powered ? "the voltage that this input of the backlight takes" : NULL;
    if (lead->to.kind == PIN_BACKLIGHT_ENABLE)
        return (Effect){SEVERITY_WARNING, "The light stays on in standby.", doubt};
    if (lead->to.kind == PIN_BACKLIGHT_DIMMING)
        return (Effect){SEVERITY_WARNING, "The board cannot dim the light.", doubt};
    return (Effect){SEVERITY_WARNING, "The backlight does not get all that it needs that way.",
                    "a meter on the backlight's wires"};
}

static Effect effect_of(const Setup *setup, const PanelPins *pins, const Wire *wire) {
    Lead lead = wire_lead(wire);
    if (lead_is_harmful(&lead, &setup->panel, pins))
        return (Effect){SEVERITY_DAMAGE,
                        pin_is_ground(lead.to) ? "That shorts a supply to ground."
                                               : "A supply on that input destroys the panel.",
                        NULL};
    if (lead_is_a_short(&lead, &setup->cable))
        return (Effect){SEVERITY_DAMAGE,
                        "The supply's pins are joined in the panel, so that shorts the supply to "
                        "this pin of the board.",
                        NULL};
    if (wire->actual && wire->actual->function.kind == PIN_UNKNOWN)
        return (Effect){SEVERITY_WARNING, "The manual is garbled at that pin.",
                        "the board maker's word on a pin"};
    if (pin_is_signal(lead.to))
        return effect_on_signal(setup, pins, &lead);
    if (lead.to.kind == PIN_SUPPLY_IN || lead.to.kind == PIN_GROUND)
        return effect_on_supply(setup, pins, &lead);
    if (pin_is_backlight(lead.to))
        return effect_on_backlight(setup, pins, &lead);
    if (lead.to.kind == PIN_OPTION && wire->panel_pin)
        return (Effect){0};
    PanelPins arrived = cable_deliver(&setup->cable, &setup->panel, pins);
    if (lead.to.kind == PIN_OPTION &&
        lock_wrong_pins(&setup->panel, &arrived) >> lead.to.number & 1)
        return (Effect){SEVERITY_ERROR, "The panel needs the other level, and shows no picture.",
                        NULL};
    return (Effect){SEVERITY_WARNING, "What the panel makes of that is not known.",
                    "the panel maker's word on a wire"};
}

static bool does_as_well(const Wire *wire) {
    return wire->actual && wire->advised &&
           (pin_functions_equal(wire->actual->function, wire->advised->function) ||
            (pin_is_ground(wire->actual->function) && pin_is_ground(wire->function)));
}

static void check_moved(Findings *findings, const PanelPins *pins, const Wire *wire) {
    if (!wire_is_moved(wire) || does_as_well(wire))
        return;
    Effect effect = effect_of(&findings->setup, pins, wire);
    if (!effect.text)
        return;
    Finding *finding = findings_add(findings, &wiring, effect.severity, "%s %s. %s",
                                    words_wire(wire).text, words_route(wire).text, effect.text);
    finding->doubt = effect.doubt;
    TEXT_FORMAT(finding->wire, "%s", wire->key);
    add_way_back(finding, wire);
}

static void check_option(Findings *findings, const PanelPins *pins, const Wire *wire) {
    static const char *const levels[] = {"low", "high"};
    const Setup *setup = &findings->setup;
    const PanelOption *option = panel_option_at(&setup->panel, wire->panel_pin);
    PanelSpec panel = panel_spec_with_usual_link(&setup->datasheet);
    int needed = option_level_needed(option, &panel);
    int level = option_level(option, &setup->cable, &panel, pins);
    if (level == needed)
        return;
    Finding *finding =
        findings_add(findings, wire_is_moved(wire) ? &wiring : &option_level_set, SEVERITY_WARNING,
                     "%s %s", words_wire(wire).text, words_route(wire).text);
    TEXT_FORMAT(finding->wire, "%s", wire->key);
    if (level == UNKNOWN) {
        finding_append(finding, ", so its level is not known. It must be %s.", levels[needed]);
        finding->doubt = "the level of an option pin";
    } else {
        OptionEffect effect = (OptionEffect)option->effect[level];
        /* The board may have been set to match. */
        bool matched = effect >= OPTION_VESA && setup->panel.mapping != panel.mapping;
        finding->severity = matched ? SEVERITY_NOTE : SEVERITY_ERROR;
        finding_append(finding, " and is %s, which selects '%s'; %s selects '%s'. %s.",
                       levels[level], option_effect_names[effect], levels[needed],
                       option_effect_names[option->effect[needed]],
                       matched                 ? "The board sends that mapping"
                       : effect < OPTION_6_BIT ? "The picture is mirrored or upside down"
                                               : "The picture is dark, banded or false in colour");
    }
    if (wire_is_moved(wire))
        add_way_back(finding, wire);
}

void check_harness(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    if (!setup->cable.lead_count && !panel_has_pinout(&setup->datasheet))
        return;
    Harness harness = harness_as_made(setup);
    for (const Wire *wire = harness.of; wire < harness.of + harness.count; wire++) {
        check_moved(findings, &outcome->pins, wire);
        if (wire->function.kind == PIN_OPTION && wire->panel_pin && wire->gap != GAP_SENSE)
            check_option(findings, &outcome->pins, wire);
    }
    check_harness_gaps(findings, &harness);
}
