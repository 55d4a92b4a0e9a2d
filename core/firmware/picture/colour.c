#include "core/firmware/picture/colour.h"

#include <string.h>

#include "core/firmware/settings.h"

/* What the ends of each setting's range do. */
enum {
    BLACK_LEVEL_REACH = 256,
    CONTRAST_REACH = UNITY / 2,
    HUE_REACH = 300,
    OFFSET_REACH = 128,
    OVERDRIVE_REACH = UNITY / 2,
    NEUTRAL_KELVIN = 6500,
    NEUTRAL_GAMMA = 220,
};

/* The Planckian locus in sRGB primaries, over its value at 6500K, raised to 1/2.2. */
static const struct {
    int kelvin;
    int gains[3];
} white_points[] = {
    {2600, {4096, 2760, 1331}}, {3200, {4096, 3116, 1952}},  {4200, {4096, 3539, 2791}},
    {5000, {4096, 3784, 3330}}, {5800, {4096, 3969, 3772}},  {6500, {4096, 4096, 4096}},
    {7500, {3747, 3876, 4096}}, {8000, {3616, 3791, 4096}},  {9300, {3362, 3622, 4096}},
    {9500, {3331, 3601, 4096}}, {12000, {3053, 3409, 4096}},
};

/* What each preset adds to the picture settings. */
static const PictureRegisters effects[] = {
    [EFFECT_GAME] = {.black_level = 16, .saturation = UNITY / 8, .sharpness = UNITY / 4},
    [EFFECT_MOVIE] = {.black_level = -16, .contrast = UNITY / 16, .saturation = -UNITY / 16},
    [EFFECT_PHOTO] = {.contrast = UNITY / 32, .saturation = UNITY / 16},
    [EFFECT_VIVID] = {.contrast = UNITY / 16, .saturation = UNITY / 3},
    [EFFECT_USER] = {0},
};

void colour_white_point(int kelvin, int gains[3]) {
    int upper = 1;
    while (upper < COUNT_OF(white_points) - 1 && white_points[upper].kelvin < kelvin)
        upper++;
    int low = white_points[upper - 1].kelvin;
    int span = white_points[upper].kelvin - low;
    for (int c = 0; c < 3; c++) {
        int from = white_points[upper - 1].gains[c];
        gains[c] = from + scale_int(white_points[upper].gains[c] - from,
                                    clamp_int(kelvin - low, 0, span), span);
    }
}

static int swing_for(const Board *board, Role role, int port, int reach) {
    int setting = spec_role(board->spec, role);
    if (setting == NONE || !settings_applies(board, setting))
        return 0;
    return setting_swing(&board->spec->settings[setting], settings_get_for(board, setting, port),
                         reach);
}

void colour_window(const Board *board, int window, PictureRegisters *registers) {
    int port = board->inputs.windows[window].port;
    *registers = effects[role_get(board, ROLE_COLOUR_EFFECT, EFFECT_STANDARD)];
    registers->contrast += UNITY;
    registers->saturation += UNITY;
    if (window > 0 && spec_role(board->spec, ROLE_PIP_BRIGHTNESS) != NONE) {
        registers->black_level += family_swing(board, ROLE_PIP_BRIGHTNESS, 0, BLACK_LEVEL_REACH);
        registers->contrast += family_swing(board, ROLE_PIP_CONTRAST, 0, CONTRAST_REACH);
        return;
    }
    /* The media player has no settings of its own, and takes those of the input it stands in for.
     */
    if (spec_input_choice(board->spec, port) == NONE)
        port = board_selected_port(board);
    registers->black_level += swing_for(board, ROLE_BRIGHTNESS, port, BLACK_LEVEL_REACH);
    registers->contrast += swing_for(board, ROLE_CONTRAST, port, CONTRAST_REACH);
    registers->saturation = clamp_int(
        registers->saturation + swing_for(board, ROLE_SATURATION, port, UNITY), 0, 2 * UNITY);
    registers->hue = swing_for(board, ROLE_HUE, port, HUE_REACH);
    registers->sharpness = clamp_int(
        registers->sharpness + swing_for(board, ROLE_SHARPNESS, port, UNITY), -UNITY, UNITY);
}

/* A gain setting is a multiple of its factory value. */
static int apply_gain(const Board *board, int colour, int gain) {
    int setting = spec_family_member(board->spec, ROLE_GAIN, colour);
    int unity = setting == NONE ? 0 : board->spec->settings[setting].factory_value;
    if (unity <= 0)
        return gain;
    return clamp_int(scale_int(gain, family_get(board, ROLE_GAIN, colour, unity), unity), 0,
                     2 * UNITY);
}

void colour_output(const Board *board, ColourRegisters *registers) {
    for (int axis = 0; axis < COLOUR_AXES; axis++) {
        registers->axis_hue[axis] = family_swing(board, ROLE_AXIS_HUE, axis, HUE_REACH);
        registers->axis_saturation[axis] =
            UNITY + family_swing(board, ROLE_AXIS_SATURATION, axis, UNITY);
    }
    registers->channels = (ChannelMode)role_get(board, ROLE_MONOCHROME, CHANNELS_ALL);
    int kelvin = role_get(board, ROLE_COLOUR_TEMPERATURE, 0);
    colour_white_point(kelvin ? kelvin : NEUTRAL_KELVIN, registers->gain);
    for (int colour = 0; colour < 3; colour++) {
        registers->gain[colour] = apply_gain(board, colour, registers->gain[colour]);
        registers->offset[colour] = family_swing(board, ROLE_OFFSET, colour, OFFSET_REACH);
    }
    registers->gamma = role_get(board, ROLE_GAMMA, NEUTRAL_GAMMA);
    memcpy(registers->gamma_table, board->store.gamma, sizeof(registers->gamma_table));
    if (role_get(board, ROLE_OVERDRIVE, false))
        registers->overdrive =
            role_share(board, ROLE_OVERDRIVE_GAIN, OVERDRIVE_REACH, OVERDRIVE_REACH / 2);
}
