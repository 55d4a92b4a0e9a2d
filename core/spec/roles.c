#include "core/spec/roles.h"

#include "core/signal/signal.h"

#define WORDS(...)                                                                                 \
    (const char *const[]) {                                                                        \
        __VA_ARGS__, NULL                                                                          \
    }

static const char *const on_off[] = {"off", "on", NULL};

typedef struct {
    const char *name;
    const char *const *words;
    int unit; /* Meanings to a named number. 0 where only the words will do. */
    int family_size;
} RoleInfo;

static const RoleInfo roles[ROLE_COUNT] = {
    [ROLE_NONE] = {"none"},
    [ROLE_INPUT] = {"input"},
    [ROLE_INPUT_2] = {"input2"},
    [ROLE_INPUT_3] = {"input3"},
    [ROLE_INPUT_4] = {"input4"},
    [ROLE_AUTO_SEEK] = {"auto_seek", on_off},
    [ROLE_FAILOVER] = {"failover", on_off},
    [ROLE_VIDEO_SYSTEM] = {"video_system", video_system_names},
    [ROLE_FILM_MODE] = {"afm", on_off},
    [ROLE_NOISE_REDUCTION] = {"tnr", on_off},
    [ROLE_MOTION_ADAPTIVE] = {"madi", on_off},
    [ROLE_LOW_ANGLE] = {"ladi", on_off},
    [ROLE_FREEZE] = {"freeze", on_off},
    [ROLE_PHASE] = {"phase"},
    [ROLE_CLOCK] = {"clock"},
    [ROLE_H_POSITION] = {"h_position"},
    [ROLE_V_POSITION] = {"v_position"},
    [ROLE_WIDE_MODE] = {"wide_mode", WORDS("off"), 1},
    [ROLE_ADC_GAIN] = {"adc_gain_*", .family_size = 3},
    [ROLE_ADC_OFFSET] = {"adc_offset_*", .family_size = 3},
    [ROLE_ASPECT] = {"aspect", WORDS("fill", "source", "1:1"), ASPECT_UNIT},
    [ROLE_OVERSCAN] = {"overscan", WORDS("off", "on", "custom")},
    [ROLE_H_SIZE] = {"h_size"},
    [ROLE_V_SIZE] = {"v_size"},
    [ROLE_H_PAN] = {"h_pan"},
    [ROLE_V_PAN] = {"v_pan"},
    [ROLE_ZOOM] = {"zoom"},
    [ROLE_ZOOM_H] = {"zoom_h"},
    [ROLE_ZOOM_V] = {"zoom_v"},
    [ROLE_ORIENTATION] = {"orientation",
                          WORDS("normal", "h-flip", "v-flip", "hv-flip", "90", "180", "270")},
    [ROLE_LAYOUT] = {"layout", WORDS("single", "pip", "small", "medium", "large", "left-right",
                                     "top-bottom", "quad")},
    [ROLE_PIP_SIZE] = {"pip_size"},
    [ROLE_PIP_H] = {"pip_h"},
    [ROLE_PIP_V] = {"pip_v"},
    [ROLE_PIP_TRANSPARENCY] = {"pip_transparency"},
    [ROLE_PIP_AUTO_OFF] = {"pip_auto_off", on_off},
    [ROLE_BORDER_WIDTH] = {"border_width"},
    [ROLE_BORDER_COLOUR] = {"border_colour", WORDS("red", "green", "blue", "white")},
    [ROLE_BRIGHTNESS] = {"brightness"},
    [ROLE_CONTRAST] = {"contrast"},
    [ROLE_SATURATION] = {"saturation"},
    [ROLE_HUE] = {"hue"},
    [ROLE_SHARPNESS] = {"sharpness"},
    [ROLE_PIP_BRIGHTNESS] = {"pip_brightness"},
    [ROLE_PIP_CONTRAST] = {"pip_contrast"},
    [ROLE_COLOUR_TEMPERATURE] = {"colour_temperature", WORDS("user"), 1},
    [ROLE_GAIN] = {"*_gain", .family_size = 3},
    [ROLE_OFFSET] = {"*_offset", .family_size = 3},
    [ROLE_GAMMA] = {"gamma", WORDS("user"), 100},
    [ROLE_MONOCHROME] = {"monochrome", WORDS("off", "red-only", "green-only", "blue-only",
                                             "red-mono", "green-mono", "blue-mono")},
    [ROLE_COLOUR_EFFECT] = {"colour_effect",
                            WORDS("standard", "game", "movie", "photo", "vivid", "user")},
    [ROLE_AXIS_HUE] = {"*_hue", .family_size = 6},
    [ROLE_AXIS_SATURATION] = {"*_saturation", .family_size = 6},
    [ROLE_OVERDRIVE] = {"overdrive", on_off},
    [ROLE_OVERDRIVE_GAIN] = {"overdrive_gain"},
    [ROLE_BACKLIGHT] = {"backlight"},
    [ROLE_BACKLIGHT_ON] = {"backlight_on", on_off},
    [ROLE_BACKLIGHT_INVERT] = {"backlight_invert", on_off},
    [ROLE_BACKLIGHT_MIN] = {"backlight_min"},
    [ROLE_DIMMING] = {"dimming", WORDS("fixed", "analog", "pwm")},
    [ROLE_PWM_FREQUENCY] = {"pwm_frequency", .unit = 1},
    [ROLE_LIGHT_SENSOR] = {"light_sensor", on_off},
    [ROLE_LIGHT_CURVE] = {"light_curve", WORDS("default", "whiteboard", "user")},
    [ROLE_LIGHT_LEVEL] = {"light_level_*"},
    [ROLE_LIGHT_BACKLIGHT] = {"light_backlight_*", WORDS("off")},
    [ROLE_PIN] = {"pin_*", WORDS("low", "high")},
    [ROLE_TIMING] = {"timing_*", .family_size = STORED_TIMING_COUNT},
    [ROLE_VOLUME] = {"volume"},
    [ROLE_MUTE] = {"mute", WORDS("off", "on", "symbol")},
    [ROLE_AUDIO_SOURCE] = {"audio_source", WORDS("p1", "p2", "p3", "p4", "analog")},
    [ROLE_LANGUAGE] = {"language"},
    [ROLE_OSD_TIMEOUT] = {"osd_timeout", WORDS("on"), 1},
    [ROLE_OSD_TRANSPARENCY] = {"osd_transparency", .unit = 1},
    [ROLE_OSD_H] = {"osd_h"},
    [ROLE_OSD_V] = {"osd_v"},
    [ROLE_OSD_ROTATION] = {"osd_rotation", WORDS("0", "90", "180", "270")},
    [ROLE_INFO_BOX] = {"info_box", on_off},
    [ROLE_HOTKEY] = {"hotkey*", WORDS("off", "auto_setup", "swap"), .family_size = 2},
    [ROLE_KEY_LOCK] = {"key_lock", on_off},
    [ROLE_TEXT_H] = {"text_h"},
    [ROLE_TEXT_V] = {"text_v"},
    [ROLE_TEXT_OFFSET] = {"text_offset"},
    [ROLE_TEXT_TRANSPARENCY] = {"text_transparency"},
    [ROLE_POWER] = {"power", on_off},
    [ROLE_DEFAULT_POWER] = {"default_power", on_off},
    [ROLE_AUTO_POWER_OFF] = {"auto_power_off", on_off},
    [ROLE_ACKNOWLEDGE] = {"acknowledge", on_off},
    [ROLE_COMMUNICATION] = {"communication", WORDS("rs-232", "network")},
    [ROLE_RUNTIME] = {"runtime"},
};

Role role_find(const char *name) {
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (name_equal(roles[role].name, name))
            return (Role)role;
    }
    return ROLE_NONE;
}

const char *role_name(Role role) {
    return roles[role].name;
}

int role_family_size(Role role) {
    return roles[role].family_size;
}

bool role_needs_list(Role role) {
    if (role == ROLE_OSD_TIMEOUT || role == ROLE_LIGHT_BACKLIGHT)
        return false;
    return roles[role].words || role == ROLE_LANGUAGE ||
           (role >= ROLE_INPUT && role <= ROLE_INPUT_4);
}

/* "2.2", "6500K", "25%", or a ratio such as "16:9". */
static bool parse_number(const char *name, int unit, int *meaning) {
    enum { LARGEST = 10000000 };
    int64_t above;
    int64_t below = 1000;
    const char *rest = text_read_milli(name, &above);
    if (rest && *rest == ':')
        rest = text_read_milli(rest + 1, &below);
    if (!rest || above < 0 || below <= 0 || above / below > LARGEST / unit)
        return false;
    *meaning = (int)muldiv_floor(above, unit, below);
    return true;
}

bool role_meaning(Role role, const char *name, int *meaning, Error *error) {
    const RoleInfo *info = &roles[role];
    int word = info->words ? name_find(info->words, name) : NONE;
    if (word == NONE && info->unit && parse_number(name, info->unit, meaning))
        return true;
    if (!info->words)
        return error_set(error, "%s is a number, and '%.40s' means nothing to it", info->name,
                         name);
    return name_parse(info->words, name, "meaning", meaning, error);
}
