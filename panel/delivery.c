#include "panel/delivery.h"

#include "core/spec/jumpers.h"

/* Assumed: an option pin is a 3.3 V input, or takes the panel's own supply if that is low. */
enum { OPTION_MOST_MV = 3600, OPTION_THRESHOLD_MV = 1650 };

int lead_level_mv(const Lead *lead, const PanelSpec *spec, const PanelPins *pins) {
    /* No manual promises that a rail is dead while the jumpers choose a voltage of the other. So on
     * its own rail a panel gets whatever they choose, as it does when no pin is named. */
    bool own_rail = lead->to.kind == PIN_SUPPLY_IN && spec->supply_mv != UNKNOWN &&
                    lead->from.kind == panel_supply_pin(spec);
    return own_rail ? pins->supply_mv : pin_level_mv(lead->from, pins);
}

bool lead_is_harmful(const Lead *lead, const PanelSpec *spec, const PanelPins *pins) {
    if (!pin_is_supply(lead->from))
        return false;
    if (lead->to.kind != PIN_OPTION)
        return pin_is_signal(lead->to) || pin_is_ground(lead->to);
    bool low = spec->supply_mv != UNKNOWN && supply_rail(spec->supply_mv) == RAIL_LOW;
    return lead_level_mv(lead, spec, pins) > max_int(OPTION_MOST_MV, low ? spec->supply_mv : 0);
}

bool lead_is_a_short(const Lead *lead, const PanelCable *cable) {
    bool sinks =
        pin_is_ground(lead->from) || pin_is_signal(lead->from) || lead->from.kind == PIN_OPTION;
    for (int i = 0; sinks && pin_is_supply(lead->to) && i < cable->lead_count; i++)
        if (cable->leads[i].to.kind == lead->to.kind && pin_is_supply(cable->leads[i].from))
            return true;
    return false;
}

int cable_stray_mv(const PanelCable *cable, const PanelSpec *spec, const PanelPins *pins) {
    int mv = 0;
    for (const Lead *lead = cable->leads; lead < cable->leads + cable->lead_count; lead++)
        if (lead_is_harmful(lead, spec, pins))
            mv = max_int(mv, lead_level_mv(lead, spec, pins));
    return mv;
}

/* Whether any wire to such pins comes from where it should. So it does if none is known. */
static bool is_joined(const PanelCable *cable, PinKind kind) {
    bool known = false;
    for (const Lead *lead = cable->leads; lead < cable->leads + cable->lead_count; lead++) {
        if (lead->to.kind != kind)
            continue;
        known = true;
        if (lead->from.kind == kind || (pin_is_ground(lead->to) && pin_is_ground(lead->from)))
            return true;
    }
    return !known;
}

/* The highest of the supplies on such pins, or `as_advised` if no wire to them is known. */
static int supply_on(const PanelCable *cable, PinKind kind, const PanelSpec *spec,
                     const PanelPins *pins, int as_advised) {
    int highest = 0;
    bool known = false, unset = false;
    for (const Lead *lead = cable->leads; lead < cable->leads + cable->lead_count; lead++) {
        if (lead->to.kind != kind)
            continue;
        if (lead_is_a_short(lead, cable))
            return 0;
        int mv = pin_is_supply(lead->from) ? lead_level_mv(lead, spec, pins) : 0;
        known = true;
        unset |= mv == SUPPLY_UNSET;
        highest = max_int(highest, mv);
    }
    return !known ? as_advised : !highest && unset ? SUPPLY_UNSET : highest;
}

/* An input that nothing drives floats to "on", and to full light. */
static void deliver_controls(const PanelCable *cable, const PanelSpec *spec, const PanelPins *pins,
                             BacklightPins *backlight) {
    for (const Lead *lead = cable->leads; lead < cable->leads + cable->lead_count; lead++) {
        int mv = lead_level_mv(lead, spec, pins);
        if (lead->to.kind == PIN_BACKLIGHT_ENABLE && !is_joined(cable, PIN_BACKLIGHT_ENABLE)) {
            backlight->enable_high = mv < 0 ? spec->backlight.enable != ENABLE_LOW : mv > 0;
            backlight->enable_high_mv = mv < 0 ? OPEN_COLLECTOR : mv;
        }
        if (lead->to.kind == PIN_BACKLIGHT_DIMMING && !is_joined(cable, PIN_BACKLIGHT_DIMMING)) {
            backlight->dimming = mv < 0 ? DIMMING_FIXED : DIMMING_ANALOG;
            backlight->level = mv ? LEVEL_FULL : 0;
            backlight->dimming_max_mv = mv > 0 ? mv : backlight->dimming_max_mv;
            backlight->pwm_hz = 0;
        }
    }
}

PanelPins cable_deliver(const PanelCable *cable, const PanelSpec *spec, const PanelPins *pins) {
    PanelPins arrived = *pins;
    if (!cable->lead_count)
        return arrived;
    BacklightPins *backlight = &arrived.backlight;
    arrived.supply_mv = supply_on(cable, PIN_SUPPLY_IN, spec, pins, pins->supply_mv);
    if (!is_joined(cable, PIN_GROUND))
        arrived.supply_mv = 0;
    backlight->supply_mv = supply_on(cable, PIN_BACKLIGHT_SUPPLY, spec, pins, backlight->supply_mv);
    if (!is_joined(cable, PIN_BACKLIGHT_GROUND))
        backlight->supply_mv = 0;
    if (!is_joined(cable, PIN_LED_ANODE) || !is_joined(cable, PIN_LED_CATHODE))
        backlight->led_driver_ma = 0;
    deliver_controls(cable, spec, pins, backlight);
    for (const Lead *lead = cable->leads; lead < cable->leads + cable->lead_count; lead++) {
        uint32_t bit = lead->to.kind == PIN_OPTION && lead->to.channel ? 1U << lead->to.number : 0;
        bool high = lead_level_mv(lead, spec, pins) >= OPTION_THRESHOLD_MV;
        arrived.option_pins = high ? arrived.option_pins | bit : arrived.option_pins & ~bit;
    }
    return arrived;
}

static PanelMode selected(PanelMode mode, OptionEffect effect) {
    if (effect >= OPTION_VESA)
        mode.mapping = effect == OPTION_VESA ? MAPPING_VESA : MAPPING_JEIDA;
    else if (effect >= OPTION_6_BIT)
        mode.bits = 6 + 2 * (int)(effect - OPTION_6_BIT);
    else
        mode.scan ^= (unsigned)effect;
    return mode;
}

int option_level_needed(const PanelOption *option, const PanelSpec *spec) {
    for (int level = 0; option->used_level == UNKNOWN && level < 2; level++) {
        PanelMode mode = selected((PanelMode){spec->bits, spec->mapping, 0},
                                  (OptionEffect)option->effect[level]);
        if (mode.bits == spec->bits && mode.mapping == spec->mapping && !mode.scan)
            return level;
    }
    return option->used_level;
}

int option_level(const PanelOption *option, const PanelCable *cable, const PanelSpec *spec,
                 const PanelPins *pins) {
    const Lead *lead =
        cable_lead_to(cable, (PinFunction){PIN_OPTION, .number = (uint8_t)option->pin});
    if (!lead)
        return option_level_needed(option, spec);
    if (lead->from.kind == PIN_OPEN)
        return option->open_level;
    int mv = lead_level_mv(lead, spec, pins);
    return mv < 0 ? UNKNOWN : mv >= OPTION_THRESHOLD_MV;
}

PanelMode panel_mode(const PanelCable *cable, const PanelSpec *spec, const PanelPins *pins) {
    PanelMode mode = {spec->bits, spec->mapping, cable->scan_reversed};
    for (const PanelOption *option = spec->options; option < spec->options + spec->option_count;
         option++) {
        int level = option_level(option, cable, spec, pins);
        if (level == UNKNOWN)
            level = option_level_needed(option, spec);
        if (level != UNKNOWN)
            mode = selected(mode, (OptionEffect)option->effect[level]);
    }
    return mode;
}
