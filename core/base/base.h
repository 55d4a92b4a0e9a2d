/* Small arithmetic and allocation helpers that every folder uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* The index of something that is not there. */
enum { NONE = -1 };

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high) {
    return min_int(max_int(value, low), high);
}

/* Halves round away from zero. The divisor is positive. */
static inline int64_t divide_rounded(int64_t value, int64_t divisor) {
    return (value + (value < 0 ? -divisor : divisor) / 2) / divisor;
}

/* value * numerator / denominator, rounded to the nearest. */
static inline int scale_int(int value, int numerator, int denominator) {
    return (int)divide_rounded((int64_t)value * numerator, denominator);
}

/* a * b / c without overflow in between, rounded down or up. No argument is negative. */
int64_t muldiv_floor(int64_t a, int64_t b, int64_t c);
int64_t muldiv_ceil(int64_t a, int64_t b, int64_t c);

enum { CACHE_LINE = 64 };

/* Zeroed memory for bookkeeping, released with free(). These abort when memory has run out, so
 * anything as large as a picture uses malloc() and reports the failure instead. */
void *memory_alloc(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
/* The same, starting a cache line. It cannot be resized. */
void *memory_alloc_aligned(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
void *memory_resize(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
char *memory_copy_text(const char *text) __attribute__((returns_nonnull, malloc));

#define NEW(Type) ((Type *)memory_alloc(1, sizeof(Type)))
#define NEW_ALIGNED_ARRAY(Type, count) ((Type *)memory_alloc_aligned((size_t)(count), sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)memory_alloc((size_t)(count), sizeof(Type)))

/* Many allocations with one lifetime. A zeroed Arena is empty. */
typedef struct {
    struct ArenaBlock *blocks;
} Arena;

void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
const char *arena_copy_text(Arena *arena, const char *text) __attribute__((returns_nonnull));
void arena_free(Arena *arena);

#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, (size_t)(count), sizeof(Type)))
