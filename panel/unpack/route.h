/* The kernels that move lane words to other columns, and bits to other wires. A right set-up needs
 * none of them. None touches anything past the words that it is given.
 */
#pragma once

#include "core/signal/pins.h"
#include "video/base/cpu.h"

/* A run of words that has `ways` groups of channels in each link clock, and the same words as a run
 * for each group. Both counts are powers of two, and make at most MAX_LINK_CHANNELS. */
typedef struct {
    int ways, group_size, clocks;
} Regrouping;

enum { SPLICE_PERIOD = 32, SPLICE_BLOCK = 8 };

/* Some bits of each word, on their way to another place. The tables repeat along the line. */
typedef struct {
    int up, down;                 /* One of the two shifts is zero. */
    uint16_t mask[SPLICE_PERIOD]; /* After the shift. */
    uint16_t pick[SPLICE_PERIOD]; /* Which of the words in the column's block it takes. */
} SpliceSetting;

typedef struct {
    void (*split)(uint16_t *const to[], const uint16_t *from, Regrouping regrouping);
    void (*merge)(uint16_t *to, const uint16_t *const from[], Regrouping regrouping);
    /* Flips those bits in `to`. It reads whole blocks. */
    void (*splice)(uint16_t *to, const uint16_t *from, int count, const SpliceSetting *setting);
    /* Sets each bit that is set `lag` words earlier. */
    void (*smear)(uint16_t *words, int count, int lag);
    /* `to` may be `from`. */
    void (*mirror)(uint16_t *to, const uint16_t *from, int count);
} RouteKernels;

/* As plain C, from clock or column `first` on: for what vectors leave at the end of a line. */
void split_from(uint16_t *const to[], const uint16_t *from, int first, Regrouping regrouping);
void merge_from(uint16_t *to, const uint16_t *const from[], int first, Regrouping regrouping);
void splice_from(uint16_t *to, const uint16_t *from, int first, int count,
                 const SpliceSetting *setting);
void mirror_from(uint16_t *to, const uint16_t *from, int first, int count);
void smear_words(uint16_t *words, int count, int lag);

RouteKernels route_kernels(CpuLevel cpu);
RouteKernels route_kernels_avx2(void);
RouteKernels route_kernels_avx512(void);
RouteKernels route_kernels_neon(void);
RouteKernels route_kernels_wasm(void);
