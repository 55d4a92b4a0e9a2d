/* What the firmware does with a setting.
 *
 * A setting plays the role that has its name, unless its board file names another. One without a
 * role is only kept and reported. A role with "*" in its name is a family of settings, declared
 * together: "*_gain" is red_gain, green_gain and blue_gain.
 *
 * A choice's meaning is the index of its name among the role's words, or else the number that its
 * name begins with, in the role's unit.
 */
#pragma once

#include "core/base/names.h"

typedef enum {
    ROLE_NONE,
    /* Inputs. A meaning is a port's index, or NONE for "off". */
    ROLE_INPUT,
    ROLE_INPUT_2,
    ROLE_INPUT_3,
    ROLE_INPUT_4,
    ROLE_AUTO_SEEK,
    ROLE_FAILOVER,
    ROLE_VIDEO_SYSTEM, /* A VideoSystem; SYSTEM_NONE is automatic. */
    ROLE_FILM_MODE,
    ROLE_NOISE_REDUCTION,
    ROLE_MOTION_ADAPTIVE,
    ROLE_LOW_ANGLE,
    ROLE_FREEZE,
    /* The VGA converter. */
    ROLE_PHASE,
    ROLE_CLOCK,
    ROLE_H_POSITION,
    ROLE_V_POSITION,
    ROLE_WIDE_MODE, /* The width that a 768-line wide mode is taken to have, or 0. */
    ROLE_ADC_GAIN,
    ROLE_ADC_OFFSET,
    /* Geometry. */
    ROLE_ASPECT,
    ROLE_OVERSCAN,
    ROLE_H_SIZE,
    ROLE_V_SIZE,
    ROLE_H_PAN,
    ROLE_V_PAN,
    ROLE_ZOOM,
    ROLE_ZOOM_H,
    ROLE_ZOOM_V,
    ROLE_ORIENTATION,
    ROLE_LAYOUT,
    ROLE_PIP_SIZE,
    ROLE_PIP_H,
    ROLE_PIP_V,
    ROLE_PIP_TRANSPARENCY,
    ROLE_PIP_AUTO_OFF,
    ROLE_BORDER_WIDTH,
    ROLE_BORDER_COLOUR,
    /* Colour. */
    ROLE_BRIGHTNESS,
    ROLE_CONTRAST,
    ROLE_SATURATION,
    ROLE_HUE,
    ROLE_SHARPNESS,
    ROLE_PIP_BRIGHTNESS,
    ROLE_PIP_CONTRAST,
    ROLE_COLOUR_TEMPERATURE, /* Kelvin; 0 is the user's own. */
    ROLE_GAIN,
    ROLE_OFFSET,
    ROLE_GAMMA,      /* Hundredths; 0 is the user's table. */
    ROLE_MONOCHROME, /* A ChannelMode. */
    ROLE_COLOUR_EFFECT,
    ROLE_AXIS_HUE,
    ROLE_AXIS_SATURATION,
    ROLE_OVERDRIVE,
    ROLE_OVERDRIVE_GAIN,
    /* Backlight. */
    ROLE_BACKLIGHT,
    ROLE_BACKLIGHT_ON,
    ROLE_BACKLIGHT_INVERT,
    ROLE_BACKLIGHT_MIN,
    ROLE_DIMMING, /* A DimmingSignal. */
    ROLE_PWM_FREQUENCY,
    ROLE_LIGHT_SENSOR,
    ROLE_LIGHT_CURVE,
    ROLE_LIGHT_LEVEL,
    ROLE_LIGHT_BACKLIGHT,
    /* The panel connector. */
    ROLE_PIN,    /* A family named after pin numbers. */
    ROLE_TIMING, /* A family in the order of StoredTiming. */
    /* Sound. */
    ROLE_VOLUME,
    ROLE_MUTE,
    ROLE_AUDIO_SOURCE, /* A window's index, or MAX_WINDOWS for the analogue input. */
    /* On-screen display. */
    ROLE_LANGUAGE,
    ROLE_OSD_TIMEOUT, /* Seconds; 0 is never. */
    ROLE_OSD_TRANSPARENCY,
    ROLE_OSD_H,
    ROLE_OSD_V,
    ROLE_OSD_ROTATION,
    ROLE_INFO_BOX,
    ROLE_HOTKEY, /* A family: the plus and minus keys, then up and down. */
    ROLE_KEY_LOCK,
    ROLE_TEXT_H,
    ROLE_TEXT_V,
    ROLE_TEXT_OFFSET,
    ROLE_TEXT_TRANSPARENCY,
    /* The board itself. */
    ROLE_POWER,
    ROLE_DEFAULT_POWER,
    ROLE_AUTO_POWER_OFF,
    ROLE_ACKNOWLEDGE,
    ROLE_COMMUNICATION, /* 0 is the serial ports and 1 the network. */
    ROLE_RUNTIME,       /* Half hours with the backlight on. */
    ROLE_COUNT,
} Role;

/* Any other aspect is a ratio, in 1/ASPECT_UNIT. */
enum { ASPECT_FILL, ASPECT_SOURCE, ASPECT_NATIVE, ASPECT_UNIT = 100000 };

typedef enum { OVERSCAN_OFF, OVERSCAN_ON, OVERSCAN_CUSTOM } Overscan;

typedef enum {
    ORIENTATION_NORMAL,
    ORIENTATION_H_FLIP,
    ORIENTATION_V_FLIP,
    ORIENTATION_HV_FLIP,
    ORIENTATION_90,
    ORIENTATION_180,
    ORIENTATION_270,
} Orientation;

typedef enum {
    LAYOUT_SINGLE,
    LAYOUT_PIP, /* Sized by ROLE_PIP_SIZE. */
    LAYOUT_PIP_SMALL,
    LAYOUT_PIP_MEDIUM,
    LAYOUT_PIP_LARGE,
    LAYOUT_LEFT_RIGHT,
    LAYOUT_TOP_BOTTOM,
    LAYOUT_QUAD,
} Layout;

typedef enum {
    EFFECT_STANDARD,
    EFFECT_GAME,
    EFFECT_MOVIE,
    EFFECT_PHOTO,
    EFFECT_VIVID,
    EFFECT_USER,
} ColourEffect;

typedef enum { CURVE_LINEAR, CURVE_WHITEBOARD, CURVE_USER } LightCurve;
typedef enum { MUTE_OFF, MUTE_ON, MUTE_WITH_SYMBOL } Mute;

/* A hotkey that adjusts a setting means HOTKEY_SETTING plus that setting's index. */
enum { HOTKEY_OFF, HOTKEY_AUTO_SETUP, HOTKEY_SWAP, HOTKEY_SETTING };

typedef enum {
    TIMING_RATE, /* Tenths of a hertz. */
    TIMING_RATE_MAX,
    TIMING_RATE_MIN,
    TIMING_STYLE,    /* 1 LVDS, 3 V-by-One, 4 eDP 1.1, 5 eDP 1.2. */
    TIMING_EDP_RATE, /* 0 RBR, 1 HBR, 2 HBR2. */
    TIMING_PORTS,    /* 0 to 3 for 1, 2, 4 and 8. */
    TIMING_HBACK,
    TIMING_WIDTH,
    TIMING_VTOTAL,
    TIMING_VTOTAL_MAX,
    TIMING_VTOTAL_MIN,
    TIMING_VBACK,
    TIMING_HEIGHT,
    TIMING_HTOTAL,
    TIMING_HTOTAL_MAX,
    TIMING_HTOTAL_MIN,
    TIMING_HSYNC,
    TIMING_VSYNC,
    TIMING_CLOCK, /* MHz. */
    TIMING_CLOCK_MAX,
    TIMING_CLOCK_MIN,
    TIMING_T1, /* Six delays in ms, in the order of PowerSequence. */
    STORED_TIMING_COUNT = TIMING_T1 + 6,
} StoredTiming;

/* ROLE_NONE when no role has that name. */
Role role_find(const char *name);
const char *role_name(Role role);
/* How many settings a family must have, or 0 for any number. */
int role_family_size(Role role);
/* False where any number has a meaning. */
bool role_needs_list(Role role);
/* What a choice of that name means. Inputs, hotkeys' settings and languages are not known here. */
bool role_meaning(Role role, const char *name, int *meaning, Error *error);
