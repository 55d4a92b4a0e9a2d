#include "io/host/processors.h"

#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/base/names.h"
#include "video/base/workers.h"

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

/* 0 when DVEMU_THREADS is not set, and NONE when it makes no sense. */
static int threads_asked(void) {
    const char *value = variable("DVEMU_THREADS");
    if (!value)
        return 0;
    char *end;
    long count = strtol(value, &end, 10);
    return *end || count < 1 || count > MAX_WORKERS ? NONE : (int)count;
}

bool processors_check_environment(Error *error) {
    const char *cpu = variable("DVEMU_CPU");
    int level;
    if (cpu && !name_parse(cpu_level_names, cpu, "level", &level, error))
        return error_prefix(error, "DVEMU_CPU");
    return threads_asked() != NONE ||
           error_set(error, "DVEMU_THREADS: this must be a whole number from 1 to %d", MAX_WORKERS);
}

CpuLevel processors_best_level(void) {
    const char *cpu = variable("DVEMU_CPU");
    int cap = cpu ? name_find(cpu_level_names, cpu) : NONE;
    return cpu_best(cap == NONE ? CPU_LEVELS : (CpuLevel)cap);
}

int processors_usable(void) {
    if (threads_asked() > 0)
        return threads_asked();
    cpu_set_t allowed;
    int count = sched_getaffinity(0, sizeof(allowed), &allowed) == 0
                    ? CPU_COUNT(&allowed)
                    : (int)sysconf(_SC_NPROCESSORS_ONLN);
    return clamp_int(count, 1, MAX_WORKERS);
}
