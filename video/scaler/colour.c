#include "video/scaler/colour.h"

#include <string.h>

#include "video/maths/fixed_math.h"

enum {
    FULL_TURN = 3600,
    LUMA_ONE = 10000,
    /* Colours are worked out in multiples of 1/FINE_ONE, and rounded at the end. */
    FINE_ONE = 1 << 22,
    MIN_INVERSE = FIXED_ONE / 16, /* Keeps a level far past white inside an int. */
};

static const int luma_weights[3] = {2126, 7152, 722};

/* Turns and scales the chroma of one colour, and keeps its luma. */
static void turn_chroma(int64_t rgb[3], int hue, int saturation) {
    const int *k = luma_weights;
    int64_t luma = divide_rounded(k[0] * rgb[0] + k[1] * rgb[1] + k[2] * rgb[2], LUMA_ONE);
    int64_t cb = divide_rounded((rgb[2] - luma) * LUMA_ONE, LUMA_ONE - k[2]);
    int64_t cr = divide_rounded((rgb[0] - luma) * LUMA_ONE, LUMA_ONE - k[0]);
    int64_t cosine = fixed_cosine(hue, FULL_TURN) * saturation / UNITY;
    int64_t sine = fixed_sine(hue, FULL_TURN) * saturation / UNITY;
    int64_t new_cb = fixed_multiply(cb, cosine) - fixed_multiply(cr, sine);
    int64_t new_cr = fixed_multiply(cb, sine) + fixed_multiply(cr, cosine);
    int64_t red = divide_rounded(new_cr * (LUMA_ONE - k[0]), LUMA_ONE);
    int64_t blue = divide_rounded(new_cb * (LUMA_ONE - k[2]), LUMA_ONE);
    rgb[0] = luma + red;
    rgb[1] = luma - divide_rounded(k[0] * red + k[2] * blue, k[1]);
    rgb[2] = luma + blue;
}

static int16_t limited(int64_t gain, int limit) {
    return (int16_t)(gain < -limit ? -limit : gain > limit ? limit : gain);
}

bool colour_adjust_matrix(const PictureRegisters *adjust, ColourMatrix *matrix) {
    matrix->offset = limited(adjust->black_level, WHITE_LEVEL);
    for (int from = 0; from < 3; from += 2) {
        int64_t rgb[3] = {0};
        rgb[from] = FINE_ONE;
        turn_chroma(rgb, adjust->hue, adjust->saturation);
        for (int to = 0; to < 3; to++)
            matrix->gain[to][from] =
                limited(divide_rounded(rgb[to] * adjust->contrast, FINE_ONE), INT16_MAX);
    }
    /* Green takes what is left of each row, so that grey stays exactly grey. */
    for (int to = 0; to < 3; to++)
        matrix->gain[to][1] =
            limited(adjust->contrast - matrix->gain[to][0] - matrix->gain[to][2], INT16_MAX);
    return adjust->black_level != 0 || adjust->contrast != UNITY || adjust->saturation != UNITY ||
           adjust->hue != 0;
}

static bool set_axes(AxisShifts *axes, const ColourRegisters *registers) {
    static const int pure[COLOUR_AXES][3] = {{1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                             {0, 1, 1}, {0, 0, 1}, {1, 0, 1}};
    bool used = false;
    for (int axis = 0; axis < COLOUR_AXES; axis++) {
        int64_t rgb[3];
        for (int plane = 0; plane < 3; plane++)
            rgb[plane] = pure[axis][plane] * FINE_ONE;
        turn_chroma(rgb, registers->axis_hue[axis], registers->axis_saturation[axis]);
        for (int plane = 0; plane < 3; plane++) {
            int64_t gain = divide_rounded(rgb[plane] * UNITY, FINE_ONE);
            axes->shift[plane][axis] = limited(gain - pure[axis][plane] * UNITY, 4 * UNITY);
            used |= axes->shift[plane][axis] != 0;
        }
    }
    return used;
}

static bool set_channels(ColourMatrix *matrix, ChannelMode mode) {
    *matrix = (ColourMatrix){0};
    if (mode >= CHANNELS_RED_MONO) {
        for (int from = 0; from < 3; from++)
            matrix->gain[mode - CHANNELS_RED_MONO][from] =
                (int16_t)scale_int(luma_weights[from], UNITY, LUMA_ONE);
    } else if (mode >= CHANNELS_RED_ONLY) {
        matrix->gain[mode - CHANNELS_RED_ONLY][mode - CHANNELS_RED_ONLY] = UNITY;
    }
    return mode != CHANNELS_ALL;
}

static int point_level(int point) {
    return sample_widen((uint16_t)point, 8, LEVEL_BITS);
}

/* Here and below, `fine` is a level in multiples of 1/UNITY. */
static int through_user_table(const uint8_t table[GAMMA_POINTS], int fine) {
    int point = min_int(fine / UNITY / 4, GAMMA_POINTS - 2);
    if (point_level(point) * UNITY > fine)
        point--;
    int left = point_level(point), right = point_level(point + 1);
    int low = point_level(table[point]), high = point_level(table[point + 1]);
    return low + scale_int(high - low, fine - left * UNITY, (right - left) * UNITY);
}

/* Runs on past white, so that clipping leaves no corner for the curve to follow. */
static int through_gamma(int gamma, int fine) {
    const int64_t white = (int64_t)WHITE_LEVEL * UNITY;
    if (fine <= white)
        return (int)fixed_multiply(
            fixed_power(divide_rounded(fine * FIXED_ONE, white), gamma, NEUTRAL_GAMMA), white);
    int64_t inverse = fixed_power(divide_rounded(white * FIXED_ONE, fine), gamma, NEUTRAL_GAMMA);
    return (int)divide_rounded(white * FIXED_ONE, inverse > MIN_INVERSE ? inverse : MIN_INVERSE);
}

static bool set_transfer(Transfer *transfer, const ColourRegisters *registers, int plane) {
    _Static_assert((int)CURVE_TARGET_ONE == (int)UNITY, "a target is a fine level");
    int target[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
        int fine = level * registers->gain[plane] + registers->offset[plane] * UNITY;
        if (registers->gamma > 0)
            target[level] = through_gamma(registers->gamma, fine);
        else
            target[level] = UNITY * through_user_table(registers->gamma_table[plane],
                                                       clamp_int(fine, 0, WHITE_LEVEL * UNITY));
    }

    transfer->used = false;
    transfer->smooth = curve_fit(&transfer->curve, target);
    for (int level = 0; level < LEVELS; level++) {
        int rounded = clamp_int(scale_int(target[level], 1, UNITY), 0, WHITE_LEVEL);
        transfer->table[level] =
            (uint16_t)(transfer->smooth ? curve_at(&transfer->curve, level) : rounded);
        transfer->used |= transfer->table[level] != level;
    }
    return transfer->used;
}

static void transfer_samples(const Transfer *transfer, const ScalerKernels *kernels, uint16_t *to,
                             const uint16_t *from, int width) {
    if (!transfer->used)
        memmove(to, from, (size_t)width * sizeof *to);
    else if (transfer->smooth && kernels->vectors)
        kernels->follow_curve(to, from, &transfer->curve, width);
    else
        kernels->look_up(to, from, transfer->table, width);
}

void colour_set(ColourStages *colour, const ColourRegisters *registers) {
    if (colour->set && memcmp(&colour->registers, registers, sizeof *registers) == 0)
        return;
    colour->set = true;
    colour->registers = *registers;
    colour->uses_axes = set_axes(&colour->axes, registers);
    colour->uses_channels = set_channels(&colour->channels, registers->channels);
    colour->uses_transfers = false;
    for (int plane = 0; plane < 3; plane++)
        colour->uses_transfers |= set_transfer(&colour->transfers[plane], registers, plane);
}

Line colour_line(const ColourStages *colour, const ScalerKernels *kernels, Line line, Line spare,
                 int width, const StageProbe *probe, int worker) {
    if (colour->uses_axes) {
        stage_enter(probe, worker, STAGE_COLOUR);
        kernels->six_axes(spare, line, &colour->axes, width);
        line = spare;
    }
    if (colour->uses_channels) {
        stage_enter(probe, worker, STAGE_COLOUR);
        kernels->matrix(spare, line, &colour->channels, width);
        line = spare;
    }
    if (colour->uses_transfers) {
        stage_enter(probe, worker, STAGE_GAMMA);
        for (int plane = 0; plane < 3; plane++)
            transfer_samples(&colour->transfers[plane], kernels, spare.plane[plane],
                             line.plane[plane], width);
        line = spare;
    }
    return line;
}
