#include "emu/trace/analyser.h"

const char *const signal_group_names[] = {"power", "uart", "syncs", "lanes", "values", NULL};

typedef enum {
    PIN_SUPPLY,
    PIN_LINK,
    PIN_HTPDN,
    PIN_LOCKN,
    PIN_HPD,
    PIN_ENABLE,
    PIN_PWM,
    PINS,
} Pin;

typedef enum { VOLTS_PANEL, VOLTS_BACKLIGHT, VOLTS_DIMMING, VOLTAGES } Voltage;

static const char *const pin_names[PINS] = {
    "panel_supply", "link_running", "htpdn", "lockn", "hpd", "backlight_enable", "backlight_pwm"};
static const char *const voltage_names[VOLTAGES] = {"panel_v", "backlight_v", "dimming_v"};

static bool has_pin(const Analyser *analyser, Pin pin) {
    int link = analyser->rig->panel.view.spec.link;
    if (pin == PIN_HTPDN || pin == PIN_LOCKN)
        return link == LINK_VBYONE;
    return pin != PIN_HPD || link == LINK_EDP;
}

static void set_pin(Analyser *analyser, Pin pin, Time time, bool high) {
    int signal = analyser->first_pin;
    for (int before = 0; before < (int)pin; before++)
        signal += has_pin(analyser, (Pin)before);
    if (has_pin(analyser, pin))
        vcd_set(&analyser->vcd, signal, picoseconds(time), high);
}

/* The PWM's counter runs from time zero, whatever its duty cycle. */
static void record_pwm_until(Analyser *analyser, Time until) {
    const BacklightPins *pins = &analyser->backlight;
    Time since = analyser->backlight_since;
    analyser->backlight_since = until;
    set_pin(analyser, PIN_PWM, since, false);
    if (pins->dimming != DIMMING_PWM || pins->pwm_hz <= 0)
        return;
    int64_t steps_hz = (int64_t)pins->pwm_hz * LEVEL_FULL;
    for (int64_t cycle = muldiv_floor(since, pins->pwm_hz, SECOND);; cycle++) {
        Time rise = muldiv_floor(cycle * LEVEL_FULL, SECOND, steps_hz);
        Time fall = muldiv_floor(cycle * LEVEL_FULL + pins->level, SECOND, steps_hz);
        if (rise >= until)
            return;
        if (fall > since)
            set_pin(analyser, PIN_PWM, rise > since ? rise : since, true);
        if (fall > since && fall < until)
            set_pin(analyser, PIN_PWM, fall, false);
    }
}

static void record_voltages(Analyser *analyser, const PanelPins *pins, Time now) {
    const BacklightPins *backlight = &pins->backlight;
    int dimming_mv = scale_int(backlight->dimming_max_mv, backlight->level, LEVEL_FULL);
    const int mv[VOLTAGES] = {pins->supply_mv, backlight->supply_mv, dimming_mv};
    for (int i = 0; i < VOLTAGES; i++)
        vcd_set(&analyser->vcd, analyser->first_voltage + i, picoseconds(now),
                mv[i] == SUPPLY_UNSET ? VCD_UNKNOWN : mv[i]);
}

static void watch_panel(void *context, const Panel *panel) {
    Analyser *analyser = context;
    const PanelPins *pins = &panel->pins;
    Time now = analyser->rig->clock.now;
    set_pin(analyser, PIN_SUPPLY, now, pins->supply_mv != 0);
    set_pin(analyser, PIN_LINK, now, pins->link_running);
    set_pin(analyser, PIN_HTPDN, now, !panel->feedback.present);
    set_pin(analyser, PIN_LOCKN, now, !panel->feedback.locked);
    set_pin(analyser, PIN_HPD, now, panel->feedback.present);
    set_pin(analyser, PIN_ENABLE, now, pins->backlight.enable_high);
    record_pwm_until(analyser, now);
    analyser->backlight = pins->backlight;
    if (analyser_shows(analyser, SIGNALS_VALUES))
        record_voltages(analyser, pins, now);
}

static Duration byte_time(const Analyser *analyser) {
    return uart_byte_time(analyser->rig->config.spec->baud);
}

static void record_byte(Analyser *analyser, int signal, Time start, uint8_t byte) {
    enum { FRAME_BITS = 10, STOP_BIT = 0x200 };
    int frame = STOP_BIT | byte << 1;
    for (int bit = 0; bit < FRAME_BITS; bit++)
        vcd_set(&analyser->vcd, signal, picoseconds(start + byte_time(analyser) * bit / FRAME_BITS),
                frame >> bit & 1);
}

static void host_wrote(void *context, int serial_port, const uint8_t *data, size_t length) {
    (void)serial_port;
    Analyser *analyser = context;
    if (analyser->rx_free < analyser->rig->clock.now)
        analyser->rx_free = analyser->rig->clock.now;
    for (size_t i = 0; i < length; i++, analyser->rx_free += byte_time(analyser))
        record_byte(analyser, analyser->board_rx, analyser->rx_free, data[i]);
}

static void host_received(void *context, int serial_port, uint8_t byte) {
    (void)serial_port;
    Analyser *analyser = context;
    record_byte(analyser, analyser->board_tx, analyser->rig->clock.now - byte_time(analyser), byte);
}

static void attach_to_panel(Analyser *analyser) {
    Vcd *vcd = &analyser->vcd;
    analyser->first_pin = vcd_declare(vcd, "power", pin_names[0], 1);
    for (int pin = 1; pin < PINS; pin++)
        if (has_pin(analyser, (Pin)pin))
            vcd_declare(vcd, "power", pin_names[pin], 1);
    if (analyser_shows(analyser, SIGNALS_VALUES)) {
        analyser->first_voltage = vcd_declare(vcd, "power", voltage_names[0], VCD_REAL);
        for (int i = 1; i < VOLTAGES; i++)
            vcd_declare(vcd, "power", voltage_names[i], VCD_REAL);
    }
    Panel *panel = &analyser->rig->panel;
    panel->watch = watch_panel;
    panel->watch_context = analyser;
    watch_panel(analyser, panel);
}

static void attach_to_uart(Analyser *analyser) {
    Vcd *vcd = &analyser->vcd;
    analyser->board_rx = vcd_declare(vcd, "uart", "rx", 1);
    analyser->board_tx = vcd_declare(vcd, "uart", "tx", 1);
    vcd_set(vcd, analyser->board_rx, picoseconds(analyser->rig->clock.now), 1);
    vcd_set(vcd, analyser->board_tx, picoseconds(analyser->rig->clock.now), 1);
    analyser->listener.written = host_wrote;
    analyser->listener.received = host_received;
}

/* As coarse as the signals allow, because sigrok makes a sample of every tick. */
static Picoseconds tick_for(const Analyser *analyser) {
    if (analyser_shows(analyser, SIGNALS_LANES))
        return 10;
    bool fast = analyser_shows(analyser, SIGNALS_SYNCS) || analyser_shows(analyser, SIGNALS_VALUES);
    return picoseconds(fast ? 1 : MICROSECOND);
}

void analyser_attach(Analyser *analyser, Rig *rig, unsigned groups) {
    *analyser = (Analyser){
        .rig = rig,
        .groups = groups,
        .listener.context = analyser,
        .backlight_since = rig->clock.now,
    };
    analyser->vcd.tick = tick_for(analyser);
    if (analyser_shows(analyser, SIGNALS_POWER))
        attach_to_panel(analyser);
    if (analyser_shows(analyser, SIGNALS_UART))
        attach_to_uart(analyser);
    rig_listen(rig, &analyser->listener);
}

void analyser_write(Analyser *analyser, Bytes *text) {
    Time now = analyser->rig->clock.now;
    if (analyser_shows(analyser, SIGNALS_POWER))
        record_pwm_until(analyser, now);
    if (analyser_shows(analyser, SIGNALS_POWER) || analyser_shows(analyser, SIGNALS_UART))
        analyser->vcd.end = picoseconds(now);
    vcd_write(&analyser->vcd, text);
}

void analyser_detach(Analyser *analyser) {
    analyser->rig->panel.watch = NULL;
    rig_unlisten(analyser->rig, &analyser->listener);
    vcd_free(&analyser->vcd);
}
