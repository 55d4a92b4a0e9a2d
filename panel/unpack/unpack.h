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

enum { DIM_UNITY = 1 << 15 };

typedef struct {
    UnpackKernel *of_link[LINK_EDP + 1];
    /* Scales by a gain below DIM_UNITY. `to` may be `from`. */
    void (*dim)(Line to, Line from, int width, int gain);
} PanelKernels;

PanelKernels panel_kernels(CpuLevel cpu);
PanelKernels panel_kernels_avx2(void);
PanelKernels panel_kernels_avx512(void);
PanelKernels panel_kernels_neon(void);
PanelKernels panel_kernels_wasm(void);
