/* The panel cable: its option pins, and its faults. */
#include "emu/diagnosis/check.h"
#include "io/panel/cable.h"

static const Concern option_pins = {"option-pins", .straps = STRAP_BIT(STRAP_PINS_HIGH) |
                                                             STRAP_BIT(STRAP_PINS_FROM_MENU)};
static const Concern cable = {.code = "panel-cable"};

static void check_option_pins(Findings *findings, const PanelPins *pins) {
    const PanelSpec *panel = &findings->setup.panel;
    uint32_t wrong = lock_wrong_pins(panel, pins);
    if (!wrong)
        return;
    Finding *finding = findings_add(findings, &option_pins, SEVERITY_ERROR, "The panel needs");
    for (int pin = 0, told = 0; pin < 32; pin++) {
        if (wrong >> pin & 1)
            finding_append(finding, "%s pin %d %s", told++ ? "," : "", pin,
                           panel->pins_high >> pin & 1 ? "high" : "low");
    }
    finding_append(
        finding,
        " among the board's option pins, which the board does not give it. It shows no picture.");
}

static void check_pairs(Findings *findings, const PanelPins *pins, bool reversed) {
    const Setup *setup = &findings->setup;
    PairSet pairs =
        pair_set_on(reversed ? &setup->cable.reversed : &setup->cable.open, &setup->panel);
    if (pair_set_is_empty(&pairs))
        return;
    PanelCable alone = {0};
    *(reversed ? &alone.reversed : &alone.open) = pairs;
    LockVerdict lock = lock_judge(&setup->panel, &alone, pins);
    const char *effect = reversed ? "Their bits are inverted, which gives false colours"
                                  : "Their bits read zero, so a colour is missing or coarse";
    char names[256];
    Text text = TEXT_IN(names);
    cable_add_names_on(&text, &pairs, (LinkType)setup->panel.link);
    findings_add(findings, &cable, SEVERITY_ERROR, "The panel cable has %s pairs: %s. %s. %s.",
                 reversed ? "reversed" : "open", names,
                 lock == LOCK_PAIR_OPEN || lock == LOCK_PAIR_REVERSED ? "There is no picture"
                                                                      : effect,
                 reversed ? "Exchange each pair's two wires" : "Reseat or replace the cable");
}

void check_cable(Findings *findings, const Outcome *outcome) {
    const PanelPins *pins = &outcome->pins;
    check_option_pins(findings, pins);
    if (findings->setup.cable.channels_swapped)
        findings_add(findings, &cable, SEVERITY_ERROR,
                     "The panel cable swaps neighbouring channels. %s. Use a cable wired for this "
                     "panel.",
                     pins->link.channels > 1
                         ? "Columns change places, so text and edges look ragged"
                         : "The panel's only channel gets no signal");
    check_pairs(findings, pins, false);
    check_pairs(findings, pins, true);
}
