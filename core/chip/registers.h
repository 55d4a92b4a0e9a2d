/* The scaler chip's registers: all that the firmware tells video/, which knows no setting by name.
 *
 * Number formats: a gain is a multiple of 1/UNITY; a level is in 10-bit codes; an opacity runs
 * from 0 to OPAQUE. Every stage has a neutral value at which it passes pixels bit for bit.
 *
 * The firmware clears the struct before it writes, so two sets compare with memcmp().
 */
#pragma once

#include "core/chip/osd.h"
#include "core/signal/pins.h"
#include "core/signal/signal.h"

enum { UNITY = 4096, MAX_WINDOWS = 4, ADC_PHASES = 64, GAMMA_POINTS = 256, COLOUR_AXES = 6 };

typedef struct {
    int x, y, width, height;
} Rect;

/* The VGA port's converter. */
typedef struct {
    int width, height; /* The active size that the firmware takes the signal to have. */
    int htotal;        /* Samples in a line; right when it equals the signal's. */
    int phase;         /* Where in a sample period the converter looks, in 1/ADC_PHASES. */
    int x_start;       /* Samples from the start of horizontal sync to the first one kept. */
    int y_start;       /* Lines from the start of vertical sync to the first one kept. */
    int gain[3];       /* Neutral: UNITY. */
    int offset[3];     /* A level. Neutral: 0. */
} AdcRegisters;

/* Cable signal to progressive 10-bit RGB. */
typedef struct {
    int port; /* NONE while no signal is locked: the window is black. */
    AdcRegisters adc;
    VideoSystem system; /* What the colour decoder is set to. */
    bool expand_range;  /* Take 16 to 235 as black to white. */
    int unterminated;   /* Bit n: wire n (luma or composite; chroma or Cb; Cr) lacks its 75 ohms. */
    bool film_mode;     /* AFM */
    bool noise_reduction; /* TNR */
    bool motion_adaptive; /* MADI */
    bool low_angle;       /* LADI */
    bool frozen;
    Time frozen_at;
} InputRegisters;

typedef struct {
    int black_level; /* A level, added last. Neutral: 0. */
    int contrast;    /* A gain about black. Neutral: UNITY. */
    int saturation;  /* A gain on chroma. Neutral: UNITY. */
    int hue;         /* Chroma's rotation in tenths of a degree. Neutral: 0. */
    int sharpness;   /* -UNITY (softest) to UNITY. Neutral: 0. */
} PictureRegisters;

/* Windows are drawn in order, each over the last, on black. */
typedef struct {
    InputRegisters input;
    Rect crop;         /* Of the decoded frame, inside it, before rotation. */
    int quarter_turns; /* Anticlockwise. */
    Rect area;         /* Of the output raster, inside it. Black where `picture` is not. */
    Rect picture;      /* Where the turned crop lands, inside `area`. */
    int opacity;
    int border_width;   /* Drawn inside `area`, over the picture. */
    uint16_t border[3]; /* Levels. */
    PictureRegisters adjust;
} WindowRegisters;

typedef enum {
    CHANNELS_ALL,
    CHANNELS_RED_ONLY, /* The other two channels are zero. */
    CHANNELS_GREEN_ONLY,
    CHANNELS_BLUE_ONLY,
    CHANNELS_RED_MONO, /* Luma, in that channel alone. */
    CHANNELS_GREEN_MONO,
    CHANNELS_BLUE_MONO,
} ChannelMode;

/* For the composed picture, in this order. */
typedef struct {
    int axis_hue[COLOUR_AXES];        /* R Y G C B M, in tenths of a degree. Neutral: 0. */
    int axis_saturation[COLOUR_AXES]; /* Neutral: UNITY. */
    ChannelMode channels;
    int gain[3];   /* Neutral: UNITY. */
    int offset[3]; /* A level. Neutral: 0. */
    int gamma;     /* In hundredths; x becomes x^(gamma/220). 0 selects `gamma_table`. */
    uint8_t gamma_table[3][GAMMA_POINTS]; /* Neutral: entry n is n. */
    int overdrive; /* The share of each frame's change that is added again. Neutral: 0. */
} ColourRegisters;

enum { OSD_TEXT_PLANE, OSD_MENU_PLANE, OSD_PLANES };

typedef struct {
    bool running;
    Timing timing;
    Time started;    /* When the raster's first frame began. */
    bool video_lock; /* The raster follows the first window's rate, so no frame drops or repeats. */
    int window_count;
    WindowRegisters windows[MAX_WINDOWS];
    ColourRegisters colour;
    OsdPlane osd[OSD_PLANES];            /* Drawn in order, after gamma. */
    bool flip_horizontal, flip_vertical; /* Of the whole raster, OSD included. */
    bool frame_doubler; /* An IE-2000 follows the scaler: the link carries each frame twice. */
    LinkFormat link;    /* The dither reduces to its depth. */
} ScalerRegisters;

/* What the VGA converter sees in one frame, under a trial setting. */
typedef struct {
    bool has_picture;          /* Something is brighter than black. */
    int left, right;           /* The first and last such sample, counted from horizontal sync. */
    int top, bottom;           /* The first and last such line, counted from vertical sync. */
    int64_t detail;            /* The summed squares of the steps between neighbouring samples. */
    int lowest[3], highest[3]; /* Levels, after gain and offset. */
} AdcMeasurement;

/* The firmware's way to read that back. */
typedef struct {
    void (*measure)(void *context, int port, const AdcRegisters *adc, AdcMeasurement *result);
    void *context;
} AdcProbe;
