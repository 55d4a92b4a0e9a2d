/* The kernel checker: proves each vector kernel bit-exact with its C reference.
 *
 * A check, in test/kernels/check_FAMILY.c, calls one kernel of the trial's level on the trial's
 * memory, and asserts nothing itself:
 *
 *     KERNEL_CHECK(scaler_mirror) {
 *         int width = trial_int(trial, 1, 300);
 *         Line to = trial_line(trial, width, 10), from = trial_line(trial, width, 10);
 *         scaler_kernels(trial_level(trial)).mirror(to, from, width);
 *     }
 *
 * For each of many seeds the checker runs that twice, with C and with the level under test, and
 * compares all the memory that the trial gave out. A kernel may read and write a buffer's padding,
 * but the padding starts different in the two runs, so no result can depend on it. Guard bytes lie
 * beyond the padding. Nothing here uses Check, so that it cross-compiles with a bare toolchain.
 *
 *     make kernel-check;  build/kernel-check [--seed N] [NAME-PREFIX]
 */
#pragma once

#include "video/base/cpu.h"
#include "video/base/frame.h"

typedef struct Trial Trial;

CpuLevel trial_level(const Trial *trial);
/* A random number from `low` to `high`, both included. */
int trial_int(Trial *trial, int low, int high);
/* `size` random bytes on a 64-byte boundary, with `padding` more on each side. */
void *trial_bytes(Trial *trial, size_t size, size_t padding);
/* Random samples of `bits` bits, rich in black and white, padded as a Frame's line is. */
uint16_t *trial_samples(Trial *trial, int count, int bits);
Line trial_line(Trial *trial, int width, int bits);

typedef struct KernelCheck {
    const char *name;
    void (*run)(Trial *trial);
    struct KernelCheck *next;
} KernelCheck;

void kernel_check_register(KernelCheck *check);
/* The first of the registered checks. */
const KernelCheck *kernel_checks(void);
/* Compares one seed's results at `level` with C's. */
bool kernel_check_run(const KernelCheck *check, CpuLevel level, uint64_t seed, Error *error);

#define KERNEL_CHECK(name)                                                                         \
    static void name##_check(Trial *trial);                                                        \
    __attribute__((constructor)) static void name##_register(void) {                               \
        static KernelCheck check = {#name, name##_check, NULL};                                    \
        kernel_check_register(&check);                                                             \
    }                                                                                              \
    static void name##_check(Trial *trial)
