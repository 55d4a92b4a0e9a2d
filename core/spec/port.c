#include "core/spec/port.h"

#include <stdlib.h>

/* How far past the extremes of its table a port still locks. */
enum { RATE_SLACK_PERCENT = 2, USUAL_MILLIHZ = 60000, LARGEST_EDID_SIDE = 4095 };

/* From television in Europe to the one interlaced mode of DMT. */
enum { SLOWEST_FIELDS_MILLIHZ = 50000, FASTEST_FIELDS_MILLIHZ = 87000 };

void timing_describe(Text *text, const Timing *timing) {
    int millihz = timing_refresh_millihz(timing);
    int hz = (int)divide_rounded(millihz, 1000);
    /* Only the television rates, a thousandth slow, are named with their fraction. */
    bool television =
        hz % 6 == 0 && abs(millihz - scale_int(hz, 1000000, 1001)) <= 2 && timing->width != 640;
    text_add(text, "%dx%d%c", timing->width, timing->height, timing->interlaced ? 'i' : 'p');
    text_add_milli(text, television ? scale_int(hz, 1000000, 1001) : hz * 1000);
}

bool port_has_edid(const Port *port) {
    return port->kind == PORT_VGA || port->kind == PORT_DVI || port->kind == PORT_HDMI ||
           port->kind == PORT_DP;
}

static bool carries_colour_system(const Port *port) {
    return port->kind == PORT_COMPOSITE || port->kind == PORT_SVIDEO;
}

const Mode *port_listed_mode(const Port *port, const Signal *signal) {
    const Timing *timing = &signal->timing;
    for (int i = 0; i < port->mode_count; i++) {
        const Mode *mode = &port->modes[i];
        int millihz = timing_refresh_millihz(&mode->timing);
        if (mode->timing.width == timing->width && mode->timing.height == timing->height &&
            mode->timing.interlaced == timing->interlaced &&
            abs(millihz - timing_refresh_millihz(timing)) <= millihz / 100 &&
            (!carries_colour_system(port) || mode->system == signal->system))
            return mode;
    }
    return NULL;
}

static bool within_table(const Port *port, const Timing *timing, Error *why_not) {
    Timing largest = {0};
    int slowest = INT32_MAX;
    int fastest = 0;
    for (int i = 0; i < port->mode_count; i++) {
        const Timing *row = &port->modes[i].timing;
        largest.width = max_int(largest.width, row->width);
        largest.height = max_int(largest.height, row->height);
        slowest = min_int(slowest, timing_refresh_millihz(row));
        fastest = max_int(fastest, timing_refresh_millihz(row));
    }
    if (timing->width > largest.width || timing->height > largest.height)
        return error_set(why_not, "%s takes at most %dx%d", port->name, largest.width,
                         largest.height);
    int millihz = timing_refresh_millihz(timing);
    if (port->only_60_hz_pixels && timing->width * timing->height >= port->only_60_hz_pixels &&
        millihz > scale_int(USUAL_MILLIHZ, 100 + RATE_SLACK_PERCENT, 100))
        return error_set(why_not, "%s takes at most 60 Hz at %dx%d", port->name, timing->width,
                         timing->height);
    /* The computer ports' tables list no interlaced mode, though the manuals accept them. */
    if (timing->interlaced && port_has_edid(port)) {
        slowest = min_int(slowest, SLOWEST_FIELDS_MILLIHZ);
        fastest = max_int(fastest, FASTEST_FIELDS_MILLIHZ);
    }
    if (millihz < scale_int(slowest, 100 - RATE_SLACK_PERCENT, 100) ||
        millihz > scale_int(fastest, 100 + RATE_SLACK_PERCENT, 100))
        return error_set(why_not, "%s takes %d to %d Hz", port->name, scale_int(slowest, 1, 1000),
                         scale_int(fastest, 1, 1000));
    return true;
}

bool port_accepts(const Port *port, const Signal *signal, const Timing *output, Error *why_not) {
    if (port->kind == PORT_USB)
        return true;
    if (carries_colour_system(port))
        return port_listed_mode(port, signal) ||
               error_set(why_not, "%s does not take that video system", port->name);
    if (!port_kind_is_analog(port->kind) && !(port->encodings >> signal->encoding & 1U))
        return error_set(why_not, "%s does not take %s", port->name,
                         encoding_names[signal->encoding]);
    if (!port_kind_is_analog(port->kind) && signal->bits > port->max_bits)
        return error_set(why_not, "%s takes at most %d bits a colour", port->name, port->max_bits);
    if (port->kind == PORT_VGA && !(port->syncs >> signal->sync & 1U))
        return error_set(why_not, "%s does not take sync of the kind '%s'", port->name,
                         sync_kind_names[signal->sync]);
    if (signal->sync == SYNC_ON_GREEN && signal->open_wires >> 1 & 1U)
        return error_set(why_not, "its sync is on the green wire, which is open");
    if (signal_link_clock_hz(signal) > port->max_clock_hz)
        return error_set(why_not, "the signal needs %d MHz, and %s takes at most %d",
                         (int)divide_rounded(signal_link_clock_hz(signal), 1000000), port->name,
                         port->max_clock_hz / 1000000);
    return (port_has_edid(port) && timing_equal(&signal->timing, output)) ||
           within_table(port, &signal->timing, why_not);
}

/* Size counts first, then the rate. */
static int64_t distance_from(const Timing *timing, const Timing *output) {
    int64_t size = abs(timing->width - output->width) + abs(timing->height - output->height);
    return (size * 2 + timing->interlaced) * 1000000 +
           abs(timing_refresh_millihz(timing) - USUAL_MILLIHZ);
}

static bool can_be_preferred(const Port *port, const Timing *timing) {
    return timing->clock_hz <= port->max_clock_hz && timing->width <= LARGEST_EDID_SIDE &&
           timing->height <= LARGEST_EDID_SIDE;
}

Mode port_preferred_mode(const Port *port, const Timing *output) {
    const Mode *nearest = &port->modes[0];
    for (int i = 0; i < port->mode_count && !carries_colour_system(port); i++) {
        const Mode *mode = &port->modes[i];
        if (port_has_edid(port) && timing_equal(&mode->timing, output) &&
            can_be_preferred(port, output))
            return *mode;
        if (can_be_preferred(port, &mode->timing) &&
            distance_from(&mode->timing, output) < distance_from(&nearest->timing, output))
            nearest = mode;
    }
    if (!port_has_edid(port) || !can_be_preferred(port, output))
        return *nearest;
    Mode own = {.timing = *output};
    Text name = TEXT_IN(own.name);
    timing_describe(&name, output);
    return own;
}
