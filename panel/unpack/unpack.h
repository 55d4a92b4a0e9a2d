/* The receivers' kernels: lane words (video/link/link.h) in, pixels out, as the datasheet says. */
#pragma once

#include "panel/spec.h"
#include "video/base/cpu.h"
#include "video/link/link.h"

typedef struct {
    int bits; /* The panel's. */
    /* LVDS: where in a colour the six bits of lanes 0 to 2 go, and the two of lanes 3 and 4. */
    int six_to, two_to[2];
    int stream_bits; /* eDP: the depth that the stream's attributes announce. */
    bool past_cache; /* A hint: the pixels will not be read soon. */
} UnpackSetting;

UnpackSetting unpack_setting(const PanelSpec *spec, int stream_bits);

typedef void UnpackKernel(Line pixels, Line words, int width, const UnpackSetting *setting);

enum { SPLICE_PERIOD = 32 };

/* Some bits of each word, on their way to another place. */
typedef struct {
    int up, down;                 /* One of the two shifts is zero. */
    uint16_t mask[SPLICE_PERIOD]; /* After the shift, for each column in turn. */
} SpliceSetting;

enum { DIM_UNITY = 1 << 15 };

typedef struct {
    UnpackKernel *of_link[LINK_EDP + 1];
    /* Scales by a gain below DIM_UNITY. `to` may be `from`. */
    void (*dim)(Line to, Line from, int width, int gain);
    /* Flips those bits in `to`, and touches nothing past `count`. The mask repeats. */
    void (*splice)(uint16_t *to, const uint16_t *from, int count, const SpliceSetting *setting);
    /* `to` may be `from`. */
    void (*mirror)(uint16_t *to, const uint16_t *from, int count);
} PanelKernels;

/* Both as plain C, from column `first` on. */
void splice_from(uint16_t *to, const uint16_t *from, int first, int count,
                 const SpliceSetting *setting);
void mirror_from(uint16_t *to, const uint16_t *from, int first, int count);

PanelKernels panel_kernels(CpuLevel cpu);
PanelKernels panel_kernels_avx2(void);
PanelKernels panel_kernels_avx512(void);
PanelKernels panel_kernels_neon(void);
PanelKernels panel_kernels_wasm(void);
