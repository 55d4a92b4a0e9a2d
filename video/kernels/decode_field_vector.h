/* The de-interlacer's kernels, for any vector width. */
#pragma once

#include "core/base/memory.h"
#include "video/kernels/decode.h"
#include "video/kernels/vector.h"

VEC_INLINE VecI16 distance(const uint16_t *a, const uint16_t *b) {
    return vec_abs(vec_sub(vec_load(a), vec_load(b)));
}

VEC_INLINE VecI16 change(const uint16_t *const pair[2], int x) {
    return distance(pair[0] + x, pair[1] + x);
}

VEC_INLINE VecI16 within(VecI16 value, VecI16 centre, VecI16 reach) {
    return vec_min(vec_max(value, vec_sub(centre, reach)), vec_add(centre, reach));
}

/* `value`, or the nearer of the two if it does not lie between them. */
VEC_INLINE VecI16 between(VecI16 value, VecI16 a, VecI16 b) {
    return vec_min(vec_max(value, vec_min(a, b)), vec_max(a, b));
}

static void measure_combing(int64_t sums[2], const uint16_t *const line[2], const uint16_t *above,
                            const uint16_t *below, int width, int ahead) {
    VecI32 totals[2] = {{0}, {0}};
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        const uint16_t *const lines[] = {line[0], line[1], above, below};
        VEC_UNROLL
        for (int i = 0; i < COUNT_OF(lines); i++)
            vec_prefetch(lines[i] + x + ahead, 1);
        VecI16 counts = (change(line, x) > MOTION_LEVEL) & (vec_count_up() < vec_splat(width - x));
        VEC_UNROLL
        for (int frame = 0; frame < 2; frame++) {
            VecI16 samples = vec_load(line[frame] + x);
            VecI16 nearest = between(samples, vec_load(above + x), vec_load(below + x));
            totals[frame] =
                vec_add_dot_pairs(totals[frame], vec_abs(vec_sub(samples, nearest)), counts & 1);
        }
    }
    for (int i = 0; i < 2 * VEC_PAIRS; i++)
        sums[i / VEC_PAIRS] += totals[i / VEC_PAIRS][i % VEC_PAIRS];
}

enum { SLANTS = 2 * MAX_SLANT + 1, MATCHED = 5, EDGE_RUN = 64 };

/* For a run of pixels, how far apart the two lines are along each slant. Sample 0 is MATCHED / 2
 * pixels before the run. Each serves all the matches that it is a part of. */
typedef struct {
    _Alignas(CACHE_LINE) uint16_t along[SLANTS][EDGE_RUN + VEC_SAMPLES];
} Distances;

/* Counted from -MAX_SLANT, in steps of NEXT_SAMPLE. */
VEC_INLINE VecI16 best_slants(const Distances *distances, int x) {
    VecI16 least = vec_splat(INT16_MAX), best = {0};
    VEC_UNROLL
    for (int slant = 0; slant < SLANTS; slant++) {
        VecI16 cost = vec_splat(SLANT_PENALTY * max_int(slant - MAX_SLANT, MAX_SLANT - slant));
        VEC_UNROLL
        for (int i = 0; i < MATCHED; i++)
            cost = vec_add(cost, vec_load(distances->along[slant] + x + i));
        best = vec_max(best, (cost < least) & vec_splat(slant * NEXT_SAMPLE));
        least = vec_min(least, cost);
    }
    return best;
}

/* What a block's pixels can reach along their slants fills two blocks, so it takes two shuffles. */
typedef struct {
    VecU8 of_left, of_right;
} Picks;

VEC_INLINE Picks picks_along(VecI16 slants) {
    _Static_assert(2 * MAX_SLANT == BLOCK_SAMPLES, "the slants span one block");
    VecI16 bytes = slants + (vec_count_up() & (BLOCK_SAMPLES - 1)) * NEXT_SAMPLE + FIRST_SAMPLE;
    VecI16 is_right = bytes >= BLOCK_SAMPLES * NEXT_SAMPLE;
    return (Picks){(VecU8)(bytes | is_right), (VecU8)bytes - 2 * BLOCK_SAMPLES};
}

VEC_INLINE VecI16 picked(const uint16_t *at, Picks picks) {
    return (VecI16)(vec_shuffle_bytes((VecU8)vec_load(at - MAX_SLANT), picks.of_left) |
                    vec_shuffle_bytes((VecU8)vec_load(at + MAX_SLANT), picks.of_right));
}

static void follow_run(Line to, Line above, Line below, int start, int run) {
    Distances distances;
    const uint16_t *up = above.plane[1] + start - MATCHED / 2;
    const uint16_t *down = below.plane[1] + start - MATCHED / 2;
    for (int x = 0; x < run + MATCHED - 1; x += VEC_SAMPLES) {
        VEC_UNROLL
        for (int slant = -MAX_SLANT; slant <= MAX_SLANT; slant++)
            vec_store(distances.along[slant + MAX_SLANT] + x,
                      distance(up + x + slant, down + x - slant));
    }
    for (int x = start; x < start + run; x += VEC_SAMPLES) {
        VecI16 slants = best_slants(&distances, x - start);
        Picks upper = picks_along(slants), lower = picks_along((SLANTS - 1) * NEXT_SAMPLE - slants);
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++) {
            const uint16_t *a = above.plane[plane] + x, *b = below.plane[plane] + x;
            VecI16 mean = vec_mean(picked(a, upper), picked(b, lower));
            vec_store(to.plane[plane] + x, between(mean, vec_load(a), vec_load(b)));
        }
    }
}

/* Gives the run the upright means. Those stand if the lines match so well, a little way beyond it
 * too, that no slant can make up for its penalty. */
VEC_INLINE bool settles_upright(Line to, Line above, Line below, int start, int run) {
    const uint16_t *up = above.plane[1], *down = below.plane[1];
    int before = start - MATCHED / 2, after = start + run + MATCHED / 2 - VEC_SAMPLES;
    VecI16 most = vec_max(distance(up + before, down + before), distance(up + after, down + after));
    for (int x = start; x < start + run; x += VEC_SAMPLES) {
        most = vec_max(most, distance(up + x, down + x));
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++)
            vec_store(to.plane[plane] + x,
                      vec_mean(vec_load(above.plane[plane] + x), vec_load(below.plane[plane] + x)));
    }
    return !vec_any(most > (SLANT_PENALTY - 1) / MATCHED);
}

static void follow_edges(Line to, Line above, Line below, int width, int ahead) {
    for (int start = 0; start < width; start += EDGE_RUN) {
        int run = min_int(width - start, EDGE_RUN);
        VEC_UNROLL
        for (int plane = 0; plane < 3; plane++)
            vec_prefetch(below.plane[plane] + start + ahead, EDGE_RUN / VEC_SAMPLES);
        if (!settles_upright(to, above, below, start, run))
            follow_run(to, above, below, start, run);
    }
}

VEC_INLINE bool runs_differ(const uint16_t *a, const uint16_t *b) {
    VecI16 differences = {0};
    VEC_UNROLL
    for (int x = 0; x < VEC_RUN * VEC_SAMPLES; x += VEC_SAMPLES)
        differences |= vec_load(a + x) ^ vec_load(b + x);
    return vec_any(differences);
}

/* Where the guess is the other field's line already, the two older fields can stay in memory. */
static void adapt_to_motion(uint16_t *guess, const Surroundings *surroundings, int width,
                            int ahead) {
    enum { RUN = VEC_RUN * VEC_SAMPLES };
    const Surroundings around = *surroundings; /* Or else each store might have changed it. */
    for (int start = 0; start < width; start += RUN) {
        vec_prefetch(around.between[0] + start + ahead, VEC_RUN);
        if (!runs_differ(guess + start, around.between[0] + start))
            continue;
        vec_prefetch(around.between[1] + start + ahead, VEC_RUN);
        vec_prefetch(around.below[1] + start + ahead, VEC_RUN);
        VEC_UNROLL
        for (int i = 0; i < VEC_RUN; i++) {
            int x = start + i * VEC_SAMPLES;
            VecI16 motion = vec_max(change(around.between, x),
                                    vec_max(change(around.above, x), change(around.below, x)));
            vec_store(guess + x, within(vec_load(guess + x), vec_load(around.between[0] + x),
                                        vec_add(motion, motion)));
        }
    }
}

static void denoise(uint16_t *to, const uint16_t *now, const uint16_t *before, int width) {
    for (int x = 0; x < width; x += VEC_SAMPLES) {
        VecI16 near = within(vec_load(before + x), vec_load(now + x), vec_splat(NOISE_LEVEL));
        vec_store(to + x, vec_mean(vec_load(now + x), near));
    }
}

static void use_field_kernels(DecodeKernels *kernels) {
    kernels->measure_combing = measure_combing;
    kernels->follow_edges = follow_edges;
    kernels->adapt_to_motion = adapt_to_motion;
    kernels->denoise = denoise;
}
