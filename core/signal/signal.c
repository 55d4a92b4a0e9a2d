#include "core/signal/signal.h"

const char *const port_kind_names[] = {"vga",       "dvi",    "hdmi",      "dp",  "sdi",
                                       "composite", "svideo", "component", "usb", NULL};
const char *const encoding_names[] = {"rgb", "ycbcr444", "ycbcr422", "ycbcr420", NULL};
const char *const video_system_names[] = {"none",  "ntsc",   "ntsc-j",      "ntsc-4.43",
                                          "pal",   "pal-m",  "pal-n",       "pal-60",
                                          "secam", "ntsc-n", "ntsc-n-4.43", NULL};
const char *const sync_kind_names[] = {"separate", "composite", "green", NULL};
const char *const colour_wire_names[] = {"red", "green", "blue", NULL};

bool port_kind_is_analog(PortKind kind) {
    return kind == PORT_VGA || kind == PORT_COMPOSITE || kind == PORT_SVIDEO ||
           kind == PORT_COMPONENT;
}

bool signal_is_video(const Signal *signal) {
    return signal->encoding != ENCODING_RGB && signal->kind != PORT_USB;
}

int64_t signal_link_clock_hz(const Signal *signal) {
    int64_t clock_hz = signal->timing.clock_hz;
    if (signal->encoding == ENCODING_YCBCR420)
        clock_hz /= 2;
    /* HDMI speeds its clock up for deep colour, except in 4:2:2, which has the bits to spare. */
    if (signal->kind == PORT_HDMI && signal->encoding != ENCODING_YCBCR422)
        clock_hz = clock_hz * signal->bits / 8;
    return clock_hz;
}
