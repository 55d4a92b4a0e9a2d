#include "video/link/link.h"

#include "video/link/line_code.h"

enum { MEGA = 1000000 };

Syncs link_syncs_at(const Timing *timing, int x, int y) {
    int into_hsync = x - timing->width - timing->hfront;
    int into_vsync = y - timing->height - timing->vfront;
    return (Syncs){
        .enable = x < timing->width && y < timing->height,
        .hsync = (into_hsync >= 0 && into_hsync < timing->hsync) == timing->hsync_positive,
        .vsync = (into_vsync >= 0 && into_vsync < timing->vsync) == timing->vsync_positive,
    };
}

LaneLayout lane_layout(int channels, int divisions, int width) {
    bool divides = divisions > 0 && channels % divisions == 0;
    return (LaneLayout){channels, divides ? channels / divisions : channels,
                        (width + channels - 1) / channels};
}

int link_clock_hz(const LinkFormat *format, const Timing *timing) {
    return timing->clock_hz / format->channels;
}

int64_t link_bit_rate(const LinkFormat *format, const Timing *timing) {
    int64_t pixels = timing->clock_hz;
    switch (format->type) {
    case LINK_LVDS:
        return pixels * LVDS_SLOTS / format->channels;
    case LINK_VBYONE:
        return pixels * vbyone_bytes(format->bits) * CODE_BITS / format->channels;
    case LINK_EDP:
        return (int64_t)format->lane_mbps * MEGA;
    case LINK_TTL:
        break;
    }
    return pixels / format->channels;
}

int64_t edp_needed_rate(const LinkFormat *format, const Timing *timing) {
    return (int64_t)timing->clock_hz * 3 * format->bits;
}

int64_t edp_payload_rate(const LinkFormat *format) {
    return (int64_t)format->channels * format->lane_mbps * MEGA * 8 / CODE_BITS;
}

bool link_carries(const LinkFormat *format, const Timing *timing) {
    if (format->type == LINK_EDP)
        return edp_needed_rate(format, timing) < edp_payload_rate(format);
    int64_t rate = link_bit_rate(format, timing);
    return format->type != LINK_VBYONE ||
           (rate >= (int64_t)VBYONE_MIN_MBPS * MEGA && rate <= (int64_t)VBYONE_MAX_MBPS * MEGA);
}
