#include "panel/unpack/route.h"
#include "panel/unpack/unpack.h"
#include "test/support/kernel_check.h"
#include "video/link/pack.h"

static int trial_depth(Trial *trial) {
    return 2 * trial_int(trial, 3, 5);
}

static void check_packer(Trial *trial, LinkType type) {
    LinkFormat format = {.type = type, .bits = trial_depth(trial)};
    format.mapping = (LvdsMapping)trial_int(trial, MAPPING_VESA, MAPPING_JEIDA);
    int levels = trial_int(trial, 0, 7);
    int width = trial_int(trial, 1, 300);
    Line words = trial_line(trial, width, 16);
    Line pixels = trial_line(trial, width, format.bits);
    Packer packer =
        packer_for(&format, (Syncs){levels & 1, levels & 2, levels & 4}, trial_level(trial));
    packer_pack(&packer, words, pixels, width);
}

static void check_unpacker(Trial *trial, LinkType type) {
    PanelSpec spec = {.link = type, .bits = trial_depth(trial)};
    spec.mapping = trial_int(trial, MAPPING_VESA, MAPPING_JEIDA);
    UnpackSetting setting = unpack_setting(&spec, trial_depth(trial));
    setting.past_cache = trial_int(trial, 0, 1);
    int width = trial_int(trial, 1, 300);
    Line pixels = trial_line(trial, width, 10);
    Line words = trial_line(trial, width, 16);
    panel_kernels(trial_level(trial)).of_link[type](pixels, words, width, &setting);
}

#define LINK_CHECKS(name, type)                                                                    \
    KERNEL_CHECK(pack_##name) {                                                                    \
        check_packer(trial, type);                                                                 \
    }                                                                                              \
    KERNEL_CHECK(unpack_##name) {                                                                  \
        check_unpacker(trial, type);                                                               \
    }

LINK_CHECKS(lvds, LINK_LVDS)
LINK_CHECKS(ttl, LINK_TTL)
LINK_CHECKS(vbyone, LINK_VBYONE)
LINK_CHECKS(edp, LINK_EDP)

KERNEL_CHECK(glass_dim) {
    int width = trial_int(trial, 1, 300);
    Line to = trial_line(trial, width, 10);
    Line from = trial_line(trial, width, 10);
    panel_kernels(trial_level(trial)).dim(to, from, width, trial_int(trial, 0, DIM_UNITY - 1));
}

static RouteKernels routes(const Trial *trial) {
    return route_kernels(trial_level(trial));
}

static Regrouping any_regrouping(Trial *trial) {
    int ways = 1 << trial_int(trial, 1, 4), size = 1 << trial_int(trial, 0, 3);
    return (Regrouping){ways, min_int(size, MAX_LINK_CHANNELS / ways), trial_int(trial, 1, 100)};
}

/* With no padding, since the next section lies just after it. */
static uint16_t *run_of(Trial *trial, Regrouping regrouping, int ways) {
    return trial_bytes(trial, sizeof(uint16_t) * ways * regrouping.group_size * regrouping.clocks,
                       0);
}

KERNEL_CHECK(route_split) {
    Regrouping regrouping = any_regrouping(trial);
    uint16_t *runs[MAX_LINK_CHANNELS];
    for (int way = 0; way < regrouping.ways; way++)
        runs[way] = run_of(trial, regrouping, 1);
    routes(trial).split(runs, run_of(trial, regrouping, regrouping.ways), regrouping);
}

KERNEL_CHECK(route_merge) {
    Regrouping regrouping = any_regrouping(trial);
    const uint16_t *runs[MAX_LINK_CHANNELS];
    for (int way = 0; way < regrouping.ways; way++)
        runs[way] = run_of(trial, regrouping, 1);
    routes(trial).merge(run_of(trial, regrouping, regrouping.ways), runs, regrouping);
}

KERNEL_CHECK(route_splice) {
    int width = trial_int(trial, 1, 300), shift = trial_int(trial, -15, 15);
    SpliceSetting setting = {max_int(shift, 0), max_int(-shift, 0), {0}};
    for (int i = 0; i < SPLICE_PERIOD; i++) {
        setting.mask[i] = (uint16_t)trial_int(trial, 0, UINT16_MAX);
        setting.pick[i] = (uint16_t)trial_int(trial, 0, SPLICE_BLOCK - 1);
    }
    Line line = trial_line(trial, width + SPLICE_BLOCK, 16);
    routes(trial).splice(line.plane[0], line.plane[1], width, &setting);
}

KERNEL_CHECK(route_smear) {
    int width = trial_int(trial, 1, 300), lag = trial_int(trial, 1, 2);
    routes(trial).smear(trial_samples(trial, width, 16), width, lag);
}

KERNEL_CHECK(route_mirror) {
    int width = trial_int(trial, 1, 300);
    Line line = trial_line(trial, width, 16);
    routes(trial).mirror(line.plane[0], line.plane[trial_int(trial, 0, 1)], width);
}
