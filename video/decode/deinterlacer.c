#include "video/decode/deinterlacer.h"

enum {
    FILM_LINE_STEP = 6, /* Even, so that it keeps to one field. */
    FILM_MARGIN = 4,    /* The wrong pair of fields must comb this many times more. */
};

int deinterlacer_history(const InputRegisters *registers) {
    if (registers->noise_reduction && registers->film_mode)
        return 5;
    if (registers->motion_adaptive)
        return 4;
    return registers->noise_reduction || registers->film_mode ? 3 : 1;
}

static Line field_line(const Fields *fields, int age, int y) {
    return frame_line(fields->of_age[age], y / 2);
}

/* How far apart in a field's store two lines are that lie so many apart in the frame. */
static int samples_apart(const Fields *fields, int lines) {
    return (int)frame_span(fields->of_age[0], lines / 2);
}

/* Where the newest field differs from the last of its parity, the field between them belongs with
 * one of the two in film, and with neither in video. */
int deinterlacer_find_film(const Fields *fields, const DecodeKernels *kernels) {
    int64_t combing[2] = {0};
    for (int y = 2 + fields->parity; y + 1 < fields->height; y += FILM_LINE_STEP) {
        const uint16_t *const line[2] = {field_line(fields, 0, y).plane[1],
                                         field_line(fields, 2, y).plane[1]};
        kernels->measure_combing(combing, line, field_line(fields, 1, y - 1).plane[1],
                                 field_line(fields, 1, y + 1).plane[1], fields->width,
                                 samples_apart(fields, FILM_LINE_STEP));
    }
    int64_t with_newer = combing[0], with_older = combing[1];
    if (with_newer * FILM_MARGIN <= with_older)
        return 0;
    return with_older * FILM_MARGIN <= with_newer ? 1 : NONE;
}

typedef struct {
    const Fields *fields;
    const InputRegisters *registers;
    const DecodeKernels *kernels;
} Job;

static Line cleaned(const Job *job, int age, int y, Line spare) {
    if (!job->registers->noise_reduction)
        return field_line(job->fields, age, y);
    Line now = field_line(job->fields, age, y), before = field_line(job->fields, age + 2, y);
    for (int plane = 0; plane < 3; plane++) {
        job->kernels->denoise(spare.plane[plane], now.plane[plane], before.plane[plane],
                              job->fields->width);
        samples_extend(spare.plane[plane], job->fields->width);
    }
    return spare;
}

static void adapt(const Job *job, Line guess, int up, int y, int down) {
    Line above[2], between[2], below[2];
    for (int frame = 0; frame < 2; frame++) {
        above[frame] = field_line(job->fields, 2 * frame, up);
        between[frame] = field_line(job->fields, 2 * frame + 1, y);
        below[frame] = field_line(job->fields, 2 * frame, down);
    }
    for (int plane = 0; plane < 3; plane++) {
        Surroundings around = {
            .above = {above[0].plane[plane], above[1].plane[plane]},
            .below = {below[0].plane[plane], below[1].plane[plane]},
            .between = {between[0].plane[plane], between[1].plane[plane]},
        };
        job->kernels->adapt_to_motion(guess.plane[plane], &around, job->fields->width,
                                      samples_apart(job->fields, 2));
    }
}

Line deinterlacer_line(const Fields *fields, const InputRegisters *registers, int film,
                       const DecodeKernels *kernels, int y, Line result, const Frame *work) {
    Job job = {fields, registers, kernels};
    bool in_newest = y % 2 == fields->parity;
    if (film != NONE)
        return cleaned(&job, in_newest ? 2 * film : 1, y, result);
    if (in_newest)
        return cleaned(&job, 0, y, result);

    int up = y > 0 ? y - 1 : y + 1, down = y + 1 < fields->height ? y + 1 : y - 1;
    Line above = cleaned(&job, 0, up, frame_line(work, 0));
    Line below = cleaned(&job, 0, down, frame_line(work, 1));
    if (registers->low_angle)
        kernels->follow_edges(result, above, below, fields->width, samples_apart(fields, 2));
    for (int plane = 0; !registers->low_angle && plane < 3; plane++)
        kernels->average(result.plane[plane], above.plane[plane], below.plane[plane],
                         fields->width);
    if (registers->motion_adaptive)
        adapt(&job, result, up, y, down);
    return result;
}
