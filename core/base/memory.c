#include "core/base/memory.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <malloc.h>
#define allocate_aligned(alignment, size) _aligned_malloc(size, alignment)
#define release_aligned _aligned_free
#else
#define allocate_aligned aligned_alloc
#define release_aligned free
#endif

typedef struct LedgerEntry {
    void *object;
    void (*release)(void *object);
} LedgerEntry;

typedef struct {
    Ledger *ledger;
    jmp_buf way_out;
} Run;

/* The ledger_run() that this thread is in. It points into the stack, so it keeps nothing between
 * calls and shares nothing between threads. */
static _Thread_local Run *running;

void memory_run_out(void) {
    if (running)
        longjmp(running->way_out, 1);
    abort();
}

static size_t home_of(const Ledger *ledger, const void *object) {
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)((uintptr_t)object * golden_ratio >> 32) & (ledger->capacity - 1);
}

/* The object's entry, or the empty one where it would go. */
static size_t place_of(const Ledger *ledger, const void *object) {
    size_t place = home_of(ledger, object);
    while (ledger->entries[place].object && ledger->entries[place].object != object)
        place = (place + 1) & (ledger->capacity - 1);
    return place;
}

static bool make_room(Ledger *ledger) {
    if (2 * ledger->count < ledger->capacity)
        return true;
    Ledger larger = {.count = ledger->count,
                     .capacity = ledger->capacity ? 2 * ledger->capacity : 256};
    larger.entries = calloc(larger.capacity, sizeof(LedgerEntry));
    if (!larger.entries)
        return false;
    for (size_t i = 0; i < ledger->capacity; i++) {
        if (ledger->entries[i].object)
            larger.entries[place_of(&larger, ledger->entries[i].object)] = ledger->entries[i];
    }
    free(ledger->entries);
    *ledger = larger;
    return true;
}

void *memory_adopt(void *object, void (*release)(void *object)) {
    if (!object)
        memory_run_out();
    if (!running)
        return object;
    Ledger *ledger = running->ledger;
    if (!make_room(ledger)) {
        release(object);
        memory_run_out();
    }
    ledger->entries[place_of(ledger, object)] = (LedgerEntry){object, release};
    ledger->count++;
    return object;
}

void memory_disown(const void *object) {
    Ledger *ledger = running ? running->ledger : NULL;
    if (!ledger || !ledger->count)
        return;
    size_t place = place_of(ledger, object);
    if (!ledger->entries[place].object)
        return;
    ledger->entries[place].object = NULL;
    ledger->count--;
    /* Those that follow may have been pushed past the hole, where a search would now stop. */
    while (ledger->entries[place = (place + 1) & (ledger->capacity - 1)].object) {
        LedgerEntry moved = ledger->entries[place];
        ledger->entries[place].object = NULL;
        ledger->entries[place_of(ledger, moved.object)] = moved;
    }
}

bool ledger_run(Ledger *ledger, void (*work)(void *context), void *context) {
    Run run = {.ledger = ledger};
    /* A caller's loader may itself be using another rig. */
    Run *volatile outer = running;
    if (setjmp(run.way_out)) {
        running = outer;
        return false;
    }
    running = &run;
    work(context);
    running = outer;
    return true;
}

void ledger_close(Ledger *ledger) {
    for (size_t i = 0; i < ledger->capacity; i++) {
        if (ledger->entries[i].object)
            ledger->entries[i].release(ledger->entries[i].object);
    }
    free(ledger->entries);
    *ledger = (Ledger){0};
}

void *memory_alloc(size_t count, size_t size) {
    return memory_adopt(calloc(count ? count : 1, size), free);
}

void *memory_resize(void *memory, size_t count, size_t size) {
    memory_disown(memory);
    void *resized = realloc(memory, (count ? count : 1) * size);
    if (!resized)
        free(memory);
    return memory_adopt(resized, free);
}

char *memory_copy_text(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(memory_alloc(size, 1), text, size);
}

void memory_free(void *memory) {
    memory_disown(memory);
    free(memory);
}

void *memory_try_aligned(size_t alignment, size_t size) {
    void *memory = allocate_aligned(alignment, (size + alignment - 1) / alignment * alignment);
    return running ? memory_adopt(memory, release_aligned) : memory;
}

void *memory_alloc_aligned(size_t count, size_t size) {
    size_t bytes = (count * size / CACHE_LINE + 1) * CACHE_LINE;
    void *memory = memory_try_aligned(CACHE_LINE, bytes);
    if (!memory)
        memory_run_out();
    return memset(memory, 0, bytes);
}

void memory_free_aligned(void *memory) {
    memory_disown(memory);
    release_aligned(memory);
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
        memory_free(block);
    }
}
