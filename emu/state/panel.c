/* The state's "pins" and "panel": the wires between the two, and what the panel makes of them. */
#include "emu/state/state.h"
#include "io/panel/cable.h"
#include "video/link/link.h"

static void add_thousandths(cJSON *object, const char *key, int64_t value) {
    cJSON_AddNumberToObject(object, key, (double)value / 1000);
}

/* `special` is what stands for a figure below zero. */
static void add_volts(cJSON *object, const char *key, int mv, const char *special) {
    if (mv < 0)
        cJSON_AddStringToObject(object, key, special);
    else
        add_thousandths(object, key, mv);
}

static void add_percent(cJSON *object, const char *key, int level) {
    cJSON_AddNumberToObject(object, key, (double)level * 100 / LEVEL_FULL);
}

static void add_level(cJSON *object, const char *key, bool high) {
    cJSON_AddStringToObject(object, key, high ? "high" : "low");
}

static void add_names(cJSON *object, const char *key, const char *const *names, unsigned mask) {
    cJSON *list = cJSON_AddArrayToObject(object, key);
    for (int i = 0; names[i]; i++)
        if (mask >> i & 1)
            cJSON_AddItemToArray(list, cJSON_CreateString(names[i]));
}

static cJSON *link_state(const PanelPins *pins) {
    const LinkFormat *format = &pins->link;
    cJSON *link = cJSON_CreateObject();
    cJSON_AddBoolToObject(link, "running", pins->link_running);
    if (!pins->link_running)
        return link;
    cJSON_AddStringToObject(link, "type", link_type_names[format->type]);
    cJSON_AddNumberToObject(link, "width", pins->timing.width);
    cJSON_AddNumberToObject(link, "height", pins->timing.height);
    cJSON_AddNumberToObject(link, "channels", format->channels);
    cJSON_AddNumberToObject(link, "bits", format->bits);
    cJSON_AddNumberToObject(link, "divisions", format->divisions);
    add_thousandths(link, "clock_mhz", divide_rounded(link_clock_hz(format, &pins->timing), 1000));
    add_thousandths(link, "lane_mbps", divide_rounded(link_bit_rate(format, &pins->timing), 1000));
    if (format->type == LINK_LVDS)
        cJSON_AddStringToObject(link, "mapping", lvds_mapping_names[format->mapping]);
    if (format->type == LINK_TTL)
        cJSON_AddBoolToObject(link, "clock_inverted", format->clock_inverted);
    if (format->type == LINK_VBYONE)
        cJSON_AddNumberToObject(link, "bytes", vbyone_bytes(format->bits));
    return link;
}

static cJSON *backlight_pins_state(const BacklightPins *pins) {
    static const char *const signals[] = {
        [DIMMING_FIXED] = "fixed", [DIMMING_ANALOG] = "analog", [DIMMING_PWM] = "pwm"};
    cJSON *backlight = cJSON_CreateObject();
    add_volts(backlight, "supply", pins->supply_mv, "unset");
    add_level(backlight, "enable", pins->enable_high);
    add_volts(backlight, "enable_level", pins->enable_high_mv, "open-collector");
    cJSON_AddStringToObject(backlight, "dimming", signals[pins->dimming]);
    add_percent(backlight, "percent", pins->level);
    add_thousandths(backlight, "dimming_max", pins->dimming_max_mv);
    cJSON_AddNumberToObject(backlight, "pwm_hz", pins->pwm_hz);
    cJSON_AddNumberToObject(backlight, "led_ma", pins->led_driver_ma);
    return backlight;
}

cJSON *state_pins(const Rig *rig) {
    const Panel *panel = &rig->panel;
    cJSON *pins = cJSON_CreateObject();
    add_volts(pins, "supply", panel->pins.supply_mv, "unset");
    cJSON_AddItemToObject(pins, "link", link_state(&panel->pins));
    cJSON_AddItemToObject(pins, "backlight", backlight_pins_state(&panel->pins.backlight));
    cJSON *high = cJSON_AddArrayToObject(pins, "options_high");
    for (int pin = 0; pin < 32; pin++)
        if (panel->pins.option_pins >> pin & 1)
            cJSON_AddItemToArray(high, cJSON_CreateNumber(pin));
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
        return cJSON_CreateNull();
    SeenTiming timing = lock_seen_timing(spec, pins);
    cJSON *seen = cJSON_CreateObject();
    cJSON_AddNumberToObject(seen, "width", timing.width);
    cJSON_AddNumberToObject(seen, "height", timing.height);
    cJSON_AddNumberToObject(seen, "htotal", timing.htotal);
    cJSON_AddNumberToObject(seen, "vtotal", timing.vtotal);
    add_thousandths(seen, "clock_mhz", timing.clock_khz);
    add_thousandths(seen, "refresh_hz", timing.refresh_millihz);
    add_names(seen, "missed", timing_limit_names, lock_missed_limits(spec, &timing));
    return seen;
}

static cJSON *sequence_state(const Panel *panel) {
    const SequenceMeter *meter = &panel->sequence;
    cJSON *sequence = cJSON_CreateObject();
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
    cJSON *backlight = cJSON_CreateObject();
    cJSON_AddStringToObject(backlight, "state",
                            damaged ? "damaged"
                                    : backlight_verdict_names[backlight_judge(spec, pins)]);
    cJSON_AddStringToObject(backlight, "dimming",
                            dimming_verdict_names[backlight_judge_dimming(spec, pins)]);
    add_percent(backlight, "percent", panel->view.backlight);
    return backlight;
}

cJSON *state_panel(const Rig *rig) {
    const Panel *panel = &rig->panel;
    const PanelView *view = &panel->view;
    const PanelSpec *spec = &view->spec;
    cJSON *state = cJSON_CreateObject();
    cJSON_AddStringToObject(state, "name", spec->name);
    cJSON_AddBoolToObject(state, "powered", view->powered);
    cJSON_AddBoolToObject(state, "locked", view->locked);
    cJSON_AddBoolToObject(state, "damaged", view->damaged);
    cJSON_AddStringToObject(state, "power", power_verdict_names[power_judge(spec, &panel->pins)]);
    cJSON_AddStringToObject(state, "receiver", receiver_state_names[panel->receiver]);
    cJSON_AddStringToObject(state, "lock",
                            lock_verdict_names[lock_judge(spec, &view->cable, &panel->pins)]);
    cJSON_AddItemToObject(state, "backlight", backlight_state(panel));
    cJSON_AddItemToObject(state, "seen", seen_state(spec, &panel->pins));
    cJSON_AddItemToObject(state, "sequence_ms", sequence_state(panel));
    cJSON_AddItemToObject(state, "cable", cable_to_json(&view->cable));
    return state;
}
