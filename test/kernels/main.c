/* Runs every check of test/support/kernel_check.h at every vector level. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "test/support/kernel_check.h"

enum { TRIALS = 200 };

typedef struct {
    uint64_t seed;
    const char *prefix;
    CpuLevel required; /* A level whose absence is a failure, not a skip. */
} Options;

static bool check_passes(const KernelCheck *check, CpuLevel level, uint64_t first_seed) {
    for (uint64_t seed = first_seed; seed < first_seed + TRIALS; seed++) {
        Error error;
        if (!kernel_check_run(check, level, seed, &error)) {
            printf("FAIL %s %s, --seed %" PRIu64 ": %s\n", cpu_level_names[level], check->name,
                   seed, error.message);
            return false;
        }
    }
    return true;
}

static bool level_passes(CpuLevel level, const Options *options) {
    if (!cpu_supports(level)) {
        bool required = level == options->required;
        printf("%s %s: this processor lacks it\n", required ? "FAIL" : "SKIP",
               cpu_level_names[level]);
        return !required;
    }
    int count = 0, passed = 0;
    for (const KernelCheck *check = kernel_checks(); check; check = check->next) {
        if (strncmp(check->name, options->prefix, strlen(options->prefix)) != 0)
            continue;
        count++;
        passed += check_passes(check, level, options->seed);
    }
    bool good = count > 0 && passed == count;
    printf("%s %s: %d of %d kernels match C in %d trials each\n", good ? "ok  " : "FAIL",
           cpu_level_names[level], passed, count, TRIALS);
    return good;
}

static bool read_options(char **arguments, Options *options) {
    for (; *arguments; arguments++) {
        if (arguments[0][0] != '-') {
            options->prefix = *arguments;
        } else if (strcmp(*arguments, "--seed") == 0 && arguments[1]) {
            options->seed = strtoull(*++arguments, NULL, 0);
        } else if (strcmp(*arguments, "--require") == 0 && arguments[1]) {
            arguments++;
            while (strcmp(*arguments, cpu_level_names[options->required]) != 0)
                if (++options->required == CPU_LEVELS)
                    return false;
        } else {
            return false;
        }
    }
    return true;
}

int main(int count, char **arguments) {
    Options options = {.seed = 1, .prefix = "", .required = CPU_C};
    if (count > 1 && !read_options(arguments + 1, &options)) {
        fputs("usage: kernel-check [--seed N] [--require LEVEL] [NAME-PREFIX]\n", stderr);
        return 2;
    }
    bool passed = true;
    for (int level = CPU_C + 1; level < CPU_LEVELS; level++)
        passed &= level_passes((CpuLevel)level, &options);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
