/* The state's "pins" and "panel": the wires between the two, and what the panel makes of them. */
#include "emu/state/state.h"
#include "io/panel/cable.h"
#include "video/link/link.h"

static void add_thousandths(cJSON *object, const char *key, int64_t value) {
    json_add_number(object, key, (double)value / 1000);
}

/* `special` is what stands for a figure below zero. */
static void add_volts(cJSON *object, const char *key, int mv, const char *special) {
    if (mv < 0)
        json_add_text(object, key, special);
    else
        add_thousandths(object, key, mv);
}

static void add_percent(cJSON *object, const char *key, int level) {
    json_add_number(object, key, (double)level * 100 / LEVEL_FULL);
}

static void add_level(cJSON *object, const char *key, bool high) {
    json_add_text(object, key, high ? "high" : "low");
}

static void add_names(cJSON *object, const char *key, const char *const *names, unsigned mask) {
    cJSON *list = json_add_list(object, key);
    for (int i = 0; names[i]; i++)
        if (mask >> i & 1)
            json_append(list, json_new_text(names[i]));
}

static cJSON *link_state(const PanelPins *pins) {
    const LinkFormat *format = &pins->link;
    cJSON *link = json_new_object();
    json_add_bool(link, "running", pins->link_running);
    if (!pins->link_running)
        return link;
    json_add_text(link, "type", link_type_names[format->type]);
    json_add_number(link, "width", pins->timing.width);
    json_add_number(link, "height", pins->timing.height);
    json_add_number(link, "channels", format->channels);
    json_add_number(link, "bits", format->bits);
    json_add_number(link, "divisions", format->divisions);
    add_thousandths(link, "clock_mhz", divide_rounded(link_clock_hz(format, &pins->timing), 1000));
    add_thousandths(link, "lane_mbps", divide_rounded(link_bit_rate(format, &pins->timing), 1000));
    if (format->type == LINK_LVDS)
        json_add_text(link, "mapping", lvds_mapping_names[format->mapping]);
    if (format->type == LINK_TTL)
        json_add_bool(link, "clock_inverted", format->clock_inverted);
    if (format->type == LINK_VBYONE)
        json_add_number(link, "bytes", vbyone_bytes(format->bits));
    return link;
}

static cJSON *backlight_pins_state(const BacklightPins *pins) {
    static const char *const signals[] = {
        [DIMMING_FIXED] = "fixed", [DIMMING_ANALOG] = "analog", [DIMMING_PWM] = "pwm"};
    cJSON *backlight = json_new_object();
    add_volts(backlight, "supply", pins->supply_mv, "unset");
    add_level(backlight, "enable", pins->enable_high);
    add_volts(backlight, "enable_level", pins->enable_high_mv, "open-collector");
    json_add_text(backlight, "dimming", signals[pins->dimming]);
    add_percent(backlight, "percent", pins->level);
    add_thousandths(backlight, "dimming_max", pins->dimming_max_mv);
    json_add_number(backlight, "pwm_hz", pins->pwm_hz);
    json_add_number(backlight, "led_ma", pins->led_driver_ma);
    return backlight;
}

cJSON *state_pins(const Rig *rig) {
    const Panel *panel = &rig->panel;
    cJSON *pins = json_new_object();
    add_volts(pins, "supply", panel->pins.supply_mv, "unset");
    json_add(pins, "link", link_state(&panel->pins));
    json_add(pins, "backlight", backlight_pins_state(&panel->pins.backlight));
    cJSON *high = json_add_list(pins, "options_high");
    for (int pin = 0; pin < 32; pin++)
        if (panel->pins.option_pins >> pin & 1)
            json_append(high, json_new_number(pin));
    if (panel->view.spec.link == LINK_VBYONE) {
        add_level(pins, "htpdn", !panel->feedback.present);
        add_level(pins, "lockn", !panel->feedback.locked);
    }
    if (panel->view.spec.link == LINK_EDP)
        add_level(pins, "hpd", panel->feedback.present);
    return pins;
}

static cJSON *seen_state(const PanelSpec *spec, const PanelPins *pins) {
    if (!pins->link_running)
        return json_new_null();
    SeenTiming timing = lock_seen_timing(spec, pins);
    cJSON *seen = json_new_object();
    json_add_number(seen, "width", timing.width);
    json_add_number(seen, "height", timing.height);
    json_add_number(seen, "htotal", timing.htotal);
    json_add_number(seen, "vtotal", timing.vtotal);
    add_thousandths(seen, "clock_mhz", timing.clock_khz);
    add_thousandths(seen, "refresh_hz", timing.refresh_millihz);
    add_names(seen, "missed", timing_limit_names, lock_missed_limits(spec, &timing));
    return seen;
}

static cJSON *sequence_state(const Panel *panel) {
    const SequenceMeter *meter = &panel->sequence;
    cJSON *sequence = json_new_object();
    for (int i = 0; i < POWER_INTERVALS; i++)
        if (meter->seen >> i & 1)
            add_thousandths(sequence, power_interval_names[i], meter->measured[i] / MICROSECOND);
    add_names(sequence, "missed", power_interval_names,
              sequence_meter_misses(meter, &panel->view.spec));
    return sequence;
}

static cJSON *backlight_state(const Panel *panel) {
    const PanelSpec *spec = &panel->view.spec;
    const BacklightPins *pins = &panel->pins.backlight;
    bool damaged = panel->damage.backlight != BACKLIGHT_ON;
    cJSON *backlight = json_new_object();
    json_add_text(backlight, "state",
                  damaged ? "damaged" : backlight_verdict_names[backlight_judge(spec, pins)]);
    json_add_text(backlight, "dimming", dimming_verdict_names[backlight_judge_dimming(spec, pins)]);
    add_percent(backlight, "percent", panel->view.backlight);
    return backlight;
}

cJSON *state_panel(const Rig *rig) {
    const Panel *panel = &rig->panel;
    const PanelView *view = &panel->view;
    const PanelSpec *spec = &view->spec;
    cJSON *state = json_new_object();
    json_add_text(state, "name", spec->name);
    json_add_bool(state, "powered", view->powered);
    json_add_bool(state, "locked", view->locked);
    json_add_bool(state, "damaged", view->damaged);
    json_add_text(state, "power", power_verdict_names[power_judge(spec, &panel->pins)]);
    json_add_text(state, "receiver", receiver_state_names[panel->receiver]);
    json_add_text(state, "lock", lock_verdict_names[lock_judge(spec, &view->cable, &panel->pins)]);
    json_add(state, "backlight", backlight_state(panel));
    json_add(state, "seen", seen_state(spec, &panel->pins));
    json_add(state, "sequence_ms", sequence_state(panel));
    json_add(state, "cable", cable_to_json(&view->cable));
    return state;
}
