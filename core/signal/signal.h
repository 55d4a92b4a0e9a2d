/* What arrives at an input port, as far as the board can measure it. The pixels are video/'s. */
#pragma once

#include "core/signal/timing.h"

enum { MAX_PORTS = 16 };

typedef enum {
    PORT_VGA,
    PORT_DVI,
    PORT_HDMI,
    PORT_DP,
    PORT_SDI,
    PORT_COMPOSITE,
    PORT_SVIDEO,
    PORT_COMPONENT,
    PORT_USB, /* The board's own media player. */
} PortKind;

typedef enum {
    ENCODING_RGB,
    ENCODING_YCBCR444,
    ENCODING_YCBCR422,
    ENCODING_YCBCR420,
} Encoding;

/* The colour system of composite and S-video. */
typedef enum {
    SYSTEM_NONE,
    SYSTEM_NTSC,
    SYSTEM_NTSC_J,
    SYSTEM_NTSC_443,
    SYSTEM_PAL,
    SYSTEM_PAL_M,
    SYSTEM_PAL_N,
    SYSTEM_PAL_60,
    SYSTEM_SECAM,
    SYSTEM_NTSC_N,     /* 625 lines at 3.58 MHz. */
    SYSTEM_NTSC_N_443, /* 625 lines at 4.43 MHz. */
} VideoSystem;

typedef enum { SYNC_SEPARATE, SYNC_COMPOSITE, SYNC_ON_GREEN } SyncKind;

typedef struct {
    PortKind kind;
    Timing timing;
    VideoSystem system;
    Encoding encoding; /* YCbCr is BT.601 up to 576 lines and BT.709 above. */
    bool limited_range;
    int bits; /* 8 or 10. */
    SyncKind sync;
    unsigned open_wires; /* Of a VGA cable: red, green and blue, from bit 0 up. */
} Signal;

extern const char *const port_kind_names[];
extern const char *const encoding_names[];
extern const char *const video_system_names[];
extern const char *const sync_kind_names[];
extern const char *const colour_wire_names[];

bool port_kind_is_analog(PortKind kind);
/* Video, as against computer graphics: only video is overscanned. */
bool signal_is_video(const Signal *signal);
/* VGA and DVI have no way to say that their range is limited. */
static inline bool signal_tells_range(const Signal *signal) {
    return signal->kind != PORT_VGA && signal->kind != PORT_DVI;
}

/* The clock that the port must carry, which depth and chroma format move off the pixel clock. */
int64_t signal_link_clock_hz(const Signal *signal);

static inline bool video_system_is_ntsc(VideoSystem system) {
    return system == SYSTEM_NTSC || system == SYSTEM_NTSC_J || system == SYSTEM_NTSC_443 ||
           system == SYSTEM_NTSC_N || system == SYSTEM_NTSC_N_443;
}
