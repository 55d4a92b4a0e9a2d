#include "test/support/kernel_check.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64, GUARD_BYTES = 256, GUARD = 0xA5 };

/* In memory: guard, padding, data, padding, guard. */
typedef struct {
    uint8_t *start, *data, *end;
    size_t size, padding;
} Buffer;

struct Trial {
    CpuLevel level;
    uint64_t random;  /* The same in both runs. */
    uint64_t garbage; /* Not the same. */
    Buffer *buffers;
    int buffer_count;
};

static KernelCheck *first_check;

void kernel_check_register(KernelCheck *check) {
    KernelCheck **link = &first_check;
    while (*link)
        link = &(*link)->next;
    *link = check;
}

const KernelCheck *kernel_checks(void) {
    return first_check;
}

/* A linear congruential generator, of which only the top half is any good. */
static uint32_t next_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(*state >> 32);
}

static void fill_random(uint8_t *bytes, size_t size, uint64_t *state) {
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(next_random(state) >> 24);
}

CpuLevel trial_level(const Trial *trial) {
    return trial->level;
}

int trial_int(Trial *trial, int low, int high) {
    uint64_t choices = (uint64_t)((int64_t)high - low + 1);
    return (int)(low + (int64_t)(next_random(&trial->random) * choices >> 32));
}

static size_t aligned(size_t size) {
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

void *trial_bytes(Trial *trial, size_t size, size_t padding) {
    size_t margin = aligned(GUARD_BYTES + padding), total = aligned(size) + 2 * margin;
    uint8_t *start = aligned_alloc(ALIGNMENT, total);
    if (!start)
        abort();
    uint8_t *data = start + margin;
    memset(start, GUARD, total);
    fill_random(data - padding, padding, &trial->garbage);
    fill_random(data, size, &trial->random);
    fill_random(data + size, padding, &trial->garbage);
    trial->buffers = memory_resize(trial->buffers, (size_t)trial->buffer_count + 1, sizeof(Buffer));
    trial->buffers[trial->buffer_count++] = (Buffer){start, data, start + total, size, padding};
    return data;
}

uint16_t *trial_samples(Trial *trial, int count, int bits) {
    uint16_t *samples =
        trial_bytes(trial, (size_t)count * sizeof *samples, LINE_PADDING * sizeof *samples);
    int white = (1 << bits) - 1;
    for (int x = 0; x < count; x++)
        samples[x] = (uint16_t)clamp_int(trial_int(trial, -white / 4, white + white / 4), 0, white);
    return samples;
}

Line trial_line(Trial *trial, int width, int bits) {
    Line line;
    for (int plane = 0; plane < 3; plane++)
        line.plane[plane] = trial_samples(trial, width, bits);
    return line;
}

static bool all_guard(const uint8_t *from, const uint8_t *to) {
    while (from < to && *from == GUARD)
        from++;
    return from == to;
}

static bool guards_intact(const Trial *trial, Error *error) {
    for (int i = 0; i < trial->buffer_count; i++) {
        const Buffer *buffer = &trial->buffers[i];
        if (!all_guard(buffer->start, buffer->data - buffer->padding) ||
            !all_guard(buffer->data + buffer->size + buffer->padding, buffer->end))
            return error_set(error, "%s wrote outside buffer %d, of %zu bytes",
                             cpu_level_names[trial->level], i, buffer->size);
    }
    return true;
}

static bool results_equal(const Trial *reference, const Trial *tested, Error *error) {
    if (reference->buffer_count == 0 || reference->buffer_count != tested->buffer_count ||
        reference->random != tested->random)
        return error_set(error, "the check must take memory from its trial, alike at every level");
    for (int i = 0; i < reference->buffer_count; i++) {
        const Buffer *wanted = &reference->buffers[i], *got = &tested->buffers[i];
        for (size_t at = 0; at < wanted->size; at++)
            if (got->data[at] != wanted->data[at])
                return error_set(error, "buffer %d, byte %zu of %zu: 0x%02X where C has 0x%02X", i,
                                 at, wanted->size, got->data[at], wanted->data[at]);
    }
    return true;
}

static void trial_free(Trial *trial) {
    for (int i = 0; i < trial->buffer_count; i++)
        free(trial->buffers[i].start);
    free(trial->buffers);
}

bool kernel_check_run(const KernelCheck *check, CpuLevel level, uint64_t seed, Error *error) {
    uint64_t spread = seed * UINT64_C(0x9E3779B97F4A7C15);
    Trial reference = {.level = CPU_C, .random = spread, .garbage = spread + 1};
    Trial tested = {.level = level, .random = spread, .garbage = ~spread};
    check->run(&reference);
    check->run(&tested);
    bool equal = guards_intact(&reference, error) && guards_intact(&tested, error) &&
                 results_equal(&reference, &tested, error);
    trial_free(&reference);
    trial_free(&tested);
    return equal;
}
