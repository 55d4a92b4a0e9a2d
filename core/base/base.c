#include "core/base/base.h"

#include <stdlib.h>
#include <string.h>

__extension__ typedef unsigned __int128 Wide;

int64_t muldiv_floor(int64_t a, int64_t b, int64_t c) {
    return (int64_t)((Wide)a * (Wide)b / (Wide)c);
}

int64_t muldiv_ceil(int64_t a, int64_t b, int64_t c) {
    return (int64_t)(((Wide)a * (Wide)b + (Wide)c - 1) / (Wide)c);
}

static void *or_abort(void *memory) {
    if (!memory)
        abort();
    return memory;
}

void *memory_alloc(size_t count, size_t size) {
    return or_abort(calloc(count ? count : 1, size));
}

void *memory_alloc_aligned(size_t count, size_t size) {
    size_t bytes = (count * size / CACHE_LINE + 1) * CACHE_LINE;
    return memset(or_abort(aligned_alloc(CACHE_LINE, bytes)), 0, bytes);
}

void *memory_resize(void *memory, size_t count, size_t size) {
    return or_abort(realloc(memory, (count ? count : 1) * size));
}

char *memory_copy_text(const char *text) {
    return or_abort(strdup(text));
}

struct ArenaBlock {
    struct ArenaBlock *next;
    max_align_t data[];
};

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    struct ArenaBlock *block = memory_alloc(1, sizeof *block + count * size);
    block->next = arena->blocks;
    arena->blocks = block;
    return block->data;
}

const char *arena_copy_text(Arena *arena, const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(arena_alloc(arena, size, 1), text, size);
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
}
