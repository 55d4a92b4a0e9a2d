#include "core/firmware/picture/vga.h"

#include "core/firmware/picture/auto_adjust.h"
#include "core/firmware/settings.h"

/* The syncs alone do not tell the 768-line modes apart, so a board that has the wide-mode setting
 * takes a wide one for whichever that setting names. */
static Timing assumed_timing(const Board *board, const Timing *timing) {
    enum { XGA_WIDTH = 1024, XGA_HEIGHT = 768 };
    int width = role_get(board, ROLE_WIDE_MODE, timing->width);
    if (timing->height != XGA_HEIGHT || timing->width <= XGA_WIDTH || width == timing->width)
        return *timing;
    char name[32];
    TEXT_FORMAT(name, "%dx%dp%d", width ? width : XGA_WIDTH, XGA_HEIGHT,
                scale_int(timing_refresh_millihz(timing), 1, 1000));
    Mode mode;
    return mode_standard(name, INT32_MAX, &mode) ? mode.timing : *timing;
}

static AdcRegisters nominal_registers(const Board *board, int port) {
    Timing timing = assumed_timing(board, &board->inputs.signals[port].timing);
    return adc_nominal(&timing);
}

int vga_nominal_width(const Board *board, int port) {
    const Signal *signal = &board->inputs.signals[port];
    return signal->kind == PORT_VGA ? assumed_timing(board, &signal->timing).width
                                    : signal->timing.width;
}

/* How many steps a setting is from the factory's, where the converter stands at its nominal. */
static int trim(const Board *board, Role role, int port) {
    int setting = spec_role(board->spec, role);
    if (setting == NONE)
        return 0;
    return settings_get_for(board, setting, port) - board->spec->settings[setting].factory_value;
}

static void set_trim(Board *board, Role role, int steps) {
    int setting = spec_role(board->spec, role);
    if (setting != NONE)
        settings_set(board, setting, board->spec->settings[setting].factory_value + steps);
}

/* The phase setting's whole range is one turn. */
static int phase_steps(const Board *board) {
    int setting = spec_role(board->spec, ROLE_PHASE);
    if (setting == NONE)
        return 1;
    const Setting *phase = &board->spec->settings[setting];
    return setting_max(phase) - setting_min(phase) + 1;
}

AdcRegisters vga_registers(const Board *board, int port) {
    AdcRegisters adc = nominal_registers(board, port);
    adc.htotal = max_int(adc.htotal + trim(board, ROLE_CLOCK, port), adc.width);
    adc.x_start -= trim(board, ROLE_H_POSITION, port);
    adc.y_start -= trim(board, ROLE_V_POSITION, port);
    adc.phase +=
        ADC_PHASES + scale_int(trim(board, ROLE_PHASE, port), ADC_PHASES, phase_steps(board));
    adc.phase %= ADC_PHASES;
    for (int colour = 0; colour < 3; colour++) {
        adc.gain[colour] = family_get(board, ROLE_ADC_GAIN, colour, UNITY);
        adc.offset[colour] = family_get(board, ROLE_ADC_OFFSET, colour, 0);
    }
    return adc;
}

static bool adjust(const Board *board, bool (*method)(const AdcProbe *, int, AdcRegisters *),
                   AdcRegisters *adc) {
    const Signal *signal = board_signal(board, 0);
    if (!signal || signal->kind != PORT_VGA || !board->hooks.measure)
        return false;
    int port = board->inputs.windows[0].port;
    *adc = vga_registers(board, port);
    return method(&(AdcProbe){board->hooks.measure, board->hooks.context}, port, adc);
}

static void set_phase(Board *board, int phase_offset) {
    int setting = spec_role(board->spec, ROLE_PHASE);
    if (setting == NONE)
        return;
    const Setting *phase = &board->spec->settings[setting];
    int turn = phase_steps(board);
    int steps = scale_int(phase_offset + ADC_PHASES, turn, ADC_PHASES);
    int lowest = setting_min(phase);
    settings_set(board, setting, lowest + (phase->factory_value - lowest + steps) % turn);
}

bool vga_auto_setup(Board *board) {
    AdcRegisters found;
    if (!adjust(board, auto_adjust_geometry, &found))
        return false;
    AdcRegisters nominal = nominal_registers(board, board->inputs.windows[0].port);
    set_trim(board, ROLE_CLOCK, found.htotal - nominal.htotal);
    set_trim(board, ROLE_H_POSITION, nominal.x_start - found.x_start);
    set_trim(board, ROLE_V_POSITION, nominal.y_start - found.y_start);
    set_phase(board, found.phase - nominal.phase);
    return true;
}

bool vga_auto_gain(Board *board) {
    AdcRegisters found;
    if (!adjust(board, auto_adjust_gain, &found))
        return false;
    for (int colour = 0; colour < 3; colour++) {
        family_set(board, ROLE_ADC_GAIN, colour, found.gain[colour]);
        family_set(board, ROLE_ADC_OFFSET, colour, found.offset[colour]);
    }
    return true;
}
