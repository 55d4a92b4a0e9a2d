#include "video/decode/deinterlacer.h"

#include <stdlib.h>

enum {
    FILM_LINE_STEP = 6, /* Even, so that it keeps to one field. */
    FILM_MOTION_LEVEL = 16,
    FILM_MARGIN = 4, /* The wrong pair of fields must comb this many times more. */
};

int deinterlacer_history(const InputRegisters *registers) {
    if (registers->noise_reduction && registers->film_mode)
        return 5;
    if (registers->motion_adaptive)
        return 4;
    return registers->noise_reduction || registers->film_mode ? 3 : 1;
}

/* How far a sample sticks out from its neighbours in the other field. */
static int combing(int sample, int above, int below) {
    return abs(sample - clamp_int(sample, min_int(above, below), max_int(above, below)));
}

/* Where the newest field differs from the last of its parity, the field between them belongs with
 * one of the two in film, and with neither in video. */
int deinterlacer_find_film(const Fields *fields) {
    int64_t with_newer = 0, with_older = 0;
    for (int y = 2 + fields->parity; y + 1 < fields->height; y += FILM_LINE_STEP) {
        const uint16_t *newer = fields->fetch(fields->context, 0, y).plane[1];
        const uint16_t *older = fields->fetch(fields->context, 2, y).plane[1];
        const uint16_t *above = fields->fetch(fields->context, 1, y - 1).plane[1];
        const uint16_t *below = fields->fetch(fields->context, 1, y + 1).plane[1];
        for (int x = 0; x < fields->width; x++) {
            if (abs(newer[x] - older[x]) > FILM_MOTION_LEVEL) {
                with_newer += combing(newer[x], above[x], below[x]);
                with_older += combing(older[x], above[x], below[x]);
            }
        }
    }
    if (with_newer * FILM_MARGIN <= with_older)
        return 0;
    return with_older * FILM_MARGIN <= with_newer ? 1 : NONE;
}

typedef struct {
    const Fields *fields;
    const InputRegisters *registers;
    const DecodeKernels *kernels;
} Job;

static Line fetch(const Job *job, int age, int y) {
    return job->fields->fetch(job->fields->context, age, y);
}

static Line cleaned(const Job *job, int age, int y, Line spare) {
    if (!job->registers->noise_reduction)
        return fetch(job, age, y);
    Line now = fetch(job, age, y), before = fetch(job, age + 2, y);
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
        above[frame] = fetch(job, 2 * frame, up);
        between[frame] = fetch(job, 2 * frame + 1, y);
        below[frame] = fetch(job, 2 * frame, down);
    }
    for (int plane = 0; plane < 3; plane++) {
        Surroundings around = {
            .above = {above[0].plane[plane], above[1].plane[plane]},
            .below = {below[0].plane[plane], below[1].plane[plane]},
            .between = {between[0].plane[plane], between[1].plane[plane]},
        };
        job->kernels->adapt_to_motion(guess.plane[plane], &around, job->fields->width);
    }
}

Line deinterlacer_line(const Fields *fields, const InputRegisters *registers, int film,
                       const DecodeKernels *kernels, int y, const Frame *work) {
    Job job = {fields, registers, kernels};
    Line result = frame_line(work, 0);
    bool in_newest = y % 2 == fields->parity;
    if (film != NONE)
        return cleaned(&job, in_newest ? 2 * film : 1, y, result);
    if (in_newest)
        return cleaned(&job, 0, y, result);

    int up = y > 0 ? y - 1 : y + 1, down = y + 1 < fields->height ? y + 1 : y - 1;
    Line above = cleaned(&job, 0, up, frame_line(work, 1));
    Line below = cleaned(&job, 0, down, frame_line(work, 2));
    if (registers->low_angle)
        kernels->follow_edges(result, above, below, fields->width);
    for (int plane = 0; !registers->low_angle && plane < 3; plane++)
        kernels->average(result.plane[plane], above.plane[plane], below.plane[plane],
                         fields->width);
    if (registers->motion_adaptive)
        adapt(&job, result, up, y, down);
    return result;
}
