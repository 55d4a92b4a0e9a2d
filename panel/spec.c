#include "panel/spec.h"

#include <string.h>

#include "core/spec/jumpers.h"
#include "video/link/link.h"

const char *const option_effect_names[] = {"normal", "mirrored", "flipped", "rotated", "6-bit",
                                           "8-bit",  "10-bit",   "vesa",    "jeida",   NULL};
const char *const backlight_enable_names[] = {"high", "low", NULL};
const char *const backlight_dimming_names[] = {"pwm", "analog", "either", NULL};
const char *const latch_edge_names[] = {"falling", "rising", NULL};

/* What one channel or lane usually carries at 60 Hz: more than 1366x768, less than 1440x900. */
enum { PIXELS_PER_CHANNEL = 1200000 };
enum { HBR_MBPS = 2700, HBR2_MBPS = 5400 };

PanelSpec panel_spec_unknown(int width, int height) {
    const Figure unknown = figure_typical(UNKNOWN);
    PanelSpec spec;
    memset(&spec, 0, sizeof spec); /* Padding too: views of a panel are compared as bytes. */
    spec.width = width;
    spec.height = height;
    spec.link = spec.channels = spec.bits = spec.mapping = spec.divisions = UNKNOWN;
    spec.latch_edge = spec.lane_mbps = UNKNOWN;
    spec.supply_mv = spec.supply_tolerance_percent = spec.supply_ma = UNKNOWN;
    spec.backlight.enable = spec.backlight.enable_mv = UNKNOWN;
    spec.backlight.dimming = spec.backlight.dimming_max_mv = spec.backlight.inverted = UNKNOWN;
    spec.backlight.supply_mv = spec.backlight.supply_ma = spec.backlight.led_ma = UNKNOWN;
    spec.backlight.pwm_hz = unknown;
    spec.timing.clock_khz = spec.timing.htotal = spec.timing.vtotal = unknown;
    spec.timing.refresh_millihz = unknown;
    spec.timing.short_blanking = UNKNOWN;
    spec.sequence_ms.supply_to_signal = spec.sequence_ms.signal_to_backlight = unknown;
    spec.sequence_ms.backlight_off_to_signal_off = unknown;
    spec.sequence_ms.signal_off_to_supply_off = spec.sequence_ms.supply_rest = unknown;
    return spec;
}

int panel_spec_refresh_millihz(const PanelSpec *spec) {
    int64_t clock_khz = spec->timing.clock_khz.typical;
    int64_t htotal = spec->timing.htotal.typical;
    int64_t vtotal = spec->timing.vtotal.typical;
    if (spec->timing.refresh_millihz.typical != UNKNOWN)
        return spec->timing.refresh_millihz.typical;
    if (clock_khz == UNKNOWN || htotal == UNKNOWN || vtotal == UNKNOWN)
        return 60000;
    int64_t millihz = divide_rounded(clock_khz * 1000000, htotal * vtotal);
    return millihz > 1000000 ? 1000000 : (int)millihz;
}

/* The channels that the panel's pixels would fill, as a power of two. */
static int load_of(const PanelSpec *spec) {
    int64_t pixels = (int64_t)spec->width * spec->height;
    if (panel_spec_refresh_millihz(spec) >= 100000)
        pixels *= 2;
    int load = 1;
    while (load < MAX_LINK_CHANNELS && pixels > (int64_t)load * PIXELS_PER_CHANNEL)
        load *= 2;
    return load;
}

static void fill(int *figure, int usual) {
    if (*figure == UNKNOWN)
        *figure = usual;
}

PanelSpec panel_spec_with_usual_link(const PanelSpec *spec) {
    static const int most_channels[] = {
        [LINK_LVDS] = 8, [LINK_TTL] = 2, [LINK_VBYONE] = MAX_LINK_CHANNELS, [LINK_EDP] = 4};
    PanelSpec usual = *spec;
    int load = load_of(spec);
    bool speaks_of_lvds = spec->mapping != UNKNOWN;
    fill(&usual.link, load > 2 && !speaks_of_lvds ? LINK_VBYONE : LINK_LVDS);
    fill(&usual.channels, max_int(min_int(load, most_channels[usual.link]), spec->divisions));
    fill(&usual.bits, load >= 8 && usual.link != LINK_LVDS ? 10 : 8);
    fill(&usual.mapping, usual.bits == 6 ? MAPPING_JEIDA : MAPPING_VESA);
    fill(&usual.divisions, 1);
    fill(&usual.latch_edge, LATCH_FALLING);
    fill(&usual.lane_mbps, load > usual.channels ? HBR2_MBPS : HBR_MBPS);
    return usual;
}

bool panel_has_pinout(const PanelSpec *spec) {
    for (int pin = 0; pin < PANEL_MAX_PINS; pin++)
        if (*spec->pinout.names[pin])
            return true;
    return false;
}

const PanelOption *panel_option_at(const PanelSpec *spec, int pin) {
    for (int i = 0; i < spec->option_count; i++)
        if (spec->options[i].pin == pin)
            return &spec->options[i];
    return NULL;
}

PinKind panel_supply_pin(const PanelSpec *spec) {
    if (link_is_serial((LinkType)spec->link))
        return PIN_SUPPLY_SWITCHED;
    return supply_rail(spec->supply_mv) == RAIL_LOW ? PIN_SUPPLY_LOW : PIN_SUPPLY_HIGH;
}
