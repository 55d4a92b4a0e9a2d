/* The board's transmitter: pixels at the link's depth in, lane words (video/link/link.h) out.
 *
 * Not modelled: the "field" bit of LVDS lane 3 and the 3D flags of V-by-One, which are all 0.
 */
#pragma once

#include "video/base/cpu.h"
#include "video/link/link.h"

typedef struct {
    int bits;
    /* LVDS: the lowest colour bit of the six in lanes 0 to 2, and of the two in lanes 3 and 4. */
    int six_from, two_from[2];
    uint16_t sync_bits; /* LVDS: DE, VS and HS, as they sit in lane 2. */
} PackSetting;

typedef void PackKernel(Line words, Line pixels, int width, const PackSetting *setting);

typedef struct {
    PackKernel *of_link[LINK_EDP + 1];
} PackKernels;

PackKernels pack_kernels(CpuLevel cpu);
PackKernels pack_kernels_avx2(void);
PackKernels pack_kernels_avx512(void);
PackKernels pack_kernels_neon(void);
PackKernels pack_kernels_wasm(void);

typedef struct {
    PackKernel *kernel;
    PackSetting setting;
} Packer;

Packer packer_for(const LinkFormat *format, Syncs syncs, CpuLevel cpu);

static inline void packer_pack(const Packer *packer, Line words, Line pixels, int width) {
    packer->kernel(words, pixels, width, &packer->setting);
}
